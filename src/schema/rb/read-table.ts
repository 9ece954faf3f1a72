import { emptyTable, enumTypesOf, Unreadable, type Dialect, type Table } from "../table.js";
import { readColumns, readKeyColumn, TABLE_OPTIONS } from "./columns.js";
import { CONSTRAINT_READERS } from "./constraints.js";
import { StatementOptions } from "./options.js";
import type { Statement } from "./statements.js";

const ALTERS_TABLE =
  /^(?:(?:add|remove|rename|change)_(?:columns?|reference|timestamps|table)|remove_|rename_index|drop_table)/;

/** `additions` are the top-level statements about the same table. */
export function readTable(
  create: Statement,
  additions: readonly Statement[],
  enumLabels: ReadonlyMap<string, readonly string[]>,
  dialect: Dialect,
): Table {
  const options = new StatementOptions(create, TABLE_OPTIONS);
  if (/\bINHERITS\b/i.test(options.text("options") ?? "")) throw new Unreadable("it inherits from another table");
  const table = emptyTable();
  const context = { table, tableName: String(create.args[0]), dialect };
  table.comment = options.text("comment");
  table.orderIsLost = dialect.rails.sortsDumpedColumns;

  if (options.get("id") !== false) {
    table.primaryKey = options.names("primary_key") ?? ["id"];
    const keyIsListed = Array.isArray(options.get("primary_key"));
    if (!keyIsListed) table.columns.push(readKeyColumn(create, table.primaryKey[0]!, dialect));
  }
  for (const statement of create.body) {
    const readConstraint = CONSTRAINT_READERS.get(statement.name);
    if (readConstraint) {
      readConstraint(statement.args[0], statement, context);
      continue;
    }
    const columns = readColumns(statement, dialect);
    table.columns.push(...columns);
    if (statement.options.get("primary_key")) table.primaryKey = columns.map(({ name }) => name);
  }
  for (const statement of additions) {
    if (ALTERS_TABLE.test(statement.name)) throw new Unreadable(`${statement.name} changes it after create_table`);
    CONSTRAINT_READERS.get(statement.name.replace(/^add_/, ""))?.(statement.args[1], statement, context);
  }
  table.enums = enumTypesOf(table).flatMap((name) => {
    const labels = enumLabels.get(name);
    return labels ? { name, labels } : [];
  });
  return table;
}
