// tree-sitter's Python scanner looks past all the comments that follow each comment, so the time for a run of them
// grows with the square of its length, and a block is such a run. It is shown only the first line of each.
import type { Node, Parse } from "./parser.js";

const COMMENT_START = /^[ \t\f]*(?=#)/;

export class CommentRuns {
  /** For each line that is hidden, the first of its run. */
  private readonly firsts = new Map<number, number>();
  private readonly lines: readonly string[];

  constructor(text: string) {
    this.lines = text.split("\n");
    let first: number | undefined;
    for (const [row, line] of this.lines.entries()) {
      // Without three quotes a line cannot end a long string, so it is a comment if the line before it is.
      const mayBeHidden = COMMENT_START.test(line) && !/"""|'''/.test(line);
      if (mayBeHidden && first !== undefined) this.firsts.set(row, first);
      else if (line !== "") first = mayBeHidden ? row : undefined;
    }
  }

  /** The text that is to be parsed, and its tree. A run that turns out to be in a string is shown after all. */
  parse(parse: Parse): { text: string; root: Node } {
    const shown = () => this.lines.map((line, row) => (this.firsts.has(row) ? "" : line)).join("\n");
    const text = shown();
    const root = parse(text);
    const inStrings = new Set([...new Set(this.firsts.values())].filter((row) => !this.isComment(row, root)));
    if (inStrings.size === 0) return { text, root };
    for (const [row, first] of this.firsts) if (inStrings.has(first)) this.firsts.delete(row);
    return { text: shown(), root: parse(shown()) };
  }

  /** Whether a line holds a comment and nothing else. One that looks so inside a string does not. */
  isComment(line: number, root: Node): boolean {
    const row = this.firsts.get(line) ?? line;
    const column = COMMENT_START.exec(this.lines[row]!)?.[0].length;
    if (column === undefined) return false;
    return root.descendantForPosition({ row, column }, { row, column: column + 1 })?.type === "comment";
  }
}
