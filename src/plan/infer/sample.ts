// With no committed config, an app's own blocks are the only record of how its gem is run.
import type { App } from "../../app/app.js";
import type { Layout } from "../../app/layout.js";
import { isThirdParty } from "../../app/roots.js";
import { unlessBroken } from "../../errors.js";
import { findBlocks, mayHoldBlock } from "../../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../../source/source-file.js";
import { unique } from "../../util/collections.js";
import { isWithin, relativeTo } from "../../util/paths.js";
import type { Expectation } from "../expectation.js";
import type { Evidence, Styles, Written } from "../style.js";
import { inferContent } from "./content.js";
import { inferFiles, type SampledFile } from "./files.js";

const SAMPLE_SIZE = 24;

function evenly<T>(items: readonly T[]): T[] {
  const count = Math.min(items.length, SAMPLE_SIZE);
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]!);
}

function holdsBlock({ snapshot }: App, path: string): boolean {
  return !snapshot.isLink(path) && unlessBroken(() => mayHoldBlock(snapshot.read(path))) === true;
}

export async function anyHoldsBlock(app: App, paths: readonly string[]): Promise<boolean> {
  await app.snapshot.load(paths);
  return paths.some((path) => holdsBlock(app, path));
}

/** Packs and components whose models have blocks. `otherRoots` are apps of their own. */
export async function inferFolders(app: App, otherRoots: readonly string[]): Promise<Evidence> {
  if (!app.isUnsettled("model_dir")) return {};
  const inner = otherRoots.filter((root) => root !== app.root && isWithin(app.root, root));
  const isPackModel = (path: string) =>
    path.includes("/app/models/") &&
    isWithin(app.root, path) &&
    !isThirdParty(path) &&
    !inner.some((root) => isWithin(root, path));
  const paths = app.codePaths.filter(
    (path) => isPackModel(path) && !relativeTo(app.root, path).startsWith("app/models/"),
  );
  await app.snapshot.load(paths);
  const packs = unique(
    paths.filter((path) => holdsBlock(app, path)).map((path) => relativeTo(app.root, path).split("/app/models/")[0]!),
  );
  return packs.length > 0
    ? { model_dir: ["app/models", ...packs.map((pack) => `${pack}/app/models`)], root_dir: ["", ...packs] }
    : {};
}

interface Sampler {
  readonly app: App;
  readonly layout: Layout;
  readonly styles: Styles;
  load(models: readonly string[]): Promise<void>;
  expectationOf(path: string): Expectation;
}

export async function inferOptions(sampler: Sampler): Promise<Evidence> {
  const { app, layout } = sampler;
  const { snapshot } = app;
  let paths = evenly(layout.modelFiles);
  await snapshot.load(paths);
  if (paths.filter((path) => holdsBlock(app, path)).length < paths.length / 3) {
    await snapshot.load(layout.modelFiles);
    paths = evenly(layout.modelFiles.filter((path) => holdsBlock(app, path)));
  }
  await sampler.load(paths);

  const sampled = (path: string, kind: string): SampledFile | undefined =>
    unlessBroken(() => {
      if (snapshot.isLink(path) || asksToBeSkipped(snapshot.read(path))) return undefined;
      const file = new SourceFile(snapshot.read(path), path);
      return { kind, file, found: findBlocks(file)[0] };
    });
  const blocks: Written[] = [];
  const files: SampledFile[] = [];
  const related = new Map<string, string>();
  for (const path of paths) {
    const expectation = unlessBroken(() => sampler.expectationOf(path));
    const model = expectation?.kind === "block" && sampled(path, expectation.isStiSubclass ? "STI subclass" : "model");
    if (!model) continue;
    files.push(model);
    if (!model.found) continue;
    blocks.push({ subject: expectation.subject, block: model.found.block });
    for (const file of layout.relatedFiles(path, expectation.names)) related.set(file.path, file.kind);
  }
  await snapshot.load([...related.keys()]);
  files.push(...[...related].flatMap(([path, kind]) => sampled(path, kind) ?? []));
  return blocks.length > 0 ? { ...inferContent(blocks, sampler.styles), ...inferFiles(files) } : {};
}
