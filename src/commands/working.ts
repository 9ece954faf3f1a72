// The course of a command that reads and writes the working tree.
import type { RemoveOptions, Result } from "../api.js";
import { withLock } from "../apply/lock.js";
import { replaceFiles } from "../apply/replace-files.js";
import { LOCK } from "../apply/stage.js";
import { lastCommitOf } from "../git/tracked-snapshot.js";
import { workingTree, type WorkingTree } from "../git/working-tree.js";
import type { Plan, Request } from "../plan/plan.js";
import type { Producer } from "../plan/producer.js";
import { editsToWrite } from "../plan/verdict.js";
import { resultOf } from "../report/result.js";
import { blamingFilters, skippingFiltered } from "./filters.js";
import { openAllProducers } from "./frameworks.js";
import { openingFor, openWorkspace, type Workspace } from "./workspace.js";

type Planner = (producers: readonly Producer[], request: Request) => Promise<Plan & { isFrozen?: boolean }>;

export async function openWorkingTree(workspace: Workspace): Promise<{ snapshot: WorkingTree; producers: Producer[] }> {
  const { repository, blobs } = workspace;
  const [snapshot, lastCommit] = await Promise.all([workingTree(repository, blobs), lastCommitOf(repository, blobs)]);
  return { snapshot, producers: await openAllProducers({ ...openingFor(workspace, snapshot), lastCommit }) };
}

export async function runOnWorkingTree(options: RemoveOptions, planner: Planner): Promise<Result> {
  const workspace = await openWorkspace(options);
  const { repository, paths, progress } = workspace;
  const run = async () => {
    const { snapshot, producers } = await openWorkingTree(workspace);
    const screen = skippingFiltered(repository, "working tree");
    const { isFrozen, notes, unclaimed, ...planned } = await planner(producers, { snapshot, paths, progress, screen });
    const verdicts = planned.verdicts.filter(({ path, status }) => status === "error" || snapshot.isOnDisk(path));
    const edits = options.dryRun || isFrozen ? [] : editsToWrite(verdicts);
    replaceFiles(repository, edits);
    return resultOf(verdicts, { strict: options.strict, isWritten: edits.length > 0, notes, unclaimed });
  };
  const running = options.dryRun ? run() : withLock((await repository.gitPaths(LOCK))[0], run);
  return blamingFilters(repository, "working tree", running);
}
