// Reads what a run over the index or a commit is about. Most commits end here, before the planner has loaded.
import type { FixOptions } from "../api.js";
import { changesBetween, NO_CHANGES, stagedChanges, type Changes } from "../git/changes.js";
import { listCommit, listStaged, type Entries } from "../git/entries.js";
import { whileGitRuns } from "../git/repository.js";
import type { Plan } from "../plan/plan.js";
import { debug } from "../util/debug.js";
import type { Workspace } from "./workspace.js";

export interface Planned extends Plan {
  readonly entries: Entries;
  readonly changes: Changes;
}

/** With no commit, the index. */
async function planIfNeeded(
  workspace: Workspace,
  commit: string | undefined,
  changing: Promise<Changes>,
  options: FixOptions,
): Promise<Planned> {
  const { repository, paths } = workspace;
  if (!options.all && paths.length === 0 && (await changing).relevant.length === 0) {
    debug(() => "the change has no file of a kind that any run reads");
    return { verdicts: [], unclaimed: [], notes: [], entries: new Map(), changes: await changing };
  }
  const [changes, entries, { planTracked }] = await Promise.all([
    changing,
    commit === undefined ? listStaged(repository) : listCommit(repository, commit),
    whileGitRuns(() => import("./tracked.js")),
  ]);
  return { ...(await planTracked(workspace, { commit, entries, changes }, options)), entries, changes };
}

export function planIndex(workspace: Workspace, options: FixOptions): Promise<Planned> {
  return planIfNeeded(workspace, undefined, stagedChanges(workspace.repository), options);
}

/** Exactly these files of the index, whatever is staged. */
export async function planIndexFiles(workspace: Workspace, paths: readonly string[]): Promise<Planned> {
  const planned = await planIndex({ ...workspace, paths }, { all: true });
  return { ...planned, verdicts: planned.verdicts.filter(({ path }) => paths.includes(path)) };
}

export async function planSince(
  workspace: Workspace,
  ref: string,
  until: string,
  options: FixOptions,
): Promise<Planned> {
  const { repository } = workspace;
  const [base, tip] = await Promise.all([repository.mergeBaseWithHead(ref, until), repository.commitOf(until)]);
  return planIfNeeded(workspace, tip, changesBetween(repository, base, tip), options);
}

export async function planRevision(workspace: Workspace, rev: string, options: FixOptions): Promise<Planned> {
  const commit = await workspace.repository.commitOf(rev);
  return planIfNeeded(workspace, commit, Promise.resolve(NO_CHANGES), { ...options, all: true });
}
