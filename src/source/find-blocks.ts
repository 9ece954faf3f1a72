import { HEADER_PATTERN, readBlock } from "../block/grammar.js";
import type { Wrappers } from "../block/render.js";
import { SECTION_TITLES, type Block } from "../block/subject.js";
import { isAscii } from "../util/text.js";
import { decodeLine, encodeLine } from "./encoding.js";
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
const VERSION_LINE = /^[ \t]*# Schema version:.*\r?\n/;
/** Below a block's closing line, only another section can be a part of it. */
const MORE_OF_BLOCK = new RegExp(
  String.raw`(?:[ \t]*#[ \t\r]*\n)*[ \t]*# (?:### )?(?:${SECTION_TITLES.join("|")})`,
  "y",
);

/** A quick test that needs no parse. */
export function mayHoldBlock(bytes: Buffer): boolean {
  return bytes.includes(MARK_BYTES);
}

/**
 * Whether `text`, which is a whole block, is the file's only one, but for the schema's version.
 * This is a quick test: where it fails, the file may still hold the same block in another shape.
 */
export function holdsOnly(file: SourceFile, text: string): boolean {
  const mark = file.text.indexOf(MARK);
  if (mark === -1) return false;
  const start = file.lineStart(mark);
  const header = file.lineFrom(start);
  const indent = header.slice(0, header.search(/[^ \t]/));
  let wanted = encodeLine(text, file.encoding);
  if (indent) wanted = wanted.replace(/(?<=^|\n)#/g, `${indent}#`);
  if (header.endsWith("\r\n")) wanted = wanted.replaceAll("\n", "\r\n");

  const body = wanted.slice(header.length).replace(VERSION_LINE, "");
  const belowHeader = start + header.length;
  const bodyStart = VERSION_LINE.test(file.lineFrom(belowHeader)) ? file.lineEnd(belowHeader) : belowHeader;
  const end = (MORE_OF_BLOCK.lastIndex = bodyStart + body.length);
  return (
    wanted.startsWith(header) &&
    file.text.slice(bodyStart, end) === body &&
    !MORE_OF_BLOCK.test(file.text) &&
    !file.text.includes(MARK, end) &&
    file.isCommentAt(start + indent.length)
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
  const run = file.text.slice(header, runEnd);
  const raw = run.match(/[^\n]+\n?/g) ?? [];
  const lines = raw.map(isAscii(run) ? (line) => line.trim() : (line) => decodeLine(line, file.encoding).trim());
  const reading = readBlock(lines);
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
