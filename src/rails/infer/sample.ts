// With no committed config, an app's own blocks are the only record of how its gem is run.
import { isUnsettled, type App } from "../../app/app.js";
import type { Config } from "../../app/config/config.js";
import { OPTION_NAMES } from "../../app/config/options.js";
import { unlessBroken } from "../../errors.js";
import { gathering, need } from "../../git/reading.js";
import type { Snapshot } from "../../git/snapshot.js";
import { findBlocks } from "../../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../../source/source-file.js";
import { once } from "../../util/collections.js";
import type { Claims } from "../claims.js";
import { Styles, type Evidence, type Written } from "../style.js";
import { inferContent } from "./content.js";
import { inferExclusions, inferPositions, inferWrappers, type SampledFile } from "./files.js";
import { holdingBlocks } from "./folders.js";

const SAMPLE_SIZE = 24;

/** Each part is worked out when it is first asked for. A run whose blocks are all right asks only for the content. */
export interface Inferred {
  content(): Evidence;
  wrappers(): Evidence;
  positions(): Evidence;
  exclusions(): Evidence;
}

const nothing = () => ({});
export const NOTHING_INFERRED: Inferred = {
  content: nothing,
  wrappers: nothing,
  positions: nothing,
  exclusions: nothing,
};

/**
 * The blocks that a change has just made stale would vote for the options that hide what it has changed, so those of
 * the `earlier` snapshot count. A kind of file is left out only while it has no block in either.
 */
export function inferAcross(earlier: Claims | undefined, now: Claims): Inferred {
  const current = once(() => inferOptions(now, now.app));
  const before = earlier && inferOptions(earlier, now.app);
  if (!before) return current() ?? NOTHING_INFERRED;
  const holdsStill = ([name]: [string, unknown]) => name in (current() ?? before).exclusions();
  return {
    ...before,
    exclusions: once(() => Object.fromEntries(Object.entries(before.exclusions()).filter(holdsStill))),
  };
}

/** Whether the config leaves any option, or the gem's version, to be inferred. */
export function needsInferring(config: Config): boolean {
  return config.formerTraits !== undefined || OPTION_NAMES.some((name) => isUnsettled(config, name));
}

export function evenly<T>(items: readonly T[]): T[] {
  const count = Math.min(items.length, SAMPLE_SIZE);
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]!);
}

function sampleOf(snapshot: Snapshot, models: readonly string[]): string[] {
  const spread = evenly(models);
  return holdingBlocks(snapshot, spread).length < spread.length / 3 ? evenly(holdingBlocks(snapshot, models)) : spread;
}

/** What the blocks of one snapshot show of the options that `app` leaves open; undefined if it has no block. */
function inferOptions(claims: Claims, app: App): Inferred | undefined {
  const { snapshot, layout } = claims.app;
  const paths = sampleOf(snapshot, layout.modelFiles);
  // A broken file has no say here. It is reported if the run has to check it.
  const sampled = (path: string, kind: string): SampledFile | undefined =>
    unlessBroken(() => {
      if (snapshot.isLink(path) || asksToBeSkipped(snapshot.read(path))) return undefined;
      const file = new SourceFile(snapshot.read(path), path);
      return { kind, file, found: findBlocks(file)[0] };
    });
  const expectations = gathering(paths, (path) => unlessBroken(() => claims.expectationOf(path)));
  const blocks: Written[] = [];
  const files: SampledFile[] = [];
  const related = new Map<string, string>();
  expectations.forEach((expectation, at) => {
    const path = paths[at]!;
    const model = expectation?.kind === "block" && sampled(path, expectation.isStiSubclass ? "STI subclass" : "model");
    if (!model) return;
    files.push(model);
    if (!model.found) return;
    blocks.push({ subject: expectation.subject, block: model.found.block });
    for (const file of claims.filesOf(path)) if (file.kind !== "model") related.set(file.path, file.kind);
  });
  if (blocks.length === 0) return undefined;
  need(snapshot, [...related.keys()]);
  const others = once(() => [...related].flatMap(([path, kind]) => sampled(path, kind) ?? []));
  return {
    content: once(() => inferContent(blocks, new Styles(app, claims.app.config))),
    wrappers: once(() => inferWrappers(files, others)),
    positions: once(() => inferPositions([...files, ...others()])),
    exclusions: once(() => inferExclusions([...files, ...others()])),
  };
}
