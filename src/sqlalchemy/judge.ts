// Holds the files of a snapshot against what its declarations say.
import { attempt, SchemanoteError } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Explanation } from "../plan/explain.js";
import type { BlockWriter, Judgement } from "../plan/producer.js";
import { errorVerdict, type Verdict } from "../plan/verdict.js";
import { fingerprint, unique } from "../util/collections.js";
import type { App } from "./apps.js";
import { unlessAllExcluded } from "./blocks/excluded-tables.js";
import type { Expectation } from "./blocks/expectation.js";
import { findBlocks, mayHoldBlock, type FoundBlock } from "./blocks/find.js";
import { render } from "./blocks/render.js";
import { linesFor, review, type Review, type Terms } from "./blocks/review.js";
import { explainFile } from "./explain.js";
import type { Program } from "./program.js";
import type { PythonFiles } from "./python/python-files.js";
import { verdictOf } from "./verdicts.js";

export class Judge {
  constructor(
    readonly program: Program,
    private readonly snapshot: Snapshot,
    private readonly app: App,
    private readonly python: PythonFiles,
  ) {}

  /** Every file that may get a verdict. */
  get paths(): string[] {
    return unique([...this.program.files.keys(), ...this.program.errors.keys()]);
  }

  expectationsOf(path: string): Expectation[] {
    return [...(this.program.files.get(path)?.values() ?? [])];
  }

  judgementOf(path: string): Judgement | undefined {
    const found = this.program.errors.get(path) ?? attempt(() => this.verdictOn(path));
    if (!found) return undefined;
    const [firstError] = this.program.errors.values();
    // What could not be parsed is the likely cause of a skip, and a run must not pass over it.
    const outcome =
      firstError && !(found instanceof SchemanoteError) && found.status === "skipped" ? firstError : found;
    const verdict = outcome instanceof SchemanoteError ? errorVerdict(outcome, path) : outcome;

    const models = this.expectationsOf(path).filter(({ kind }) => kind !== "unsure");
    const says = (it: Expectation) => (it.kind === "block" ? [it.className, render(it).lines] : it.kind);
    const expected = () => fingerprint([this.app.options.position, models.map(says)]);
    // Where a block is not wholly known, any change to the class or its ancestors may be a change to its table.
    const isOpen = (it: Expectation) => (it.kind === "block" ? render(it).unwritable : it.kind === "skipped");
    const sources = () => unique(models.filter(isOpen).flatMap((it) => it.sources));
    const tables = () => [expected(), ...sources().map((it) => this.snapshot.read(it).toString("latin1"))].join("\0");
    return { of: path, verdict, expected, tables };
  }

  writerFor(path: string, versions: readonly Buffer[]): BlockWriter | string {
    const blocksOf = (bytes: Buffer) => findBlocks(this.python.open(path, bytes, true));
    const earlier = this.program.errors.get(path) ?? attempt(() => versions.flatMap(blocksOf));
    if (earlier instanceof SchemanoteError) return earlier.message;
    const expectations = this.expectationsOf(path);
    const tables = unique(expectations.flatMap((it) => (it.kind === "block" ? it.table : [])));
    const isAccountedFor = earlier.every(({ table = "" }) => tables.includes(table));
    const obstacles = expectations.map((it) => {
      if (it.kind === "block") return render(it, linesFor(it.table, earlier)).unwritable;
      return it.kind === "skipped" || (it.kind === "unsure" && !isAccountedFor) ? it.reason : undefined;
    });
    const obstacle = obstacles.find(Boolean) ?? (tables.length === 0 ? "it defines no mapped class" : undefined);
    return obstacle ?? { table: tables.join(", "), write: this.rewriter(path, { earlier }) };
  }

  explain(path: string): Explanation {
    const verdict = this.judgementOf(path)?.verdict;
    if (verdict?.status === "error") throw new SchemanoteError(verdict.reason, verdict);
    return explainFile(path, verdict, this.expectationsOf(path), verdict ? this.reviewOf(path).outcomes : [], this.app);
  }

  private verdictOn(path: string): Verdict | undefined {
    const { snapshot, app } = this;
    const isOwn = this.program.files.has(path) && !app.isExcludedFile(path);
    if (!isOwn || snapshot.isLink(path) || snapshot.aliases.has(path)) return undefined;
    const before = snapshot.read(path);
    const blocks = mayHoldBlock(before) ? findBlocks(this.python.open(path, before)) : [];
    const hasModels = this.expectationsOf(path).some(({ kind }) => kind === "block" || kind === "skipped");
    if (!hasModels && unlessAllExcluded(blocks, app.options.exclude).length === 0) return undefined;
    const found = this.reviewOf(path);
    // Another version may have classes that this one lacks, so it loses only the blocks that this one does.
    const dropped = found.outcomes.flatMap(({ status, table }) => (status === "orphaned" ? [table] : []));
    const whySpared = ({ table }: FoundBlock) => (dropped.includes(table) ? undefined : "its class was not judged");
    return verdictOf(path, before, found, this.rewriter(path, { whySpared }));
  }

  private reviewOf(path: string): Review {
    return review(this.python.open(path, this.snapshot.read(path)), this.termsOf(path));
  }

  private rewriter(path: string, terms: Partial<Terms>): (bytes: Buffer) => Buffer {
    return (bytes) => review(this.python.open(path, bytes, true), { ...this.termsOf(path), ...terms }).after;
  }

  private termsOf(path: string): Terms {
    const { files, bareTables } = this.program;
    return {
      classes: files.get(path) ?? new Map(),
      position: this.app.options.position,
      whySpared: ({ table = "" }) =>
        bareTables.has(table) ? `which class maps ${table} is settled at run time` : undefined,
    };
  }
}
