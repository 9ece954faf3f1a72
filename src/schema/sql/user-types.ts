// A column's type, where the dump may define it: PostgreSQL's enums, domains, ranges and composite types.
import { append, once, remember } from "../../util/collections.js";
import { columnTypeOf, isKnownByBareName, parseSqlType } from "../column-types.js";
import { currentSchema, fullName, meaningsOf, printedName } from "../names.js";
import { Unreadable, type ColumnType, type Dialect, type EnumType } from "../table.js";
import type { Catalogue } from "./catalogue.js";
import { Cursor } from "./cursor.js";
import { NAME, plainName } from "./statement-heads.js";
import { bareName, mentionsOf, schemaOf } from "./statements.js";

type Definition =
  | { readonly kind: "enum"; readonly labels: readonly string[] }
  | { readonly kind: "domain"; readonly base: string }
  | { readonly kind: "composite"; readonly attributes: string }
  | { readonly kind: "range" | "other" };

const AFTER_BASE_TYPE = new Set(["NOT", "NULL", "DEFAULT", "CONSTRAINT", "CHECK", "COLLATE"]);
const NAMED_TYPE = new RegExp(String.raw`^(${NAME})(\(.*\))?$`, "s");
const MAX_DOMAIN_DEPTH = 16;

export class UserTypes {
  private readonly definitions = new Map<string, Definition>();
  /** By the text of the type. A dump has few of those. */
  private readonly columnTypes = new Map<string, ColumnType>();

  constructor(
    private readonly text: string,
    private readonly statements: Catalogue["types"],
    private readonly dialect: Dialect,
  ) {}

  /** `written` is the type as the dump spells it. */
  columnType(written: string): ColumnType {
    return remember(this.columnTypes, written, () => this.resolve(written, 0));
  }

  /** The gem finds an enum's labels by the name of the column's type, which fails if that is quoted or qualified. */
  enumNamed(name: string): EnumType | undefined {
    const full = fullName(name, this.dialect.searchPath);
    const isListed = this.statements.has(full) && schemaOf(full) === `${currentSchema(this.dialect.searchPath)}.`;
    const definition = isListed ? this.definitionOf(full) : undefined;
    return definition?.kind === "enum" ? { name, labels: definition.labels } : undefined;
  }

  /** The list of columns of a composite type. */
  attributesOf(written: string): string {
    const full = this.find(written);
    const definition = full === undefined ? undefined : this.definitionOf(full);
    if (definition?.kind !== "composite") throw new Unreadable(`its type ${written} is not in the dump`);
    return definition.attributes;
  }

  /** The statements of every type that the SQL mentions, and of the types behind those. */
  sourceFor(sql: string): string {
    if (this.statements.size === 0) return "";
    const { pattern, sources } = this.byBareName();
    const found = new Set([sql]);
    for (const source of found)
      for (const name of source.match(pattern) ?? []) for (const it of sources.get(name.toLowerCase())!) found.add(it);
    return [...found].slice(1).join(";");
  }

  private readonly byBareName = once(() => {
    const sources = new Map<string, string[]>();
    for (const [name, ranges] of this.statements)
      append(sources, bareName(name).toLowerCase(), ranges.map((range) => this.text.slice(...range)).join(";"));
    return { sources, pattern: mentionsOf([...sources.keys()]) };
  });

  private find(written: string): string | undefined {
    const { adapter, searchPath } = this.dialect;
    return meaningsOf(plainName(written, adapter), searchPath).find((name) => this.statements.has(name));
  }

  private resolve(written: string, depth: number): ColumnType {
    if (this.dialect.adapter !== "postgresql")
      return columnTypeOf(parseSqlType(written.replace(/ CHARACTER SET \w+$/i, "")), this.dialect);
    const array = /(?:\]|\sARRAY)$/i.test(written) || undefined;
    const element = written.replace(/(?:\s*\[\d*\])+$|\s+ARRAY(?:\[\d*\])?$/i, "");
    const [, name = "", args = ""] = NAMED_TYPE.exec(element) ?? [];
    const full = this.find(name);
    if (full !== undefined) return { ...this.definedType(full, name, depth), array };
    const bare = plainName(name, "postgresql").replace(/^.*\./, "");
    const known = isKnownByBareName(bare, this.dialect) ? bare + args : undefined;
    return { ...columnTypeOf(parseSqlType(known ?? Cursor.over(element, this.dialect).text()), this.dialect), array };
  }

  private definedType(full: string, written: string, depth: number): ColumnType {
    const definition = this.definitionOf(full);
    const isBare = printedName(full, this.dialect.searchPath, (name) => this.statements.has(name)) !== full;
    const printed = isBare ? written.replace(/^(?:"[^"]+"|\w+)\./, "") : written;
    if (definition.kind === "enum") return { type: "enum", enumType: printed };
    if (definition.kind === "range") return { type: bareName(full) };
    if (definition.kind !== "domain") return { type: printed };
    if (depth > MAX_DOMAIN_DEPTH) throw new Unreadable(`the domain ${printed} is based on itself`);
    // Active Record takes a domain's base type without its size, and tells a bigint or an array by the name alone.
    const unsized = definition.base.replace(/\(.*\)/, "");
    const base = this.resolve(unsized, depth + 1);
    if (base.type === "enum") return { type: "enum", enumType: printed };
    // With its first connection, Active Record meets the domain before the array type, and gives up on it.
    if (base.array || base.isForeign) return { type: printed };
    return { ...base, type: base.type === "bigint" ? "integer" : base.type };
  }

  private definitionOf(full: string): Definition {
    return remember(this.definitions, full, () => {
      const statement = this.text.slice(...this.statements.get(full)!.at(-1)!);
      const cursor = Cursor.over(statement, this.dialect);
      if (!cursor.accept("CREATE")) throw new Unreadable(`a later statement changes its type ${bareName(full)}`);
      const isDomain = cursor.next().keyword === "DOMAIN";
      cursor.nameParts();
      const hasBody = cursor.accept("AS");
      if (isDomain) return { kind: "domain", base: cursor.takeUntil(AFTER_BASE_TYPE).written() };
      if (cursor.accept("ENUM")) return { kind: "enum", labels: cursor.nameList() };
      if (cursor.accept("RANGE")) return { kind: "range" };
      return hasBody ? { kind: "composite", attributes: cursor.group().written() } : { kind: "other" };
    });
  }
}
