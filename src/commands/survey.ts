import type { CommonOptions, Result } from "../api.js";
import { reading } from "../git/reading.js";
import { plan } from "../plan/plan.js";
import type { AppFacts } from "../plan/producer.js";
import { resultOf } from "../report/result.js";
import { skippingFiltered } from "./filters.js";
import { openIndex } from "./index-apps.js";
import { openWorkingTree } from "./working.js";
import { openWorkspace } from "./workspace.js";

export interface Survey {
  readonly apps: readonly AppFacts[];
  readonly result: Result;
}

/** A whole run that writes nothing, with what it found of each app. */
export async function survey(options: CommonOptions, of: "index" | "working tree" = "index"): Promise<Survey> {
  const workspace = await openWorkspace({ ...options, paths: [] });
  const { snapshot, producers } = await (of === "index" ? openIndex(workspace) : openWorkingTree(workspace));
  const screen = skippingFiltered(workspace.repository, of);
  const { verdicts, notes, unclaimed } = await plan(producers, { snapshot, paths: [], screen });
  return {
    apps: await reading(snapshot, () => producers.map(({ facts }) => facts)),
    result: resultOf(verdicts, { notes, unclaimed }),
  };
}
