import type { Column, Dialect, Mutable, Table } from "../table.js";
import type { UserTypes } from "./user-types.js";

/** What a table's statements can refer to. A full name has its schema: see names.ts. */
export interface Surroundings {
  readonly dialect: Dialect;
  readonly types: UserTypes;
  /** The dump is of MySQL 8 or later, and not of MariaDB or an older MySQL. */
  isModernMysql(): boolean;
  /** The full name of what a statement about `from` calls `name`. */
  resolve(name: string, from: string): string;
  /** As the app's connection prints a full name. */
  print(full: string): string;
  /** The partitions of a table, each followed by its own. */
  partitionsOf(full: string): string[];
  parent(full: string): Reading;
}

/** A table, with what it does not hand down to its partitions and heirs. */
export interface Reading {
  readonly table: Table;
  /** The names of checks that are NO INHERIT. */
  readonly ownChecks: readonly string[];
}

/** A table while its statements are being read. */
export interface Draft extends Surroundings {
  /** The full name. */
  readonly name: string;
  readonly table: Mutable<Table>;
  readonly ownChecks: string[];
  /** Columns that a constraint makes NOT NULL, which may come before the column itself. */
  readonly required: string[];
}

export function changeColumn({ table }: Draft, name: string, change: Partial<Column>): void {
  table.columns = table.columns.map((column) => (column.name === name ? { ...column, ...change } : column));
}
