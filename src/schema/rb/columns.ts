import { asOptions, asStrings, isKind, type Value } from "../../ruby/values.js";
import { remember } from "../../util/collections.js";
import { Unreadable, type Column, type Dialect } from "../table.js";
import { constantIn, defaultOf } from "./defaults.js";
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

/** Reads the columns of one dump. Lines that differ only in their name share their options, and are read once. */
export class ColumnReader {
  private readonly byOptions = new Map<Statement["options"], Column>();

  /** `typeName` gives an enum type's name as the database prints it. */
  constructor(
    private readonly dialect: Dialect,
    private readonly typeName: (written: string) => string,
  ) {}

  /** The columns of one `t.string "a", "b"`, `t.column "a", "type"` or `t.virtual "a", type: :b`. */
  columnsOf(statement: Statement): Column[] {
    const alike = this.byOptions.get(statement.options);
    if (alike) return [{ ...alike, name: statement.args[0] as string }];
    const options = new StatementOptions(statement, COLUMN_OPTIONS);
    const names = asStrings(statement.args);
    const isSql = statement.name === "column";
    const type = isSql ? names?.pop() : statement.name === "virtual" ? options.text("type") : statement.name;
    if (!names?.length || !type) throw new Unreadable(`unknown statement "${statement.name}" inside create_table`);
    const columns = names.map((name) => this.read(name, type, isSql, options));
    if (columns.length === 1) this.byOptions.set(statement.options, columns[0]!);
    return columns;
  }

  /** The key column that `create_table` adds by itself. */
  keyOf(create: Statement, name: string): Column {
    return remember(this.byOptions, create.options, () => {
      const id = create.options.get("id");
      const given = new Map<string, Value>([...create.options].filter(([key]) => OF_KEY.has(key)));
      for (const [key, value] of asOptions(id)) given.set(key, value);
      given.set("null", false);
      const options = new StatementOptions({ name: "create_table", options: given }, COLUMN_OPTIONS);
      const { adapter, rails } = this.dialect;
      const implicit = adapter !== "sqlite" && rails.defaultKeyIsBigint ? "bigint" : "integer";
      const type = isKind(id, "hash") ? options.text("type") : typeof id === "string" ? id : undefined;
      return this.read(name, type === undefined || type === "primary_key" ? implicit : type, true, options);
    });
  }

  private read(name: string, type: string, isSql: boolean, options: StatementOptions): Column {
    const { dialect } = this;
    const columnType = { ...typeOfColumn(type, isSql, options, dialect), array: options.flag("array") };
    // An older gem for enums names the type with `as`.
    const generated = type === "enum" && options.get("type") === undefined ? undefined : options.text("as");
    return {
      ...columnType,
      name,
      enumType: columnType.enumType && this.typeName(columnType.enumType),
      nullable: options.flag("null") !== false && !options.flag("primary_key") && !type.endsWith("serial"),
      default: generated ? constantIn(generated, dialect) : defaultOf(options, columnType, dialect),
      comment: options.text("comment"),
      generated,
    };
  }
}
