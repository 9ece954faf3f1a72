import type { GenerateOptions, Result } from "../api.js";
import { reading } from "../git/reading.js";
import { plan } from "../plan/plan.js";
import { runOnWorkingTree } from "./working.js";

/** `asTheGem` also obeys the config's `force` and `frozen`, which are about how the gem's own command runs. */
export function generateAs(asTheGem: boolean, options: GenerateOptions): Promise<Result> {
  return runOnWorkingTree(options, async (producers, request) => {
    const asked = asTheGem ? await reading(request.snapshot, () => producers.map(({ facts }) => facts.asksFor)) : [];
    const force = options.force || asked.some((flags) => flags?.force);
    return { ...(await plan(producers, { ...request, force })), isFrozen: asked.some((flags) => flags?.frozen) };
  });
}
