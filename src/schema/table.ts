// What Active Record would report for a table. Plain data, the same from schema.rb and from structure.sql.

import { unique } from "../util/collections.js";

export type Adapter = "postgresql" | "mysql" | "sqlite";

export interface ColumnType {
  /** Active Record's type, or the SQL type where it has none. An 8-byte integer is "bigint". */
  readonly type: string;
  /** Active Record has no type for it, so `type` is the SQL type. */
  readonly isForeign?: boolean | undefined;
  readonly limit?: number | undefined;
  readonly precision?: number | undefined;
  readonly scale?: number | undefined;
  /** A bigint that may be a domain over one, which Active Record calls an integer. */
  readonly mayBeInteger?: boolean | undefined;
  readonly unsigned?: boolean | undefined;
  readonly array?: boolean | undefined;
  readonly enumType?: string | undefined;
  readonly spatial?: { readonly shape: string; readonly srid: number } | undefined;
}

export interface Column extends ColumnType {
  readonly name: string;
  readonly nullable: boolean;
  /** The database's own text for a literal default. A function is no default here. */
  readonly default?: string | undefined;
  readonly comment?: string | undefined;
  /** Only MySQL's structure.sql says so. A view shows such a column with a default. */
  readonly autoIncrement?: boolean | undefined;
  /** Only structure.sql says so. The database computes its default, as with CURRENT_TIMESTAMP. */
  readonly defaultIsComputed?: boolean | undefined;
  /** The expression of a generated column. */
  readonly generated?: string | undefined;
  /** What the dump does not settle, as for a view's computed column. Those fields hold only a guess. */
  readonly unknown?: readonly ("type" | "default" | "nullable")[] | undefined;
}

export interface IndexKey {
  readonly column: string;
  /** Upper case, such as "DESC NULLS LAST". */
  readonly order?: string | undefined;
  readonly opclass?: string | undefined;
}

export interface Index extends Named {
  /** One text for the whole list, if any key is an expression. */
  readonly keys: readonly IndexKey[] | string;
  readonly unique: boolean;
  readonly nullsNotDistinct?: boolean | undefined;
  readonly where?: string | undefined;
  readonly using?: string | undefined;
  readonly include?: readonly string[] | undefined;
  readonly comment?: string | undefined;
  /** PostgreSQL keeps an index behind each unique or exclusion constraint. */
  readonly backsConstraint?: boolean | undefined;
}

export type Deferral = "immediate" | "deferred";

export interface Named {
  readonly name: string;
  /** schema.rb leaves out a name that Rails made up. It is worked out again, but a rename keeps the old one. */
  readonly nameIsGuess?: boolean | undefined;
}

export interface ForeignKey extends Named {
  /** "" on SQLite, which reports none. */
  readonly name: string;
  readonly columns: readonly string[];
  readonly toTable: string;
  readonly toColumns: readonly string[];
  readonly onDelete?: string | undefined;
  readonly onUpdate?: string | undefined;
  readonly deferrable?: Deferral | undefined;
  /**
   * PostgreSQL copies a key for each partition of the table that it refers to. pg_dump leaves the copies out, and their
   * names follow the server's version and the order of past migrations. The key is certain; `name` is only a guess.
   */
  readonly nameIsUnknown?: boolean | undefined;
}

export interface CheckConstraint extends Named {
  readonly expression: string;
  /** Where the database's own report of the expression has parentheses depends on types that the dump does not show. */
  readonly spellingIsGuess?: boolean;
  readonly validated: boolean;
}

export interface UniqueConstraint extends Named {
  readonly columns: readonly string[];
  readonly deferrable?: Deferral | undefined;
}

export interface ExclusionConstraint extends Named {
  readonly expression: string;
  readonly using?: string | undefined;
  readonly where?: string | undefined;
  readonly deferrable?: Deferral | undefined;
}

export interface EnumType {
  readonly name: string;
  readonly labels: readonly string[];
}

