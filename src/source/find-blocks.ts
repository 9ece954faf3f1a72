import { HEADER_PATTERN, readBlock, type Reading } from "../block/grammar.js";
import type { Wrappers } from "../block/render.js";
import type { Block } from "../block/subject.js";
import { isAscii } from "../util/text.js";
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

const NO_WRAPPERS: Wrappers = { open: [], close: [] };

const MARK = " Schema Info";
const MARK_BYTES = Buffer.from(MARK);
const HEADER = new RegExp(String.raw`${HEADER_PATTERN}[ \t]*\r?$`, "gm");
const COMMENT_LINE = /[ \t]*#[^\n]*\n?/y;

/** A quick test that needs no parse. */
export function mayHoldBlock(bytes: Buffer): boolean {
  return bytes.includes(MARK_BYTES);
}

/**
 * Whether `text`, which is whole lines from a header on, is the file's only block, with no comment below it.
 * This is a quick test: where it fails, the file may still hold the same block in another shape.
 */
export function holdsOnly(file: SourceFile, text: string): boolean {
  const mark = file.text.indexOf(MARK);
  const start = file.lineStart(mark);
  COMMENT_LINE.lastIndex = start + text.length;
  return (
    file.text.slice(start, start + text.length) === text &&
    !COMMENT_LINE.test(file.text) &&
    !file.text.includes(MARK, mark + 1) &&
    file.isCommentAt(start)
  );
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

interface Run {
  readonly text: string;
  readonly encoding: string;
  readonly raw: readonly string[];
  readonly lines: readonly string[];
  readonly reading: Reading | undefined;
}

// A model and its related files come one after another, and mostly hold the same comments.
let lastRun: Run | undefined;

function readRun(text: string, encoding: string): Run {
  if (lastRun?.text === text && lastRun.encoding === encoding) return lastRun;
  const raw = text.match(/[^\n]+\n?/g) ?? [];
  const lines = raw.map(isAscii(text) ? (line) => line.trim() : (line) => decodeLine(line, encoding).trim());
  return (lastRun = { text, encoding, raw, lines, reading: readBlock(lines) });
}

function blockAt(
  file: SourceFile,
  header: number,
  indent: string,
  { open, close }: Wrappers,
  floor: number,
): FoundBlock | undefined {
  // Below a real comment, a line that starts with # is a real comment too.
  let runEnd = header;
  for (COMMENT_LINE.lastIndex = header; COMMENT_LINE.test(file.text);) runEnd = COMMENT_LINE.lastIndex;
  const { raw, lines, reading } = readRun(file.text.slice(header, runEnd), file.encoding);
  if (!reading) return undefined;

  const isClosed = close.every((line, at) => lines[reading.length + at] === line);
  const span = raw.slice(0, reading.length + (isClosed ? close.length : 0));
  let start = header;
  const isOpened = open.toReversed().every((line) => {
    const above = file.lineAbove(start);
    start -= above.length;
    return start >= floor && decodeLine(above, file.encoding).trim() === line;
  });
  return {
    block: reading,
    start: isOpened ? start : header,
    end: span.reduce((end, line) => end + line.length, header),
    indent,
    strays: reading.strays.map((at) => raw[at]!.replace(/\r?\n$/, "")),
  };
}
