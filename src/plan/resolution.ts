// Plans the merge of conflicted files, with their blocks recomputed instead of merged.
import { attempt, SchemanoteError, unlessBroken } from "../errors.js";
import type { Merged, Sides } from "../git/merge-file.js";
import { reading } from "../git/reading.js";
import { withContents, type Snapshot } from "../git/snapshot.js";
import type { Producer } from "./producer.js";
import { BLOCK_MARK } from "./unclaimed.js";

export interface Conflict {
  readonly path: string;
  readonly sides: Sides<Buffer>;
  merge(sides: Sides<Buffer>): Promise<Merged>;
}

export interface Resolution extends Merged {
  readonly table: string | undefined;
}

const mapSides = (sides: Sides<Buffer>, change: (bytes: Buffer) => Buffer) =>
  sides.map((bytes) => change(bytes)) as unknown as Sides<Buffer>;

/** By path: the merged file, or why it is left to the user. Files that are not this app's are left out. */
export async function planResolutions(
  unmerged: Producer,
  snapshot: Snapshot,
  conflicts: readonly Conflict[],
): Promise<Map<string, Resolution | string>> {
  const resolutions = new Map<string, Resolution | string>();
  const withoutBlocks = new Map<string, Merged>();
  const readable = new Map<string, Buffer>();
  for (const { path, sides, merge } of conflicts) {
    const strip = () => attempt(() => mapSides(sides, (bytes) => unmerged.withoutBlocks(path, bytes, true)));
    const isOwn = unmerged.mayCarryBlock(path) && sides.some((bytes) => bytes.includes(BLOCK_MARK));
    const stripped = isOwn ? await reading(snapshot, strip) : undefined;
    if (stripped instanceof SchemanoteError) resolutions.set(path, stripped.reason);
    const merged = stripped && !(stripped instanceof SchemanoteError) ? await merge(stripped) : undefined;
    if (merged) withoutBlocks.set(path, merged);
    // The class is read from the merged code, followed by our block in case only that names the table.
    const ours = merged?.isClean ? unmerged.blocksIn(path, sides[1]).slice(0, 1) : [];
    const code = merged?.isClean && Buffer.concat([merged.bytes, Buffer.from("\n"), ...ours.map(({ text }) => text)]);
    readable.set(path, code || sides[1]);
  }
  const producer = withoutBlocks.size > 0 ? await unmerged.in(withContents(snapshot, readable)) : undefined;
  for (const conflict of conflicts) {
    const code = withoutBlocks.get(conflict.path);
    if (code && producer) resolutions.set(conflict.path, await resolutionOf(conflict, code, producer));
  }
  return resolutions;
}

async function resolutionOf(
  { path, sides, merge }: Conflict,
  code: Merged,
  producer: Producer,
): Promise<Resolution | string> {
  const writer = await producer.writerFor(path, sides.slice(1));
  if (typeof writer === "string") return `its block cannot be recomputed: ${writer}`;
  const { table, write } = writer;
  // With the same block in all three, it stays where it stood. If a side moved it, it goes where a new one would.
  const inPlace = await merge(mapSides(sides, write));
  if (!code.isClean) return { ...inPlace, table };
  const afresh = write(code.bytes);
  const countIn = (bytes: Buffer) => unlessBroken(() => producer.blocksIn(path, bytes).length);
  const staysInPlace = inPlace.isClean && countIn(inPlace.bytes) === countIn(afresh);
  return { bytes: staysInPlace ? inPlace.bytes : afresh, isClean: true, table };
}
