import type { Finding, Result, Status, Unclaimed } from "../api.js";
import { isEdit, type Verdict } from "../plan/verdict.js";
import { unifiedDiff } from "./diff.js";

export const STATUSES: readonly Status[] = ["ok", "stale", "missing", "orphaned", "fixed", "skipped", "error"];

export function isDrift({ status }: Finding): boolean {
  return status === "stale" || status === "missing" || status === "orphaned";
}

export interface Outcome {
  /** The edits were written. */
  readonly isWritten?: boolean;
  readonly strict?: boolean | undefined;
  readonly notes?: readonly string[];
  readonly unclaimed?: readonly Unclaimed[];
  /** Exit 1 even with no drift left. */
  readonly fails?: boolean;
}

function findingOf(verdict: Verdict, isWritten: boolean): Finding {
  const { path, table, reason, line } = verdict;
  const finding = {
    path,
    status: verdict.status,
    ...(table && { table }),
    ...(reason && { reason }),
    ...(line && { line }),
  };
  if (!isEdit(verdict)) return finding;
  // Most callers of a fix never read its diffs.
  let diff: Buffer | undefined;
  const bytes = () => (diff ??= unifiedDiff(path, verdict.before, verdict.after));
  return {
    ...finding,
    ...(isWritten && { status: "fixed" }),
    ...(verdict.differences && { differences: verdict.differences }),
    get diff() {
      return bytes().toString();
    },
    get diffBytes() {
      return bytes();
    },
  };
}

export function resultOf(
  verdicts: readonly Verdict[],
  { isWritten = false, strict, notes = [], unclaimed = [], fails }: Outcome,
): Result {
  const files = verdicts.map((verdict) => findingOf(verdict, isWritten));
  const counts = STATUSES.map((status) => [status, files.filter((file) => file.status === status).length] as const);
  const summary: Result["summary"] = Object.fromEntries(counts.filter(([, count]) => count > 0));
  const hasFailed = fails || files.some(isDrift) || (strict && summary.skipped);
  const exitCode = summary.error ? 2 : hasFailed ? 1 : 0;
  return { files, summary, ...(unclaimed.length > 0 && { unclaimed }), notes, exitCode };
}
