import { indexBehindExclusion, indexBehindUnique } from "../constraint-indexes.js";
import type { Deferral, Mutable, Table } from "../table.js";
import type { Cursor } from "./cursor.js";
import { readInlineIndex } from "./indexes.js";
import { prettyExpression } from "./pretty.js";

type Draft = Mutable<Table>;

const ACTIONS = { CASCADE: "cascade", "SET NULL": "nullify", RESTRICT: "restrict", "SET DEFAULT": "", "NO ACTION": "" };

/** Reads the constraint that comes next, if one does. `column` is given for one written on a column. */
export function readConstraint(cursor: Cursor, table: Draft, column?: string): boolean {
  const isNamed = cursor.accept("CONSTRAINT");
  const name = isNamed ? cursor.name() : undefined;
  const columns = () => (column ? [column] : cursor.nameList());
  if (cursor.accept("PRIMARY KEY")) table.primaryKey = columns();
  else if (cursor.accept("FOREIGN KEY") || (column && cursor.keyword() === "REFERENCES")) {
    readForeignKey(cursor, table, name ?? "", columns());
  } else if (cursor.accept("CHECK")) readCheck(cursor, table, name, column);
  else if (cursor.accept("UNIQUE")) readUnique(cursor, table, name, column);
  else if (name && cursor.accept("EXCLUDE")) readExclusion(cursor, table, name);
  else if (!column && cursor.dialect.adapter === "mysql" && acceptIndexKeyword(cursor)) {
    table.indexes.push(readInlineIndex(cursor, false));
  } else return isNamed;
  return true;
}

function acceptIndexKeyword(cursor: Cursor): boolean {
  if (/^(?:FULLTEXT|SPATIAL|VECTOR)$/.test(cursor.keyword())) cursor.next();
  return cursor.accept("KEY") || cursor.accept("INDEX");
}

function readDeferral(cursor: Cursor): Deferral | undefined {
  if (!cursor.accept("DEFERRABLE")) return undefined;
  return cursor.accept("INITIALLY DEFERRED") ? "deferred" : "immediate";
}

function readForeignKey(cursor: Cursor, table: Draft, name: string, columns: string[]): void {
  const { adapter } = cursor.dialect;
  cursor.accept("REFERENCES");
  const toTable = cursor.qualifiedName();
  const toColumns = cursor.atGroup ? cursor.nameList() : ["id"];
  if (cursor.accept("MATCH")) cursor.next();
  const actions = new Map<string, string | undefined>();
  while (cursor.accept("ON")) {
    const event = cursor.next().value.toUpperCase();
    const action = Object.entries(ACTIONS).find(([phrase]) => cursor.accept(phrase))?.[1];
    if (cursor.atGroup) cursor.next();
    // RESTRICT is MySQL's default, so Active Record does not report it.
    actions.set(event, adapter === "mysql" && action === "restrict" ? undefined : action || undefined);
  }
  table.foreignKeys.push({
    name: adapter === "sqlite" ? "" : name,
    columns,
    toTable,
    toColumns,
    onDelete: actions.get("DELETE"),
    onUpdate: actions.get("UPDATE"),
    deferrable: readDeferral(cursor),
  });
}

function readCheck(cursor: Cursor, table: Draft, given: string | undefined, column: string | undefined): void {
  const onMysql = cursor.dialect.adapter === "mysql";
  const written = cursor.group().text();
  const onPostgresql = cursor.dialect.adapter === "postgresql";
  const expression = onPostgresql
    ? prettyExpression(written)
    : onMysql
      ? written.replace(/^\((.*)\)$/s, "$1")
      : written;
  const name = given ?? (onMysql ? column : undefined);
  cursor.accept("NO INHERIT");
  if (name)
    table.checks.push({
      name,
      expression,
      spellingIsGuess: cursor.dialect.adapter !== "sqlite",
      validated: !cursor.accept("NOT VALID"),
    });
}

function readUnique(cursor: Cursor, table: Draft, name: string | undefined, column: string | undefined): void {
  if (cursor.dialect.adapter === "mysql") {
    acceptIndexKeyword(cursor);
    table.indexes.push(column ? { name: column, keys: [{ column }], unique: true } : readInlineIndex(cursor, true));
  } else if (cursor.dialect.adapter === "postgresql" && name) {
    const nullsNotDistinct = cursor.accept("NULLS NOT DISTINCT");
    const columns = column ? [column] : cursor.nameList();
    const include = cursor.accept("INCLUDE") ? cursor.nameList() : undefined;
    const constraint = { name, columns, deferrable: readDeferral(cursor) };
    table.uniques.push(constraint);
    table.indexes.push({ ...indexBehindUnique(constraint, nullsNotDistinct), include });
  }
}

function readExclusion(cursor: Cursor, table: Draft, name: string): void {
  const using = cursor.accept("USING") ? cursor.name() : undefined;
  const expression = cursor.group().text();
  const where = cursor.seek("WHERE")
    ? cursor
        .group()
        .text()
        .replace(/^\((.*)\)$/s, "$1")
    : undefined;
  const constraint = { name, expression, using, where, deferrable: readDeferral(cursor) };
  table.exclusions.push(constraint);
  table.indexes.push(indexBehindExclusion(constraint));
}
