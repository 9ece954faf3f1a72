// Indexes as Active Record reports them. It takes their SQL apart by patterns, and so misses some of what it says.
import { Unreadable, type Index, type IndexKey } from "../table.js";
import { Cursor } from "./cursor.js";

interface Key extends IndexKey {
  /** The key's text up to its operator class or its order. */
  readonly head: string;
  /** Its operator class, with the schema and the parameters that the app's connection would print. */
  readonly writtenOpclass: string;
}

const ORDERS = new Set(["ASC", "DESC", "NULLS"]);

/** Undefined for an expression. */
function readKey(item: Cursor): Key | undefined {
  const { adapter } = item.dialect;
  if (item.atGroup) return undefined;
  const whole = item.written();
  const column = item.name();
  // On MySQL, a length may follow the name; elsewhere, parentheses make it a function.
  if (item.atGroup && adapter === "mysql") item.next();
  if (item.accept("COLLATE")) item.nameParts();
  const head = whole.slice(0, whole.length - item.written().length).trim();
  const writtenOpclass = item.peek()?.kind === "word" && adapter === "postgresql" ? item.takeUntil(ORDERS).text() : "";
  item.accept("ASC");
  const order = ["DESC", "NULLS FIRST", "NULLS LAST"].filter((phrase) => item.accept(phrase)).join(" ") || undefined;
  return item.done ? { column, order, head, writtenOpclass } : undefined;
}

/** Undefined if any key is an expression. */
function readKeys(list: Cursor): Key[] | undefined {
  const keys = list.copy().items().map(readKey);
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/**
 * Active Record files an order or an operator class under the word before it, which may be a collation or the end of
 * a longer name. It then belongs to no column, unless there are as many as columns and all are the same.
 */
function byColumn(filed: readonly (readonly [string, string | undefined])[], columns: readonly string[]) {
  const values = new Map(filed.filter(([, value]) => value));
  const [first, ...others] = new Set(values.values());
  return (column: string) => (values.size === columns.length && others.length === 0 ? first : values.get(column));
}

function postgresqlKeys(keys: readonly Key[], columns: readonly string[], seesQualifiedOpclass: boolean): IndexKey[] {
  if (keys.every(({ order, writtenOpclass }) => !order && !writtenOpclass))
    return columns.map((column) => ({ column }));
  const filed = keys.map(({ head, writtenOpclass, order }) => {
    const word = /(\w+)"?$/.exec(head)?.[1] ?? "";
    const [, schema, opclass, rest] = /^(\w+\.)?(\w+_ops(?:_\w+)?)?(.*)$/s.exec(writtenOpclass)!;
    const isSeen = !schema || seesQualifiedOpclass;
    return { word, opclass: isSeen ? opclass : undefined, order, orderWord: isSeen && !rest ? word : writtenOpclass };
  });
  const opclassOf = byColumn(
    filed.map(({ word, opclass }) => [word, opclass]),
    columns,
  );
  const orderOf = byColumn(
    filed.map(({ orderWord, order }) => [orderWord, order]),
    columns,
  );
  return columns.map((column) => ({ column, order: orderOf(column), opclass: opclassOf(column) }));
}

/** `list` is the text of the keys. The cursor stands after them, and is left after the storage parameters. */
export function readPostgresqlIndex(list: string, cursor: Cursor, nullsNotDistinct: boolean) {
  const included = cursor.accept("INCLUDE") ? cursor.group() : undefined;
  const nulls = cursor.accept("NULLS NOT DISTINCT") || nullsNotDistinct ? " NULLS NOT DISTINCT" : "";
  // Active Record does not expect storage parameters, and takes them for the end of the list before them.
  const storage = cursor.accept("WITH") ? `)${nulls} WITH (${cursor.group().text()}` : "";
  if (cursor.accept("TABLESPACE") || cursor.accept("USING INDEX TABLESPACE")) cursor.next();
  const include = (included && included.text() + storage)?.split(",").map((name) => unquoted(name.trim()));
  const keys = readKeys(Cursor.over(list, cursor.dialect));
  const indexed = [...(keys ?? []).map(({ column }) => column), ...(included?.items().map((it) => it.name()) ?? [])];
  const columns = indexed.filter((column) => !include?.includes(column));
  return {
    keys: keys
      ? postgresqlKeys(keys, columns, cursor.dialect.rails.readsQualifiedOpclasses)
      : list + (included ? "" : storage),
    include,
    nullsNotDistinct: nulls !== "" && !storage,
  };
}

const unquoted = (name: string) => (name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name);

function sqliteKeys(list: Cursor): Index["keys"] {
  const written = list.written();
  const columns = readKeys(list)?.map(({ column }) => column);
  if (!columns) return written;
  // An order is seen only where it is written as Rails writes it.
  const orderOf = byColumn(
    Array.from(written.matchAll(/"(\w+)" DESC/g), ([, word]) => [word!, "DESC"]),
    columns,
  );
  return columns.map((column) => ({ column, order: orderOf(column) }));
}

function mysqlKeys(list: Cursor): Index["keys"] {
  const keys = readKeys(list)?.map(({ column, order }) => ({ column, order }));
  // The dump gives every expression a pair of parentheses. Active Record adds one only if it starts without.
  const reported = (item: Cursor) => {
    if (!item.atGroup) return item.written();
    const expression = item.group().written().replaceAll("\\", "\\\\");
    return `${expression.startsWith("(") ? expression : `(${expression})`} ${item.written()}`.trimEnd();
  };
  return keys ?? list.items().map(reported).join(", ");
}

/** What follows `CREATE [UNIQUE] INDEX`. */
export function readCreatedIndex(cursor: Cursor, unique: boolean): Index {
  cursor.accept("CONCURRENTLY");
  cursor.accept("IF NOT EXISTS");
  if (cursor.keyword() === "ON") throw new Unreadable("one of its indexes has no name");
  const name = cursor.nameParts().at(-1)!;
  cursor.seek("ON");
  cursor.accept("ONLY");
  cursor.nameParts();
  const using = cursor.accept("USING") ? cursor.name().toLowerCase() : undefined;
  const list = cursor.group();
  const { adapter, rails } = cursor.dialect;
  const keysText = list.written();
  const details =
    adapter === "postgresql"
      ? readPostgresqlIndex(list.text(), cursor, false)
      : { keys: adapter === "mysql" ? mysqlKeys(list) : sqliteKeys(list) };
  if (!cursor.done && !cursor.accept("WHERE")) throw new Unreadable(`its index ${name} is not understood`);
  // SQLite keeps the line breaks of a migration's SQL, with which older versions of Active Record miss the condition.
  const isMissed = adapter === "sqlite" && !rails.readsMultilineIndexes && (keysText + cursor.toEnd()).includes("\n");
  return { name, unique, using, ...details, where: isMissed ? undefined : cursor.text() || undefined };
}

/** MySQL's `[UNIQUE] KEY name (columns)` inside CREATE TABLE, from the name on. */
export function readInlineIndex(cursor: Cursor, unique: boolean, given?: string): Index {
  const name = cursor.atGroup ? given : cursor.name();
  const readMethod = () => (cursor.accept("USING") ? cursor.name().toLowerCase() : undefined);
  const early = readMethod();
  const keys = mysqlKeys(cursor.group());
  const using = readMethod() ?? early;
  const comment = cursor.seek("COMMENT") ? cursor.next().value : undefined;
  return { name: name ?? (typeof keys === "string" ? keys : (keys[0]?.column ?? "")), keys, unique, using, comment };
}
