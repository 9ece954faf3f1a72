import { withLock } from "../apply/lock.js";
import { PENDING_LIST, pendingPaths, setPendingPaths } from "../apply/pending.js";
import { replaceFiles } from "../apply/replace-files.js";
import { LOCK } from "../apply/stage.js";
import { workingReplacements } from "../apply/working-copies.js";
import { WorkingFiles } from "../git/working-tree.js";
import { planIndexFiles } from "./staged.js";
import { openWorkspace } from "./workspace.js";

/** Brings up to date the working copies that `--fix` could not touch while their unstaged changes were hidden. */
export async function postCommit(): Promise<string[]> {
  const workspace = await openWorkspace({});
  const { repository } = workspace;
  const [lock, pendingList] = await repository.gitPaths(LOCK, PENDING_LIST);
  const files = new WorkingFiles(repository);
  const paths = pendingPaths(pendingList).filter((path) => files.exists(path));
  const notes: string[] = [];
  if (paths.length > 0) {
    const { verdicts } = await planIndexFiles(workspace, paths);
    const current = verdicts.filter((verdict) => verdict.status === "ok");
    await withLock(lock, async () => replaceFiles(repository, await workingReplacements(repository, current, notes)));
  }
  setPendingPaths(pendingList, []);
  return notes;
}
