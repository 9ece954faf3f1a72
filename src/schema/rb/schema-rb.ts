import { asStrings } from "../../ruby/values.js";
import { append, remember } from "../../util/collections.js";
import { lineAt } from "../../util/text.js";
import { fullName, meaningsOf, printedName, withNamesakes, withoutVisibleSchema } from "../names.js";
import { tryReading, type Dialect, type Lookup, type Schema } from "../table.js";
import { looksSorted } from "./column-order.js";
import { ColumnReader } from "./columns.js";
import { readPieces, type Piece } from "./pieces.js";
import { readTable, type DumpContext } from "./read-table.js";

const CREATES_RELATION = /^create_(?:table|virtual_table|(?:materialized_)?view)$/;
const isCreation = ({ name }: Piece) => CREATES_RELATION.test(name);

export interface RbDump extends Schema {
  isView(name: string): boolean;
  /** What views/ works out a view from. */
  readonly parts: {
    readonly dialect: Dialect;
    readonly pieces: readonly Piece[];
    /** By each type's name as the database prints it. */
    readonly enumLabels: ReadonlyMap<string, readonly string[]>;
  };
}

/** A table or a view, and the top-level statements about it. */
interface Relation {
  readonly create: Piece;
  readonly pieces: readonly Piece[];
}

export function readSchemaRb(text: string, path: string, dialect: Dialect): RbDump {
  const { pieces, version } = readPieces(text, path);
  const { searchPath } = dialect;
  const relations = relationsOf(pieces, searchPath);
  /** The first is the one that the name means. */
  function namedBy(name: string): Relation[] {
    const found = meaningsOf(name, searchPath).flatMap((full) => relations.get(full) ?? []);
    if (found.length > 0 || !name.includes(".")) return found;
    // A table that is dumped without its schema may be in any that is on the path.
    const bare = relations.get(fullName(withoutVisibleSchema(name, searchPath), searchPath));
    return bare && !bare.create.subject.includes(".") ? [bare] : [];
  }

  const enums = new Map(
    pieces.filter(({ name }) => name === "create_enum").map((piece) => [fullName(piece.subject, searchPath), piece]),
  );
  const labelsIn = (piece: Piece) => asStrings(piece.read().args[1]) ?? [];
  const printed = (written: string, among: ReadonlyMap<string, unknown>) =>
    written.includes(".") ? printedName(fullName(written, searchPath), searchPath, (it) => among.has(it)) : written;
  const dump: DumpContext = {
    dialect,
    columns: new ColumnReader(dialect, (type) => printed(type, enums)),
    orderIsLost: dialect.rails.sortsDumpedColumns ?? looksSorted(pieces),
    printedName: (table) => printed(table, relations),
    labelsOf(type) {
      // Active Record lists another schema's type under a name that no column reports.
      const piece = type.includes(".") ? undefined : enums.get(fullName(type, searchPath));
      return piece && labelsIn(piece);
    },
  };

  function lookup(name: string): Lookup | undefined {
    const [own, ...namesakes] = namedBy(name);
    if (!own) return dumperFailure(text, name, searchPath);
    if (own.create.name.endsWith("view")) return { kind: "view" };
    if (own.create.name !== "create_table") return { kind: "unreadable", reason: "it is a virtual table" };
    // Before 8.1, Rails dumps each table of that name on the search path as if it were the first.
    if (name.includes(".") && searchPath.length > 1 && own.pieces.filter(isCreation).length > 1)
      return { kind: "unreadable", reason: "several schemas have a table of its name, and Rails dumped them as one" };
    const read = ({ create, pieces: all }: Relation) =>
      readTable(
        create.read(),
        all.filter((piece) => piece !== create).map((piece) => piece.read()),
        dump,
      );
    const others = namesakes.filter(({ create }) => create.name === "create_table");
    return tryReading(() => withNamesakes(read(own), others.map(read)));
  }

  function sourceOf(name: string): string {
    const own = namedBy(name).flatMap((relation) => relation.pieces);
    if (own.length === 0) return dumperFailure(text, name, searchPath) ? "not dumped" : "";
    let source = own.map((piece) => piece.source()).join("\n");
    // Another table or type of the same name decides whether a schema is printed.
    const qualified = searchPath.length > 1 ? (source.match(/(?<=")[^".]+\.[^".]+(?=")/g) ?? []) : [];
    for (const written of qualified) source += `\n${printed(written, relations)} ${printed(written, enums)}`;
    const aboutEnums = source.includes("enum") ? source.split("\n").filter((line) => line.includes("enum")) : [];
    const isUsed = (full: string) => aboutEnums.some((line) => line.includes(full.slice(full.indexOf(".") + 1)));
    const used = aboutEnums.length > 0 ? [...enums].filter(([full]) => isUsed(full)) : [];
    return [source, dump.orderIsLost, ...used.map(([, piece]) => piece.source())].join("\n");
  }

  const lookups = new Map<string, Lookup | undefined>();
  const enumLabels = new Map([...enums].map(([full, piece]) => [printed(full, enums), labelsIn(piece)]));
  const names = () => [...relations.keys()].map((full) => printed(full, relations));
  return {
    path,
    version,
    parts: { dialect, pieces, enumLabels },
    isView: (name) => namedBy(name)[0]?.create.name.endsWith("view") === true,
    lookup: (name) => remember(lookups, name, () => lookup(name)),
    has: (name) => namedBy(name).length > 0 || dumperFailure(text, name, searchPath) !== undefined,
    sourceOf,
    names,
    lineOf: (name) => namedBy(name)[0]?.create.line(),
  };
}

/** By their full names. */
function relationsOf(pieces: readonly Piece[], searchPath: readonly string[]): Map<string, Relation> {
  const groups = new Map<string, Piece[]>();
  for (const piece of pieces) {
    if (piece.name !== "create_enum") append(groups, fullName(piece.subject, searchPath), piece);
  }
  const relations = new Map<string, Relation>();
  for (const [full, group] of groups) {
    const create = group.findLast(isCreation);
    if (create) relations.set(full, { create, pieces: group });
  }
  return relations;
}

// Rails leaves a comment in place of a table with a type that it does not know. The table is not gone.
function dumperFailure(text: string, name: string, searchPath: readonly string[]): Lookup | undefined {
  const at = text.indexOf(`# Could not dump table "${withoutVisibleSchema(name, searchPath)}"`);
  return at === -1 ? undefined : { kind: "unreadable", reason: `Rails could not dump it (line ${lineAt(text, at)})` };
}
