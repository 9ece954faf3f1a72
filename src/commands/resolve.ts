import type { CommonOptions, Result } from "../api.js";
import { withLock } from "../apply/lock.js";
import type { Replacement } from "../apply/replace-files.js";
import { entriesFor, LOCK, refuseLockedIndex, writeBoth } from "../apply/stage.js";
import { SchemanoteError } from "../errors.js";
import { readConflicts, type ConflictedFile } from "../git/conflicts.js";
import { isUnmerged, listIndex } from "../git/entries.js";
import { TrackedSnapshot } from "../git/snapshot.js";
import { updateIndex } from "../git/update-index.js";
import type { Annotator } from "../plan/annotator.js";
import { isWanted } from "../plan/plan.js";
import { planResolutions, type Resolution } from "../plan/resolution.js";
import type { Verdict } from "../plan/verdict.js";
import { resultOf } from "../report/result.js";
import { openAllApps } from "./apps.js";
import { openWorkspace, type Workspace } from "./workspace.js";

export async function resolve(options: CommonOptions): Promise<Result> {
  const workspace = await openWorkspace(options);
  const [lock, index] = await workspace.repository.gitPaths(LOCK, "index");
  return withLock(lock, async () => {
    refuseLockedIndex(index);
    return resolveConflicts(workspace);
  });
}

function refuseConflictedSchema({ app }: Annotator, snapshot: TrackedSnapshot): void {
  const path = app.databases.all.map(({ dumpPath }) => dumpPath).find((dump) => isUnmerged(snapshot.entries.get(dump)));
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
  const snapshot = new TrackedSnapshot(await listIndex(repository), blobs);
  const annotators = await openAllApps(workspace, snapshot);
  const resolutions = new Map<string, Resolution | string>();
  for (const annotator of annotators) refuseConflictedSchema(annotator, snapshot);
  for (const annotator of annotators)
    for (const entry of await planResolutions(annotator, mergeable)) resolutions.set(...entry);

  const leave = (path: string, reason: string): Verdict => ({
    status: "skipped",
    path,
    reason: `still in conflict: ${reason}`,
  });
  const verdicts = others
    .filter((path) => isWanted(workspace, path))
    .map((path) => leave(path, "it is not a file that both sides changed and that can hold a block"));
  const working: Replacement[] = [];
  const resolved: { file: ConflictedFile; path: string; after: Buffer }[] = [];
  for (const file of mergeable.filter(({ path }) => isWanted(workspace, path))) {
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
