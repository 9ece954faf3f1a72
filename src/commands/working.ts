// The course of a command that reads and writes the working tree.
import type { RemoveOptions, Result } from "../api.js";
import { withLock } from "../apply/lock.js";
import { replaceFiles } from "../apply/replace-files.js";
import { LOCK } from "../apply/stage.js";
import { workingTree } from "../git/working-tree.js";
import type { Annotator } from "../plan/annotator.js";
import { editsToWrite, type Verdict } from "../plan/verdict.js";
import { resultOf } from "../report/result.js";
import { openAllApps } from "./apps.js";
import { openWorkspace, type Workspace } from "./workspace.js";

type Planner = (
  annotators: readonly Annotator[],
  workspace: Workspace,
) => Promise<{ verdicts: Verdict[]; isFrozen?: boolean }>;

export async function runOnWorkingTree(options: RemoveOptions, planner: Planner): Promise<Result> {
  const workspace = await openWorkspace(options);
  const { repository, blobs } = workspace;
  const run = async () => {
    const snapshot = await workingTree(repository, blobs);
    const planned = await planner(await openAllApps(workspace, snapshot), workspace);
    const verdicts = planned.verdicts.filter(({ path, status }) => status === "error" || snapshot.isOnDisk(path));
    const edits = options.dryRun || planned.isFrozen ? [] : editsToWrite(verdicts);
    replaceFiles(repository, edits);
    return resultOf(verdicts, { strict: options.strict, isWritten: edits.length > 0 });
  };
  return options.dryRun ? run() : withLock((await repository.gitPaths(LOCK))[0], run);
}
