import { attempt, SchemanoteError } from "../errors.js";
import { reading } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import { ignored, type Explanation } from "../plan/explain.js";
import type { AppFacts, BlockWriter, Change, Judgement, Judging, Opening, Producer } from "../plan/producer.js";
import { errorVerdict, type Verdict } from "../plan/verdict.js";
import { fingerprint, once, unique } from "../util/collections.js";
import { timed } from "../util/debug.js";
import { isWithin, joinPath, parentOf, relativeTo } from "../util/paths.js";
import { findApps, type App } from "./apps.js";
import { Editor } from "./blocks/editor.js";
import { isExcludedTable } from "./blocks/excluded-tables.js";
import type { Expectation } from "./blocks/expectation.js";
import { findBlocks, mayHoldBlock, type FoundBlock } from "./blocks/find.js";
import { render } from "./blocks/render.js";
import { review, type Review, type Terms } from "./blocks/review.js";
import { explainFile, TOOL } from "./explain.js";
import { readProgram, type Program } from "./program.js";
import type { PythonFiles } from "./python/python-files.js";
import { pythonFilesIn } from "./sources.js";
import { verdictOf } from "./verdicts.js";
import { lockfilesFor } from "./versions.js";

/** One SQLAlchemy app in one snapshot. Any declaration may bear on any block, so they are all read together. */
export class SqlAlchemyProducer implements Producer {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly app: App,
    private readonly python: PythonFiles,
    private readonly callerOptions: Opening["options"],
  ) {}

  get facts(): AppFacts {
    const { root, configs, problems } = this.app;
    return { framework: "SQLAlchemy", root, tool: TOOL, dumps: [], configs, problems };
  }

  private readonly program = once(async (): Promise<Program> => {
    const { snapshot, app, python } = this;
    const top = app.options.models?.split(".", 1)[0] ?? "";
    const likely = app.importRoots.flatMap((root) => (top ? pythonFilesIn(snapshot, joinPath(root, top)) : []));
    await snapshot.load([...likely, ...lockfilesFor(app.root)]);
    const neighbours = (missed: readonly string[]) => missed.flatMap((path) => this.packageAround(path));
    return timed("follow the declarations", () =>
      reading(snapshot, () => readProgram(snapshot, app, python), neighbours),
    );
  });

  async judge(paths: readonly string[] | undefined, { progress }: Judging): Promise<Judgement[]> {
    const wanted = paths && new Set(paths.filter((path) => this.mayCarryBlock(path)));
    if (wanted?.size === 0) return [];
    const program = await this.program();
    const own = unique([...program.files.keys(), ...program.errors.keys()]).filter((path) => wanted?.has(path) ?? true);
    progress?.expect(own.length);
    const judgements = own.flatMap((path) => (progress?.step(), this.judgementOf(path, program) ?? []));
    const hasClasses = [...program.files.values()].some((classes) =>
      [...classes.values()].some(({ kind }) => kind !== "unsure"),
    );
    if (wanted || hasClasses || judgements.length > 0) return judgements;
    throw new SchemanoteError(`found no mapped class in ${this.app.options.models}`, this.app.place);
  }

  async in(snapshot: Snapshot): Promise<Producer | undefined> {
    const apps = await reading(snapshot, () => findApps(snapshot, this.callerOptions));
    const app = [...apps].find(([root, it]) => (it instanceof SchemanoteError ? root : it.root) === this.app.root)?.[1];
    if (app instanceof SchemanoteError) throw app;
    return app && new SqlAlchemyProducer(snapshot, app, this.python, this.callerOptions);
  }

  async reachOf({ paths }: Change): Promise<readonly string[] | undefined> {
    return (await this.restsOnAny([...paths])) ? undefined : [];
  }

  async dependants(inputs: readonly string[], paths: readonly string[]): Promise<string[]> {
    if (!(await this.restsOnAny(inputs))) return [];
    const { files, errors } = await this.program();
    // A path that names a model means that file. Only a config, a base or a mixin stands for other files.
    const hasModels = (path: string) => [...(files.get(path)?.values() ?? [])].some(({ kind }) => kind === "block");
    const sources = inputs.filter((path) => !hasModels(path));
    return (await this.restsOnAny(sources)) ? paths.filter((path) => files.has(path) || errors.has(path)) : [];
  }

  mayCarryBlock(path: string): boolean {
    return path.endsWith(".py") && isWithin(this.app.root, path) && !this.app.isExcludedFile(path);
  }

  blocksIn(path: string, bytes: Buffer): ReturnType<Producer["blocksIn"]> {
    if (!this.mayCarryBlock(path) || !mayHoldBlock(bytes)) return [];
    const file = this.python.open(path, bytes, true);
    return this.unlessAllExcluded(findBlocks(file)).map(({ table, from, to }) => ({
      table,
      text: Buffer.from(file.rawLines().slice(from, to).join(""), "latin1"),
    }));
  }

  withoutBlocks(path: string, bytes: Buffer, isDraft: boolean): Buffer {
    if (!mayHoldBlock(bytes)) return bytes;
    const file = this.python.open(path, bytes, isDraft);
    const editor = new Editor(file);
    for (const block of this.unlessAllExcluded(findBlocks(file))) editor.remove(block);
    return editor.bytes;
  }

  async writerFor(path: string, versions: readonly Buffer[]): Promise<BlockWriter | string> {
    const program = await this.program();
    const error = program.errors.get(path);
    const expectations = [...(program.files.get(path)?.values() ?? [])];
    const earlier = attempt(() => versions.flatMap((bytes) => findBlocks(this.python.open(path, bytes, true))));
    if (earlier instanceof SchemanoteError || error) return (error ?? (earlier as SchemanoteError)).message;
    const blocks = expectations.filter((it) => it.kind === "block");
    const isAccountedFor = earlier.every(({ table }) => blocks.some((it) => it.table === table));
    const obstacles = expectations.map((it) => {
      if (it.kind !== "block")
        return it.kind === "skipped" || (it.kind === "unsure" && !isAccountedFor) ? it.reason : undefined;
      return render(
        it,
        earlier.filter(({ table }) => table === it.table).flatMap(({ lines }) => lines),
      ).unwritable;
    });
    const terms = { ...this.termsOf(path, program), earlier };
    const write = (bytes: Buffer) => review(this.python.open(path, bytes, true), terms).after;
    if (blocks.length === 0) return obstacles.find(Boolean) ?? "it defines no mapped class";
    return obstacles.find(Boolean) ?? { table: unique(blocks.map(({ table }) => table)).join(", "), write };
  }

  async explain(path: string): Promise<Explanation | undefined> {
    if (!path.endsWith(".py") || !isWithin(this.app.root, path)) return undefined;
    if (this.app.isExcludedFile(path)) return ignored(path, "it is excluded in .schemanote.yml");
    if (this.snapshot.isLink(path)) return ignored(path, "it is a symbolic link");
    const program = await this.program();
    const verdict = this.judgementOf(path, program)?.verdict;
    if (verdict?.status === "error") throw new SchemanoteError(verdict.reason, verdict);
    const outcomes = verdict ? this.reviewOf(path, program).outcomes : [];
    return explainFile(path, verdict, [...(program.files.get(path)?.values() ?? [])], outcomes, this.app);
  }

  private judgementOf(path: string, program: Program): Judgement | undefined {
    const expectations = [...(program.files.get(path)?.values() ?? [])];
    const [firstError] = program.errors.values();
    let verdict = attempt(() => this.verdictOn(path, expectations, program));
    // What could not be parsed is the likely cause of a skip, and a run must not pass over it.
    if (firstError && !(verdict instanceof SchemanoteError) && verdict?.status === "skipped") verdict = firstError;
    if (!verdict) return undefined;
    const says = (it: Expectation) =>
      it.kind === "block" ? [it.className, it.table, it.primaryKey, render(it).lines] : it.kind;
    const expected = () =>
      fingerprint([this.app.options.position, expectations.filter(({ kind }) => kind !== "unsure").map(says)]);
    // Where a block is not wholly known, any change to the class or its ancestors may be a change to its table.
    const isOpen = (it: Expectation) => (it.kind === "block" ? render(it).unwritable : it.kind === "skipped");
    const sources = () => unique(expectations.filter(isOpen).flatMap((it) => it.sources));
    const tables = () => [expected(), ...sources().map((it) => this.snapshot.read(it).toString("latin1"))].join("\0");
    return {
      of: path,
      verdict: verdict instanceof SchemanoteError ? errorVerdict(verdict, path) : verdict,
      expected,
      tables,
    };
  }

  private verdictOn(path: string, expectations: readonly Expectation[], program: Program): Verdict | undefined {
    const error = program.errors.get(path);
    if (error) throw error;
    if (
      !program.files.has(path) ||
      !this.mayCarryBlock(path) ||
      this.snapshot.isLink(path) ||
      this.snapshot.aliases.has(path)
    )
      return undefined;
    const before = this.snapshot.read(path);
    const hasModels = expectations.some(({ kind }) => kind === "block" || kind === "skipped");
    if (
      !hasModels &&
      (!mayHoldBlock(before) || this.unlessAllExcluded(findBlocks(this.python.open(path, before))).length === 0)
    )
      return undefined;
    const found = this.reviewOf(path, program);
    // Another version may have classes that this one lacks, so it loses only the blocks that this one does.
    const dropped = found.outcomes.flatMap(({ status, table }) => (status === "orphaned" ? [table] : []));
    const terms = {
      ...this.termsOf(path, program),
      whySpared: ({ table }: FoundBlock) => (dropped.includes(table) ? undefined : ""),
    };
    return verdictOf(path, before, found, (bytes) => review(this.python.open(path, bytes, true), terms).after);
  }

  private reviewOf(path: string, program: Program): Review {
    return review(this.python.open(path, this.snapshot.read(path)), this.termsOf(path, program));
  }

  private termsOf(path: string, { files, bareTables }: Program): Terms {
    return {
      classes: files.get(path) ?? new Map(),
      position: this.app.options.position,
      whySpared: ({ table = "" }) =>
        bareTables.has(table) ? `which class maps ${table} is settled at run time` : undefined,
    };
  }

  /** sqlalchemy-annotate does not open a file all of whose tables are excluded. */
  private unlessAllExcluded(blocks: readonly FoundBlock[]): readonly FoundBlock[] {
    return blocks.every(({ table }) => table !== undefined && isExcludedTable(table, this.app.options.exclude))
      ? []
      : blocks;
  }

  private async restsOnAny(paths: readonly string[]): Promise<boolean> {
    const { root, configs } = this.app;
    const own = [
      ...configs,
      ...lockfilesFor(root),
      ...["pyproject.toml", ".schemanote.yml"].map((name) => joinPath(root, name)),
    ];
    if (paths.some((path) => own.includes(path))) return true;
    const modules = paths.filter((path) => path.endsWith(".py") && isWithin(root, path));
    if (modules.length === 0) return false;
    const { restsOn } = await this.program();
    return modules.some(restsOn);
  }

  /** The files of the top-level package that a file is in, which are worth fetching with it. */
  private packageAround(path: string): string[] {
    const root = this.app.importRoots.findLast((it) => isWithin(it, path)) ?? "";
    const [first, second] = relativeTo(root, path).split("/");
    const files = pythonFilesIn(this.snapshot, second ? joinPath(root, first!) : root);
    return second ? files : files.filter((it) => parentOf(it) === root);
  }
}
