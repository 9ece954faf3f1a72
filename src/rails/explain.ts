import { asComment } from "../block/escape.js";
import { compare } from "../block/compare.js";
import { SchemanoteError, type Place } from "../errors.js";
import { ignored, type Explanation } from "../plan/explain.js";
import type { Verdict } from "../plan/verdict.js";
import { skipMarkIn } from "./claim.js";
import type { Claimant } from "./claimants.js";
import type { Claims } from "./claims.js";
import type { Conventions } from "./conventions.js";
import { blockIn } from "./demands.js";
import { gemOf } from "./facts.js";

const placeText = ({ path, line }: Place) => (line ? `${path}:${line}` : path);

export function explainFile(
  path: string,
  verdict: Verdict | undefined,
  claimants: readonly Claimant[],
  claims: Claims,
  conventions: Conventions,
): Explanation {
  if (verdict?.status === "error") throw new SchemanoteError(verdict.reason, verdict);
  const models = claimants.map(({ model }) => model).filter((model) => claims.of(model).kind === "table");
  const model = models.findLast((it) => claims.expectationOf(it).kind === "block") ?? models.at(-1);
  return {
    ...ignored(path, whyIgnored(path, model, claims)),
    ...(verdict && { status: verdict.status, reason: verdict.reason }),
    gem: gemOf(claims.app),
    ...(model && detailsOf(path, model, claims, conventions)),
  };
}

function whyIgnored(path: string, model: string | undefined, claims: Claims): string {
  const { snapshot, layout } = claims.app;
  if (snapshot.isLink(path)) return "it is a symbolic link";
  const source = model ?? (layout.isModelFile(path) && claims.of(path).kind === "none" ? path : undefined);
  const expectation =
    skipMarkIn(snapshot.read(path)) ?? (source === undefined ? undefined : claims.expectationOf(source));
  if (!expectation) return "its model cannot be read";
  return expectation.kind === "block" ? "the app's other files of this kind have no blocks" : expectation.reason;
}

function detailsOf(path: string, model: string, claims: Claims, conventions: Conventions): Partial<Explanation> {
  const claim = claims.of(model);
  if (claim.kind !== "table") return {};
  const { tableName, rule, database } = claim;
  const expectation = claims.expectationOf(model);
  const subject = expectation.kind === "block" ? expectation.subject : undefined;
  const existing = blockIn(claims.app, path);
  const style = conventions.optionsFor(existing);
  const line = database && tableName ? claims.app.databases.dumpOf(database).schema.lineOf(tableName) : undefined;
  return {
    model,
    class: claim.model.name,
    ancestry: claim.model.ancestry,
    table: tableName,
    rule,
    definedAt: line ? `${database?.dumpPath}:${line}` : undefined,
    options: [...style.origins].map(([name, place]) => ({ name, value: style.options[name], from: placeText(place) })),
    relatedFiles: claims.filesOf(model).flatMap((file) => (file.kind === "model" ? [] : file.path)),
    kept: subject ? compare(conventions.expected(subject, existing), existing, asComment).block.kept : [],
  };
}
