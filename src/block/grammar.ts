// Reads a block by walking forward from its header, taking only the lines that a gem could have written there.
import { rowAt } from "./row-shapes.js";
import { SECTION_TITLES, type Block, type Format, type Row, type SectionTitle } from "./subject.js";

export const HEADER_PATTERN = String.raw`#[ \t]*(?:==|##) Schema Info(?:rmation)?`;
export const RDOC_FOOTER = ["#--", "# == Schema Information End", "#++"];

const HEADER = new RegExp(`^${HEADER_PATTERN}$`);
const FIELD = /^#\s*(Schema version|Table name|Database name):\s*(.*)$/s;
const MARKDOWN_HEADING = /^# (?:### Columns|Name +\| Type +\| Attributes|-+ \| -+ \| -+)$/;
const MAX_STRAYS = 20;

export interface Reading extends Block {
  /** How many of the lines it spans. */
  readonly length: number;
  /** The lines within that span that are a person's own. */
  readonly strays: readonly number[];
}

/** `lines` are adjacent comments from the header on, without indentation or trailing space. */
export function readBlock(lines: readonly string[]): Reading | undefined {
  const reader = new Reader(lines);
  reader.readHead();
  reader.readBody();
  return reader.result();
}

class Reader {
  private at = 1;
  private section: Row["section"] = "Columns";
  private format: Format;
  private readonly fields = new Map<string, string>();
  private readonly titles: SectionTitle[] = [];
  private readonly rows: Row[] = [];
  private readonly strays: number[] = [];

  constructor(private readonly lines: readonly string[]) {
    this.format = lines[0]?.includes("## ") ? "markdown" : "bare";
  }

  result(): Reading | undefined {
    const { format, fields, titles, rows, strays } = this;
    if (!fields.has("Table name") && rows.length === 0) return undefined;
    const [tableLabel, databaseName, version] = ["Table name", "Database name", "Schema version"].map((name) =>
      fields.get(name),
    );
    return { format, tableLabel, databaseName, version, titles, rows, strays, length: this.at };
  }

  readHead(): void {
    for (;;) {
      const next = this.afterBlanks(this.at);
      const [, name, value = ""] = FIELD.exec(this.lines[next] ?? "") ?? [];
      if (name && !this.fields.has(name)) this.fields.set(name, value.replace(/^`(.*)`$/s, "$1"));
      else if (!this.isHeading(next)) {
        if (this.rowAt(next)) this.at = next;
        else if (this.skipStrays((at) => !this.fields.has("Table name") && this.lines[at]!.startsWith("# Table name:")))
          continue;
        else this.skipStrays((at) => this.isSureRow(at), next);
        return;
      }
      this.at = next + 1;
    }
  }

  readBody(): void {
    while (this.takeRow() || this.takeTitle() || this.skipStrays((at) => this.resumesAt(at)));
    if (this.rows.length === 0 && this.lines[this.at] === "#") this.at++;
    if (!this.takeFooter() && this.lines[this.at] === "#") this.at++;
  }

  private takeRow(): boolean {
    const row = this.rowAt(this.at);
    if (!row) return false;
    if (this.rows.length === 0 && this.section === "Columns") this.format = row.format;
    this.rows.push({ section: this.section, name: row.name, lines: this.lines.slice(this.at, this.at + row.length) });
    this.at += row.length;
    return true;
  }

  private takeTitle(): boolean {
    const at = this.afterBlanks(this.at);
    const title = this.titleAt(at);
    if (!title) return false;
    this.titles.push((this.section = title));
    this.at = at + 2;
    return true;
  }

  // The gem leaves the old rows and footer behind each time it updates an RDoc block.
  private takeFooter(): boolean {
    const start = this.at;
    for (let at = start; at < this.lines.length; at++) {
      if (RDOC_FOOTER.every((line, offset) => this.lines[at + offset] === line)) this.at = (at += 2) + 1;
      else if (!this.rowAt(at)) break;
    }
    return this.at > start;
  }

  /** Passes over a person's lines, if the block goes on after them. */
  private skipStrays(resumes: (at: number) => boolean, from = this.at): boolean {
    const isHead = this.rows.length === 0 && !this.fields.has("Table name");
    for (let at = from; at < Math.min(from + MAX_STRAYS, this.lines.length) && !HEADER.test(this.lines[at]!); at++) {
      if (at > from && resumes(at)) {
        for (let stray = from; stray < at; stray++) if (this.lines[stray] !== "#") this.strays.push(stray);
        this.at = at;
        return true;
      }
      if (this.lines[at] === "#" && !isHead) break;
    }
    return false;
  }

  private resumesAt(at: number): boolean {
    return this.lines[at] === "#" ? this.titleAt(at + 1) !== undefined : this.isSureRow(at);
  }

  // An example below a block that has lost its closing line may look like a row, but is indented further.
  private isSureRow(at: number): boolean {
    return this.rowAt(at) !== undefined && /^#(?: {2}\S| \*[*\w]| \* `)/.test(this.lines[at]!);
  }

  /** A title counts only with a blank line below it and no prose after that: "Indexes" may be a person's heading. */
  private titleAt(at: number): SectionTitle | undefined {
    const title = SECTION_TITLES.find((it) => this.lines[at] === `# ${it}` || this.lines[at] === `# ### ${it}`);
    if (!title || this.lines[at + 1] !== "#") return undefined;
    const isEmptied = (this.lines[at + 2] ?? "#") === "#" || this.lines[at + 2] === RDOC_FOOTER[0];
    return isEmptied || rowAt(this.lines, at + 2, title, undefined) ? title : undefined;
  }

  private isHeading(at: number): boolean {
    return this.format === "markdown" && MARKDOWN_HEADING.test(this.lines[at] ?? "");
  }

  private rowAt(at: number) {
    const above = this.rows.at(-1);
    return rowAt(this.lines, at, this.section, above?.section === this.section ? above : undefined);
  }

  private afterBlanks(from: number): number {
    let at = from;
    while (this.lines[at] === "#") at++;
    return at;
  }
}
