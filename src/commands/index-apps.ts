import { readStaged } from "../git/changes.js";
import { listIndex } from "../git/entries.js";
import type { Snapshot } from "../git/snapshot.js";
import { TrackedSnapshot } from "../git/tracked-snapshot.js";
import type { Producer } from "../plan/producer.js";
import { openAllProducers } from "./frameworks.js";
import { prefetched } from "./snapshots.js";
import { openingFor, type Workspace } from "./workspace.js";

/** The apps of the index, as `--all` sees them. */
export async function openIndex(workspace: Workspace): Promise<{ snapshot: Snapshot; producers: Producer[] }> {
  const { repository, blobs } = workspace;
  const { changes, entries } = await readStaged(repository, () => listIndex(repository));
  const listed = await entries();
  const snapshot = await prefetched(
    (also) => TrackedSnapshot.of(repository, blobs, listed, undefined, also),
    changes,
    undefined,
  );
  const change = await snapshot.before(changes);
  return { snapshot, producers: await openAllProducers({ ...openingFor(workspace, snapshot), change }) };
}