export interface Table {
  readonly comment?: string | undefined;
  readonly columns: readonly Column[];
  readonly primaryKey: readonly string[];
  readonly indexes: readonly Index[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly checks: readonly CheckConstraint[];
  readonly uniques: readonly UniqueConstraint[];
  readonly exclusions: readonly ExclusionConstraint[];
  /** The enum types that its columns use. */
  readonly enums: readonly EnumType[];
  /** Rails 8.1 sorts schema.rb's columns by name, which loses the database's order. */
  readonly orderIsLost: boolean;
  /** schema.rb has a single key column first, wherever it stands in the database. */
  readonly keyPlaceIsLost?: boolean | undefined;
  /** The dump was made without comments, so the table, its columns and its indexes may have any. */
  readonly commentsAreUnknown?: boolean | undefined;
}

export type Lookup =
  | { readonly kind: "table"; readonly table: Table }
  | { readonly kind: "view" }
  | { readonly kind: "unreadable"; readonly reason: string };

/** A dump. Tables are read when they are asked for. */
export interface Schema {
  readonly path: string;
  readonly version: string | undefined;
  /** Whether `lookup` would find anything, without reading it. */
  has(name: string): boolean;
  lookup(name: string): Lookup | undefined;
  /** All of the dump that `lookup` reads for the name: while this is the same, so is the lookup. */
  sourceOf(name: string): string;
  /** Of its tables, among others. */
  names(): Iterable<string>;
  lineOf(name: string): number | undefined;
}

/** What reading a dump depends on, besides its bytes. */
export interface Dialect {
  readonly adapter: Adapter;
  /** The PostGIS adapter knows spatial types; the plain one reports their SQL names. */
  readonly postgis: boolean;
  /** The app has made `timestamp with time zone` its datetime. */
  readonly datetimeHasZone: boolean;
  readonly searchPath: readonly string[];
  /** The app passes `--no-comments` to pg_dump. */
  readonly dumpsNoComments?: boolean | undefined;
  readonly singularize: (word: string) => string;
  readonly rails: RailsTraits;
}

/** How versions of Rails differ in what they report. app/traits.ts fills it in. */
export interface RailsTraits {
  /** Undefined where only the dump itself can tell. */
  readonly sortsDumpedColumns: boolean | undefined;
  /** In schema.rb, a datetime with no precision has six digits. */
  readonly impliesMicroseconds: boolean;
  readonly defaultKeyIsBigint: boolean;
  readonly foldsUniformOrder: boolean;
  readonly readsQualifiedOpclasses: boolean;
  readonly readsSqliteBooleans: boolean;
  readonly readsMultilineIndexes: boolean;
  readonly readsBitDefaults: boolean;
  readonly knowsTimestamptz: boolean;
  readonly knowsCompositeKeys: boolean;
  readonly knowsConstraintKinds: boolean;
  readonly knowsDeferrableKeys: boolean;
  readonly connectionKnowsVersion: boolean;
  readonly realHasLimit: boolean;
  readonly castsColumnDefaults: boolean;
  readonly timeStyle: "seconds" | "nanoseconds" | "iso";
}

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? Item[] : T[Key] };

export function emptyTable(): Mutable<Table> {
  return {
    columns: [],
    primaryKey: [],
    indexes: [],
    foreignKeys: [],
    checks: [],
    uniques: [],
    exclusions: [],
    enums: [],
    orderIsLost: false,
  };
}

export function enumTypesOf({ columns }: Table): string[] {
  return unique(columns.map(({ enumType }) => enumType).filter((name) => name !== undefined));
}

/** Thrown by a reader for something that could change a table's rows in a way that it does not know. */
export class Unreadable extends Error {}

export function tryReading(read: () => Table): Lookup {
  try {
    return { kind: "table", table: read() };
  } catch (error) {
    if (error instanceof Unreadable) return { kind: "unreadable", reason: error.message };
    throw error;
  }
}
