// The Rails apps of a snapshot that keep annotations.
import { App } from "../app/app.js";
import { configPaths, type Overrides } from "../app/config/config.js";
import { findAppRoots } from "../app/roots.js";
import { attempt, SchemanoteError } from "../errors.js";
import { gathering, need } from "../git/reading.js";
import { RecordingSnapshot } from "../git/recording.js";
import type { Snapshot } from "../git/snapshot.js";
import { holdingBlocks, inferFolders } from "./infer/folders.js";

export interface Apps {
  /** Outermost first. */
  readonly keeping: readonly App[];
  /** By root, those whose config is bad input. */
  readonly broken: ReadonlyMap<string, SchemanoteError>;
  /** What was read to choose among them. */
  readonly reads: RecordingSnapshot;
}

export function findApps(snapshot: Snapshot, overrides: Overrides): Apps {
  const reads = new RecordingSnapshot(snapshot);
  const roots = findAppRoots(reads.paths);
  need(
    snapshot,
    roots.flatMap((root) => configPaths(snapshot, root, overrides)),
  );
  const opened = gathering(roots, (root) => attempt(() => new App(snapshot, { root, roots }, overrides, inferFolders)));
  const apps = opened.filter((app) => app instanceof App);
  const broken = new Map(opened.flatMap((app, at) => (app instanceof SchemanoteError ? [[roots[at]!, app]] : [])));
  if (roots.length < 2) return { keeping: apps, broken, reads };

  // Beside an app that keeps annotations, one that shows no sign of them is left as it is.
  for (const app of apps) reads.reserve(app.reads.filesRead);
  const keeps = gathering(
    apps,
    ({ config, layout }) => config.optsIn || holdingBlocks(reads, layout.modelFiles).length > 0,
  );
  const keeping = apps.filter((_, at) => keeps[at]);
  return { keeping: keeping.length > 0 || broken.size > 0 ? keeping : apps, broken, reads };
}
