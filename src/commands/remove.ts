import type { RemoveOptions, Result } from "../api.js";
import { planRemoval } from "../plan/removal.js";
import { runOnWorkingTree } from "./working.js";

export function remove(options: RemoveOptions = {}): Promise<Result> {
  return runOnWorkingTree(options, async (annotators, workspace) => ({
    verdicts: await planRemoval(annotators, workspace),
  }));
}
