import type { Difference } from "../api.js";
import type { SchemanoteError } from "../errors.js";
import { sortedBy } from "../util/collections.js";
import { firstDifference, lineAt } from "../util/text.js";

interface About {
  readonly path: string;
  readonly table?: string | undefined;
  readonly reason?: string | undefined;
  readonly line?: number | undefined;
}

interface Repeatable {
  /** Gives another version of the file, such as its working copy, the same block. */
  applyTo(bytes: Buffer): Buffer;
}

export interface Edit extends About, Repeatable {
  readonly status: "stale" | "missing" | "orphaned";
  readonly before: Buffer;
  readonly after: Buffer;
  readonly differences?: readonly Difference[];
}

/** What the plan finds for one file. */
export type Verdict =
  | Edit
  | (About & Repeatable & { readonly status: "ok" })
  | (About & {
      readonly status: "skipped" | "error";
      readonly reason: string;
      /** Some of the file's blocks were checked, and are right. */
      readonly isPartial?: boolean;
    });

export function isEdit(verdict: Verdict): verdict is Edit {
  return "after" in verdict;
}

/** None, if any file could not be checked: a run writes all or nothing. */
export function editsToWrite(verdicts: readonly Verdict[]): Edit[] {
  return verdicts.some(({ status }) => status === "error") ? [] : verdicts.filter(isEdit);
}

/** The error belongs to the file that it names, which may be a base class of the one that was being checked. */
export function errorVerdict(error: SchemanoteError, path: string): Verdict {
  return { status: "error", path: error.path ?? path, line: error.line, reason: error.reason };
}

/** Undefined if `strip` finds no block to take out. It is told whether a version of the file may have syntax errors. */
export function removalVerdict(
  path: string,
  before: Buffer,
  strip: (bytes: Buffer, isDraft: boolean) => Buffer,
): Edit | undefined {
  const after = strip(before, false);
  if (after.equals(before)) return undefined;
  const line = lineAt(before, firstDifference(before, after));
  return { status: "orphaned", path, before, after, line, applyTo: (bytes) => strip(bytes, true) };
}

/** One for each path, in order. The last counts, so a file that two apps claim belongs to the inner one. */
export function merged(verdicts: readonly Verdict[]): Verdict[] {
  return sortedBy([...new Map(verdicts.map((verdict) => [verdict.path, verdict])).values()], ({ path }) => path);
}
