// Reaches a verdict on one file.
import { readsBack } from "../block/compare.js";
import { differencesBetween } from "../block/differences.js";
import { mayHoldBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { SOURCE_SIZE_LIMIT } from "../util/limits.js";
import { firstDifference, lineAt } from "../util/text.js";
import { blocksIn, isExact, isRightByDefault, isSatisfiedBy } from "./agreement.js";
import { expectsBlock, type BlockTarget, type Target } from "./annotator.js";
import { removalOf, renderFor, transplant, withBlockOf } from "./rewrite.js";
import type { Verdict } from "./verdict.js";

const ENDS_RUBY_EARLY = /[\0\x04\x1a]/;

export interface Judging {
  /** Moves each block to the configured position. */
  readonly force: boolean;
  /** Whether the change under review is what took the target's table away. */
  wasDropped(target: Target): boolean;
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
  const skip = (reason: string): Verdict => ({ status: "skipped", path, table: about.table, reason });
  if (after.length > SOURCE_SIZE_LIMIT || !readsBack(expected, annotator.app.config.traits, file.escapeAt(0)))
    return skip(`${about.table} has a name or a type that a block cannot show`);
  if (ENDS_RUBY_EARLY.test(file.text) && blocksIn(new SourceFile(after, path, true), annotator).length === 0)
    return skip("its block would stand below a control character at which Ruby stops reading");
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
