// Reads what a run over the index or a commit is about. Most commits end here, before the planner has loaded.
import type { FixOptions } from "../api.js";
import { changesBetween, NO_CHANGES, readStaged, type Changes, type Staged } from "../git/changes.js";
import { listCommit, listIndex, type Entries } from "../git/entries.js";
import { whileGitRuns } from "../git/repository.js";
import type { Plan } from "../plan/plan.js";
import { debug } from "../util/debug.js";
import type { Workspace } from "./workspace.js";

export interface Planned extends Plan {
  readonly entries: Entries;
  readonly changes: Changes;
}

/** `changed` is absent for a run over every file. */
function loadPlanner({ repository }: Workspace, changed?: readonly string[]) {
  return whileGitRuns(async () => {
    (await import("../rails/warm-up.js")).warmUp(repository.root, changed);
    return import("./tracked.js");
  });
}

/** With no commit, the index. */
async function planIfNeeded(
  workspace: Workspace,
  commit: string | undefined,
  { changes, entries: list }: Staged,
  options: FixOptions,
): Promise<Planned> {
  if (!options.all && workspace.paths.length === 0 && changes.relevant.length === 0) {
    debug(() => "the change has no file of a kind that any run reads");
    return { verdicts: [], unclaimed: [], notes: [], entries: new Map(), changes };
  }
  const [entries, { planTracked }] = await Promise.all([list(), loadPlanner(workspace, changes.relevant)]);
  return { ...(await planTracked(workspace, { commit, entries, changes }, options)), entries, changes };
}

export async function planIndex(workspace: Workspace, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const list = () => listIndex(repository);
  // A whole run is sure to need the listing, so it does not wait to hear what is staged.
  const listing = options.all ? list() : undefined;
  const [staged] = await Promise.all([
    readStaged(repository, () => listing ?? list()),
    listing,
    listing && loadPlanner(workspace),
  ]);
  return planIfNeeded(workspace, undefined, staged, options);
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
  const changes = await changesBetween(repository, base, tip);
  return planIfNeeded(workspace, tip, { changes, entries: () => listCommit(repository, tip) }, options);
}

export async function planRevision(workspace: Workspace, rev: string, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const [commit] = await Promise.all([repository.commitOf(rev), loadPlanner(workspace)]);
  const state = { changes: NO_CHANGES, entries: () => listCommit(repository, commit) };
  return planIfNeeded(workspace, commit, state, { ...options, all: true });
}
