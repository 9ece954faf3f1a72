// One verdict for a file, however many blocks it has. Drift comes first, then a skip, and only then a pass.
import type { Verdict } from "../plan/verdict.js";
import { unique } from "../util/collections.js";
import type { Outcome, Review } from "./blocks/review.js";

const MOST_REASONS = 3;

function listed(reasons: readonly (string | undefined)[]): string | undefined {
  const all = unique(reasons.filter((reason) => reason !== undefined));
  const more = all.length > MOST_REASONS ? [`and ${all.length - MOST_REASONS} more`] : [];
  return all.length > 0 ? [...all.slice(0, MOST_REASONS), ...more].join("; ") : undefined;
}

function tablesOf(outcomes: readonly Outcome[]): string | undefined {
  return unique(outcomes.flatMap(({ table }) => table ?? [])).join(", ") || undefined;
}

/** Undefined if the file has no model and no block. */
export function verdictOf(
  path: string,
  before: Buffer,
  { outcomes, after }: Review,
  applyTo: (bytes: Buffer) => Buffer,
): Verdict | undefined {
  const having = (wanted: Outcome["status"]) => outcomes.filter(({ status }) => status === wanted);
  const skips = having("skipped");
  const status = (["stale", "missing", "orphaned"] as const).find((it) => having(it).length > 0);
  if (status) {
    const [main, missing] = [having(status), status === "stale" ? having("missing") : []];
    const isShared = unique(main.map(({ table }) => table)).length > 1;
    const differences = main.flatMap(({ table, differences: own = [] }) =>
      own.map((it) => (isShared ? { ...it, name: `${it.name} of ${table}`.trimStart() } : it)),
    );
    const reason = listed([
      missing.length > 0 ? `no block for ${tablesOf(missing)}` : undefined,
      ...having("orphaned").map((it) => it.reason),
      ...skips.map((it) => `not checked: ${it.reason}`),
    ]);
    const distinct = [...new Map(differences.map((it) => [JSON.stringify(it), it])).values()];
    const edit = { status, path, before, after, applyTo, reason, table: tablesOf(main), line: main[0]!.line };
    return status === "stale" ? { ...edit, differences: distinct } : edit;
  }
  if (skips.length > 0)
    return {
      status: "skipped",
      isPartial: having("ok").length > 0,
      path,
      table: tablesOf(skips),
      line: skips[0]!.line,
      reason: listed(skips.map((it) => it.reason))!,
    };
  const reason = listed(outcomes.flatMap(({ kept = [] }) => kept.map((why) => `kept as it stands: ${why}`)));
  return outcomes[0] && { status: "ok", path, applyTo, table: tablesOf(outcomes), line: outcomes[0].line, reason };
}
