import { attach } from "../ruby/attach.js";
import { definitionsIn } from "../ruby/definitions.js";
import { isMagicComment } from "../ruby/magic-comments.js";
import { startOf } from "../ruby/nodes.js";
import type { Comment } from "../ruby/preamble.js";
import { textOf } from "./comments.js";
import { findBlocks, type FoundBlock } from "./find-blocks.js";
import type { SourceFile } from "./source-file.js";

const DIRECTIVE = /^#\s*(?:(?:rubocop|standard)\s*:\s*(?:disable|enable|todo)\b|-\*- SkipSchemaAnnotations)/;

/** The documentation of each definition that has any, by YARD's name for it. A later one replaces an earlier one. */
export function documentationOf(file: SourceFile): Record<string, string> {
  if (!file.ruby) return {};
  const program = file.ruby.tree();
  const attachments = attach(program, file.ruby.comments, file.bytes);
  const blocks = findBlocks(file);
  const docs = new Map<string, string>();
  for (const { name, statement, original = "" } of definitionsIn(program)) {
    const paragraph = paragraphAbove(file, startOf(statement), attachments.get(statement)?.leading ?? [], blocks);
    const own = withoutMarks(paragraph.map((comment) => textOf(file, comment)));
    // As in YARD, an alias has its method's text, and then its own.
    const text = [docs.get(original), own].filter(Boolean).join("\n");
    if (text) docs.set(name, text);
  }
  return Object.fromEntries(docs);
}

/** As in YARD, one blank line may stand between a definition and its documentation, and none within it. */
function paragraphAbove(
  file: SourceFile,
  start: number,
  leading: readonly Comment[],
  blocks: readonly FoundBlock[],
): Comment[] {
  const paragraph: Comment[] = [];
  let below = file.lineStart(start);
  let blankLines = 0;
  for (const comment of leading.toReversed()) {
    const gap = file.text.slice(file.lineEnd(comment.end - 1), below);
    blankLines += gap.split("\n").length - 1;
    if (/\S/.test(gap) || blankLines > (paragraph.length > 0 ? 0 : 1)) break;
    below = file.lineStart(comment.start);
    const text = textOf(file, comment);
    const block = blocks.find((it) => it.start <= comment.start && comment.start < it.end);
    const isInBlock =
      block !== undefined &&
      !block.strays.some((stray) => stray.trim() === file.text.slice(comment.start, comment.end).trim());
    if (isInBlock || isMagicComment(text) || DIRECTIVE.test(text)) continue;
    paragraph.unshift(comment);
    blankLines = 0;
  }
  return paragraph;
}

function withoutMarks(comments: readonly string[]): string {
  const lines = comments.flatMap((text) =>
    text.startsWith("=begin") ? text.split(/\r?\n/).slice(1, -1) : text.replace(/^#+ ?/, ""),
  );
  const [first, last] = [lines.findIndex((line) => line.trim()), lines.findLastIndex((line) => line.trim())];
  return lines
    .slice(Math.max(first, 0), last + 1)
    .map((line) => line.trimEnd())
    .join("\n");
}
