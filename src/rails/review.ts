// Finds what the models want of each file, and judges it.
import { attempt, SchemanoteError, unlessBroken } from "../errors.js";
import { gathering, need } from "../git/reading.js";
import type { Judgement, Judging } from "../plan/producer.js";
import { errorVerdict } from "../plan/verdict.js";
import { mayHoldBlock } from "../source/find-blocks.js";
import { remember } from "../util/collections.js";
import { debug } from "../util/debug.js";
import type { Claimants } from "./claimants.js";
import type { Claims } from "./claims.js";
import type { Conventions } from "./conventions.js";
import { blockIn, demandsByTableName, demandsOf, expectedBy, tablesOf } from "./demands.js";
import { judge, type Context, type Demand, type Outcome } from "./judge.js";

export interface Reviewed {
  readonly claims: Claims;
  readonly claimants: Claimants;
  conventions(): Conventions;
  readonly wasDropped: Context["wasDropped"];
}

/** One pass over some of an app's files. It keeps its judgements, so it can be taken up again after a fetch. */
export class Review {
  private readonly judgements = new Map<string, Judgement | undefined>();
  private isCounted = false;

  constructor(
    private readonly app: Reviewed,
    private readonly judging: Judging,
  ) {}

  /** `others` are files that may hold a block though no model claims them. */
  ofEveryFile(others: readonly string[]): Judgement[] {
    const paths = new Set([...this.app.claimants.all().keys(), ...others]);
    return this.judgeEach([...paths], (path) => this.byEveryModel(path));
  }

  ofFiles(paths: readonly string[]): Judgement[] {
    const { snapshot, config } = this.app.claims.app;
    const present = paths.filter((path) => snapshot.has(path) && !snapshot.aliases.has(path));
    const found = gathering(present, (path) => this.app.claimants.named(path));
    const mayCount = (_: string, at: number) =>
      found[at]!.claimants.length > 0 || !found[at]!.isComplete || config.own.checksUnclaimed;
    return this.judgeEach(present.filter(mayCount), (path) => this.byNamedModels(path));
  }

  private judgeEach(paths: readonly string[], outcomeOf: (path: string) => Outcome | undefined): Judgement[] {
    const { progress } = this.judging;
    need(this.app.claims.app.snapshot, paths);
    if (!this.isCounted) progress?.expect(paths.length);
    this.isCounted = true;
    return paths.flatMap(
      (path) =>
        remember(this.judgements, path, () => {
          const outcome = outcomeOf(path);
          progress?.step();
          return outcome && this.judgementOf(path, outcome);
        }) ?? [],
    );
  }

  // Any claimant's block will do for a file, so the other models are read only if those of its name do not settle it.
  private byNamedModels(path: string): Outcome | undefined {
    const { claims, claimants } = this.app;
    const named = claimants.named(path);
    const outcome = this.outcomeOf(path, demandsOf(claims, named.claimants));
    if (named.isComplete) return outcome ?? this.byTableName(path);
    if (outcome?.verdict.status === "ok" && !this.judging.force) return outcome;
    if (!outcome && this.wantsNoBlock(path)) return undefined;
    debug(() => `${path} may be claimed by a model of another name`);
    return this.byEveryModel(path);
  }

  private wantsNoBlock(path: string): boolean {
    const { snapshot, layout } = this.app.claims.app;
    if (snapshot.isLink(path) || unlessBroken(() => mayHoldBlock(snapshot.read(path))) !== false) return false;
    const fits = layout.fitsOf(path);
    return fits.length > 0 && !fits.some(({ kind }) => this.app.conventions().wantsBlockIn(kind));
  }

  private byEveryModel(path: string): Outcome | undefined {
    const { claims, claimants } = this.app;
    return this.outcomeOf(path, demandsOf(claims, claimants.all().get(path) ?? [])) ?? this.byTableName(path);
  }

  private byTableName(path: string): Outcome | undefined {
    const { claims } = this.app;
    return claims.app.config.own.checksUnclaimed ? this.outcomeOf(path, demandsByTableName(claims, path)) : undefined;
  }

  private outcomeOf(path: string, demands: readonly Demand[]): Outcome | undefined {
    if (demands.length === 0) return undefined;
    const { claims, wasDropped } = this.app;
    const force = this.judging.force ?? false;
    const context = { snapshot: claims.app.snapshot, conventions: this.app.conventions(), force, wasDropped };
    const outcome = attempt(() => judge(path, demands, context));
    if (!(outcome instanceof SchemanoteError)) return outcome;
    // Any other file is the app's config or its dump, and ends the run.
    if (outcome.path !== path) throw outcome;
    return { demands, verdict: errorVerdict(outcome, path) };
  }

  private judgementOf(path: string, { verdict, demands }: Outcome): Judgement {
    const { app } = this.app.claims;
    return {
      verdict,
      of: path,
      expected: () => {
        const conventions = this.app.conventions();
        return expectedBy(demands, conventions, conventions.inferred && blockIn(app, path));
      },
      tables: () => tablesOf(demands, app),
    };
  }
}
