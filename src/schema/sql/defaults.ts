// What Active Record takes for a column's default: the value of a literal, and nothing for what the database computes.
import type { ColumnType, RailsTraits } from "../table.js";
import type { Cursor } from "./cursor.js";
import type { Surroundings } from "./draft.js";

const NUMBER = /^-?\d+(?:\.\d*)?$/;
const BLOB_LIMITS = new Set([2 ** 16 - 1, 2 ** 24 - 1, 2 ** 32 - 1]);

const fromHex = (digits: string) => Buffer.from(digits, "hex").toString("latin1");

/** Active Record goes by how the text starts and ends, so that `('a'::text)::kind` is a literal too. */
export function postgresqlDefault(text: string): string | undefined {
  if (NUMBER.test(text) || /^(?:true|false)$/i.test(text)) return text;
  const number = /^\((-?\d+(?:\.\d*)?)\)(?:::bigint)?$/.exec(text)?.[1];
  const [, quoted, type] = /^[(B]?'([^]*)'[^]*::"?([\w. ]+)"?(?:\[\])?$/.exec(text) ?? /^B?'([^]*)'$/.exec(text) ?? [];
  return quoted === "now" && type === "date" ? undefined : (number ?? quoted?.replaceAll("''", "'"));
}

function mysqlDefault(expression: Cursor, { type, limit = 0 }: ColumnType, isModern: boolean): string | undefined {
  const text = expression.written();
  if (NUMBER.test(text) || /^(?:true|false)$/i.test(text)) return text;
  if (/^b'[01]+'$/.test(text)) return expression.dialect.rails.readsBitDefaults ? text : undefined;
  // On MariaDB, Active Record takes an expression for a literal unless it starts with a word.
  if (expression.atGroup) return isModern ? undefined : text;
  if (/^_\w+$/.test(expression.keyword())) expression.next();
  const [token, following] = [expression.peek(), expression.peek(1)];
  const quoted = !following && (token?.kind === "string" || token?.kind === "quoted") ? token.value : undefined;
  if (type === "binary" && isModern) {
    // MySQL 8 reports the bytes up to the first zero.
    const digits = /^0x([\dA-F]+)$/.exec(text)?.[1] ?? (quoted && Buffer.from(quoted).toString("hex").toUpperCase());
    return digits && `0x${/^(?:(?!00)..)*/.exec(digits)![0]}`;
  }
  // MariaDB reports the default of a large object as SQL, and Active Record takes the quotes only off a text.
  if (quoted !== undefined && type === "text") return text.slice(1, -1).replaceAll("\\'", "'");
  return quoted !== undefined && type === "binary" && BLOB_LIMITS.has(limit) ? text : quoted;
}

/** Active Record takes no quoted text with a "|" in it, which could be two texts joined by "||". */
export function sqliteDefault(text: string, { readsSqliteBooleans }: RailsTraits): string | undefined {
  if (NUMBER.test(text) || (readsSqliteBooleans && /^(?:true|false)$/i.test(text))) return text;
  const [, quote, inside] = /^(['"])([^|]*)\1$/.exec(text) ?? [];
  if (quote) return inside!.replaceAll(quote + quote, quote);
  const digits = /^x'([\da-fA-F]*)'$/.exec(text)?.[1];
  return digits && fromHex(digits);
}

export function literalDefault(expression: Cursor, type: ColumnType, around: Surroundings): string | undefined {
  const { adapter, rails } = expression.dialect;
  if (adapter === "postgresql") return postgresqlDefault(expression.text());
  if (adapter === "mysql") return mysqlDefault(expression, type, around.isModernMysql());
  return sqliteDefault((expression.atGroup ? expression.group() : expression).written(), rails);
}
