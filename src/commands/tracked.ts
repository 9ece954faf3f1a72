// Plans a run over the index or a commit.
import type { FixOptions } from "../api.js";
import { unlessBroken } from "../errors.js";
import type { Source } from "../git/attributes.js";
import type { Changes } from "../git/changes.js";
import type { Entries } from "../git/entries.js";
import { TrackedSnapshot } from "../git/tracked-snapshot.js";
import { WorkingFiles } from "../git/working-tree.js";
import { plan, type Plan } from "../plan/plan.js";
import { allowForUnstagedSchema } from "../plan/unstaged-schema.js";
import { blamingFilters, skippingFiltered } from "./filters.js";
import { openAllProducers, openProducers } from "./frameworks.js";
import { prefetched } from "./snapshots.js";
import { openingFor, refuseUnknownPaths, type Workspace } from "./workspace.js";

interface Tracked {
  /** Absent for the index, which alone has a working tree to go with it. */
  readonly commit: string | undefined;
  readonly entries: Entries;
  readonly changes: Changes;
}

export function planTracked(workspace: Workspace, tracked: Tracked, options: FixOptions): Promise<Plan> {
  const source = tracked.commit === undefined ? "index" : { commit: tracked.commit };
  return blamingFilters(workspace.repository, source, planSource(workspace, tracked, source, options));
}

async function planSource(
  workspace: Workspace,
  { commit, entries, changes }: Tracked,
  source: Source,
  { all, force }: FixOptions,
): Promise<Plan> {
  const { repository, blobs, options, paths, progress } = workspace;
  const near = !all ? changes.relevant : paths.length > 0 ? paths : undefined;
  const snapshot = await prefetched(
    (alongside) => TrackedSnapshot.of(repository, blobs, entries, commit, alongside),
    changes,
    near,
    options.configPath,
  );
  const change = all && changes.relevant.length === 0 ? undefined : await snapshot.before(changes);
  if (!all && paths.length > 0) refuseUnknownPaths(workspace, [...snapshot.paths, ...changes.keys()]);
  const producers = await (all || !change
    ? openAllProducers({ ...openingFor(workspace, snapshot), change })
    : openProducers({ snapshot, change, options, near: [...change.paths] }));
  const screen = skippingFiltered(repository, source);
  const planned = await plan(producers, { snapshot, paths, change: all ? undefined : change, force, progress, screen });
  const files = new WorkingFiles(repository);
  const readWorking = (path: string) => unlessBroken(() => files.readIfPlain(path));
  let { verdicts } = planned;
  for (const producer of commit === undefined ? producers : [])
    verdicts = await allowForUnstagedSchema(producer, snapshot, verdicts, readWorking);
  return { ...planned, verdicts };
}
