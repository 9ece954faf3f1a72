import type { Place } from "../errors.js";
import type { Explanation } from "../plan/explain.js";
import type { Verdict } from "../plan/verdict.js";
import { unique } from "../util/collections.js";
import type { App } from "./apps.js";
import type { Expectation } from "./blocks/expectation.js";
import type { Outcome } from "./blocks/review.js";

export const TOOL = { name: "sqlalchemy-annotate", version: "0.1.1", from: "the one version known" };

const placeText = ({ path, line }: Place) => (line ? `${path}:${line}` : path);

/** A file with several models names them all, and gives the ancestry of none. */
export function explainFile(
  path: string,
  verdict: Verdict | undefined,
  expectations: readonly Expectation[],
  outcomes: readonly Outcome[],
  app: App,
): Explanation {
  const models = expectations.filter(({ kind }) => kind !== "unsure");
  const joined = (texts: readonly (string | undefined)[]) => unique(texts.filter(Boolean)).join(", ") || undefined;
  const whyIgnored =
    joined(models.map((it) => (it.kind === "excluded" ? it.reason : undefined))) ??
    `it defines no mapped class that a module of ${app.options.models} has at its top level`;
  return {
    path,
    status: verdict?.status ?? "ignored",
    reason: verdict ? verdict.reason : whyIgnored,
    model: models.length > 0 ? path : undefined,
    class: joined(models.map(({ className }) => className)),
    ancestry: models.length === 1 ? models[0]!.ancestry : [],
    table: joined(models.map(({ table }) => table)),
    definedAt: joined(models.map(({ place }) => placeText(place))),
    gem: { ...TOOL, imitated: TOOL.version },
    options: [...app.origins].map(([name, place]) => ({ name, value: app.options[name], from: placeText(place) })),
    relatedFiles: [],
    kept: unique(outcomes.flatMap(({ kept = [] }) => kept)),
  };
}
