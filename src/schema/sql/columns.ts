import { remember } from "../../util/collections.js";
import { columnTypeOf, parseSqlType } from "../column-types.js";
import { Unreadable, type Column, type ColumnType, type Mutable, type Table } from "../table.js";
import { readConstraint } from "./constraints.js";
import type { Cursor } from "./cursor.js";

/** What CREATE TYPE and CREATE DOMAIN define, by name. */
export type UserTypes = ReadonlyMap<string, { readonly labels: readonly string[] } | { readonly base: string }>;

const AFTER_TYPE = new Set(
  "NOT NULL DEFAULT PRIMARY UNIQUE REFERENCES CHECK CONSTRAINT COLLATE GENERATED AS AUTO_INCREMENT COMMENT ON INVISIBLE SRID CHARSET OPTIONS".split(
    " ",
  ),
);
const AFTER_DEFAULT = new Set([...AFTER_TYPE].filter((keyword) => keyword !== "NULL"));
const MAX_DOMAIN_DEPTH = 16;

function typeOf(written: string, cursor: Cursor, userTypes: UserTypes, depth = 0): ColumnType {
  const array = written.endsWith("]") || undefined;
  const text = written.replace(/\[.*$| CHARACTER SET \w+$/is, "").trim();
  const name = text.replaceAll('"', "");
  const userType = userTypes.get(name);
  if (userType && "labels" in userType) return { type: "enum", enumType: name, array };
  if (userType && depth < MAX_DOMAIN_DEPTH) {
    // Active Record takes a domain's base type without its size, and tells a bigint by the name alone.
    const base = typeOf(userType.base.replace(/\(.*\)/, ""), cursor, userTypes, depth + 1);
    return { ...base, type: base.type === "bigint" ? "integer" : base.type, array };
  }
  return { ...columnTypeOf(parseSqlType(name), cursor.dialect), array };
}

/** The value of a literal default; undefined for NULL and for anything that the database computes. */
export function literalDefault(expression: Cursor): string | undefined {
  const text = expression.text();
  if (/^-?\d+(?:\.\d*)?$|^(?:true|false)$/i.test(text)) return text;
  if (expression.dialect.adapter === "postgresql") {
    const number = /^\((-?\d+(?:\.\d*)?)\)(?:::bigint)?$/.exec(text)?.[1];
    const quoted = /^B?'([^]*)'(?:::"?[\w. ]+"?(?:\[\])?)?$/.exec(text)?.[1];
    return number ?? quoted?.replaceAll("''", "'");
  }
  if (/^_\w+$/.test(expression.keyword())) expression.next();
  const [token, following] = [expression.peek(), expression.peek(1)];
  if (/^b'[01]+'$/.test(text)) return text;
  return !following && (token?.kind === "string" || token?.kind === "quoted") ? token.value : undefined;
}

/** By the text of the type. A dump has few of those, and one list of user types. */
const blankColumns = new WeakMap<UserTypes, Map<string, Column>>();

function blankColumn(written: string, cursor: Cursor, userTypes: UserTypes): Column {
  if (!blankColumns.has(userTypes)) blankColumns.set(userTypes, new Map());
  return remember(blankColumns.get(userTypes)!, written, () => ({
    ...typeOf(written, cursor, userTypes),
    name: "",
    nullable: !/serial$/i.test(written),
  }));
}

export function readColumn(cursor: Cursor, table: Mutable<Table>, userTypes: UserTypes): Column {
  const name = cursor.name();
  const written = cursor.takeUntil(AFTER_TYPE).text();
  if (!written && cursor.dialect.adapter !== "sqlite") throw new Unreadable(`column ${name} has no type`);
  const column: Mutable<Column> = { ...blankColumn(written, cursor, userTypes), name };
  while (!cursor.done) {
    if (cursor.accept("NOT NULL")) column.nullable = false;
    else if (cursor.accept("DEFAULT")) column.default = literalDefault(cursor.takeUntil(AFTER_DEFAULT));
    else if (cursor.accept("COMMENT")) column.comment = cursor.next().value || undefined;
    else if (cursor.accept("AS IDENTITY") || cursor.accept("BY DEFAULT AS IDENTITY")) column.nullable = false;
    else if (cursor.accept("AS")) column.generated = cursor.atGroup ? cursor.group().text() : undefined;
    else if (!readConstraint(cursor, table, name)) cursor.next();
  }
  return column;
}
