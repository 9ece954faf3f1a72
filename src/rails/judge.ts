// Reaches a verdict on one file.
import type { Database } from "../app/databases.js";
import { differencesBetween } from "../block/differences.js";
import type { Snapshot } from "../git/snapshot.js";
import { errorVerdict, removalVerdict, type Verdict } from "../plan/verdict.js";
import { findBlocks, holdsOnly, mayHoldBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { SOURCE_SIZE_LIMIT } from "../util/limits.js";
import { firstDifference, lineAt, refuseBinary } from "../util/text.js";
import type { BrokenClaim } from "./claims.js";
import type { Conventions } from "./conventions.js";
import type { Expectation } from "./expectation.js";
import { hold, transplant, withBlock, withoutBlock, type Target } from "./rewrite.js";

const ENDS_RUBY_EARLY = /[\0\x04\x1a]/;

/** What one model wants of one file. */
export interface Demand {
  /** "model", or the name of a kind of related file. */
  readonly kind: string;
  readonly expectation: Exclude<Expectation, { kind: "none" }> | BrokenClaim;
  readonly className: string | undefined;
  readonly database: Database | undefined;
  /** Its own table first. */
  readonly tables: readonly string[];
  /** What the user should know even where the block is right. */
  readonly remark: string | undefined;
}

export interface Context {
  readonly snapshot: Snapshot;
  readonly conventions: Conventions;
  /** Moves each block to the configured position. */
  readonly force: boolean;
  /** Whether the change under review is what took the demand's table away. */
  wasDropped(demand: Demand): boolean;
}

export interface Outcome {
  readonly verdict: Verdict;
  /** The one whose block the file has or would be given. All of them where none has a block. */
  readonly demands: readonly Demand[];
}

interface Candidate extends Target {
  readonly demand: Demand;
}

export function candidatesOf(demands: readonly Demand[], conventions: Conventions): Candidate[] {
  return demands.flatMap((demand) => {
    const { expectation, kind, className } = demand;
    if (expectation.kind !== "block") return [];
    return {
      demand,
      conventions,
      subject: expectation.subject,
      placement: () => conventions.placementOf(kind, className),
    };
  });
}

/**
 * The gem writes the block of each model that claims the file in turn, so any of them is right and the last one is
 * written. Undefined for a file that is left alone.
 */
export function judge(path: string, demands: readonly Demand[], context: Context): Outcome | undefined {
  const { snapshot, conventions } = context;
  if (demands.length === 0) return undefined;
  if (snapshot.isLink(path)) return { demands, verdict: { status: "skipped", path, reason: "it is a symbolic link" } };
  const bytes = snapshot.read(path);
  if (asksToBeSkipped(bytes)) return undefined;
  const candidates = candidatesOf(demands, conventions);
  if (candidates.length === 0) {
    const verdict = judgeWithoutBlock(path, bytes, demands, context);
    return verdict && { demands, verdict };
  }
  const isWanted = ({ kind, expectation }: Demand) =>
    expectation.kind === "block" && conventions.wantsBlockIn(kind, expectation.isStiSubclass);
  if (!mayHoldBlock(bytes) && !demands.some(isWanted)) return undefined;

  refuseBinary(bytes, path);
  const file = new SourceFile(bytes, path);
  const satisfied = context.force ? undefined : candidates.findLast((candidate) => isSatisfied(candidate, file));
  const chosen = satisfied ?? candidates.at(-1)!;
  const verdict = satisfied ? okVerdict(chosen, path, false) : rewrite(chosen, file, context.force);
  return { verdict, demands: [chosen.demand] };
}

/** Nearly every block is exactly what would be written, and need not be read row by row. */
function isSatisfied(candidate: Candidate, file: SourceFile): boolean {
  const { exactText } = candidate.conventions.expected(candidate.subject);
  return (exactText !== undefined && holdsOnly(file, exactText)) || hold(candidate, file).isRight;
}

function okVerdict(candidate: Candidate, path: string, force: boolean): Verdict {
  const applyTo = (other: Buffer) => transplant(candidate, path, other, true, force);
  return { status: "ok", path, table: candidate.subject.tableName, reason: candidate.demand.remark, applyTo };
}

function rewrite(candidate: Candidate, file: SourceFile, force: boolean): Verdict {
  const { path, bytes } = file;
  const table = candidate.subject.tableName;
  const skip = (reason: string): Verdict => ({ status: "skipped", path, table, reason });
  const held = hold(candidate, file);
  const { unwritable, block } = held.comparison;
  if (unwritable) return skip(unwritable);
  const after = withBlock(candidate, file, held, force);
  if (after.equals(bytes)) return okVerdict(candidate, path, force);
  if (after.length > SOURCE_SIZE_LIMIT) return skip(`${table} has a name or a type that a block cannot show`);
  if (ENDS_RUBY_EARLY.test(file.text) && findBlocks(new SourceFile(after, path, true)).length === 0)
    return skip("its block would stand below a control character at which Ruby stops reading");

  const [found] = held.blocks;
  const edit = {
    path,
    table,
    reason: candidate.demand.remark,
    before: bytes,
    after,
    line: lineAt(bytes, found?.start ?? firstDifference(bytes, after)),
    applyTo: (other: Buffer) =>
      other.equals(bytes) ? after : transplant(candidate, path, other, found !== undefined, force),
  };
  return found
    ? { ...edit, status: "stale", differences: differencesBetween(found.block, block) }
    : { ...edit, status: "missing" };
}

function judgeWithoutBlock(
  path: string,
  bytes: Buffer,
  demands: readonly Demand[],
  context: Context,
): Verdict | undefined {
  const { kind, expectation, tables } = demands.at(-1)!;
  const hasBlock = mayHoldBlock(bytes);
  if (expectation.kind === "block" || (kind !== "model" && !hasBlock)) return undefined;
  if (expectation.kind === "broken") return errorVerdict(expectation.error, path);
  const [table] = tables;
  if (hasBlock && demands.every((demand) => demand.expectation.kind === "noTable" && context.wasDropped(demand))) {
    const strip = (version: Buffer, isDraft: boolean) =>
      withoutBlock(context.conventions, kind, new SourceFile(version, path, isDraft));
    const removal = removalVerdict(path, bytes, strip);
    if (removal) return { ...removal, table, reason: `the change drops the table ${table}` };
  }
  return { status: "skipped", path, table, reason: expectation.reason };
}
