// A file's bytes with a target's block put in, or with its block taken out.
import { render, wrappersOf, type Rendered } from "../block/render.js";
import type { Block } from "../block/subject.js";
import { mayHoldBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { withNewBlock, withoutBlocks, withUpdatedBlock } from "../source/splice.js";
import { firstDifference, lineAt } from "../util/text.js";
import { blocksIn, isSatisfiedBy } from "./agreement.js";
import type { Annotator, BlockTarget } from "./annotator.js";
import type { Verdict } from "./verdict.js";

export function renderFor({ annotator, expectation: { subject } }: BlockTarget, existing: Block | undefined): Rendered {
  return render(subject, annotator.styleFor(subject, existing), existing);
}

/** What the committed files do not settle comes from `previous`, or else from the file's own block. */
export function withBlockOf(target: BlockTarget, file: SourceFile, force = false, previous?: Block): Buffer {
  const { annotator, expectation, kind } = target;
  const blocks = blocksIn(file, annotator);
  const { open, close } = wrappersOf(annotator.styleFor().options);
  const lines = [...open, ...renderFor(target, previous ?? blocks[0]?.block).lines, ...close];
  const placement = annotator.placementOf(kind, expectation.model.name);
  if (!force || blocks.length === 0) return withUpdatedBlock(file, blocks, lines, placement);
  const moved = withNewBlock(new SourceFile(withoutBlocks(file, blocks, placement), file.path, true), lines, placement);
  // A block that is in its place already keeps the blank lines around it.
  const updated = withUpdatedBlock(file, blocks, lines, placement);
  const dense = (bytes: Buffer) => bytes.toString("latin1").replace(/^\r?\n/gm, "");
  return dense(moved) === dense(updated) ? updated : moved;
}

export function withoutBlockOf(annotator: Annotator, kind: string, file: SourceFile): Buffer {
  return withoutBlocks(file, blocksIn(file, annotator), annotator.placementOf(kind));
}

export function removalOf(annotator: Annotator, kind: string, file: SourceFile): Verdict | undefined {
  const { path, bytes: before } = file;
  const after = withoutBlockOf(annotator, kind, file);
  if (after.equals(before)) return undefined;
  const applyTo = (bytes: Buffer) => withoutBlockOf(annotator, kind, new SourceFile(bytes, path, true));
  return { status: "orphaned", path, before, after, applyTo, line: lineAt(before, firstDifference(before, after)) };
}

// Unstaged work stands, even where it is about the block: a block that the user took out stays out.
export function transplant(target: BlockTarget, bytes: Buffer, hadBlock: boolean, force: boolean): Buffer {
  if (asksToBeSkipped(bytes) || (hadBlock && !mayHoldBlock(bytes))) return bytes;
  const file = new SourceFile(bytes, target.path, true);
  return !force && isSatisfiedBy(target, file) ? bytes : withBlockOf(target, file, force);
}
