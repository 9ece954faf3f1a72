import { currentSchema, withoutVisibleSchema } from "../names.js";
import { emptyTable, enumTypesOf, Unreadable, type Dialect, type Table } from "../table.js";
import { TABLE_OPTIONS, type ColumnReader } from "./columns.js";
import { CONSTRAINT_READERS } from "./constraints.js";
import { StatementOptions } from "./options.js";
import type { Statement } from "./statements.js";

const ALTERS_TABLE =
  /^(?:(?:add|remove|rename|change)_(?:columns?|reference|timestamps|table)|remove_|rename_index|drop_table)/;

/** What the tables of one dump share. */
export interface DumpContext {
  readonly dialect: Dialect;
  readonly columns: ColumnReader;
  readonly orderIsLost: boolean;
  /** A table's name as the database prints it. */
  printedName(written: string): string;
  /** Undefined for a type that the Enums section leaves out. */
  labelsOf(enumType: string): readonly string[] | undefined;
}

/** `additions` are the top-level statements about the same table. A child table lists what it inherits too. */
export function readTable(create: Statement, additions: readonly Statement[], dump: DumpContext): Table {
  const options = new StatementOptions(create, TABLE_OPTIONS);
  const table = emptyTable();
  const { dialect, printedName } = dump;
  // Generated names are made from the name in a migration, which leaves out the schema that tables go to.
  const tableName = withoutVisibleSchema(
    String(create.args[0]),
    dialect.searchPath.length > 0 ? [currentSchema(dialect.searchPath)] : [],
  );
  const context = { table, tableName, dialect, printedName };
  table.comment = options.text("comment");
  // A child table that is loaded from the dump has its parent's columns first.
  table.orderIsLost = dump.orderIsLost || /\bINHERITS\b/i.test(options.text("options") ?? "");

  if (options.get("id") !== false) {
    table.primaryKey = options.names("primary_key") ?? ["id"];
    const keyIsListed = Array.isArray(options.get("primary_key"));
    table.keyPlaceIsLost = !keyIsListed;
    if (!keyIsListed) table.columns.push(dump.columns.keyOf(create, table.primaryKey[0]!));
  }
  for (const statement of create.body) {
    const readConstraint = CONSTRAINT_READERS.get(statement.name);
    if (readConstraint) {
      readConstraint(statement.args[0], statement, context);
      continue;
    }
    const columns = dump.columns.columnsOf(statement);
    table.columns.push(...columns);
    if (statement.options.get("primary_key")) table.primaryKey = columns.map(({ name }) => name);
  }
  for (const statement of additions) {
    if (ALTERS_TABLE.test(statement.name)) throw new Unreadable(`${statement.name} changes it after create_table`);
    CONSTRAINT_READERS.get(statement.name.replace(/^add_/, ""))?.(statement.args[1], statement, context);
  }
  table.enums = enumTypesOf(table).flatMap((name) => {
    const labels = dump.labelsOf(name);
    return labels ? { name, labels } : [];
  });
  return table;
}
