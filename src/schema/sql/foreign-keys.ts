import { LONGEST_NAME } from "../names.js";
import { Unreadable, type ForeignKey } from "../table.js";
import type { Opening } from "./constraints.js";
import type { Cursor } from "./cursor.js";
import type { Draft } from "./draft.js";
import { bareName } from "./statements.js";
import { readTrailers } from "./trailers.js";

const ACTIONS = { CASCADE: "cascade", "SET NULL": "nullify", RESTRICT: "restrict", "SET DEFAULT": "", "NO ACTION": "" };
// On SQLite, Active Record sees that a key is deferrable only if it is written as Rails writes one, on one column.
const AS_RAILS_WRITES =
  /^CONSTRAINT .*FOREIGN KEY\s+\("[^"]+"\)\s+REFERENCES\s+"\w+"\s+\("\w+"\).*DEFERRABLE INITIALLY/s;

/** The name that PostgreSQL gives a constraint that has none, as in "users_email_key", or "users_email_key1". */
export function defaultName({ name, table }: Draft, columns: readonly string[], suffix: string): string {
  const taken = new Set([...table.foreignKeys, ...table.checks, ...table.indexes].map((it) => it.name));
  for (let count = 0; ; count++) {
    const parts = [bareName(name), ...(columns.length > 0 ? [columns.join("_")] : [])];
    const joined = () => [...parts, suffix + (count || "")].join("_");
    while (joined().length > LONGEST_NAME) {
      const longer = parts[0]!.length > (parts[1]?.length ?? 0) ? 0 : 1;
      parts[longer] = parts[longer]!.slice(0, -1);
    }
    if (!taken.has(joined())) return joined();
  }
}

function keyColumns(cursor: Cursor): string[] {
  return cursor
    .group()
    .items()
    .map((item) => {
      if (item.peek(1)) item.accept("PERIOD");
      return item.name();
    });
}

function readActions(cursor: Cursor): Pick<ForeignKey, "onDelete" | "onUpdate"> {
  const actions = new Map<string, string | undefined>();
  while (cursor.accept("ON")) {
    const event = cursor.next().keyword;
    const action = Object.entries(ACTIONS).find(([phrase]) => cursor.accept(phrase))?.[1];
    if (cursor.atGroup) cursor.next();
    // RESTRICT is MySQL's default, so Active Record does not report it.
    actions.set(event, cursor.dialect.adapter === "mysql" && action === "restrict" ? undefined : action || undefined);
  }
  return { onDelete: actions.get("DELETE"), onUpdate: actions.get("UPDATE") };
}

export function readForeignKey(cursor: Cursor, draft: Draft, { name, column, written }: Opening): void {
  const { adapter } = cursor.dialect;
  if (!name && adapter === "mysql") throw new Unreadable("one of its foreign keys has no name");
  const columns = column ? [column] : keyColumns(cursor);
  cursor.accept("REFERENCES");
  const target = draft.resolve(cursor.nameParts().join("."), draft.name);
  const toColumns = cursor.atGroup ? keyColumns(cursor) : ["id"];
  if (cursor.accept("MATCH")) cursor.next();
  const actions = readActions(cursor);
  const { deferrable } = readTrailers(cursor);
  const key: ForeignKey = {
    name: adapter === "sqlite" ? "" : (name ?? defaultName(draft, columns, "fkey")),
    columns,
    toTable: draft.print(target),
    toColumns,
    ...actions,
    deferrable: adapter !== "sqlite" || AS_RAILS_WRITES.test(written) ? deferrable : undefined,
  };
  draft.table.foreignKeys.push(key);
  for (const partition of draft.partitionsOf(target)) {
    const guess = defaultName(draft, columns, "fkey");
    draft.table.foreignKeys.push({ ...key, name: guess, nameIsUnknown: true, toTable: draft.print(partition) });
  }
}
