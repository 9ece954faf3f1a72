import { unlessBroken } from "../errors.js";
import type { WorkingFiles } from "../git/working-tree.js";
import type { Replacement } from "./replace-files.js";

interface Transplant {
  readonly path: string;
  applyTo(bytes: Buffer): Buffer;
}

/** Puts each block into its file's working copy, around whatever is not staged. */
export function workingReplacements(
  files: WorkingFiles,
  transplants: readonly Transplant[],
  notes: string[],
): Replacement[] {
  return transplants.flatMap(({ path, applyTo }) => {
    if (!files.exists(path)) return [];
    const before = files.readIfPlain(path);
    const after = before && unlessBroken(() => applyTo(before));
    if (!after) notes.push(`${path}: the working copy is a link or cannot be parsed, and is left as it is`);
    return before && after && !after.equals(before) ? { path, before, after } : [];
  });
}
