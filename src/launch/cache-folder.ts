import { accessSync, constants, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";

function holds(test: () => boolean | void): boolean {
  try {
    return test() !== false;
  } catch {
    return false;
  }
}

/** Beside the bundle, or for an installation that belongs to someone else, among the user's caches. */
export function cacheFolder(dist: string): string {
  const beside = join(dist, "cache");
  if (holds(() => accessSync(dist, constants.W_OK))) return beside;
  const { XDG_CACHE_HOME: caches, HOME: home = "" } = process.env;
  const base = caches || home;
  // The cache is code. Under sudo, HOME may be another user's, and that user's code must not run.
  const isOwn = isAbsolute(base) && holds(() => statSync(base).uid === process.getuid?.());
  return isOwn ? join(base, caches ? "" : ".cache", "schemanote") : beside;
}
