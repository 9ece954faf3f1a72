import type { Snapshot } from "../git/snapshot.js";
import { joinPath, parentOf } from "../util/paths.js";
import { decodeText, refuseConflictMarkers } from "../util/text.js";

export interface Lockfile {
  readonly path: string | undefined;
  readonly ruby: string | undefined;
  versionOf(gem: string): string | undefined;
}

/** The nearest one at or above the app: an engine's dummy app uses the engine's. */
export function lockfilePath(snapshot: Snapshot, root: string): string | undefined {
  for (let folder = root; ; folder = parentOf(folder)) {
    const path = ["Gemfile.lock", "gems.locked"].map((name) => joinPath(folder, name)).find((it) => snapshot.has(it));
    if (path || folder === "") return path;
  }
}

export function readLockfile(snapshot: Snapshot, root: string): Lockfile {
  const path = lockfilePath(snapshot, root);
  const text = path ? decodeText(snapshot.read(path)) : "";
  if (path) refuseConflictMarkers(text, path);
  // A locked gem has an exact version; what a gem or the Gemfile asks for starts with an operator.
  const locked = Array.from(
    text.matchAll(/^[ \t]+([\w.-]+) \((\d[^)\n]*)\)/gm),
    ([, gem, version]) => [gem, version] as const,
  );
  const versions = new Map(locked);
  return { path, ruby: /^[ \t]+ruby (\d[\d.]*)/m.exec(text)?.[1], versionOf: (gem) => versions.get(gem) };
}
