import type { OptionValue } from "../app/config/options.js";
import { knownVersion } from "../app/traits.js";
import { render } from "../block/render.js";
import { SchemanoteError, type Place } from "../errors.js";
import { findBlocks } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { expectsBlock, type Annotator, type Target } from "./annotator.js";
import { addClaimants } from "./plan.js";
import { Claims, review } from "./review.js";

/** Why a file has the block that it has, or none. */
export interface Explanation {
  readonly path: string;
  /** A finding's status, or "ignored" for a file that no run looks at. */
  readonly status: string;
  readonly reason?: string | undefined;
  /** The model's file. */
  readonly model?: string | undefined;
  readonly class?: string | undefined;
  readonly ancestry: readonly string[];
  readonly table?: string | undefined;
  readonly rule?: string | undefined;
  readonly definedAt?: string | undefined;
  readonly gem?: { readonly name: string; readonly version: string; readonly imitated: string; readonly from: string };
  readonly options: readonly { readonly name: string; readonly value: OptionValue; readonly from: string }[];
  readonly relatedFiles: readonly string[];
  readonly kept: readonly string[];
}

const placeText = ({ path, line }: Place) => (line ? `${path}:${line}` : path);

export async function explain(annotators: readonly Annotator[], path: string): Promise<Explanation> {
  const blank = { path, status: "ignored", ancestry: [], options: [], relatedFiles: [], kept: [] };
  for (const annotator of annotators.toReversed()) {
    const { layout } = annotator;
    if (layout.isExcluded(path)) return { ...blank, reason: "it is excluded in .schemanote.yml" };
    const claims = new Claims(annotator);
    await addClaimants(claims, [path], true);
    if (!layout.isModelFile(path) && !claims.targets.has(path)) continue;
    await annotator.infer();
    const [verdict] = await review(claims, [path], { force: false, wasDropped: () => false });
    if (verdict?.status === "error") throw new SchemanoteError(verdict.reason, verdict);
    const target = claims.on(path).findLast(expectsBlock) ?? claims.on(path).at(-1);
    const status = verdict
      ? { status: verdict.status, reason: verdict.reason }
      : { reason: whyIgnored(annotator, path, target) };
    return { ...blank, ...status, gem: gemOf(annotator), ...(target && detailsOf(target)) };
  }
  return { ...blank, reason: "it is not a model, and no model's block belongs in it under the app's options" };
}

function whyIgnored(annotator: Annotator, path: string, target: Target | undefined): string {
  const { snapshot } = annotator.app;
  if (snapshot.isLink(path)) return "it is a symbolic link";
  if (target && asksToBeSkipped(snapshot.read(path))) return "it has a SkipSchemaAnnotations comment";
  const expectation = target?.expectation ?? annotator.expectationOf(path);
  return expectation.kind === "block" ? "the app's other files of this kind have no blocks" : expectation.reason;
}

function gemOf({ app }: Annotator): NonNullable<Explanation["gem"]> {
  const { gem, gemIsPinned, own, lockfile } = app.config;
  const from = own.gemVersion
    ? ".schemanote.yml"
    : gemIsPinned
      ? `${lockfile.path}`
      : "none is locked, so the newest known";
  return { ...gem, imitated: knownVersion(gem), from };
}

function detailsOf({ annotator, expectation, path }: Target): Partial<Explanation> {
  const { model, tableName, rule, database } = expectation;
  const { snapshot, databases } = annotator.app;
  const existing = findBlocks(new SourceFile(snapshot.read(path), path, true))[0]?.block;
  const style = annotator.styleFor(expectation.kind === "block" ? expectation.subject : undefined, existing);
  const line = database && tableName ? databases.dumpOf(database).schema.lineOf(tableName) : undefined;
  return {
    model: model.path,
    class: model.name,
    ancestry: model.ancestry,
    table: tableName,
    rule,
    definedAt: line ? `${database?.dumpPath}:${line}` : undefined,
    options: [...style.origins].map(([name, place]) => ({ name, value: style.options[name], from: placeText(place) })),
    relatedFiles: annotator.targetsOf(model.path).flatMap((target) => (target.kind === "model" ? [] : target.path)),
    kept: expectation.kind === "block" ? render(expectation.subject, style, existing).kept : [],
  };
}
