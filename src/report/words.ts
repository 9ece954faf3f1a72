// Drift in words.
import type { Difference, Finding } from "../api.js";
import { append, unique } from "../util/collections.js";

const FLAGS: readonly (readonly [mark: string, gained: string, lost: string])[] = [
  ["UNIQUE", "is now unique", "is no longer unique"],
  ["not null", "is now not null", "is now nullable"],
  ["primary key", "is now the primary key", "is no longer the primary key"],
  ["NOT VALID", "is now not valid", "is now validated"],
];

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function describeChange(before: string, after: string): string {
  const without = (text: string, mark: string) => text.replace(mark, "").replace(/[ ,]+/g, " ").trim();
  const flag = FLAGS.find(
    ([mark]) => before.includes(mark) !== after.includes(mark) && without(before, mark) === without(after, mark),
  );
  return flag ? flag[after.includes(flag[0]) ? 1 : 2] : `is now ${after} (was ${before})`;
}

function describe({ thing, name, before, after }: Difference): string {
  const change = before === undefined ? "added" : after === undefined ? "removed" : describeChange(before, after);
  return [thing, name, change].filter(Boolean).join(" ");
}

function driftInWords({ differences = [] }: Finding): string[] {
  return differences.map(describe);
}

/** One line for each table, however many files carry its block. */
export function driftByTable(files: readonly Finding[]): string[] {
  const byTable = new Map<string, Finding[]>();
  for (const file of files) if (file.table && file.differences) append(byTable, file.table, file);
  return [...byTable].map(([table, findings]) => {
    const changes = unique(findings.flatMap(driftInWords));
    return `${table}: ${changes.join("; ") || "only the block's layout or place differs"}`;
  });
}

/** What is the matter with one file. */
export function describeFinding(finding: Finding): string {
  const { status, table, reason } = finding;
  if (status === "missing") return `no Schema Information block for ${table}`;
  if (status !== "stale") return reason ?? "the block is to be removed";
  return [`the block for ${table} is stale`, driftInWords(finding).join("; "), reason].filter(Boolean).join(": ");
}
