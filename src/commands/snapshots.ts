import type { Changes } from "../git/changes.js";
import type { TrackedSnapshot } from "../git/tracked-snapshot.js";
import { BLOCK_MARK } from "../plan/unclaimed.js";
import { startPrefetch, type Prefetch } from "../rails/prefetch.js";

type Alongside = (draft: TrackedSnapshot) => readonly string[];

/** Opens a snapshot with one git call for its links and for what a run about `near`, or about all, will probably read. */
export async function prefetched(
  open: (alongside: Alongside) => Promise<TrackedSnapshot>,
  changes: Changes,
  near: readonly string[] | undefined,
  configPath?: string,
): Promise<TrackedSnapshot> {
  let prefetch: Prefetch | undefined;
  const snapshot = await open((draft) => {
    prefetch = startPrefetch(draft, near, configPath);
    const changed = prefetch.willJudge ? changes.relevant : [];
    return [...draft.idsOf([...prefetch.paths, ...changed]), ...changed.flatMap((path) => changes.get(path)?.id ?? [])];
  });
  // The plan asks for this search again, and hears then if it has failed.
  if (!near) snapshot.search(BLOCK_MARK).catch(() => {});
  await prefetch?.fetched(snapshot);
  return snapshot;
}
