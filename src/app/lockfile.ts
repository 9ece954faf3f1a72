import type { Snapshot } from "../git/snapshot.js";
import { joinPath, parentOf } from "../util/paths.js";
import { decodeText, refuseConflictMarkers } from "../util/text.js";

/** Gems whose version decides what a block says. */
const VERSIONED = ["annotate", "annotaterb", "activerecord", "rails"] as const;
/** Gems of which it only matters that they are there. */
// prettier-ignore
const PRESENT = [
  "pg", "mysql2", "trilogy", "sqlite3", "activerecord-postgis-adapter", "activerecord-postgis", "globalize", "apartment",
  "ros-apartment",
] as const;

export type LockedGem = (typeof VERSIONED)[number] | (typeof PRESENT)[number];

/** Only what bears on blocks, so that two lockfiles that differ in other gems are equal. */
export interface Lockfile {
  readonly path: string | undefined;
  /** Its first two parts. */
  readonly ruby: string | undefined;
  readonly versions: ReadonlyMap<(typeof VERSIONED)[number], string>;
  readonly gems: ReadonlySet<LockedGem>;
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
  return {
    path,
    ruby: /^[ \t]+ruby (\d+(?:\.\d+)?)/m.exec(text)?.[1],
    versions: new Map(VERSIONED.filter((gem) => versions.has(gem)).map((gem) => [gem, versions.get(gem)!])),
    gems: new Set([...VERSIONED, ...PRESENT].filter((gem) => versions.has(gem))),
  };
}
