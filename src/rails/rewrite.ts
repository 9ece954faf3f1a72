// A file's bytes with a block put in, or with its block taken out.
import { compare, type Comparison } from "../block/compare.js";
import type { Block, Subject } from "../block/subject.js";
import { findBlocks, mayHoldBlock, type FoundBlock } from "../source/find-blocks.js";
import type { Placement } from "../source/placement.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { withNewBlock, withoutBlocks, withUpdatedBlock } from "../source/splice.js";
import type { Conventions } from "./conventions.js";

/** One model's block, for one of its files. */
export interface Target {
  readonly subject: Subject;
  placement(): Placement;
  readonly conventions: Conventions;
}

/** A file's blocks held against a target. */
export interface Held {
  readonly blocks: readonly FoundBlock[];
  readonly comparison: Comparison;
  /** It has one block, and that agrees. */
  readonly isRight: boolean;
}

/** What the committed files do not settle comes from `previous`, or else from the file's own block. */
export function hold({ subject, conventions }: Target, file: SourceFile, previous?: Block): Held {
  const blocks = findBlocks(file, conventions.wrappers());
  const existing = previous ?? blocks[0]?.block;
  const comparison = compare(conventions.expected(subject, existing), existing, file.escapeAt(blocks[0]?.start ?? 0));
  return { blocks, comparison, isRight: blocks.length === 1 && comparison.agrees };
}

export function withBlock({ conventions, placement }: Target, file: SourceFile, held: Held, force = false): Buffer {
  const { blocks, comparison } = held;
  const { open, close } = conventions.wrappers();
  const lines = [...open, ...comparison.block.lines, ...close];
  const updated = withUpdatedBlock(file, blocks, lines, placement());
  if (!force || blocks.length === 0) return updated;
  const moved = withNewBlock(
    new SourceFile(withoutBlocks(file, blocks, placement()), file.path, true),
    lines,
    placement(),
  );
  // A block that is in its place already keeps the blank lines around it.
  const dense = (bytes: Buffer) => bytes.toString("latin1").replace(/^\r?\n/gm, "");
  return dense(moved) === dense(updated) ? updated : moved;
}

export function withoutBlock(conventions: Conventions, kind: string, file: SourceFile): Buffer {
  return withoutBlocks(file, findBlocks(file, conventions.wrappers()), conventions.placementOf(kind));
}

/** Gives another version of a file the target's block. Unstaged work stands: a block that the user took out stays out. */
export function transplant(target: Target, path: string, bytes: Buffer, hadBlock: boolean, force: boolean): Buffer {
  if (asksToBeSkipped(bytes) || (hadBlock && !mayHoldBlock(bytes))) return bytes;
  const file = new SourceFile(bytes, path, true);
  const held = hold(target, file);
  return (!force && held.isRight) || held.comparison.unwritable ? bytes : withBlock(target, file, held, force);
}
