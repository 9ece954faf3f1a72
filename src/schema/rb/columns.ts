import { asOptions, asStrings, isKind, type Value } from "../../ruby/values.js";
import { Unreadable, type Column, type Dialect } from "../table.js";
import { databaseDefault } from "./defaults.js";
import { StatementOptions, words } from "./options.js";
import type { Statement } from "./statements.js";
import { typeOfColumn } from "./types.js";

const KEY_OPTIONS = "limit precision scale default unsigned auto_increment";
const OF_KEY = words(KEY_OPTIONS);
const COLUMN_OPTIONS = words(
  `${KEY_OPTIONS} null comment array size collation charset enum_type enum_name type as stored primary_key ` +
    "srid geographic has_z has_m",
);
export const TABLE_OPTIONS = words(
  `${KEY_OPTIONS} id primary_key force comment options charset collation if_not_exists temporary unlogged`,
);

function readColumn(name: string, type: string, isSql: boolean, options: StatementOptions, dialect: Dialect): Column {
  const columnType = { ...typeOfColumn(type, isSql, options, dialect), array: options.flag("array") };
  return {
    ...columnType,
    name,
    nullable: options.flag("null") !== false && !options.flag("primary_key") && !type.endsWith("serial"),
    default: databaseDefault(options.get("default"), columnType, dialect.adapter),
    comment: options.text("comment"),
    generated: type === "enum" ? undefined : options.text("as"),
  };
}

// Statements that share their options differ only in their name: see shapes.ts.
const columnsByOptions = new WeakMap<Statement["options"], Column>();

/** The columns of one `t.string "a", "b"`, `t.column "a", "type"` or `t.virtual "a", type: :b`. */
export function readColumns(statement: Statement, dialect: Dialect): Column[] {
  const twin = columnsByOptions.get(statement.options);
  if (twin) return [{ ...twin, name: statement.args[0] as string }];
  const options = new StatementOptions(statement, COLUMN_OPTIONS);
  const names = asStrings(statement.args);
  const isSql = statement.name === "column";
  const type = isSql ? names?.pop() : statement.name === "virtual" ? options.text("type") : statement.name;
  if (!names?.length || !type) throw new Unreadable(`unknown statement "${statement.name}" inside create_table`);
  const columns = names.map((name) => readColumn(name, type, isSql, options, dialect));
  if (columns.length === 1) columnsByOptions.set(statement.options, columns[0]!);
  return columns;
}

/** The key column that `create_table` adds by itself. */
export function readKeyColumn(create: Statement, name: string, dialect: Dialect): Column {
  const twin = columnsByOptions.get(create.options);
  if (twin) return twin;
  const id = create.options.get("id");
  const given = new Map<string, Value>([...create.options].filter(([key]) => OF_KEY.has(key)));
  for (const [key, value] of asOptions(id)) given.set(key, value);
  given.set("null", false);
  const options = new StatementOptions({ name: "create_table", options: given }, COLUMN_OPTIONS);
  const implicit = dialect.adapter !== "sqlite" && dialect.rails.defaultKeyIsBigint ? "bigint" : "integer";
  const type = isKind(id, "hash") ? options.text("type") : typeof id === "string" ? id : undefined;
  const column = readColumn(
    name,
    type === undefined || type === "primary_key" ? implicit : type,
    true,
    options,
    dialect,
  );
  columnsByOptions.set(create.options, column);
  return column;
}
