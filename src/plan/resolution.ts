// Plans the merge of conflicted files, with their blocks recomputed instead of merged.
import type { Block } from "../block/subject.js";
import { attempt, SchemanoteError, unlessBroken } from "../errors.js";
import type { Merged, Sides } from "../git/merge-file.js";
import { withContents } from "../git/snapshot.js";
import { findBlocks, mayHoldBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { Annotator, expectsBlock } from "./annotator.js";
import { addClaimants } from "./plan.js";
import { kindOfPath } from "./removal.js";
import { Claims } from "./review.js";
import { withBlockOf, withoutBlockOf } from "./rewrite.js";

export interface Conflict {
  readonly path: string;
  readonly sides: Sides<Buffer>;
  merge(sides: Sides<Buffer>): Promise<Merged>;
}

export interface Resolution extends Merged {
  readonly table: string | undefined;
}

const mapSides = (sides: Sides<Buffer>, change: (bytes: Buffer) => Buffer) =>
  sides.map(change) as unknown as Sides<Buffer>;

/** By path: the merged file, or why it is left to the user. Files that are not this app's are left out. */
export async function planResolutions(
  unmerged: Annotator,
  conflicts: readonly Conflict[],
): Promise<Map<string, Resolution | string>> {
  const { app } = unmerged;
  const resolutions = new Map<string, Resolution | string>();
  const withoutBlocks = new Map<string, Merged>();
  const readable = new Map<string, Buffer>();
  for (const { path, sides, merge } of conflicts) {
    const kind = kindOfPath(unmerged, path);
    const stripped =
      kind &&
      sides.some(mayHoldBlock) &&
      attempt(() => mapSides(sides, (bytes) => withoutBlockOf(unmerged, kind, new SourceFile(bytes, path, true))));
    if (stripped instanceof SchemanoteError) resolutions.set(path, stripped.reason);
    const merged = stripped && !(stripped instanceof SchemanoteError) ? await merge(stripped) : undefined;
    if (merged) withoutBlocks.set(path, merged);
    // The class is read from the merged code, followed by our block in case only that names the table.
    const block = merged?.isClean ? firstBlockText(sides[1], path) : undefined;
    readable.set(
      path,
      merged?.isClean ? Buffer.concat([merged.bytes, Buffer.from(`\n${block ?? ""}`, "latin1")]) : sides[1],
    );
  }
  if (withoutBlocks.size === 0) return resolutions;

  const claims = new Claims(await Annotator.open(app.in(withContents(app.snapshot, readable))));
  await addClaimants(claims, [...withoutBlocks.keys()], true);
  await claims.annotator.infer();
  for (const conflict of conflicts) {
    const code = withoutBlocks.get(conflict.path);
    if (code) resolutions.set(conflict.path, await resolutionOf(conflict, code, claims));
  }
  return resolutions;
}

function firstBlockText(bytes: Buffer, path: string): string | undefined {
  const file = new SourceFile(bytes, path, true);
  const [found] = findBlocks(file);
  return found && file.text.slice(found.start, found.end);
}

async function resolutionOf(
  { path, sides, merge }: Conflict,
  code: Merged,
  claims: Claims,
): Promise<Resolution | string> {
  const target = claims.on(path).findLast(expectsBlock);
  const expectation = claims.on(path).at(-1)?.expectation;
  const reason =
    claims.failures.get(path)?.message ?? (expectation?.kind === "block" ? undefined : expectation?.reason);
  if (!target || sides.some(asksToBeSkipped))
    return `its block cannot be recomputed: ${reason ?? "no model claims it"}`;

  const blocksIn = (bytes: Buffer) => findBlocks(new SourceFile(bytes, path, true)).map(({ block }) => block);
  const [ours, theirs] = [blocksIn(sides[1])[0], blocksIn(sides[2])[0]];
  const previous: Block | undefined =
    ours && theirs ? { ...ours, rows: [...ours.rows, ...theirs.rows] } : (ours ?? theirs);
  const withBlock = (bytes: Buffer) => withBlockOf(target, new SourceFile(bytes, path, true), false, previous);
  const table = target.expectation.subject.tableName;
  // With the same block in all three, it stays where it stood. If a side moved it, it goes where a new one would.
  const inPlace = await merge(mapSides(sides, withBlock));
  const staysInPlace = !code.isClean || (inPlace.isClean && unlessBroken(() => blocksIn(inPlace.bytes).length) === 1);
  return staysInPlace ? { ...inPlace, table } : { bytes: withBlock(code.bytes), isClean: true, table };
}
