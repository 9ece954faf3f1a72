// Gathers the files that a set of models claims, and reaches a verdict on each.
import { attempt, SchemanoteError } from "../errors.js";
import { append } from "../util/collections.js";
import type { Annotator, Target } from "./annotator.js";
import { judge, type Judging } from "./judge.js";
import { errorVerdict, type Verdict } from "./verdict.js";

/** Counts one step of work as done, or more steps as due. */
export interface Progress {
  expect(steps: number): void;
  step(): void;
}

export class Claims {
  /** By the file claimed. */
  readonly targets = new Map<string, Target[]>();
  /** By the model that could not be read. */
  readonly failures = new Map<string, SchemanoteError>();
  private readonly seen = new Set<string>();

  constructor(readonly annotator: Annotator) {}

  async add(paths: readonly string[], progress?: Progress): Promise<void> {
    const { app, layout } = this.annotator;
    const models = paths.filter(
      (path) => !this.seen.has(path) && layout.isModelFile(path) && app.snapshot.has(path) && !layout.isExcluded(path),
    );
    progress?.expect(models.length);
    await this.annotator.load(models, progress?.step);
    for (const path of models) {
      if (this.seen.has(path)) continue;
      this.seen.add(path);
      const targets = app.snapshot.isLink(path) ? [] : attempt(() => this.annotator.targetsOf(path));
      if (!(targets instanceof SchemanoteError))
        for (const target of targets) append(this.targets, target.path, target);
      else if (targets.path === path || app.codePaths.includes(targets.path ?? "")) this.failures.set(path, targets);
      // A broken schema or config is no one model's fault, and ends the run.
      else throw targets;
    }
  }

  /** In the order that the gem writes them. A model's own file is only ever its own. */
  on(path: string): Target[] {
    const targets = this.targets.get(path) ?? [];
    if (targets.length < 2) return targets;
    const own = targets.filter(({ kind }) => kind === "model");
    const order = ({ expectation }: Target) => this.annotator.layout.modelFiles.indexOf(expectation.model.path);
    return own.length > 0 ? own : targets.toSorted((a, b) => order(a) - order(b));
  }
}

export async function review(
  claims: Claims,
  paths: readonly string[],
  judging: Judging,
  progress?: Progress,
): Promise<Verdict[]> {
  const { annotator } = claims;
  const claimed = paths.filter((path) => claims.targets.has(path));
  await annotator.app.snapshot.load(claimed);
  progress?.expect(claimed.length);
  const verdicts: Verdict[] = [];
  for (const path of claimed) {
    let verdict = attempt(() => judge(claims.on(path), judging));
    if (verdict === "needsInference") {
      await annotator.infer();
      verdict = attempt(() => judge(claims.on(path), judging));
    }
    if (verdict instanceof SchemanoteError && verdict.path !== path) throw verdict;
    if (verdict instanceof SchemanoteError) verdicts.push(errorVerdict(verdict, path));
    else if (typeof verdict === "object") verdicts.push(verdict);
    progress?.step();
  }
  const failures = paths.flatMap((path) =>
    claims.failures.has(path) ? errorVerdict(claims.failures.get(path)!, path) : [],
  );
  return [...verdicts, ...failures];
}
