import type { Options } from "../app/config/options.js";
import type { Attribute } from "../app/models/attributes.js";
import type { Runtime, Traits } from "../app/traits.js";
import type { Column, Table } from "../schema/table.js";

/** Everything that one block says, before any option has chosen what to show. */
export interface Subject {
  readonly tableName: string;
  /** With the columns that the model sees. */
  readonly table: Table;
  readonly translatedColumns: readonly Column[];
  /** Absent where Ruby computes it. */
  readonly primaryKey: readonly string[] | undefined;
  attributeOf(column: string): Attribute | undefined;
  /** Either part is absent where the committed files do not settle it. */
  readonly database: { readonly name: string | undefined; readonly isOneOfSeveral: boolean | undefined };
  /** Where `isOneOfSeveral` is absent: the app's other blocks name their database, so a new one should. */
  readonly likelyNamesDatabase?: boolean;
  schemaVersion(): string | undefined;
  readonly runtime: Runtime;
}

export interface Style {
  readonly options: Options;
  readonly traits: Traits;
  /** False when no file names the gem's version, so that a block may be by any. */
  readonly gemIsPinned: boolean;
  /** Leaves out those that `ignore_columns` matches. */
  withoutIgnored(columns: readonly Column[]): readonly Column[];
}

export type Format = "bare" | "markdown" | "yard" | "rdoc";

export function formatOf(options: Options): Format {
  return options.format_rdoc ? "rdoc" : options.format_yard ? "yard" : options.format_markdown ? "markdown" : "bare";
}

export const SECTION_TITLES = [
  "Indexes",
  "Foreign Keys",
  "Check Constraints",
  "Unique Constraints",
  "Exclusion Constraints",
  "Enums",
] as const;
export type SectionTitle = (typeof SECTION_TITLES)[number];

/** One column, index, key or constraint. YARD and Markdown give some of them several lines. */
export interface Row {
  readonly section: SectionTitle | "Columns";
  readonly name: string;
  readonly lines: readonly string[];
}

/** What a block says, without its layout. */
export interface Block {
  readonly format: Format;
  /** With the table's comment, if it is shown. */
  readonly tableLabel: string | undefined;
  readonly databaseName: string | undefined;
  readonly version: string | undefined;
  readonly titles: readonly SectionTitle[];
  readonly rows: readonly Row[];
}

export function tableNameOf({ tableLabel }: Block): string | undefined {
  return tableLabel?.split("(", 1)[0];
}
