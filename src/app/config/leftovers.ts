// What an app keeps only for its gem.
import type { Snapshot } from "../../git/snapshot.js";
import { baseName, joinPath, parentOf } from "../../util/paths.js";
import { ANNOTATERB_CONFIGS } from "./annotaterb.js";
import { rakeFiles, type Config } from "./config.js";

export interface Leftover {
  readonly path: string;
  /** Absent where the whole file can go. */
  readonly part?: string;
}

const LOADS_GEM = /^[^#\n]*\b(?:Annotate\.(?:set_defaults|load_tasks)|AnnotateRb::Core\.load_rake_tasks)/m;
const OTHER_TASK = /^\s*task\b(?!.*annotat)/m;
const LOCKED_GEM = /^[ \t]+annotate(?:rb)?(?:[ !].*)?\r?\n/gm;

export function leftoversOf(snapshot: Snapshot, root: string, { lockfile }: Config): Leftover[] {
  const gemfile =
    lockfile.path && joinPath(parentOf(lockfile.path), lockfile.path.endsWith(".locked") ? "gems.rb" : "Gemfile");
  const gems = (["annotaterb", "annotate"] as const).filter((name) => lockfile.gems.has(name));
  const tasks = rakeFiles(snapshot, root).flatMap((path): Leftover[] => {
    const text = snapshot.isLink(path) ? "" : snapshot.read(path).toString("latin1");
    if (!LOADS_GEM.test(text)) return [];
    return [
      /annotat/.test(baseName(path)) && !OTHER_TASK.test(text) ? { path } : { path, part: "the lines about the gem" },
    ];
  });
  return [
    ...gems.map((name) => ({ path: gemfile!, part: `gem "${name}"` })),
    ...ANNOTATERB_CONFIGS.map((name) => ({ path: joinPath(root, name) })).filter(({ path }) => snapshot.has(path)),
    ...tasks,
  ];
}

/** The files as they would be without the leftovers; undefined for one that is gone. */
export function withoutLeftovers(
  snapshot: Snapshot,
  { lockfile }: Config,
  leftovers: readonly Leftover[],
): Map<string, Buffer | undefined> {
  const edited = (path: string, from: RegExp) =>
    Buffer.from(snapshot.read(path).toString("latin1").replace(from, ""), "latin1");
  const files = new Map<string, Buffer | undefined>();
  if (lockfile.path) files.set(lockfile.path, edited(lockfile.path, LOCKED_GEM));
  for (const { path, part } of leftovers)
    if (snapshot.has(path)) files.set(path, part ? edited(path, /_defaults\b/g) : undefined);
  return files;
}

/** The gems can also write the routes into config/routes.rb, which schemanote leaves alone. */
export function annotatesRoutes(snapshot: Snapshot, { gemConfigPath }: Config): boolean {
  const option = /^[^#\n]*(?<![a-z_])(?:routes|auto_annotate_routes_after_migrate)["']?\s*(?::|=>)\s*["']?true/m;
  return gemConfigPath !== undefined && option.test(snapshot.read(gemConfigPath).toString("latin1"));
}
