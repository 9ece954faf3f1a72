import { HEADER_PATTERN, readBlock } from "../block/grammar.js";
import type { Wrappers } from "../block/render.js";
import type { Block } from "../block/subject.js";
import { decodeLine } from "./encoding.js";
import type { SourceFile } from "./source-file.js";

export interface FoundBlock {
  readonly block: Block;
  /** Whole lines, wrappers included. */
  readonly start: number;
  readonly end: number;
  readonly indent: string;
  /** A person's lines from inside the block, byte for byte, without their endings. */
  readonly strays: readonly string[];
}

export const NO_WRAPPERS: Wrappers = { open: [], close: [] };

const HEADER = new RegExp(String.raw`${HEADER_PATTERN}[ \t]*\r?$`, "gm");
const COMMENT_LINE = /[ \t]*#[^\n]*\n?/y;

/** A quick test that needs no parse. */
export function mayHoldBlock(bytes: Buffer): boolean {
  return bytes.includes(" Schema Info");
}

export function findBlocks(file: SourceFile, wrappers: Wrappers = NO_WRAPPERS): FoundBlock[] {
  const found: FoundBlock[] = [];
  for (const { index } of file.text.matchAll(HEADER)) {
    const start = file.lineStart(index);
    const indent = file.text.slice(start, index);
    const floor = found.at(-1)?.end ?? 0;
    if (start < floor || /[^ \t]/.test(indent) || !file.isCommentAt(index)) continue;
    const block = blockAt(file, start, indent, wrappers, floor);
    if (block) found.push(block);
  }
  return found;
}

function blockAt(
  file: SourceFile,
  header: number,
  indent: string,
  { open, close }: Wrappers,
  floor: number,
): FoundBlock | undefined {
  // Below a real comment, a line that starts with # is a real comment too.
  const raw: string[] = [];
  COMMENT_LINE.lastIndex = header;
  for (let match = COMMENT_LINE.exec(file.text); match; match = COMMENT_LINE.exec(file.text)) raw.push(match[0]);
  const clean = (line: string) => decodeLine(line, file.encoding).trim();
  const lines = raw.map(clean);
  const reading = readBlock(lines);
  if (!reading) return undefined;

  const isClosed = close.every((line, at) => lines[reading.length + at] === line);
  const span = raw.slice(0, reading.length + (isClosed ? close.length : 0));
  let start = header;
  const isOpened = open.toReversed().every((line) => {
    const above = file.lineAbove(start);
    start -= above.length;
    return start >= floor && clean(above) === line;
  });
  return {
    block: reading,
    start: isOpened ? start : header,
    end: span.reduce((end, line) => end + line.length, header),
    indent,
    strays: reading.strays.map((at) => raw[at]!.replace(/\r?\n$/, "")),
  };
}
