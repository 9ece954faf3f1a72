import { unlessBroken } from "../errors.js";
import { asBlob, asWorkingCopy, conversionsOf } from "../git/attributes.js";
import type { Repository } from "../git/repository.js";
import { WorkingFiles } from "../git/working-tree.js";
import type { Replacement } from "./replace-files.js";

interface Transplant {
  readonly path: string;
  applyTo(bytes: Buffer): Buffer;
}

/** Puts each block into its file's working copy, around whatever is not staged. */
export async function workingReplacements(
  repository: Repository,
  transplants: readonly Transplant[],
  notes: string[],
): Promise<Replacement[]> {
  const files = new WorkingFiles(repository);
  const present = transplants.filter(({ path }) => files.exists(path));
  const paths = present.map(({ path }) => path);
  const conversions = await conversionsOf(repository, paths, "working tree");
  const replacements: Replacement[] = [];
  for (const transplant of present) {
    const { path, applyTo } = transplant;
    const before = files.readIfPlain(path);
    const isEncoded = conversions.get(path)?.encoding !== undefined;
    const after =
      before && (isEncoded ? await throughGit(repository, transplant, before) : unlessBroken(() => applyTo(before)));
    if (!after) notes.push(`${path}: the working copy is a link or cannot be parsed, and is left as it is`);
    else if (!after.equals(before)) replacements.push({ path, before, after });
  }
  return replacements;
}

/** For a `working-tree-encoding`. Undefined unless git gives back every other byte as it was, and the block whole. */
async function throughGit(
  repository: Repository,
  { path, applyTo }: Transplant,
  onDisk: Buffer,
): Promise<Buffer | undefined> {
  const text = await asBlob(repository, path, onDisk);
  const fixed = text && unlessBroken(() => applyTo(text));
  if (!fixed || !onDisk.equals(await asWorkingCopy(repository, path, text))) return undefined;
  const encoded = await asWorkingCopy(repository, path, fixed);
  return (await asBlob(repository, path, encoded))?.equals(fixed) ? encoded : undefined;
}
