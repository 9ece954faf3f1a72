import type { Options } from "../app/config/options.js";
import type { Index } from "../schema/table.js";
import { columnRows, oneLine } from "./columns.js";
import { RDOC_FOOTER } from "./grammar.js";
import { sectionRows } from "./sections.js";
import { formatOf, SECTION_TITLES, type Block, type Previous, type Row, type Style, type Subject } from "./subject.js";

export interface Rendered extends Block {
  /** Without wrappers, and not yet escaped for a file. */
  readonly lines: readonly string[];
  readonly kept: readonly string[];
}

/** The block that the gem would write. What the subject does not settle is taken from `existing`. */
export function render(subject: Subject, style: Style, existing?: Block): Rendered {
  const { options, traits } = style;
  const previous: Previous = { block: existing, kept: [] };
  const format = formatOf(options);
  const isMarkdown = format === "markdown";
  const code = (text: string) => (isMarkdown ? `\`${text}\`` : text);

  const { comment } = subject.table;
  const showsComment = comment !== undefined && options.with_comment && options.with_table_comments;
  const tableLabel = showsComment ? `${subject.tableName}(${oneLine(comment)})` : subject.tableName;
  const databaseName = databaseNameOf(subject, style, previous);
  const version = options.include_version ? subject.schemaVersion() : undefined;
  const indexes = indexesSeen(subject, traits);
  const { heading, rows } = columnRows(subject, indexes, style, previous);

  const lines = [`# ${isMarkdown ? "##" : "=="} Schema Information`];
  if (version !== undefined && version !== "0") lines.push(`# Schema version: ${version}`);
  lines.push("#", `# Table name: ${code(tableLabel)}`);
  if (databaseName !== undefined) lines.push(`# Database name: ${code(databaseName)}`);
  const pushLines = (row: Row) => lines.push(...row.lines);
  lines.push("#", ...heading);
  rows.forEach(pushLines);
  const table = indexes === subject.table.indexes ? subject.table : { ...subject.table, indexes };
  const titles = SECTION_TITLES.filter((title) => {
    const section = sectionRows(title, table, style, previous);
    if (section.length === 0) return false;
    lines.push("#", `# ${isMarkdown ? "### " : ""}${title}`, "#");
    section.forEach(pushLines);
    rows.push(...section);
    return true;
  });
  lines.push(...(format === "rdoc" ? RDOC_FOOTER : ["#"]));
  return { format, tableLabel, databaseName, version, titles, rows, lines, kept: previous.kept };
}

function indexesSeen({ table, runtime }: Subject, traits: Style["traits"]): readonly Index[] {
  const { indexes } = table;
  const hasOrder = ({ keys }: Index) => typeof keys !== "string" && keys[0]?.order;
  if (traits.showsUniformOrder || !runtime.rails.foldsUniformOrder || !indexes.some(hasOrder)) return indexes;
  // Rails reports an order that all of an index's columns share as one value, which older gems do not expect.
  return indexes.map((index) => {
    const { keys } = index;
    if (typeof keys === "string" || keys.some(({ order }) => order !== keys[0]?.order)) return index;
    return { ...index, keys: keys.map((key) => ({ ...key, order: key.column === "desc" ? key.order : undefined })) };
  });
}

function databaseNameOf(
  { database }: Subject,
  { options, traits, gemIsPinned }: Style,
  { block, kept }: Previous,
): string | undefined {
  if (!traits.showsDatabaseName || options.ignore_database_name || options.ignore_multi_database_name) return undefined;
  if (database.isOneOfSeveral === false) return undefined;
  if (database.isOneOfSeveral && database.name !== undefined && (gemIsPinned || !block)) return database.name;
  if (block?.databaseName !== undefined) kept.push("the Database name line, which the committed files do not settle");
  return block?.databaseName;
}

export interface Wrappers {
  readonly open: readonly string[];
  readonly close: readonly string[];
}

export function wrappersOf({ wrapper_open, wrapper_close }: Options): Wrappers {
  // The gems put `# ` before the first line only, so people write their own before the others.
  const linesOf = (wrapper: string | undefined) =>
    wrapper?.split(/\r?\n/).map((line, at) => (at > 0 && line.startsWith("#") ? line : `# ${line}`).trimEnd()) ?? [];
  return { open: linesOf(wrapper_open), close: linesOf(wrapper_close) };
}
