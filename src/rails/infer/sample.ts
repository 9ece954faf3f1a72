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
import { inferPlaces, inferWrappers, type SampledFile } from "./files.js";
import { holdingBlocks } from "./folders.js";

const SAMPLE_SIZE = 24;

/** All that it depends on has been read. A run that places no new block never asks for the last two. */
export interface Inferred {
  readonly content: Evidence;
  wrappers(): Evidence;
  places(): Evidence;
}

export const NOTHING_INFERRED: Inferred = { content: {}, wrappers: () => ({}), places: () => ({}) };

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
export function inferOptions(claims: Claims, app: App): Inferred | undefined {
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
    content: inferContent(blocks, new Styles(app, claims.app.config)),
    wrappers: once(() => inferWrappers(files, others)),
    places: once(() => inferPlaces([...files, ...others()])),
  };
}
