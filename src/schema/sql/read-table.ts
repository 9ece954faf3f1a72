import { emptyTable, enumTypesOf, Unreadable, type Mutable, type Table } from "../table.js";
import { alterTable } from "./alter-table.js";
import { createTable } from "./create-table.js";
import { Cursor } from "./cursor.js";
import { changeColumn, type Draft, type Reading, type Surroundings } from "./draft.js";
import { readCreatedIndex } from "./indexes.js";
import type { Statements } from "./statements.js";

/** `view` has the columns of a view, which its own statement does not list. */
export function readTable(name: string, statements: Statements, around: Surroundings, view?: Mutable<Table>): Reading {
  const { creation, additions, stranger } = statements;
  if (stranger) throw notUnderstood(stranger);
  const draft: Draft = { ...around, name, table: view ?? emptyTable(), ownChecks: [], required: [] };
  const { table, dialect, types } = draft;
  if (!view) createTable(Cursor.over(creation, dialect), draft);
  for (const statement of additions) {
    const cursor = Cursor.over(statement, dialect);
    if (cursor.accept("CREATE INDEX")) table.indexes.push(readCreatedIndex(cursor, false));
    else if (cursor.accept("CREATE UNIQUE INDEX")) table.indexes.push(readCreatedIndex(cursor, true));
    else if (cursor.accept("COMMENT ON")) comment(cursor, draft, view !== undefined);
    else if (cursor.keyword() === "ALTER" && cursor.keyword(1) !== "INDEX") alterTable(cursor, draft);
    else throw notUnderstood(statement);
  }
  for (const column of draft.required) changeColumn(draft, column, { nullable: false });
  table.enums = enumTypesOf(table).flatMap((type) => types.enumNamed(type) ?? []);
  return { table, ownChecks: draft.ownChecks };
}

function notUnderstood(statement: string): Unreadable {
  const start = statement.slice(0, 200).replace(/\s+/g, " ").slice(0, 60);
  return new Unreadable(`a statement that could change it is not understood: ${start}`);
}

function comment(cursor: Cursor, draft: Draft, isView: boolean): void {
  const { table } = draft;
  const kind = cursor.next().keyword;
  const name = cursor.nameParts().at(-1)!;
  cursor.seek("IS");
  cursor.accept("E");
  const token = cursor.next();
  const text = (token.kind === "string" && token.value) || undefined;
  if (kind === "COLUMN") changeColumn(draft, name, { comment: text });
  else if (kind === "INDEX")
    table.indexes = table.indexes.map((it) => (it.name === name ? { ...it, comment: text } : it));
  // Active Record reads no comment of a view or a foreign table.
  else if (kind === "TABLE" && !isView) table.comment = text;
}
