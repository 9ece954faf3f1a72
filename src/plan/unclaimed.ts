// Blocks that no verdict covers, which would otherwise rot unseen.
import type { Unclaimed } from "../api.js";
import { unlessBroken } from "../errors.js";
import { need, reading } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Producer } from "./producer.js";

/** Every block's header has this. */
export const BLOCK_MARK = " Schema Info";

/** The files among `paths` in which one of the apps finds a block. A file that cannot be read shows none. */
export function blocksAmong(
  producers: readonly Producer[],
  snapshot: Snapshot,
  paths: readonly string[],
): Promise<Unclaimed[]> {
  const plain = paths.filter((path) => snapshot.has(path) && !snapshot.isLink(path)).toSorted();
  return reading(snapshot, () => {
    need(snapshot, plain);
    return plain.flatMap((path) => {
      const [block] = producers.flatMap((app) => unlessBroken(() => app.blocksIn(path, snapshot.read(path))) ?? []);
      return block ? { path, ...(block.table !== undefined && { table: block.table }) } : [];
    });
  });
}
