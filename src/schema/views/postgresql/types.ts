// PostgreSQL's types, held as Active Record reports them, since that is all that schema.rb says of a table.
import { remember } from "../../../util/collections.js";
import { columnTypeOf } from "../../column-types.js";
import type { ColumnType } from "../../table.js";
import type { Field, Source } from "../rules.js";

export interface Value {
  readonly type?: ColumnType | undefined;
  /** A NULL or a string without a cast, which takes the type of what it meets, or else is text. */
  readonly isUntyped?: boolean;
  /** The columns of a row, or the name of the table or composite type that has them. */
  readonly row?: readonly Field<Value>[] | string | undefined;
}

export const UNKNOWN: Value = {};

/** In each list, a type is cast to a later one unasked. */
const NUMBERS = ["int2", "int4", "int8", "numeric", "float4", "float8"];
const MOMENTS = ["date", "timestamp", "timestamptz"];

const BY_LIMIT: Readonly<Record<number, string>> = { 2: "int2", 4: "int4", 8: "int8", 24: "float4" };
const RENAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    bigint: "int8",
    decimal: "numeric",
    string: "varchar",
    binary: "bytea",
    boolean: "bool",
    bit_varying: "varbit",
  }),
);

function columnTypeIn({ type, isForeign, limit, precision, scale, array, enumType, spatial }: ColumnType): ColumnType {
  return { type, isForeign, limit, precision, scale, array, enumType, spatial };
}

export class Types {
  private readonly builtIns = new Map<string, Value>();

  constructor(private readonly source: Source) {}

  /** As the dump spells it. Of a type that Active Record does not know, only the name is kept, for a row's sake. */
  written(text: string): Value {
    const type = this.source.columnType(text.replace(/^"(bit|char)"/, "$1"));
    return type.isForeign ? { row: text } : this.stored(type);
  }

  stored(column: ColumnType): Value {
    const type = columnTypeIn(column);
    const isScalar = type.array || type.type === "enum" || this.named(this.nameOf({ type })).type;
    return isScalar ? { type } : { type, row: type.type };
  }

  /** By a short name, such as "int4" or "text[]"; unknown for undefined. */
  named(name: string | undefined): Value {
    if (name === undefined) return UNKNOWN;
    return remember(this.builtIns, name, () => {
      const type = columnTypeOf({ name: name.replace("[]", ""), args: [] }, this.source.dialect);
      return type.isForeign ? UNKNOWN : { type: { ...type, array: name.endsWith("[]") || undefined } };
    });
  }

  /** The short name. Where Rails calls both kinds of timestamp a datetime, it does not matter which this says. */
  nameOf({ type }: Value): string | undefined {
    if (!type) return undefined;
    const { datetimeHasZone } = this.source.dialect;
    let name = RENAMED.get(type.type) ?? type.type;
    if (name === "integer" || name === "float")
      name = BY_LIMIT[type.limit ?? 0] ?? (name === "float" ? "float8" : "int4");
    else if (name === "datetime") name = datetimeHasZone ? "timestamptz" : "timestamp";
    return type.array ? `${name}[]` : name;
  }

  /** As it comes out of a function or an operator, which passes on no size. */
  unsized({ type }: Value): Value {
    if (!type || type.isForeign) return UNKNOWN;
    if (type.spatial) return this.named(type.type + (type.array ? "[]" : ""));
    const limit = /^(?:integer|bigint|float)$/.test(type.type) ? type.limit : undefined;
    return { type: { ...type, limit, precision: undefined, scale: undefined } };
  }

  arrayOf({ type }: Value): Value {
    return type && !type.isForeign ? { type: { ...type, array: true } } : UNKNOWN;
  }

  elementOf({ type }: Value): Value {
    return type?.array && !type.isForeign ? { type: { ...type, array: undefined } } : UNKNOWN;
  }

  /** The type of a UNION, a CASE or a COALESCE. It has a size only if every arm has that size. */
  common(arms: readonly Value[]): Value {
    const typed = arms.filter(({ isUntyped }) => !isUntyped);
    const [first] = typed;
    if (!first) return this.named("text");
    if (typed.some(({ type }) => !type)) return UNKNOWN;
    if (arms.every((arm) => !arm.isUntyped && isSameType(arm.type!, first.type!))) return first;
    const names = typed.map((arm) => this.nameOf(arm)!);
    const suffix = first.type!.array ? "[]" : "";
    const areAmong = (list: readonly string[]) => names.every((name) => list.some((it) => it + suffix === name));
    if (areAmong(["enum"])) return this.unsized(first);
    const ladder = [NUMBERS, MOMENTS].find(areAmong);
    if (ladder) return this.named(ladder.findLast((name) => names.includes(name + suffix)) + suffix);
    // Each of these is cast to the other unasked, so the first stays.
    return areAmong(["varchar", "text"]) || new Set(names).size === 1 ? this.unsized(first) : UNKNOWN;
  }
}

export function isSameType(a: ColumnType, b: ColumnType): boolean {
  const sizeOf = ({ limit, precision, scale, spatial }: ColumnType) =>
    `${limit} ${precision} ${scale} ${spatial?.shape} ${spatial?.srid}`;
  return a.type === b.type && !a.array === !b.array && a.enumType === b.enumType && sizeOf(a) === sizeOf(b);
}
