// Reads what a run over the index or a commit is about. Most commits end here, before the planner has loaded.
import type { FixOptions } from "../api.js";
import { changesBetween, stagedChanges, type Changes } from "../git/changes.js";
import { listCommit, listStaged, mayMatter, type Entries } from "../git/entries.js";
import { whileGitRuns } from "../git/repository.js";
import type { Verdict } from "../plan/verdict.js";
import { startParsingAhead, type ParseAhead } from "../ruby/parse-ahead.js";
import { preparePrism } from "../ruby/prism.js";
import { once } from "../util/collections.js";
import type { Workspace } from "./workspace.js";

export interface Planned {
  readonly verdicts: readonly Verdict[];
  readonly entries: Entries;
  readonly changes: Changes;
}

interface Source {
  readonly isIndex: boolean;
  list(): Promise<Entries>;
  changes(): Promise<Changes>;
}

async function planIfNeeded(workspace: Workspace, source: Source, options: FixOptions): Promise<Planned> {
  const list = once(source.list);
  const [changes, whole] = await Promise.all([
    source.changes(),
    options.all && workspace.paths.length === 0 ? list().then(prepareWholeRun) : undefined,
  ]);
  const changed = [...changes.keys()].filter(mayMatter);
  if (!options.all && workspace.paths.length === 0 && changed.length === 0)
    return { verdicts: [], entries: new Map(), changes };
  const { likely, parseAhead } = whole ?? { likely: changed.filter(isNearModels) };
  const ready = likely.length > 0 && !parseAhead ? preparePrism() : undefined;
  const [entries, { planTracked }] = await Promise.all([list(), whileGitRuns(() => import("./tracked.js"))]);
  const tracked = { entries, changes, isIndex: source.isIndex, likely, parseAhead, ready };
  return { verdicts: await planTracked(workspace, tracked, options), entries, changes };
}

function prepareWholeRun(entries: Entries): { likely: string[]; parseAhead?: ParseAhead | undefined } {
  const likely = [...entries.keys()].filter((path) => path.endsWith(".rb") && isNearModels(path));
  return { likely, parseAhead: startParsingAhead(likely.length) };
}

/** A guess at whether a run will come to parse the file, good enough to get ready early. */
function isNearModels(path: string): boolean {
  return /models\/|factories\/|schema\.rb|structure\.sql/.test(path);
}

export function planIndex(workspace: Workspace, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const source = { isIndex: true, list: () => listStaged(repository), changes: () => stagedChanges(repository) };
  return planIfNeeded(workspace, source, options);
}

export function planSince(workspace: Workspace, ref: string, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const changes = async () => changesBetween(repository, await repository.mergeBaseWithHead(ref), "HEAD");
  return planIfNeeded(workspace, { isIndex: false, list: () => listCommit(repository, "HEAD"), changes }, options);
}

export async function planRevision(workspace: Workspace, rev: string, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const commit = await repository.commitOf(rev);
  const source = { isIndex: false, list: () => listCommit(repository, commit), changes: async () => new Map() };
  return planIfNeeded(workspace, source, { ...options, all: true });
}
