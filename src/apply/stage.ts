// Writes a plan to the index and the working tree.
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { SchemanoteError, unlessBroken } from "../errors.js";
import type { BlobStore } from "../git/blobs.js";
import type { Changes } from "../git/changes.js";
import { listIndex, SYMLINK_MODE, type Entries, type Entry } from "../git/entries.js";
import { isInsideHook } from "../git/hook.js";
import type { Repository } from "../git/repository.js";
import { updateIndex } from "../git/update-index.js";
import { WorkingFiles } from "../git/working-tree.js";
import type { Edit } from "../plan/verdict.js";
import { unique } from "../util/collections.js";
import { HIDDEN_CHANGES, hiddenAmong, PENDING_LIST, pendingPaths, setPendingPaths } from "./lefthook.js";
import { withLock } from "./lock.js";
import { replaceFiles, undo, type Replacement } from "./replace-files.js";
import { workingReplacements } from "./working-copies.js";

export const LOCK = "schemanote.lock";

export interface Staging {
  readonly repository: Repository;
  readonly blobs: BlobStore;
  /** The index as the plan saw it. */
  readonly entries: Entries;
  readonly changes: Changes;
}

export interface Staged {
  readonly notes: readonly string[];
  /** The files are fixed, but the commit under way must not go on. */
  readonly stopsCommit: boolean;
}

export function refuseLockedIndex(indexFile: string): void {
  if (!existsSync(`${indexFile}.lock`)) return;
  throw new SchemanoteError("the index is locked; if no other git command is running, delete this file", {
    path: `${indexFile}.lock`,
  });
}

/** Working files go first: if the process dies between the two, the index is still stale and the next run finishes. */
export async function writeBoth(
  repository: Repository,
  working: readonly Replacement[],
  writeIndex: () => Promise<void>,
): Promise<void> {
  replaceFiles(repository, working);
  try {
    await writeIndex();
  } catch (error) {
    undo(repository, working);
    throw error;
  }
}

export async function entriesFor(
  blobs: BlobStore,
  entries: Entries,
  edits: readonly Omit<Replacement, "before">[],
): Promise<Map<string, Entry>> {
  const ids = await blobs.write(edits.map(({ after }) => after));
  return new Map(edits.map(({ path }, at) => [path, { ...entries.get(path)!, id: ids[at]! }]));
}

/** Undefined if the index changed after the plan was made. */
export async function stage(staging: Staging, edits: readonly Edit[]): Promise<Staged | undefined> {
  const { repository, blobs, entries } = staging;
  const [lock, index, realIndexLock, hiddenChanges, pendingList, mergeHead] = await repository.gitPaths(
    LOCK,
    "index",
    "index.lock",
    HIDDEN_CHANGES,
    PENDING_LIST,
    "MERGE_HEAD",
  );
  return withLock(lock, async () => {
    const files = new WorkingFiles(repository);
    const notes: string[] = [];
    // The pre-commit framework loses unstaged work if a hook changes both sides.
    if (process.env.PRE_COMMIT === "1") {
      replaceFiles(repository, workingReplacements(files, edits, notes));
      return {
        notes: [...notes, "The blocks are fixed in the working tree. Stage them and commit again."],
        stopsCommit: true,
      };
    }
    refuseLockedIndex(index);
    const fixed = await entriesFor(blobs, entries, edits);
    const current = await listIndex(repository);
    if (edits.some(({ path }) => current.get(path)?.id !== entries.get(path)?.id)) return undefined;

    const hidden = hiddenAmong([...fixed.keys()], hiddenChanges);
    const working = workingReplacements(
      files,
      edits.filter(({ path }) => !hidden.has(path)),
      notes,
    );
    if (hidden.size > 0) {
      setPendingPaths(pendingList, unique([...pendingPaths(pendingList), ...hidden]));
      notes.push(
        `lefthook is hiding unstaged changes, so the post-commit job updates the working copy of ${[...hidden].join(", ")}`,
      );
    }
    const isPartialCommit = /^next-index-\d+\.lock$/.test(basename(index)) && existsSync(realIndexLock);
    await writeBoth(repository, working, async () => {
      await updateIndex(repository, fixed);
      if (isPartialCommit) await patchRealIndex(staging, edits, realIndexLock);
    });
    const isEmptied = isInsideHook() && !existsSync(mergeHead) && cancels(fixed, staging.changes);
    if (isEmptied) notes.push("The fix undid the only staged change, so there is nothing left to commit.");
    return { notes, stopsCommit: isEmptied };
  });
}

function cancels(fixed: Entries, changes: Changes): boolean {
  const isAsBefore = ([path, { id, mode }]: [string, Entry]) =>
    changes.get(path)?.id === id && changes.get(path)?.mode === mode;
  return fixed.size === changes.size && [...fixed].every(isAsBefore);
}

// `git commit PATH` commits a temporary index and holds the real one, with other staged work, in index.lock.
async function patchRealIndex({ repository, blobs }: Staging, edits: readonly Edit[], index: string): Promise<void> {
  const entries = await listIndex(repository, { index });
  await blobs.load(edits.flatMap(({ path }) => entries.get(path)?.id ?? []));
  const patches = edits.flatMap(({ path, applyTo }) => {
    const entry = entries.get(path);
    const own = entry && entry.mode !== SYMLINK_MODE ? blobs.get(entry.id) : undefined;
    const patched = own && unlessBroken(() => applyTo(own));
    return patched ? { path, after: patched } : [];
  });
  await updateIndex(repository, await entriesFor(blobs, entries, patches), index);
}
