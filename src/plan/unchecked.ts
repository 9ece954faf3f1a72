import { reading } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Producer } from "./producer.js";
import { BLOCK_MARK, blocksAmong } from "./unclaimed.js";
import type { Verdict } from "./verdict.js";

/** The error for an app that has blocks, none of which could be checked. `verdicts` are those of all its files. */
export async function failureToCheck(
  producer: Producer,
  snapshot: Snapshot,
  verdicts: readonly Verdict[],
  /** The files that other apps have judged. */
  elsewhere: ReadonlySet<string>,
): Promise<Verdict | undefined> {
  if (verdicts.some((it) => it.status !== "skipped" || it.isPartial)) return undefined;
  const marked = (await snapshot.search(BLOCK_MARK)).filter((path) => !elsewhere.has(path));
  const blocks = await blocksAmong([producer], snapshot, marked);
  if (blocks.length === 0) return undefined;
  const { root, problems } = await reading(snapshot, () => producer.facts);
  const skip = verdicts.find(({ path }) => blocks.some((block) => block.path === path));
  const cause = skip
    ? `${skip.path}${blocks.length > 1 ? ", for one," : ""} is skipped: ${skip.reason}`
    : (problems[0] ?? `no model claims ${blocks[0]!.path}; schemanote explain says why`);
  const count = blocks.length === 1 ? "a block, which" : `${blocks.length} files with blocks, and none`;
  const reason = `the app has ${count} could ${blocks.length === 1 ? "not " : ""}be checked: ${cause}`;
  return { status: "error", path: root, reason };
}
