import { listStaged } from "../git/entries.js";
import { stagedChanges } from "../git/changes.js";
import type { Snapshot } from "../git/snapshot.js";
import { TrackedSnapshot } from "../git/tracked-snapshot.js";
import type { Producer } from "../plan/producer.js";
import { openAllProducers } from "./frameworks.js";
import { openingFor, type Workspace } from "./workspace.js";

/** The apps of the index, as `--all` sees them. */
export async function openIndex(workspace: Workspace): Promise<{ snapshot: Snapshot; producers: Producer[] }> {
  const { repository, blobs } = workspace;
  const [entries, changes] = await Promise.all([listStaged(repository), stagedChanges(repository)]);
  const snapshot = await TrackedSnapshot.of(repository, blobs, entries);
  const change = await snapshot.before(changes);
  return { snapshot, producers: await openAllProducers({ ...openingFor(workspace, snapshot), change }) };
}
