// Plans a run over the index or a commit.
import type { FixOptions } from "../api.js";
import { changesBetween, stagedChanges, type Changes } from "../git/changes.js";
import { listCommit, listStaged, mayMatter, type Entries } from "../git/entries.js";
import { TrackedSnapshot } from "../git/snapshot.js";
import { WorkingFiles } from "../git/working-tree.js";
import { unlessBroken } from "../errors.js";
import type { Annotator } from "../plan/annotator.js";
import { openApps } from "../plan/apps.js";
import type { Change } from "../plan/past.js";
import { plan } from "../plan/plan.js";
import { allowForUnstagedSchema } from "../plan/unstaged-schema.js";
import type { Verdict } from "../plan/verdict.js";
import { preparePrism } from "../ruby/prism.js";
import { once } from "../util/collections.js";
import { openAllApps, refuseUnknownPaths, type Workspace } from "./workspace.js";

export interface Planned {
  readonly verdicts: readonly Verdict[];
  readonly annotators: readonly Annotator[];
  readonly entries: Entries;
  readonly changes: Changes;
}

async function planTracked(
  workspace: Workspace,
  changes: Changes,
  list: () => Promise<Entries>,
  { all, force }: FixOptions,
): Promise<Planned> {
  const { blobs, overrides, paths, progress } = workspace;
  const relevant = [...changes.keys()].filter(mayMatter);
  if (!all && relevant.length === 0 && paths.length === 0)
    return { verdicts: [], annotators: [], entries: new Map(), changes };
  const snapshot = new TrackedSnapshot(await list(), blobs);
  const change: Change = { paths: new Set(relevant), before: once(() => snapshot.before(changes)) };
  let annotators: Annotator[];
  if (all) annotators = await openAllApps(workspace, snapshot);
  else {
    refuseUnknownPaths(workspace, [...snapshot.paths, ...changes.keys()]);
    annotators = await openApps({
      snapshot,
      overrides,
      near: relevant,
      // A commit to a model reads much the same files each time, so one git call fetches them while Prism compiles.
      async prefetch(apps, setupPaths) {
        const isLikely = relevant.some((path) =>
          /models\/|factories\/|fixtures\/|schema\.rb|structure\.sql/.test(path),
        );
        const likely = isLikely ? [...relevant, ...apps.flatMap((app) => app.likelyPaths)] : [];
        const old = isLikely ? relevant.flatMap((path) => changes.get(path)?.id ?? []) : [];
        if (isLikely) setImmediate(preparePrism);
        await blobs.load([...snapshot.idsOf([...setupPaths, ...likely]), ...old]);
        await snapshot.load(setupPaths);
      },
    });
  }
  const verdicts = await plan(annotators, { paths, change, isLimitedToChange: !all, force, progress });
  return { verdicts, annotators, entries: snapshot.entries, changes };
}

export async function planIndex(workspace: Workspace, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const list = once(() => listStaged(repository));
  const [changes] = await Promise.all([stagedChanges(repository), options.all && list()]);
  const planned = await planTracked(workspace, changes, list, options);
  const files = new WorkingFiles(repository);
  let { verdicts } = planned;
  for (const annotator of planned.annotators) {
    verdicts = await allowForUnstagedSchema(annotator, verdicts, (path) => unlessBroken(() => files.readIfPlain(path)));
  }
  return { ...planned, verdicts };
}

export async function planSince(workspace: Workspace, ref: string, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const changes = await changesBetween(repository, await repository.mergeBaseWithHead(ref), "HEAD");
  return planTracked(workspace, changes, () => listCommit(repository, "HEAD"), options);
}

export async function planRevision(workspace: Workspace, rev: string, options: FixOptions): Promise<Planned> {
  const { repository } = workspace;
  const commit = await repository.commitOf(rev);
  return planTracked(workspace, new Map(), () => listCommit(repository, commit), { ...options, all: true });
}
