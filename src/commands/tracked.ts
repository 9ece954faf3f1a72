// Plans a run over the index or a commit.
import type { FixOptions } from "../api.js";
import { unlessBroken } from "../errors.js";
import type { Changes } from "../git/changes.js";
import { isNearModels, mayMatter, type Entries } from "../git/entries.js";
import { whileGitRuns } from "../git/repository.js";
import { TrackedSnapshot } from "../git/snapshot.js";
import { WorkingFiles } from "../git/working-tree.js";
import { openApps, type AppRequest } from "../plan/apps.js";
import type { Change } from "../plan/past.js";
import { plan } from "../plan/plan.js";
import { allowForUnstagedSchema } from "../plan/unstaged-schema.js";
import type { Verdict } from "../plan/verdict.js";
import { startParsingAhead } from "../ruby/parse-ahead.js";
import { preparePrism } from "../ruby/prism.js";
import { once } from "../util/collections.js";

import { openAllApps, refuseUnknownPaths } from "./apps.js";
import type { Workspace } from "./workspace.js";

interface Tracked {
  readonly entries: Entries;
  readonly changes: Changes;
  /** Only the index has a working tree to go with it. */
  readonly isIndex: boolean;
}

export async function planTracked(
  workspace: Workspace,
  { entries, changes, isIndex }: Tracked,
  { all, force }: FixOptions,
): Promise<readonly Verdict[]> {
  const { repository, blobs, overrides, paths, progress } = workspace;
  const snapshot = new TrackedSnapshot(entries, blobs);
  const change: Change = {
    paths: new Set([...changes.keys()].filter(mayMatter)),
    before: once(() => snapshot.before(changes)),
  };
  // A run reads much the same files each time, so one git call fetches them while Prism compiles.
  const prefetch: AppRequest["prefetch"] = async (apps, setupPaths) => {
    const near = all && paths.length === 0 ? snapshot.paths.filter((path) => path.endsWith(".rb")) : [...change.paths];
    const files = near.filter(isNearModels);
    if (files.length > 0) {
      const likely = snapshot.idsOf([...setupPaths, ...files, ...apps.flatMap((app) => app.likelyPaths)]);
      const old = files.flatMap((path) => changes.get(path)?.id ?? []);
      const [, prism, parseAhead] = await Promise.all([
        blobs.load([...likely, ...old]),
        preparePrism(),
        whileGitRuns(() => startParsingAhead(files.length)),
      ]);
      parseAhead?.(
        snapshot.idsOf(files.filter((path) => !path.includes("db/"))).flatMap((id) => blobs.get(id) ?? []),
        prism,
      );
    }
    await snapshot.load(setupPaths);
  };
  if (!all) refuseUnknownPaths(workspace, [...snapshot.paths, ...changes.keys()]);
  const annotators = await (all
    ? openAllApps(workspace, snapshot, prefetch)
    : openApps({ snapshot, overrides, near: [...change.paths], prefetch }));
  let verdicts: readonly Verdict[] = await plan(annotators, {
    paths,
    change,
    isLimitedToChange: !all,
    force,
    progress,
  });
  const files = new WorkingFiles(repository);
  for (const annotator of isIndex ? annotators : []) {
    verdicts = await allowForUnstagedSchema(annotator, verdicts, (path) => unlessBroken(() => files.readIfPlain(path)));
  }
  return verdicts;
}
