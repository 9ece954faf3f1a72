// The same app before the change under review.
import type { App } from "../app/app.js";
import { outlineOf } from "../app/models/outline.js";
import type { Block } from "../block/subject.js";
import { tolerating, unlessBroken } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { findBlocks } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { fingerprint, sameItems, unique } from "../util/collections.js";
import { Annotator, expectsBlock, type Target } from "./annotator.js";
import { Claims } from "./review.js";
import { renderFor } from "./rewrite.js";

export interface Change {
  readonly paths: ReadonlySet<string>;
  /** The files before the change. Where `only` some changed ones are of interest, the rest may be left out. */
  before(only?: readonly string[]): Snapshot;
}

/** All of a Ruby file that any block can depend on. */
function signatureOf(snapshot: Snapshot, path: string): string | undefined {
  if (!snapshot.has(path)) return "";
  return unlessBroken(() => {
    const bytes = snapshot.read(path);
    return fingerprint([
      outlineOf(bytes, path),
      asksToBeSkipped(bytes),
      /Table name: `?([\w.]*)/.exec(bytes.toString("latin1"))?.[1],
    ]);
  });
}

export async function redeclaredAmong(paths: readonly string[], now: Snapshot, before: Snapshot): Promise<string[]> {
  await now.load(paths);
  await before.load(paths);
  return paths.filter((path) => signatureOf(now, path) !== signatureOf(before, path));
}

/** A failure to read the past is no error: the change may be its repair. Then everything counts as altered. */
export class Past {
  private constructor(
    private readonly now: Annotator,
    private claims: Claims | undefined,
  ) {}

  static async open(now: Annotator, change: Change): Promise<Past> {
    const snapshot = change.before();
    const app = now.app.in(snapshot);
    await snapshot.load([...app.setupPaths, ...app.dumpPaths]);
    return new Past(now, await tolerating(async () => new Claims(await Annotator.open(app))));
  }

  get setupDiffers(): boolean {
    const describe = ({ app, layout }: Annotator) =>
      fingerprint([
        app.setupFingerprint,
        app.configured.options,
        app.config.gemSettings === undefined,
        layout.modelDirs,
      ]);
    const before = unlessBroken(() => this.claims && describe(this.claims.annotator));
    return before !== describe(this.now);
  }

  /** Undefined if that cannot be told. */
  async changedTables(changed: ReadonlySet<string>): Promise<string[] | undefined> {
    const { app } = this.now;
    const databases = app.databases.all.filter(
      ({ dumpPath }) => changed.has(dumpPath) || app.snapshot.isLink(dumpPath),
    );
    await app.loadDumps();
    const sources = databases.map((database) => app.databases.dumpOf(database).schema.sources());
    const past: App | undefined = this.claims?.annotator.app;
    await tolerating(async () => past?.loadDumps());
    const pastSources =
      past && unlessBroken(() => databases.map((database) => past.databases.dumpOf(database).schema.sources()));
    if (!pastSources) return undefined;
    return unique(
      sources.flatMap((tables, at) =>
        [...tables.keys(), ...pastSources[at]!.keys()].filter(
          (name) => tables.get(name) !== pastSources[at]!.get(name),
        ),
      ),
    );
  }

  async add(models: readonly string[]): Promise<void> {
    const { claims } = this;
    this.claims = await tolerating(async () => claims?.add(models).then(() => claims));
  }

  /** The files that the added models claimed. */
  get claimedPaths(): string[] {
    return [...(this.claims?.targets.keys() ?? [])];
  }

  wasDropped({ expectation }: Target): boolean {
    const { kind, database, tableName } = expectation;
    if (kind !== "noTable" || !database || !tableName) return false;
    const lookup = unlessBroken(() => this.claims?.annotator.app.databases.dumpOf(database).schema.lookup(tableName));
    return lookup !== undefined && lookup.kind !== "view";
  }

  /** Whether the change alters what the file's block should be. */
  async alters(path: string, targets: readonly Target[]): Promise<boolean> {
    if (!this.claims) return true;
    if (!this.now.needsInference) await this.claims.annotator.infer(this.now);
    const existing = unlessBroken(() => findBlocks(new SourceFile(this.now.app.snapshot.read(path), path))[0]?.block);
    return !sameItems(outcomesOf(targets, existing), outcomesOf(this.claims.on(path), existing));
  }
}

function outcomesOf(targets: readonly Target[], existing: Block | undefined): string[] {
  const outcomes = targets.map((target) => {
    if (!expectsBlock(target)) return target.expectation.kind;
    const { lines } = renderFor(target, existing);
    return lines.filter((line) => !line.startsWith("# Schema version:")).join("\n");
  });
  return unique(outcomes).toSorted();
}
