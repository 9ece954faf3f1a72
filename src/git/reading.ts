// Everything between a snapshot and the verdicts is synchronous, and git is not. Work that finds a file missing is
// simply done again once the file is there, so no one has to predict what it will read.
import { append } from "../util/collections.js";
import type { Snapshot } from "./snapshot.js";

type Misses = readonly (readonly [Snapshot, path: string])[];

/** Never the user's fault, so it is no SchemanoteError. Outside `reading` it is a bug, and ends the run. */
export class NotLoaded extends Error {
  override readonly name = "NotLoaded";

  constructor(readonly misses: Misses) {
    super(`${misses[0]?.[1]} was read before it was loaded`);
  }
}

/**
 * Runs `work` until it has every file that it reads. It must leave nothing half done when a read throws.
 * `likelyNext` names more files that are worth the same git call.
 */
export async function reading<T>(
  snapshot: Snapshot,
  work: () => T,
  likelyNext?: (missed: readonly string[]) => readonly string[],
): Promise<T> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      const bySnapshot = new Map<Snapshot, string[]>([[snapshot, []]]);
      for (const [owner, path] of error.misses) append(bySnapshot, owner, path);
      for (const [owner, paths] of bySnapshot)
        if (paths.length > 0) await owner.load([...paths, ...(likelyNext?.(paths) ?? [])]);
      if (error.misses.some(([owner, path]) => !owner.isLoaded(path))) throw error;
    }
  }
}

/** Asks for all the files at once, where reading them in turn would take a git call for each. */
export function need(snapshot: Snapshot, paths: readonly string[]): void {
  const missing = paths.filter((path) => !snapshot.isLoaded(path));
  if (missing.length > 0) throw new NotLoaded(missing.map((path) => [snapshot, path]));
}

/** Maps the items, and asks at once for what any of them finds missing. */
export function gathering<T, R>(items: readonly T[], work: (item: T) => R): R[] {
  const results: R[] = [];
  const misses: Misses[] = [];
  for (const item of items) {
    try {
      results.push(work(item));
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      misses.push(error.misses);
    }
  }
  if (misses.length > 0) throw new NotLoaded(misses.flat());
  return results;
}
