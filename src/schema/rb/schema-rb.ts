import { asStrings } from "../../ruby/values.js";
import { append, fingerprint, remember } from "../../util/collections.js";
import { lineAt } from "../../util/text.js";
import { withoutVisibleSchema } from "../names.js";
import { tryReading, type Dialect, type Lookup, type Schema } from "../table.js";
import { readPieces, type Piece } from "./pieces.js";
import { readTable } from "./read-table.js";

const CREATES_RELATION = /^create_(?:table|virtual_table|(?:materialized_)?view)$/;

export function readSchemaRb(text: string, path: string, dialect: Dialect): Schema {
  const { pieces, version } = readPieces(text, path);
  const shortName = (name: string) => withoutVisibleSchema(name, dialect.searchPath);
  const bySubject = new Map<string, Piece[]>();
  const enumLabels = new Map<string, string[]>();
  for (const piece of pieces) {
    if (piece.name === "create_enum") enumLabels.set(shortName(piece.subject), asStrings(piece.read().args[1]) ?? []);
    else append(bySubject, shortName(piece.subject), piece);
  }
  const creation = (name: string) =>
    bySubject.get(shortName(name))?.findLast((piece) => CREATES_RELATION.test(piece.name));
  const lookups = new Map<string, Lookup | undefined>();

  function lookup(name: string): Lookup | undefined {
    const create = creation(name);
    if (!create) return dumperFailure(text, name);
    if (create.name.endsWith("view")) return { kind: "view" };
    if (create.name !== "create_table") return { kind: "unreadable", reason: "it is a virtual table" };
    const additions = bySubject.get(shortName(name))!.filter((piece) => piece !== create);
    return tryReading(() =>
      readTable(
        create.read(),
        additions.map((piece) => piece.read()),
        enumLabels,
        dialect,
      ),
    );
  }

  return {
    path,
    version,
    lookup: (name) => remember(lookups, name, () => lookup(name)),
    has: (name) => creation(name) !== undefined || dumperFailure(text, name) !== undefined,
    sourceOf: (name) =>
      fingerprint(enumLabels) + (bySubject.get(shortName(name)) ?? []).map((piece) => piece.source()).join("\n"),
    names: () => bySubject.keys(),
    lineOf: (name) => creation(name)?.line(),
    sources() {
      const shared = fingerprint(enumLabels);
      return new Map(
        [...bySubject].map(([name, group]) => [name, shared + group.map((piece) => piece.source()).join("\n")]),
      );
    },
  };
}

// Rails leaves a comment in place of a table with a type that it does not know. The table is not gone.
function dumperFailure(text: string, name: string): Lookup | undefined {
  const at = text.indexOf(`# Could not dump table "${name}"`);
  return at === -1 ? undefined : { kind: "unreadable", reason: `Rails could not dump it (line ${lineAt(text, at)})` };
}
