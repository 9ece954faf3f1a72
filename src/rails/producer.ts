import { tableNameOf, type Block } from "../block/subject.js";
import { unlessBroken } from "../errors.js";
import { reading } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import { ignored, type Explanation } from "../plan/explain.js";
import type { AppFacts, BlockWriter, Change, Judgement, Judging, Producer } from "../plan/producer.js";
import { BLOCK_MARK } from "../plan/unclaimed.js";
import { findBlocks, mayHoldBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { once } from "../util/collections.js";
import { debug, timed } from "../util/debug.js";
import { findApps } from "./apps.js";
import type { Baseline } from "./baseline.js";
import { Claimants } from "./claimants.js";
import { Claims } from "./claims.js";
import { Conventions } from "./conventions.js";
import { demandsOf, isInKeeping } from "./demands.js";
import { dependantsOf } from "./dependants.js";
import { explainFile } from "./explain.js";
import { factsOf } from "./facts.js";
import { inferAcross, needsInferring, type Inferred } from "./infer/sample.js";
import { candidatesOf, type Demand } from "./judge.js";
import { likelyAfterMisses } from "./prefetch.js";
import { filesReached } from "./reach.js";
import { Review, type Reviewed } from "./review.js";
import { hold, withBlock, withoutBlock } from "./rewrite.js";

/** One Rails app in one snapshot. It owns all that a run remembers of that app. */
export class RailsProducer implements Producer, Reviewed {
  readonly claimants: Claimants;
  private readonly likelyNext: ReturnType<typeof likelyAfterMisses>;

  /** `inherited` gives the options that another snapshot of the app has inferred, which then hold here too. */
  constructor(
    readonly claims: Claims,
    private readonly baseline: Baseline | undefined,
    private readonly inherited?: () => Inferred | undefined,
  ) {
    this.claimants = new Claimants(claims);
    this.likelyNext = likelyAfterMisses(claims.app);
  }

  get facts(): AppFacts {
    return factsOf(this.claims.app);
  }

  readonly conventions = once(() => {
    const { app } = this.claims;
    const infer = () => this.inherited?.() ?? inferAcross(this.baseline?.of(this.claims)?.claims, this.claims);
    return timed("settle the options", () => new Conventions(app, needsInferring(app.config) ? infer() : undefined));
  });

  async judge(paths: readonly string[] | undefined, judging: Judging): Promise<Judgement[]> {
    const { snapshot, config } = this.claims.app;
    const review = new Review(this, judging);
    if (paths) return this.read(() => review.ofFiles(paths));
    const others = config.own.checksUnclaimed
      ? (await snapshot.search(BLOCK_MARK)).filter((it) => snapshot.has(it))
      : [];
    return this.read(() => review.ofEveryFile(others));
  }

  async in(snapshot: Snapshot): Promise<Producer | undefined> {
    const { root, overrides } = this.claims.app;
    const claims = await this.read(() => {
      if (snapshot === this.baseline?.snapshot) return this.baseline.of(this.claims)?.claims;
      const app = findApps(snapshot, overrides).keeping.find((other) => other.root === root);
      return app && new Claims(app);
    });
    return claims && new RailsProducer(claims, undefined, () => this.conventions().inferred);
  }

  reachOf({ paths }: Change): Promise<readonly string[] | undefined> {
    const { app } = this.claims;
    return this.read(() => {
      const isRead = [...paths].some((path) => app.isCode(path) || app.mayBeDump(path));
      if (!isRead && !this.baseline?.touchesSetupOf(app)) return [];
      // A broken dump is reported even where no model uses it.
      for (const database of app.databases.all)
        if (paths.has(database.dumpPath) && app.snapshot.has(database.dumpPath)) app.databases.dumpOf(database);
      const earlier = this.baseline?.of(this.claims);
      if (earlier?.hasSameSetup && app.layout.modelFiles.length > 0)
        return filesReached(this.claims, earlier.claims, paths);
      debug(() => `the app in ${app.root || "."} is new, has no model or has another setup, so every file is judged`);
      return undefined;
    });
  }

  dependants(inputs: readonly string[], paths: readonly string[], withCopies: boolean): Promise<string[]> {
    return this.read(() => dependantsOf(this.claims, inputs, paths, withCopies));
  }

  mayCarryBlock(path: string): boolean {
    return this.kindOf(path) !== undefined;
  }

  blocksIn(path: string, bytes: Buffer): ReturnType<Producer["blocksIn"]> {
    const isOwn = this.mayCarryBlock(path) ? !asksToBeSkipped(bytes) : isInKeeping(this.claims.app, path, bytes);
    if (!isOwn || !mayHoldBlock(bytes)) return [];
    return findBlocks(new SourceFile(bytes, path, true)).map(({ block, start, end }) => ({
      table: tableNameOf(block),
      text: bytes.subarray(start, end),
    }));
  }

  withoutBlocks(path: string, bytes: Buffer, isDraft: boolean): Buffer {
    if (!mayHoldBlock(bytes) || (!isDraft && asksToBeSkipped(bytes))) return bytes;
    return withoutBlock(this.conventions(), this.kindOf(path) ?? "model", new SourceFile(bytes, path, isDraft));
  }

  writerFor(path: string, earlier: readonly Buffer[]): Promise<BlockWriter | string> {
    return this.read(() => {
      const demands = demandsOf(this.claims, this.claimants.all().get(path) ?? []);
      const target = candidatesOf(demands, this.conventions()).at(-1);
      if (earlier.some(asksToBeSkipped)) return "it has a SkipSchemaAnnotations comment";
      if (!target) return whyNoBlock(demands);
      const blocks = earlier.flatMap((bytes) => findBlocks(new SourceFile(bytes, path, true))[0]?.block ?? []);
      const previous: Block | undefined = blocks[0] && { ...blocks[0], rows: blocks.flatMap(({ rows }) => rows) };
      const heldIn = (file: SourceFile) => hold(target, file, previous);
      const { unwritable } = heldIn(new SourceFile(Buffer.alloc(0), path, true)).comparison;
      const write = (bytes: Buffer) => {
        const file = new SourceFile(bytes, path, true);
        return withBlock(target, file, heldIn(file));
      };
      return unwritable ?? { table: target.subject.tableName, write };
    });
  }

  async explain(path: string): Promise<Explanation | undefined> {
    const { layout, snapshot } = this.claims.app;
    if (layout.isExcluded(path)) return ignored(path, "it is excluded in .schemanote.yml");
    const real = snapshot.aliases.get(path) ?? path;
    const [judgement] = await this.judge([real], {});
    return this.read(() => {
      const claimants = this.claimants.all().get(real) ?? [];
      if (!judgement && claimants.length === 0 && !layout.isModelFile(path)) return undefined;
      return explainFile(path, judgement?.verdict, claimants, this.claims, this.conventions());
    });
  }

  readonly wasDropped = ({ database, tables: [table] }: Demand): boolean => {
    if (!database || table === undefined || !this.baseline?.changes(database.dumpPath)) return false;
    const before = this.baseline.of(this.claims)?.claims.app;
    const wasThere = unlessBroken(() => before?.databases.dumpOf(database).schema.has(table));
    return wasThere ?? false;
  };

  /** "model" or the kind of related file, going by the path alone. */
  private kindOf(path: string): string | undefined {
    const { layout, snapshot } = this.claims.app;
    const kinds = [path, ...snapshot.leadingTo(path)].map((it) =>
      layout.isModelFile(it) ? "model" : layout.fitsOf(it)[0]?.kind,
    );
    return layout.isExcluded(path) ? undefined : kinds.find(Boolean);
  }

  private read<T>(work: () => T): Promise<T> {
    return reading(this.claims.app.snapshot, work, this.likelyNext);
  }
}

function whyNoBlock(demands: readonly Demand[]): string {
  const expectation = demands.at(-1)?.expectation;
  if (!expectation || expectation.kind === "block") return "no model claims it";
  return expectation.kind === "broken" ? expectation.error.message : expectation.reason;
}
