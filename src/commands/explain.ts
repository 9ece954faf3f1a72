import type { CommonOptions } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { listStaged } from "../git/entries.js";
import { TrackedSnapshot } from "../git/snapshot.js";
import { workingTree } from "../git/working-tree.js";
import { explain, type Explanation } from "../plan/explain.js";
import { openAllApps } from "./apps.js";
import { openWorkspace } from "./workspace.js";

export async function explainFile(file: string, options: CommonOptions, staged: boolean): Promise<Explanation> {
  const workspace = await openWorkspace({ ...options, paths: [file] });
  const { repository, blobs } = workspace;
  const path = workspace.paths[0]!;
  const snapshot = staged
    ? new TrackedSnapshot(await listStaged(repository), blobs)
    : await workingTree(repository, blobs);
  if (!snapshot.has(path))
    throw new SchemanoteError(`no such Ruby or YAML file ${staged ? "in the index" : "that git does not ignore"}`, {
      path,
    });
  return explain(await openAllApps(workspace, snapshot), path);
}
