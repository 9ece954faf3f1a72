// Plans a run over the index or a commit.
import type { FixOptions } from "../api.js";
import { unlessBroken } from "../errors.js";
import type { Changes } from "../git/changes.js";
import { mayMatter, type Entries } from "../git/entries.js";
import { TrackedSnapshot } from "../git/snapshot.js";
import { WorkingFiles } from "../git/working-tree.js";
import { openApps, type AppRequest } from "../plan/apps.js";
import type { Change } from "../plan/past.js";
import { plan } from "../plan/plan.js";
import { allowForUnstagedSchema } from "../plan/unstaged-schema.js";
import type { Verdict } from "../plan/verdict.js";
import type { ParseAhead } from "../ruby/parse-ahead.js";
import { openAllApps, refuseUnknownPaths } from "./apps.js";
import type { Workspace } from "./workspace.js";

interface Tracked {
  readonly entries: Entries;
  readonly changes: Changes;
  /** Only the index has a working tree to go with it. */
  readonly isIndex: boolean;
  /** The files that the run will probably parse. */
  readonly likely: readonly string[];
  readonly parseAhead: ParseAhead | undefined;
  /** Settles when Prism is compiled, if that has begun. */
  readonly ready: Promise<void> | undefined;
}

export async function planTracked(
  workspace: Workspace,
  { entries, changes, isIndex, likely, parseAhead, ready }: Tracked,
  { all, force }: FixOptions,
): Promise<readonly Verdict[]> {
  const { repository, blobs, overrides, paths, progress } = workspace;
  const snapshot = new TrackedSnapshot(entries, blobs);
  const change: Change = {
    paths: new Set([...changes.keys()].filter(mayMatter)),
    before: (only) => snapshot.before(changes, only),
  };
  // A run reads much the same files each time, so one git call fetches them.
  const prefetch: AppRequest["prefetch"] = async (apps, setupPaths) => {
    if (likely.length > 0) {
      const ids = snapshot.idsOf([...setupPaths, ...likely, ...apps.flatMap((app) => app.likelyPaths)]);
      const old = likely.flatMap((path) => changes.get(path)?.id ?? []);
      await Promise.all([blobs.load([...ids, ...old]), ready]);
      // A dump is parsed in pieces, as they are needed.
      parseAhead?.(
        snapshot
          .idsOf(likely.filter((path) => !path.endsWith("schema.rb")))
          .map((id) => blobs.get(id))
          .filter((bytes) => bytes !== undefined),
      );
    }
    await snapshot.load(setupPaths);
  };
  if (!all && paths.length > 0) refuseUnknownPaths(workspace, [...snapshot.paths, ...changes.keys()]);
  const annotators = await (all
    ? openAllApps(workspace, snapshot, prefetch)
    : openApps({ snapshot, overrides, near: [...change.paths], prefetch }));
  // This gives the second thread its lead.
  if (parseAhead) await annotators[0]?.app.readTablesAhead();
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
