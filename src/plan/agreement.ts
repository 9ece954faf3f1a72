// Whether a file's block is right for a target.
import { agrees } from "../block/compare.js";
import { needsNoEscape } from "../block/escape.js";
import { render, wrappersOf } from "../block/render.js";
import type { Block, Style, Subject } from "../block/subject.js";
import { encodeLine } from "../source/encoding.js";
import { findBlocks, holdsOnly, type FoundBlock } from "../source/find-blocks.js";
import type { SourceFile } from "../source/source-file.js";
import type { Annotator, BlockTarget } from "./annotator.js";

export function blocksIn(file: SourceFile, annotator: Annotator): FoundBlock[] {
  return findBlocks(file, wrappersOf(annotator.styleFor().options));
}

function isRight(file: SourceFile, [found, second]: readonly FoundBlock[], subject: Subject, style: Style): boolean {
  if (!found || second) return false;
  const agreesWith = (expected: Block) => agrees(found.block, expected, style.traits, file.escapeAt(found.start));
  return agreesWith(renderAfresh(subject, style).block) || agreesWith(render(subject, style, found.block));
}

interface Fresh {
  readonly subject: Subject;
  readonly block: Block;
  /** As a UTF-8 file holds it, where no line needs an escape. */
  readonly text: string | undefined;
}

// A model's files are judged one after another, so each style's last block is all that is worth keeping.
const lastRendered = new WeakMap<Style, Fresh>();

function renderAfresh(subject: Subject, style: Style): Fresh {
  let fresh = lastRendered.get(style);
  if (fresh?.subject !== subject) {
    const block = render(subject, style);
    const text = needsNoEscape(block.lines) ? encodeLine(`${block.lines.join("\n")}\n`, "UTF-8") : undefined;
    lastRendered.set(style, (fresh = { subject, block, text }));
  }
  return fresh;
}

/** Nearly every block is exactly what would be written, and need not be read row by row. */
export function isExact({ annotator, expectation }: BlockTarget, file: SourceFile): boolean {
  return annotator.sureStyles("bare").every((style) => {
    const { text } = renderAfresh(expectation.subject, style);
    return text !== undefined && holdsOnly(file, text);
  });
}

/** Whether some version of the target's file has the right block. */
export function isSatisfiedBy(
  { annotator, expectation: { subject } }: BlockTarget,
  file: SourceFile,
  blocks = blocksIn(file, annotator),
): boolean {
  return isRight(file, blocks, subject, annotator.styleFor(subject, blocks[0]?.block));
}

export function isRightByDefault(
  { annotator, expectation }: BlockTarget,
  file: SourceFile,
  blocks: FoundBlock[],
): boolean {
  return (
    annotator.isUnsettled &&
    annotator
      .sureStyles(blocks[0]?.block.format ?? "bare")
      .every((style) => isRight(file, blocks, expectation.subject, style))
  );
}
