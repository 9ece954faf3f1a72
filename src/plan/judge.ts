// Holds one file against the block that it should have.
import { agrees, readsBack } from "../block/compare.js";
import { differencesBetween } from "../block/differences.js";
import { needsNoEscape } from "../block/escape.js";
import { render, wrappersOf, type Rendered } from "../block/render.js";
import type { Block, Style, Subject } from "../block/subject.js";
import { encodeLine } from "../source/encoding.js";
import { findBlocks, holdsOnly, mayHoldBlock, type FoundBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { withNewBlock, withoutBlocks, withUpdatedBlock } from "../source/splice.js";
import { firstDifference, lineAt } from "../util/text.js";
import type { Annotator, Target } from "./annotator.js";

import type { Verdict } from "./verdict.js";

export interface Judging {
  /** Moves each block to the configured position. */
  readonly force: boolean;
  /** Whether the change under review is what took the target's table away. */
  wasDropped(target: Target): boolean;
}

export type BlockTarget = Target & { readonly expectation: { readonly kind: "block"; readonly subject: Subject } };

export function expectsBlock(target: Target): target is BlockTarget {
  return target.expectation.kind === "block";
}

function blocksIn(file: SourceFile, annotator: Annotator): FoundBlock[] {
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
function isExact({ annotator, expectation }: BlockTarget, file: SourceFile): boolean {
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

export function renderFor({ annotator, expectation: { subject } }: BlockTarget, existing: Block | undefined): Rendered {
  return render(subject, annotator.styleFor(subject, existing), existing);
}

function isRightByDefault({ annotator, expectation }: BlockTarget, file: SourceFile, blocks: FoundBlock[]): boolean {
  return (
    annotator.isUnsettled &&
    annotator
      .sureStyles(blocks[0]?.block.format ?? "bare")
      .every((style) => isRight(file, blocks, expectation.subject, style))
  );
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

/**
 * `targets` are the models that claim one file. The gem writes each in turn, so any of their blocks is right and
 * the last one is written. Undefined for a file that is left alone.
 */
export function judge(targets: readonly Target[], judging: Judging): Verdict | "needsInference" | undefined {
  const { path, annotator } = targets[0]!;
  const { snapshot } = annotator.app;
  if (snapshot.isLink(path)) return { status: "skipped", path, reason: "it is a symbolic link" };
  const bytes = snapshot.read(path);
  if (asksToBeSkipped(bytes)) return undefined;
  const claims = targets.filter(expectsBlock);
  if (claims.length === 0) return judgeWithoutTable(targets, bytes, judging);
  // Without inferred options, every file that is claimed wants a block.
  if (annotator.isUnsettled && !mayHoldBlock(bytes)) {
    if (annotator.needsInference) return "needsInference";
    if (!claims.some((claim) => annotator.wantsBlockIn(claim))) return undefined;
  }

  const file = new SourceFile(bytes, path);
  const last = claims.at(-1)!;
  if (judging.force || !isExact(last, file)) return judgeRows(claims, file, judging);
  const applyTo = (other: Buffer) => transplant(last, other, true, false);
  return { status: "ok", path, table: last.expectation.subject.tableName, applyTo };
}

function judgeRows(claims: readonly BlockTarget[], file: SourceFile, judging: Judging): Verdict | "needsInference" {
  const { annotator } = claims[0]!;
  const { path, bytes } = file;
  const blocks = blocksIn(file, annotator);
  const isRightAsIs = (claim: BlockTarget) =>
    isRightByDefault(claim, file, blocks) || (!annotator.needsInference && isSatisfiedBy(claim, file, blocks));
  const satisfied = judging.force ? undefined : claims.findLast(isRightAsIs);
  if (!satisfied && annotator.needsInference) return "needsInference";
  const target = satisfied ?? claims.at(-1)!;
  const { subject } = target.expectation;
  const after = satisfied ? bytes : withBlockOf(target, file, judging.force);
  const about = {
    path,
    table: subject.tableName,
    applyTo: (other: Buffer) =>
      other.equals(bytes) ? after : transplant(target, other, blocks.length > 0, judging.force),
  };
  if (after.equals(bytes)) return { ...about, status: "ok" };

  const [found] = blocks;
  const expected = renderFor(target, found?.block);
  if (!readsBack(expected, annotator.app.config.traits, file.escapeAt(0))) {
    return {
      status: "skipped",
      path,
      table: about.table,
      reason: `${about.table} has a name or a type that a block cannot show`,
    };
  }
  const edit = { ...about, before: bytes, after, line: lineAt(bytes, found?.start ?? firstDifference(bytes, after)) };
  if (!found) return { ...edit, status: "missing" };
  return {
    ...edit,
    status: "stale",
    differences: differencesBetween(found.block, expected),
  };
}

function judgeWithoutTable(
  targets: readonly Target[],
  bytes: Buffer,
  judging: Judging,
): Verdict | "needsInference" | undefined {
  const { path, kind, annotator, expectation } = targets.at(-1)!;
  const about = { table: expectation.tableName, reason: expectation.kind === "block" ? "" : expectation.reason };
  if (mayHoldBlock(bytes) && targets.every(judging.wasDropped)) {
    if (annotator.needsInference) return "needsInference";
    const removal = removalOf(annotator, kind, new SourceFile(bytes, path));
    if (removal) return { ...removal, ...about, reason: `the change drops the table ${about.table}` };
  }
  return kind === "model" || mayHoldBlock(bytes) ? { status: "skipped", path, ...about } : undefined;
}

// Unstaged work stands, even where it is about the block: a block that the user took out stays out.
function transplant(target: BlockTarget, bytes: Buffer, hadBlock: boolean, force: boolean): Buffer {
  if (asksToBeSkipped(bytes) || (hadBlock && !mayHoldBlock(bytes))) return bytes;
  const file = new SourceFile(bytes, target.path, true);
  return !force && isSatisfiedBy(target, file) ? bytes : withBlockOf(target, file, force);
}
