// What Active Record takes for a column's default: the value of a literal, and nothing for what the database computes.
import type { Adapter, ColumnType, RailsTraits } from "../table.js";
import type { Cursor } from "./cursor.js";

const NUMBER = /^-?\d+(?:\.\d*)?$/;

const fromHex = (digits: string) => Buffer.from(digits, "hex").toString("latin1");

/** Active Record goes by how the text starts and ends, so that `('a'::text)::kind` is a literal too. */
export function postgresqlDefault(text: string): string | undefined {
  if (NUMBER.test(text) || /^(?:true|false)$/i.test(text)) return text;
  const number = /^\((-?\d+(?:\.\d*)?)\)(?:::bigint)?$/.exec(text)?.[1];
  const [, quoted, type] = /^[(B]?'([^]*)'[^]*::"?([\w. ]+)"?(?:\[\])?$/.exec(text) ?? /^B?'([^]*)'$/.exec(text) ?? [];
  return quoted === "now" && type === "date" ? undefined : (number ?? quoted?.replaceAll("''", "'"));
}

function mysqlDefault(expression: Cursor): string | undefined {
  const text = expression.written();
  if (NUMBER.test(text) || /^(?:true|false|b'[01]+')$/i.test(text)) return text;
  if (/^_\w+$/.test(expression.keyword())) expression.next();
  const [token, following] = [expression.peek(), expression.peek(1)];
  return !following && (token?.kind === "string" || token?.kind === "quoted") ? token.value : undefined;
}

/** Active Record takes no quoted text with a "|" in it, which could be two texts joined by "||". */
export function sqliteDefault(text: string, { readsSqliteBooleans }: RailsTraits): string | undefined {
  if (NUMBER.test(text) || (readsSqliteBooleans !== false && /^(?:true|false)$/i.test(text))) return text;
  const [, quote, inside] = /^(['"])([^|]*)\1$/.exec(text) ?? [];
  if (quote) return inside!.replaceAll(quote + quote, quote);
  const digits = /^x'([\da-fA-F]*)'$/.exec(text)?.[1];
  return digits && fromHex(digits);
}

const READERS: Readonly<Record<Adapter, (expression: Cursor, type: ColumnType) => string | undefined>> = {
  postgresql: (expression) => postgresqlDefault(expression.text()),
  mysql: mysqlDefault,
  sqlite: (expression) =>
    sqliteDefault((expression.atGroup ? expression.group() : expression).written(), expression.dialect.rails),
};

export function literalDefault(expression: Cursor, type: ColumnType): string | undefined {
  return READERS[expression.dialect.adapter](expression, type);
}
