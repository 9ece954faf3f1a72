// The lines for standard error.
import type { Finding, Result } from "../api.js";
import { unique } from "../util/collections.js";
import { isDrift, STATUSES } from "./result.js";
import { printable } from "../util/printable.js";
import type { Colors } from "./terminal.js";
import { driftByTable, plural } from "./words.js";

export interface SummaryStyle {
  readonly colors: Colors;
  /** Lists every skip and every changed file. */
  readonly verbose: boolean;
  /** What would fix the drift. */
  readonly remedy: string;
}

const MOST_LISTED = 20;

function placeOf({ path, line, status }: Finding): string {
  return status === "error" && line ? `${path}:${line}` : path || ".";
}

export function summaryLines(result: Result, { colors, verbose, remedy }: SummaryStyle): string[] {
  const { files, summary, notes, unclaimed = [] } = result;
  const paints = { ok: colors.green, fixed: colors.green, skipped: colors.yellow };
  const entry = (file: Finding, withReason: boolean) => {
    const paint = paints[file.status as keyof typeof paints] ?? colors.red;
    return `  ${paint(file.status.padEnd(8))} ${printable(placeOf(file) + (withReason && file.reason ? `: ${file.reason}` : ""))}`;
  };
  const shortened = (lines: readonly string[]) =>
    verbose || lines.length <= MOST_LISTED + 1
      ? lines
      : [...lines.slice(0, MOST_LISTED), `  and ${lines.length - MOST_LISTED} more (--verbose lists them)`];

  const changed = files.filter((file) => isDrift(file) || file.status === "fixed");
  const skipped = files.filter(({ status }) => status === "skipped");
  const lines = [
    ...shortened(changed.map((file) => entry(file, false))),
    ...driftByTable(changed).map(printable),
    ...unique(changed.flatMap(({ reason }) => reason ?? [])).map((reason) => printable(`note: ${reason}`)),
    ...(verbose || skipped.length < 2
      ? skipped.map((file) => entry(file, true))
      : [`  ${colors.yellow("skipped ")} ${skipped.length} files (--verbose says why)`]),
    ...(verbose
      ? files.filter(({ status, reason }) => status === "ok" && reason).map((file) => entry(file, true))
      : []),
    ...(verbose ? unclaimed : []).map(
      ({ path, table }) =>
        `  ${colors.yellow("unclaimed")} ${printable(path + (table ? `: its block is about ${table}` : ""))}`,
    ),
    ...files.filter(({ status }) => status === "error").map((file) => entry(file, true)),
    ...notes.map(printable),
  ];

  const counts = STATUSES.flatMap((status) => (summary[status] ? `${summary[status]} ${status}` : []));
  const headline = files.length === 0 ? "nothing to do" : `${plural(files.length, "file")}: ${counts.join(", ")}`;
  const others =
    unclaimed.length > 0
      ? `; ${plural(unclaimed.length, "unclaimed block")}${verbose ? "" : " (--verbose lists them)"}`
      : "";
  const advice = summary.error
    ? ["Nothing was written."]
    : files.some(isDrift)
      ? [`To fix: ${colors.bold(printable(remedy))}`]
      : [];
  return [`${colors.bold("schemanote:")} ${headline}${others}`, ...lines, ...advice];
}
