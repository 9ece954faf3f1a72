import type { CommonOptions } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { ignored, type Explanation } from "../plan/explain.js";
import { openIndex } from "./index-apps.js";
import { openWorkingTree } from "./working.js";
import { openWorkspace } from "./workspace.js";

export async function explainFile(file: string, options: CommonOptions, staged: boolean): Promise<Explanation> {
  const workspace = await openWorkspace({ ...options, paths: [file] });
  const path = workspace.paths[0]!;
  const { snapshot, producers } = await (staged ? openIndex(workspace) : openWorkingTree(workspace));
  if (!snapshot.has(path)) {
    const where = staged ? "in the index" : "that git does not ignore";
    throw new SchemanoteError(`no such Ruby, YAML or Python file ${where}`, { path });
  }
  for (const producer of producers.toReversed()) {
    const explanation = await producer.explain(path);
    if (explanation) return explanation;
  }
  return ignored(path, "it is not a model, and no model's block belongs in it under the app's options");
}
