import type { CommonOptions, Result } from "../api.js";
import { withLock } from "../apply/lock.js";
import type { Replacement } from "../apply/replace-files.js";
import { entriesFor, LOCK, refuseLockedIndex, writeBoth } from "../apply/stage.js";
import { SchemanoteError } from "../errors.js";
import { readConflicts, type ConflictedFile } from "../git/conflicts.js";
import { isUnmerged, listIndex } from "../git/entries.js";
import { reading } from "../git/reading.js";
import { TrackedSnapshot } from "../git/tracked-snapshot.js";
import { updateIndex } from "../git/update-index.js";
import { isNamed } from "../plan/named-paths.js";
import { planResolutions, type Resolution } from "../plan/resolution.js";
import type { Verdict } from "../plan/verdict.js";
import { resultOf } from "../report/result.js";
import { openAllProducers } from "./frameworks.js";
import { openingFor, openWorkspace, type Workspace } from "./workspace.js";

export async function resolve(options: CommonOptions): Promise<Result> {
  const workspace = await openWorkspace(options);
  const [lock, index] = await workspace.repository.gitPaths(LOCK, "index");
  return withLock(lock, async () => {
    refuseLockedIndex(index);
    return resolveConflicts(workspace);
  });
}

function refuseConflictedSchema(dumps: readonly string[], snapshot: TrackedSnapshot): void {
  const path = dumps.find((dump) => isUnmerged(snapshot.entries.get(dump)));
  if (path)
    throw new SchemanoteError(
      "the schema is still in conflict; resolve it, git add it, and run this again. Nothing was changed",
      { path },
    );
}

async function resolveConflicts(workspace: Workspace): Promise<Result> {
  const { repository, blobs } = workspace;
  const { mergeable, others } = await readConflicts(repository, blobs);
  if (mergeable.length + others.length === 0) return resultOf([], { notes: ["No file is in conflict."] });
  const snapshot = await TrackedSnapshot.of(repository, blobs, await listIndex(repository));
  const producers = await openAllProducers(openingFor(workspace, snapshot));
  const resolutions = new Map<string, Resolution | string>();
  refuseConflictedSchema(await reading(snapshot, () => producers.flatMap(({ facts }) => facts.dumps)), snapshot);
  for (const producer of producers)
    for (const entry of await planResolutions(producer, snapshot, mergeable)) resolutions.set(...entry);

  const leave = (path: string, reason: string): Verdict => ({
    status: "skipped",
    path,
    reason: `still in conflict: ${reason}`,
  });
  const verdicts = others
    .filter((path) => isNamed(workspace.paths, path))
    .map((path) => leave(path, "it is not a file that both sides changed and that can hold a block"));
  const working: Replacement[] = [];
  const resolved: { file: ConflictedFile; path: string; after: Buffer }[] = [];
  for (const file of mergeable.filter(({ path }) => isNamed(workspace.paths, path))) {
    const { path, onDisk } = file;
    const resolution = resolutions.get(path) ?? "it holds no block";
    if (typeof resolution === "string") {
      verdicts.push(leave(path, resolution));
      continue;
    }
    const replacement = { path, before: onDisk, after: file.asOnDisk(resolution.bytes) };
    const isDone = replacement.after.equals(onDisk);
    if (!isDone && !(await file.isAsGitLeftIt())) {
      verdicts.push(
        leave(path, "you have edited it, so it is left as it is. Finish it, git add it, and run schemanote --fix"),
      );
      continue;
    }
    if (!isDone) working.push(replacement);
    if (resolution.isClean) resolved.push({ file, path, after: resolution.bytes });
    verdicts.push(
      resolution.isClean
        ? { ...replacement, status: "stale", table: resolution.table, applyTo: (bytes) => bytes }
        : leave(path, "its block is resolved, but its code is not"),
    );
  }
  const entries = await entriesFor(blobs, new Map(resolved.map(({ file }) => [file.path, file.entry])), resolved);
  await writeBoth(repository, working, () => updateIndex(repository, entries));
  return resultOf(verdicts, { isWritten: true, strict: true });
}
