import type { RemoveOptions, Result } from "../api.js";
import { planRemoval } from "../plan/removal.js";
import { runOnWorkingTree } from "./working.js";

export function remove(options: RemoveOptions = {}): Promise<Result> {
  return runOnWorkingTree(options, async (producers, request) => ({
    verdicts: await planRemoval(producers, request),
    unclaimed: [],
    notes: [],
  }));
}
