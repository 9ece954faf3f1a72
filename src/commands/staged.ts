// Reads what a run over the index or a commit is about. Most commits end here, before the planner has loaded.
import type { FixOptions } from "../api.js";
import { changesBetween, stagedChanges, type Changes } from "../git/changes.js";
import { isNearModels, listCommit, listStaged, mayMatter, type Entries } from "../git/entries.js";

import { whileGitRuns } from "../git/repository.js";
import type { Verdict } from "../plan/verdict.js";
import { preparePrism } from "../ruby/prism.js";
import { once } from "../util/collections.js";

import type { Workspace } from "./workspace.js";

export interface Planned {
  readonly verdicts: readonly Verdict[];
  readonly entries: Entries;
  readonly changes: Changes;
}

async function planIfNeeded(
  workspace: Workspace,
  changes: Changes,
  list: () => Promise<Entries>,
  options: FixOptions,
  isIndex: boolean,
): Promise<Planned> {
  const isNeeded = options.all || workspace.paths.length > 0 || [...changes.keys()].some(mayMatter);
  if (!isNeeded) return { verdicts: [], entries: new Map(), changes };
  const loadPlanner = () => {
    if (options.all || [...changes.keys()].some(isNearModels)) preparePrism().catch(() => {});
    return import("./tracked.js");
  };
  const [entries, { planTracked }] = await Promise.all([list(), whileGitRuns(loadPlanner)]);
  return { verdicts: await planTracked(workspace, { entries, changes, isIndex }, options), entries, changes };
}

export async function planIndex(workspace: Workspace, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const list = once(() => listStaged(repository));

  const [changes] = await Promise.all([stagedChanges(repository), options.all && list()]);
  return planIfNeeded(workspace, changes, list, options, true);
}

export async function planSince(workspace: Workspace, ref: string, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const changes = await changesBetween(repository, await repository.mergeBaseWithHead(ref), "HEAD");
  return planIfNeeded(workspace, changes, () => listCommit(repository, "HEAD"), options, false);
}

export async function planRevision(workspace: Workspace, rev: string, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const commit = await repository.commitOf(rev);
  return planIfNeeded(workspace, new Map(), () => listCommit(repository, commit), { ...options, all: true }, false);
}
