// Which column comes from where is the same on every database. What a column then is, each has its own rules for.
import type { Column, ColumnType, Dialect, Mutable, Table } from "../table.js";
import type { Call, Expression } from "./expression.js";
import type { Stream } from "./stream.js";

/** `Value` is what a database's rules keep about a column. */
export interface Field<Value> {
  /** Undefined where the server makes up a name that the dump does not show. */
  readonly name: string | undefined;
  readonly value: Value;
}

export interface Evaluator<Value> {
  /** Unknown for what cannot be read. */
  valueOf(expression: Expression): Value;
}

/** Columns, subqueries and parentheses never reach the rules. */
export type Computed = Exclude<Expression, { readonly kind: "unread" | "subquery" | "column" }>;

export interface Rules<Value> {
  /** A column of a relation that cannot be read. */
  readonly missing: Value;
  /** An expression that cannot be read. */
  readonly unknown: Value;
  stored(column: Column, table: Table): Value;
  computed(expression: Computed, evaluator: Evaluator<Value>): Value;
  /** One column of all the arms of a UNION or rows of a VALUES. */
  united(arms: readonly Value[]): Value;
  /** The same for a recursive query. `anchors` are the arms that do not read the query itself. */
  recursive(anchors: readonly Value[], arms: readonly Value[]): Value;
  /** The one column that `USING` makes of two. */
  joined(left: Value, right: Value, keeps: "left" | "right" | "both"): Value;
  /** On the side of an outer join that may have no row. */
  optional?(value: Value): Value;
  /** Read from a subquery in FROM, a CTE or another view. */
  derived?(value: Value): Value;
  /** As the one column of a subquery in an expression. */
  scalar?(value: Value, query: Stream): Value;
  /** What a SELECT's way of grouping does to each column that its list reads, if anything. */
  grouping?(list: Stream, clauses: Stream): ((value: Value) => Value) | undefined;
  /** The columns of a function in FROM; undefined if they are not known. */
  rowsOf?(call: Call, evaluator: Evaluator<Value>): readonly Field<Value>[] | undefined;
  column(name: string, value: Value): Column;
}

/** What a dump, in either format, has to say about views. */
export interface Source {
  readonly dialect: Dialect;
  /** Every name in it has its schema, except what is built in. */
  readonly qualifiesNames: boolean;
  /** It comes from MySQL 8 or later, and not from MariaDB or an older MySQL. */
  readonly isModernMysql: boolean;
  /** It says which columns count up by themselves, and which have a default that the database computes. */
  readonly describesColumns: boolean;
  /** Its tables have lost the order of their columns. */
  readonly sortsColumns: boolean;
  /** A table's or a view's name as the dump knows it, from its name in the query of the view with that key. */
  meaningOf(name: string, key: string): string;
  /** The same for every name of one view; undefined for anything but a view. */
  viewKey(name: string): string | undefined;
  table(name: string): Table | undefined;
  definition(view: string): Definition;
  /** Adds the view's indexes, comments, defaults and enums. */
  complete(view: string, draft: Mutable<Table>): Table;
  columnType(written: string): ColumnType;
  /** Its CREATE FUNCTION, CREATE AGGREGATE and CREATE TYPE statements, among others. */
  statements(): readonly string[];
}

export interface Definition {
  readonly query: Stream;
  /** The columns' names, where they are given apart from the query. */
  readonly names?: readonly string[] | undefined;
  /** What pg_dump writes first to break a loop of dependencies. It has the exact types. */
  readonly standIn?: Stream | undefined;
}
