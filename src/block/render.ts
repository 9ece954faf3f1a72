// From cells to lines. An open cell shows its own text.
import type { Options } from "../app/config/options.js";
import { sortedBy } from "../util/collections.js";
import { textOf, type Cells, type ItemCells, type Section } from "./cells.js";
import { RDOC_FOOTER } from "./grammar.js";
import { columnRows, oneLine } from "./render-columns.js";
import { words } from "./sections.js";
import type { Block, Row } from "./subject.js";
import { fit, lengthOf, longest } from "./width.js";

export interface LaidOut extends Block {
  /** Without wrappers, and not yet escaped for a file. */
  readonly lines: readonly string[];
}

export interface Rendered extends LaidOut {
  /** In words, what was taken from the existing block. */
  readonly kept: readonly string[];
}

export function layOut({ tableName, head, columns, sections, layout }: Cells): LaidOut {
  const { format } = layout;
  const isMarkdown = format === "markdown";
  const code = (text: string) => (isMarkdown ? `\`${text}\`` : text);
  const comment = textOf(head.comment);
  const tableLabel = comment ? `${tableName}(${oneLine(comment)})` : tableName;
  const databaseName = textOf(head.databaseName) || undefined;
  const version = layout.schemaVersion();
  const { heading, rows } = columnRows(columns, layout);

  const lines = [`# ${isMarkdown ? "##" : "=="} Schema Information`];
  if (version !== undefined && version !== "0") lines.push(`# Schema version: ${version}`);
  lines.push("#", `# Table name: ${code(tableLabel)}`);
  if (databaseName !== undefined) lines.push(`# Database name: ${code(databaseName)}`);
  lines.push("#", ...heading);
  for (const row of rows) for (const line of row.lines) lines.push(line);
  for (const section of sections) {
    lines.push("#", `# ${isMarkdown ? "### " : ""}${section.title}`, "#");
    for (const row of itemRows(section, isMarkdown)) {
      for (const line of row.lines) lines.push(line);
      rows.push(row);
    }
  }
  lines.push(...(format === "rdoc" ? RDOC_FOOTER : ["#"]));
  return { format, tableLabel, databaseName, version, titles: sections.map(({ title }) => title), rows, lines };
}

function itemRows({ title, rows }: Section, isMarkdown: boolean): Row[] {
  const width = longest(rows.map(({ name, nameWidth }) => nameWidth ?? lengthOf(textOf(name)))) + 1;
  return sortedBy(rows, ({ name }) => textOf(name)).map((row) => {
    const name = textOf(row.name);
    if (isMarkdown) return { section: title, name, lines: markdownLines(name, row, title) };
    const label = fit(name, width);
    return { section: title, name: label.trimEnd(), lines: [`#  ${label} ${factsOf(row)}`.trimEnd()] };
  });
}

function factsOf(row: ItemCells): string {
  const [list, comment] = [textOf(row.list), textOf(row.comment)];
  return words(list && `(${list})`, textOf(row.details), comment && `COMMENT ${comment}`);
}

function markdownLines(name: string, row: ItemCells, title: Section["title"]): string[] {
  if (title !== "Indexes" && title !== "Foreign Keys") return [`# * \`${name}\`: \`${factsOf(row)}\``];
  const comment = textOf(row.comment);
  const details = words(textOf(row.details), comment && `_comment_ ${comment}`);
  return [
    `# * \`${name}\`${details && ` (${details})`}:`,
    ...(row.members ?? [textOf(row.list)]).map((member) => `#     * **\`${member}\`**`),
  ];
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
