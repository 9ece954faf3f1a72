import type { GenerateOptions, Result } from "../api.js";
import { plan } from "../plan/plan.js";
import { runOnWorkingTree } from "./working.js";

/** `asTheGem` also obeys the config's `force` and `frozen`, which are about how the gem's own command runs. */
export function generateAs(asTheGem: boolean, options: GenerateOptions): Promise<Result> {
  return runOnWorkingTree(options, async (annotators, { paths, progress }) => {
    const isSet = (name: "force" | "frozen") => asTheGem && annotators.some(({ app }) => app.configured.options[name]);
    return {
      verdicts: await plan(annotators, { paths, progress, force: options.force || isSet("force") }),
      isFrozen: isSet("frozen"),
    };
  });
}
