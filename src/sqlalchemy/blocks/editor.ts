// Puts blocks into a file and takes them out, with the blank lines that sqlalchemy-annotate gives them.
import type { ClassSite } from "../python/class-sites.js";
import type { PythonFile } from "../python/python-file.js";
import { isBlank, type Stretch } from "./find.js";

const indentOf = (raw: string | undefined) => /^[ \t]*/.exec(raw ?? "")![0];

/** Lines keep the numbers that they have in the file, whatever is done around them. */
export class Editor {
  /** What stands in place of each line. */
  private readonly lines: string[];
  /** What is put in before each line, and before the end of the file. */
  private readonly added = new Map<number, string>();
  private readonly ending: string;

  constructor(private readonly file: PythonFile) {
    this.lines = [...file.rawLines()];
    this.ending = this.lines[0]?.endsWith("\r\n") ? "\r\n" : "\n";
  }

  get bytes(): Buffer {
    const { lines, added } = this;
    const text = lines.map((line, at) => (added.get(at) ?? "") + line).join("") + (added.get(lines.length) ?? "");
    return Buffer.from(this.file.bom + text, "latin1");
  }

  replace({ from, to }: Stretch, block: readonly string[]): void {
    const [first, last] = [this.lines[from]!, this.lines[to - 1]!];
    const ending = first.endsWith("\r\n") ? "\r\n" : "\n";
    const text = this.rawOf(block, indentOf(first), ending);
    this.lines.fill("", from, to)[from] = last.endsWith("\n") ? text : text.slice(0, -ending.length);
  }

  /** Of the blank lines on its two sides, the shorter run goes with it. */
  remove({ from, to }: Stretch): void {
    const [above, below] = [this.blanks(from - 1, -1), this.blanks(to, 1)];
    const isLast = this.lines.slice(to).every(isBlank);
    const isFirst = this.lines.slice(0, from).every(isBlank);
    let gone = above.length > below.length ? below : above;
    if (isLast) gone = below.length > 1 ? above : [...above, ...below];
    else if (above.length === 0 && (isFirst || below.length === 1)) gone = below;
    this.lines.fill("", from, to);
    for (const at of gone) this.lines[at] = "";
  }

  /** Gives the line before which the block now stands. */
  insertAbove({ firstLine }: ClassSite, block: readonly string[]): number {
    const indent = indentOf(this.lines[firstLine]);
    this.added.set(firstLine, this.rawOf([...block, ""], indent, this.ending));
    return firstLine;
  }

  /** `gap` follows the class. What is indented like its body at the start of that still belongs to the class. */
  insertBelow({ bodyLine }: ClassSite, gap: Stretch, block: readonly string[]): number {
    const { lines, ending } = this;
    const indent = bodyLine === undefined ? undefined : indentOf(this.file.rawLines()[bodyLine]);
    let at = gap.to;
    const isOfBody = (line: string) => indent !== undefined && line.startsWith(indent);
    while (at > gap.from && !isOfBody(lines[at - 1]!)) at--;
    const next = lines.slice(at, gap.to).find(Boolean);
    const text = this.rawOf(["", ...block, ...(isBlank(next) ? [] : [""])], "", ending);
    // A file that lacks its last line ending still lacks one, so the blank line after the block is lost.
    const isUnended = at === lines.length && !lines.findLast(Boolean)!.endsWith("\n");
    this.added.set(at, isUnended ? ending + text.slice(0, -ending.length) : text);
    return at;
  }

  private blanks(start: number, step: 1 | -1): number[] {
    const found: number[] = [];
    for (let at = start; isBlank(this.lines[at]); at += step) if (this.lines[at]) found.push(at);
    return found;
  }

  private rawOf(block: readonly string[], indent: string, ending: string): string {
    return block.map((line) => indent + this.file.rawOf(line)! + ending).join("");
  }
}
