import { SchemanoteError } from "../errors.js";
import { reading } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import { ignored, type Explanation } from "../plan/explain.js";
import type { AppFacts, BlockWriter, Change, Judgement, Judging, Opening, Producer } from "../plan/producer.js";
import { once } from "../util/collections.js";
import { timed } from "../util/debug.js";
import { isWithin, joinPath, parentOf, relativeTo } from "../util/paths.js";
import { findApps, type App } from "./apps.js";
import { Editor } from "./blocks/editor.js";
import { unlessAllExcluded } from "./blocks/excluded-tables.js";
import { findBlocks, mayHoldBlock } from "./blocks/find.js";
import { OWN_CONFIG } from "./detect.js";
import { TOOL } from "./explain.js";
import { Judge } from "./judge.js";
import { readProgram } from "./program.js";
import type { PythonFiles } from "./python/python-files.js";
import { pythonFilesIn } from "./sources.js";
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

  private readonly theJudge = once(async (): Promise<Judge> => {
    const { snapshot, app, python } = this;
    const top = app.options.models?.split(".", 1)[0] ?? "";
    const likely = app.importRoots.flatMap((root) => (top ? pythonFilesIn(snapshot, joinPath(root, top)) : []));
    await snapshot.load([...likely, ...lockfilesFor(app.root)]);
    const neighbours = (missed: readonly string[]) => missed.flatMap((path) => this.packageAround(path));
    const follow = () => reading(snapshot, () => readProgram(snapshot, app, python), neighbours);
    return new Judge(await timed("follow the declarations", follow), snapshot, app, python);
  });

  async judge(paths: readonly string[] | undefined, { progress }: Judging): Promise<Judgement[]> {
    const wanted = paths && new Set(paths.filter((path) => this.mayCarryBlock(path)));
    if (wanted?.size === 0) return [];
    const judge = await this.theJudge();
    const own = judge.paths.filter((path) => wanted?.has(path) ?? true);
    progress?.expect(own.length);
    const judgements = own.flatMap((path) => {
      progress?.step();
      return judge.judgementOf(path) ?? [];
    });
    const hasModels = (path: string) => judge.expectationsOf(path).some(({ kind }) => kind !== "unsure");
    if (wanted || judgements.length > 0 || own.some(hasModels)) return judgements;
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

  async dependants(inputs: readonly string[], paths: readonly string[], withCopies: boolean): Promise<string[]> {
    if (!(await this.restsOnAny(inputs))) return [];
    const judge = await this.theJudge();
    // A model shows in other blocks too: through a foreign key, a backref or a shared table. Where those do not
    // count, its file stands only for its heirs.
    const hasModels = (path: string) => judge.expectationsOf(path).some(({ kind }) => kind === "block");
    const reachesAll = withCopies || (await this.restsOnAny(inputs.filter((path) => !hasModels(path))));
    const isHeir = (path: string) =>
      judge.expectationsOf(path).some(({ sources }) => sources.some((it) => inputs.includes(it)));
    const own = new Set(judge.paths);
    return paths.filter((path) => own.has(path) && (reachesAll || isHeir(path)));
  }

  mayCarryBlock(path: string): boolean {
    return path.endsWith(".py") && isWithin(this.app.root, path) && !this.app.isExcludedFile(path);
  }

  blocksIn(path: string, bytes: Buffer): ReturnType<Producer["blocksIn"]> {
    if (!this.mayCarryBlock(path) || !mayHoldBlock(bytes)) return [];
    const file = this.python.open(path, bytes, true);
    return unlessAllExcluded(findBlocks(file), this.app.options.exclude).map(({ table, from, to }) => ({
      table,
      text: Buffer.from(file.rawLines().slice(from, to).join(""), "latin1"),
    }));
  }

  withoutBlocks(path: string, bytes: Buffer, isDraft: boolean): Buffer {
    if (!mayHoldBlock(bytes)) return bytes;
    const file = this.python.open(path, bytes, isDraft);
    const editor = new Editor(file);
    for (const block of unlessAllExcluded(findBlocks(file), this.app.options.exclude)) editor.remove(block);
    return editor.bytes;
  }

  async writerFor(path: string, earlier: readonly Buffer[]): Promise<BlockWriter | string> {
    return (await this.theJudge()).writerFor(path, earlier);
  }

  async explain(path: string): Promise<Explanation | undefined> {
    if (!path.endsWith(".py") || !isWithin(this.app.root, path)) return undefined;
    if (this.app.isExcludedFile(path)) return ignored(path, "it is excluded in .schemanote.yml");
    if (this.snapshot.isLink(path)) return ignored(path, "it is a symbolic link");
    return (await this.theJudge()).explain(path);
  }

  private async restsOnAny(paths: readonly string[]): Promise<boolean> {
    const { root, configs } = this.app;
    const own = [
      ...configs,
      ...lockfilesFor(root),
      ...["pyproject.toml", OWN_CONFIG].map((name) => joinPath(root, name)),
    ];
    if (paths.some((path) => own.includes(path))) return true;
    const modules = paths.filter((path) => path.endsWith(".py") && isWithin(root, path));
    if (modules.length === 0) return false;
    const { restsOn } = (await this.theJudge()).program;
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
