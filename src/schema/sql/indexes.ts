import type { Index, IndexKey } from "../table.js";
import type { Cursor } from "./cursor.js";

function readKey(item: Cursor): IndexKey | undefined {
  const { adapter } = item.dialect;
  if (item.atGroup) return undefined;
  const column = item.name();
  // On MySQL, a length may follow the name; elsewhere, parentheses make it a function.
  if (item.atGroup && adapter === "mysql") item.next();
  if (item.accept("COLLATE")) item.nameParts();
  const hasOpclass =
    adapter === "postgresql" && item.peek()?.kind === "word" && !/^(?:ASC|DESC|NULLS)$/.test(item.keyword());
  const opclass = hasOpclass ? item.nameParts().at(-1) : undefined;
  if (hasOpclass && item.atGroup) item.next();
  item.accept("ASC");
  const order = ["DESC", "NULLS FIRST", "NULLS LAST"].filter((phrase) => item.accept(phrase)).join(" ");
  return item.done ? { column, order: order || undefined, opclass } : undefined;
}

function readKeys(list: Cursor): Index["keys"] {
  const text = list.text();
  const items = list.items();
  const texts = items.map((item) => item.text());
  const keys = items.map(readKey);
  if (keys.every((key) => key !== undefined)) return keys;
  return list.dialect.adapter === "mysql" ? texts.join(", ") : text;
}

/** What follows `CREATE [UNIQUE] INDEX`. */
export function readCreatedIndex(cursor: Cursor, unique: boolean): Index {
  cursor.accept("CONCURRENTLY");
  cursor.accept("IF NOT EXISTS");
  const name = cursor.nameParts().at(-1)!;
  cursor.seek("ON");
  cursor.accept("ONLY");
  cursor.nameParts();
  const using = cursor.accept("USING") ? cursor.name().toLowerCase() : undefined;
  const keys = readKeys(cursor.group());
  const include = cursor.accept("INCLUDE") ? cursor.nameList() : undefined;
  const nullsNotDistinct = cursor.accept("NULLS NOT DISTINCT");
  return {
    name,
    keys,
    unique,
    using,
    include,
    nullsNotDistinct,
    where: cursor.seek("WHERE") ? cursor.text() : undefined,
  };
}

/** MySQL's `[UNIQUE] KEY name (columns)` inside CREATE TABLE, from the name on. */
export function readInlineIndex(cursor: Cursor, unique: boolean): Index {
  const name = cursor.atGroup ? undefined : cursor.name();
  if (cursor.accept("USING")) cursor.next();
  const keys = readKeys(cursor.group());
  // InnoDB makes a B-tree whatever is asked. Only MariaDB's long unique keys are hashes.
  const using = cursor.accept("USING HASH") && unique ? "hash" : undefined;
  const comment = cursor.seek("COMMENT") ? cursor.next().value : undefined;
  return { name: name ?? (typeof keys === "string" ? keys : (keys[0]?.column ?? "")), keys, unique, using, comment };
}
