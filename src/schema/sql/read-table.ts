import { emptyTable, enumTypesOf, Unreadable, type Column, type Dialect, type Mutable, type Table } from "../table.js";
import { literalDefault, readColumn, type UserTypes } from "./columns.js";
import { readConstraint } from "./constraints.js";
import { Cursor } from "./cursor.js";
import { readCreatedIndex } from "./indexes.js";

export interface Surroundings {
  readonly dialect: Dialect;
  readonly userTypes: UserTypes;
  readonly indexComments: ReadonlyMap<string, string>;
  parent(name: string): Table;
}

type Draft = Mutable<Table>;

/** `statements` are the CREATE TABLE and then every other statement about the table, in the dump's order. */
export function readTable(statements: readonly string[], surroundings: Surroundings): Table {
  const table = emptyTable();
  for (const statement of statements) {
    const cursor = Cursor.over(statement, surroundings.dialect);
    if (cursor.accept("ALTER")) alter(cursor, table, surroundings);
    else if (cursor.accept("COMMENT ON")) comment(cursor, table);
    else if (cursor.accept("CREATE INDEX")) table.indexes.push(readCreatedIndex(cursor, false));
    else if (cursor.accept("CREATE UNIQUE INDEX")) table.indexes.push(readCreatedIndex(cursor, true));
    else create(cursor, table, surroundings);
  }
  if (surroundings.dialect.adapter !== "sqlite") {
    for (const name of table.primaryKey) changeColumn(table, name, { nullable: false });
  }
  table.indexes = table.indexes.map((index) => {
    const text = surroundings.indexComments.get(index.name);
    return text === undefined ? index : { ...index, comment: text };
  });
  table.enums = enumTypesOf(table).flatMap((name) => {
    const type = surroundings.userTypes.get(name);
    return type && "labels" in type ? { name, labels: type.labels } : [];
  });
  return table;
}

function changeColumn(table: Draft, name: string, change: Partial<Column>): void {
  table.columns = table.columns.map((column) => (column.name === name ? { ...column, ...change } : column));
}

function addElement(element: Cursor, table: Draft, { userTypes }: Surroundings): void {
  if (element.accept("LIKE")) throw new Unreadable("it is made LIKE another table");
  if (element.accept("NOT NULL") || element.accept("PERIOD FOR") || readConstraint(element, table)) return;
  table.columns.push(readColumn(element, table, userTypes));
}

function create(cursor: Cursor, table: Draft, surroundings: Surroundings): void {
  cursor.seek("TABLE");
  cursor.accept("IF NOT EXISTS");
  cursor.nameParts();
  if (cursor.accept("PARTITION OF")) {
    const parent = surroundings.parent(cursor.qualifiedName());
    inherit(table, parent);
    table.primaryKey = [...parent.primaryKey];
    table.foreignKeys.push(...parent.foreignKeys);
    return;
  }
  for (const element of cursor.group().items()) addElement(element, table, surroundings);
  if (cursor.accept("INHERITS")) {
    for (const parent of cursor.group().items().toReversed())
      inherit(table, surroundings.parent(parent.qualifiedName()));
  }
  if (cursor.seek("COMMENT")) {
    cursor.accept("=");
    table.comment = cursor.next().value || undefined;
  }
}

function inherit(table: Draft, parent: Table): void {
  const columns = [...parent.columns.map((column) => ({ ...column, comment: undefined })), ...table.columns];
  table.columns = [...new Map(columns.map((column) => [column.name, column])).values()];
  table.checks.push(...parent.checks);
}

function alter(cursor: Cursor, table: Draft, surroundings: Surroundings): void {
  cursor.seek("TABLE");
  cursor.accept("IF EXISTS");
  cursor.accept("ONLY");
  const target = cursor.qualifiedName();
  if (cursor.accept("ATTACH PARTITION")) {
    table.foreignKeys.push(...surroundings.parent(target).foreignKeys);
    return;
  }
  for (const action of cursor.items()) {
    if (action.accept("ADD")) {
      action.accept("COLUMN");
      action.accept("IF NOT EXISTS");
      addElement(action, table, surroundings);
    } else if (action.accept("ALTER")) {
      action.accept("COLUMN");
      alterColumn(action, table);
    } else if (/^(?:DROP|RENAME|MODIFY|CHANGE)$/.test(action.keyword())) {
      throw new Unreadable(`ALTER TABLE ... ${action.keyword()} changes it`);
    }
  }
}

function alterColumn(action: Cursor, table: Draft): void {
  const name = action.name();
  if (action.accept("SET DEFAULT")) changeColumn(table, name, { default: literalDefault(action) });
  else if (action.accept("DROP DEFAULT")) changeColumn(table, name, { default: undefined });
  else if (action.accept("SET NOT NULL")) changeColumn(table, name, { nullable: false });
  else if (action.accept("DROP NOT NULL")) changeColumn(table, name, { nullable: true });
  else if (action.seek("TYPE")) throw new Unreadable(`ALTER TABLE changes the type of ${name}`);
}

function comment(cursor: Cursor, table: Draft): void {
  const column = cursor.accept("COLUMN") ? cursor.nameParts().at(-1) : undefined;
  const text = commentText(cursor);
  if (column) changeColumn(table, column, { comment: text });
  else table.comment = text;
}

export function commentText(cursor: Cursor): string | undefined {
  cursor.seek("IS");
  cursor.accept("E");
  const token = cursor.next();
  return (token.kind === "string" && token.value) || undefined;
}
