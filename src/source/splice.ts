// Edits a file's bytes. Outside a block, only the blank lines that belong to its placement ever change.
import { isMagicComment } from "../ruby/magic-comments.js";
import { encodeLine } from "./encoding.js";
import type { FoundBlock } from "./find-blocks.js";
import { isAfter, isBlankLine, spotFor, type Placement } from "./placement.js";
import type { SourceFile } from "./source-file.js";

interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

function spliced(file: SourceFile, splices: readonly Splice[]): Buffer {
  let text = "";
  let at = 0;
  for (const splice of splices) {
    text += file.text.slice(at, Math.max(at, splice.start)) + splice.text;
    at = splice.end;
  }
  return Buffer.from(text + file.text.slice(at), "latin1");
}

function written(file: SourceFile, lines: readonly string[], offset: number, indent: string): string[] {
  const escape = file.escapeAt(offset);
  return lines.map((line) => indent + encodeLine(escape(line), file.encoding));
}

function lacksFinalNewline(file: SourceFile, offset: number): boolean {
  return offset === file.text.length && offset > file.start && !file.text.endsWith("\n");
}

function replacement(file: SourceFile, { start, end }: FoundBlock, lines: readonly string[]): Splice {
  const { eol } = file;
  return { start, end, text: lines.join(eol) + (lacksFinalNewline(file, end) ? "" : eol) };
}

export function withNewBlock(file: SourceFile, lines: readonly string[], placement: Placement): Buffer {
  const { offset, indent = "", blankAbove, blankBelow } = spotFor(file, placement);
  const { eol } = file;
  const body = [...(blankAbove ? [""] : []), ...written(file, lines, offset, indent)].join(eol);
  const text = lacksFinalNewline(file, offset) ? eol + body : body + eol + (blankBelow ? eol : "");
  return spliced(file, [{ start: offset, end: offset, text }]);
}

/** The first block is rewritten where it stands, and any others go. */
export function withUpdatedBlock(
  file: SourceFile,
  [first, ...others]: readonly FoundBlock[],
  lines: readonly string[],
  placement: Placement,
): Buffer {
  if (!first) return withNewBlock(file, lines, placement);
  const update = replacement(file, first, [...written(file, lines, first.start, first.indent), ...first.strays]);
  return spliced(file, [update, ...others.map((block) => removal(file, block, placement, true))]);
}

export function withoutBlocks(file: SourceFile, blocks: readonly FoundBlock[], placement: Placement): Buffer {
  return spliced(
    file,
    blocks.map((block) => removal(file, block, placement, false)),
  );
}

function removal(file: SourceFile, block: FoundBlock, { position, traits }: Placement, isSecond: boolean): Splice {
  if (block.strays.length > 0) return replacement(file, block, block.strays);
  let { start, end } = block;
  const blankAbove = isBlankLine(file.lineAbove(start));
  const neighbour = file.lineAbove(start - (blankAbove ? file.lineAbove(start).length : 0));
  const isLast = file.nextCode(end) === file.end;
  const standsBelow = isLast
    ? isAfter(position) || file.nextCode(file.start) < start
    : isAfter(position) && /^\s*end\b/.test(neighbour);
  const ownsBlankBelow = traits.blankLineAfterBlock && !isSecond;
  const dropsBlankBelow =
    !standsBelow && isBlankLine(file.lineFrom(end)) && (ownsBlankBelow || blankAbove || start === file.start);
  const ownsBlankAbove =
    dropsBlankBelow && ownsBlankBelow && traits.blankLineAfterMagicComments && isMagicComment(neighbour);
  if (blankAbove && (standsBelow || ownsBlankAbove)) start -= file.lineAbove(start).length;
  if (dropsBlankBelow) end = file.lineEnd(end);
  if (lacksFinalNewline(file, end) && start > file.start) start -= file.text[start - 2] === "\r" ? 2 : 1;
  return { start, end, text: "" };
}
