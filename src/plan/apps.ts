import { App } from "../app/app.js";
import type { Overrides } from "../app/config/config.js";
import { findAppRoots } from "../app/roots.js";
import type { Snapshot } from "../git/snapshot.js";
import { isWithin } from "../util/paths.js";
import { Annotator } from "./annotator.js";
import { anyHoldsBlock } from "./infer/sample.js";

export interface AppRequest {
  readonly snapshot: Snapshot;
  readonly overrides: Overrides;
  /** Files or folders. If given, an app that none of them can bear on is not read. */
  readonly near?: readonly string[] | undefined;
  /** Fetches in the same batch as the apps' setup. */
  readonly prefetch?: ((apps: readonly App[], paths: readonly string[]) => Promise<void>) | undefined;
}

/** The apps of a snapshot that keep annotations. */
export async function openApps({ snapshot, overrides, near, prefetch }: AppRequest): Promise<Annotator[]> {
  const roots = findAppRoots(snapshot.paths);
  const all = roots.map((root) => new App(snapshot, root, roots, overrides));
  const holds = ({ root, home }: App, path: string) => isWithin(home, path) || isWithin(path, root);
  // A file outside every app may be a shared lockfile, or be in some app's model_dir.
  const isShared = (path: string) => !all.some((app) => holds(app, path));
  const apps = all.filter(
    (app) => near?.some((path) => holds(app, path) || app.setupPaths.includes(path) || isShared(path)) ?? true,
  );
  const setupPaths = apps.flatMap((app) => app.setupPaths);
  await (prefetch?.(apps, setupPaths) ?? snapshot.load(setupPaths));
  const annotators = await Promise.all(apps.map((app) => Annotator.open(app)));
  if (all.length < 2) return annotators;

  // Beside an app that keeps annotations, one that shows no sign of them is left as it is.
  const keepsThem = async (app: App) => {
    await snapshot.load(app.setupPaths);
    return app.config.optsIn || anyHoldsBlock(app, (await Annotator.open(app)).layout.modelFiles);
  };
  const keeping = await Promise.all(apps.map(keepsThem));
  if (keeping.includes(true)) return annotators.filter((_, at) => keeping[at]);
  const others = await Promise.all(all.filter((app) => !apps.includes(app)).map(keepsThem));
  return others.includes(true) ? [] : annotators;
}
