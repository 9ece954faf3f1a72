// The blocks in a file, and the stretches of comments and blank lines that they can stand in.
import { SchemanoteError } from "../../errors.js";
import type { PythonFile } from "../python/python-file.js";
import { END, labelled, START, TABLE_LABEL } from "./grammar.js";

/** Lines from `from` up to `to`, counted from 0. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

export interface FoundBlock extends Stretch {
  /** Without their indentation or the spaces after them. */
  readonly lines: readonly string[];
  readonly table: string | undefined;
}

export function mayHoldBlock(bytes: Buffer): boolean {
  return bytes.includes(START);
}

export function isBlank(raw: string | undefined): boolean {
  return raw !== undefined && /^[ \t\f\r\n]*$/.test(raw);
}

export function findBlocks(file: PythonFile): FoundBlock[] {
  const blocks: FoundBlock[] = [];
  const raw = file.rawLines();
  const isMarker = (at: number, marker: string) => raw[at]!.trim() === marker && file.isComment(at);
  for (let from = 0; from < raw.length; from++) {
    if (!isMarker(from, START)) continue;
    let last = from + 1;
    for (; last === raw.length || !isMarker(last, END); last++) {
      if (last === raw.length || isMarker(last, START) || !/^[ \t\f]*(?:#|\r?$)/m.test(raw[last]!.slice(0, -1)))
        throw new SchemanoteError(`the block that starts here has no "${END}" line`, {
          path: file.path,
          line: from + 1,
        });
    }
    const lines = raw.slice(from, last + 1).map((_, at) => file.textOf(from + at).trim());
    blocks.push({ from, to: last + 1, lines, table: labelled(lines, TABLE_LABEL) });
    from = last;
  }
  return blocks;
}

/** The comments and blank lines that come right before a line, or before the end of the file. */
export function gapBefore(file: PythonFile, line: number | undefined): Stretch {
  const raw = file.rawLines();
  const to = line ?? raw.length;
  let from = to;
  while (from > 0 && (isBlank(raw[from - 1]) || file.isComment(from - 1))) from--;
  return { from, to };
}

export function holds(outer: Stretch, inner: Stretch): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}
