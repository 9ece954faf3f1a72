// Writes a plan to the index and the working tree.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SchemanoteError, unlessBroken } from "../errors.js";
import type { BlobStore } from "../git/blobs.js";
import type { Changes } from "../git/changes.js";
import { listIndex, SYMLINK_MODE, type Entries, type Entry } from "../git/entries.js";
import { isInsideHook } from "../git/hook.js";
import type { Repository } from "../git/repository.js";
import { updateIndex } from "../git/update-index.js";
import type { Edit } from "../plan/verdict.js";
import { unique } from "../util/collections.js";
import type { Guard } from "./guard/guard.js";
import { withLock } from "./lock.js";
import { PENDING_LIST, pendingPaths, setPendingPaths } from "./pending.js";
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
  readonly isWritten: boolean;
  readonly notes: readonly string[];
  /** The commit under way must not go on, even if the files are fixed. */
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
export async function stage(staging: Staging, edits: readonly Edit[], guard: Guard): Promise<Staged | undefined> {
  const { repository, entries } = staging;
  const permission = await guard.permit(edits, entries);
  if (permission.writes === "nothing") return { isWritten: false, notes: [permission.reason], stopsCommit: true };
  if (permission.writes === "working tree") return writeWorkingTree(repository, edits);
  await guard.otherJobsEnded();
  const written = await writeIndexAndWorkingTree(staging, edits, permission.hidden);
  if (!written || !guard.hasOtherJobs) return written;
  const shown = edits.filter(({ path }) => !permission.hidden.has(path));
  if ((await guard.otherJobsEnded()) && (await isStillFixed(staging, edits, shown))) return written;
  const note = "Another job of this hook ran at the same time, and may have undone the fix. Commit again.";
  return { ...written, notes: [...written.notes, note], stopsCommit: true };
}

async function writeWorkingTree(repository: Repository, edits: readonly Edit[]): Promise<Staged> {
  const notes: string[] = [];
  const [lock] = await repository.gitPaths(LOCK);
  await withLock(lock, async () => replaceFiles(repository, await workingReplacements(repository, edits, notes)));
  notes.push("The blocks are fixed in the working tree. Stage them and commit again.");
  return { isWritten: true, notes, stopsCommit: true };
}

async function writeIndexAndWorkingTree(
  staging: Staging,
  edits: readonly Edit[],
  hidden: ReadonlySet<string>,
): Promise<Staged | undefined> {
  const { repository, blobs, entries } = staging;
  const [lock, index, pendingList, mergeHead] = await repository.gitPaths(LOCK, "index", PENDING_LIST, "MERGE_HEAD");
  const realIndexLock = join(dirname(lock), "index.lock");
  return withLock(lock, async () => {
    refuseLockedIndex(index);
    const notes: string[] = [];
    const shown = edits.filter(({ path }) => !hidden.has(path));
    const [fixed, working] = await Promise.all([
      entriesFor(blobs, entries, edits),
      workingReplacements(repository, shown, notes),
    ]);
    const current = await listIndex(repository);
    if (edits.some(({ path }) => current.get(path)?.id !== entries.get(path)?.id)) return undefined;

    if (hidden.size > 0) {
      setPendingPaths(pendingList, unique([...pendingPaths(pendingList), ...hidden]));
      notes.push(
        `Unstaged changes may be hidden, so only the staged copy of ${[...hidden].join(", ")} is fixed. ` +
          "The post-commit job updates the working copy; without that job, run schemanote post-commit.",
      );
    }
    const isPartialCommit = /^next-index-\d+\.lock$/.test(basename(index)) && existsSync(realIndexLock);
    await writeBoth(repository, working, async () => {
      await updateIndex(repository, fixed);
      if (isPartialCommit) await patchRealIndex(staging, edits, realIndexLock);
    });
    const isEmptied = isInsideHook() && !existsSync(mergeHead) && cancels(fixed, staging.changes);
    if (isEmptied) notes.push("The fix undid the only staged change, so there is nothing left to commit.");
    return { isWritten: true, notes, stopsCommit: isEmptied };
  });
}

/** In the index, and in the `shown` working copies, which the manager may yet stage. */
async function isStillFixed(staging: Staging, edits: readonly Edit[], shown: readonly Edit[]): Promise<boolean> {
  const { repository, blobs } = staging;
  const entries = await listIndex(repository);
  await blobs.load(edits.flatMap(({ path }) => entries.get(path)?.id ?? []));
  const isStaged = ({ path, after, applyTo }: Edit) => {
    const bytes = blobs.get(entries.get(path)?.id ?? "");
    return bytes && (bytes.equals(after) || unlessBroken(() => applyTo(bytes))?.equals(bytes));
  };
  return edits.every(isStaged) && (await workingReplacements(repository, shown, [])).length === 0;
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
