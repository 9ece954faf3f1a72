import { unlessBroken } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { fingerprint, unique } from "../util/collections.js";
import { isWithin, joinPath, relativeTo, startingWith } from "../util/paths.js";
import { configPaths, readConfig, type Config, type Overrides } from "./config/config.js";
import type { OptionName, Settings } from "./config/options.js";
import { resolveOptions, type ResolvedOptions } from "./config/resolve.js";
import { databaseYmlPath, readDatabaseYml } from "./database-yml.js";
import { Databases, dumpPaths } from "./databases.js";
import { Inflector } from "./inflector.js";
import { Layout } from "./layout.js";
import { Declarations } from "./models/declarations.js";
import { Models } from "./models/model.js";
import { railsSettingsPaths, readRailsSettings, type RailsSettings } from "./rails-settings.js";
import { engineOf, isThirdParty } from "./roots.js";

// Folders whose code no model builds on. Leaving them out lets a commit to them skip the parser.
const NOT_MODEL_CODE =
  /(?:^|\/)(?:app\/(?:controllers|views|helpers|jobs|mailers|channels|components|serializers|policies|admin|graphql|workers)|lib\/tasks)\//;

/** An engine has no database of its own; its dummy app has. */
function hostOf(snapshot: Snapshot, root: string, roots: readonly string[]): string {
  if (dumpPaths(snapshot, root).length > 0) return root;
  const dummies = roots.filter((other) => engineOf(other) === root && dumpPaths(snapshot, other).length > 0);
  return dummies[0] ?? root;
}

/** One Rails app or engine in one snapshot. Each part is read on first use, from files that `paths` names. */
export class App {
  readonly host: string;
  /** The app's own folder, or that of the engine whose dummy app it is. */
  readonly home: string;
  /** The files that say how the app is set up, other than its dumps. */
  readonly setupPaths: readonly string[];
  private readonly railsPaths: readonly string[];
  private readonly databaseYml: string | undefined;
  private readonly parts: {
    config?: Config;
    rails?: RailsSettings;
    inflector?: Inflector;
    databases?: Databases;
    models?: Models;
    codePaths?: readonly string[];
    dumpPaths?: readonly string[];
    configured?: ResolvedOptions;
    layout?: Layout;
  } = {};

  constructor(
    readonly snapshot: Snapshot,
    readonly root: string,
    /** Those of all the snapshot's apps. */
    readonly roots: readonly string[],
    private readonly overrides: Overrides,
  ) {
    this.host = hostOf(snapshot, root, roots);
    this.home = engineOf(root) ?? root;
    this.railsPaths = railsSettingsPaths(snapshot, unique([this.home, root, this.host]));
    this.databaseYml = databaseYmlPath(snapshot, this.host);
    this.setupPaths = [
      ...configPaths(snapshot, root, overrides),
      ...this.railsPaths,
      ...(this.databaseYml ? [this.databaseYml] : []),
    ];
  }

  /** The same app in another snapshot. */
  in(snapshot: Snapshot): App {
    return new App(snapshot, this.root, this.roots, this.overrides);
  }

  get dumpPaths(): readonly string[] {
    return (this.parts.dumpPaths ??= dumpPaths(this.snapshot, this.host));
  }

  /** What a run that looks at any model is likely to read, so that one git call can fetch it. */
  get likelyPaths(): string[] {
    const shared = startingWith(this.snapshot.paths, joinPath(this.root, "app/models/concerns/"));
    return [...this.dumpPaths, joinPath(this.root, "app/models/application_record.rb"), ...shared];
  }

  get config(): Config {
    return (this.parts.config ??= readConfig(this.snapshot, this.root, this.overrides));
  }

  get rails(): RailsSettings {
    return (this.parts.rails ??= readRailsSettings(this.snapshot, this.railsPaths));
  }

  get inflector(): Inflector {
    return (this.parts.inflector ??= new Inflector(this.rails.inflections));
  }

  get databases(): Databases {
    if (this.parts.databases) return this.parts.databases;
    const { snapshot, host, config, inflector } = this;

    const yml = readDatabaseYml(snapshot, this.databaseYml);
    return (this.parts.databases = new Databases({
      snapshot,
      host,
      config,
      inflector,
      yml,
      settings: this.rails,
    }));
  }

  /** The files that may bear on a model. */
  get codePaths(): readonly string[] {
    return (this.parts.codePaths ??= this.snapshot.paths.filter((path) => this.mayBearOnModels(path)));
  }

  get models(): Models {
    if (this.parts.models) return this.parts.models;
    const declarations = new Declarations(this.snapshot, this.codePaths, (path) => this.isAmongModels(path));
    return (this.parts.models = new Models(declarations, this.inflector, this.rails));
  }

  /** As the config has it. What is inferred from existing blocks comes later. */
  get layout(): Layout {
    return (this.parts.layout ??= this.layoutFor(this.configured));
  }

  get configured(): ResolvedOptions {
    return (this.parts.configured ??= this.options());
  }

  layoutFor(resolved: ResolvedOptions): Layout {
    return new Layout(this.snapshot, this.root, resolved, this.config.traits, this.config.own.exclude);
  }

  options(inferred: Settings = new Map(), traits = this.config.traits): ResolvedOptions {
    const { gem, gemSettings = new Map(), own } = this.config;
    return resolveOptions(gem.name, traits, gemSettings, [inferred, own.settings, this.overrides.settings]);
  }

  /** Whether only the existing blocks can tell how the gem is run with this option. */
  isUnsettled(name: OptionName): boolean {
    const { gemSettings } = this.config;
    const setting = gemSettings?.get(name);
    return gemSettings === undefined || (setting !== undefined && setting.value === undefined);
  }

  async loadDumps(): Promise<void> {
    await this.snapshot.load(this.databases.all.map(({ dumpPath }) => dumpPath));
  }

  /** Reads the primary database's tables before any model asks. A fault is reported when one does. */
  async readTablesAhead(): Promise<void> {
    await this.loadDumps();
    unlessBroken(() => {
      const { schema } = this.databases.dumpOf(this.databases.primary);
      for (const name of schema.names()) schema.lookup(name);
    });
  }

  /** A file where a model's base class, concern, namespace or constant could be declared. */
  mayBearOnModels(path: string): boolean {
    if (!path.endsWith(".rb")) return false;
    if (this.isAmongModels(path)) return true;
    const { home } = this;
    if (!isWithin(home, path) || (home === "" && path.startsWith("spec/"))) return false;
    const inApp = relativeTo(home, path);
    return (
      /^(?!spec\/|test\/)(?:.*\/)?(?:app|lib)\//.test(inApp) && !NOT_MODEL_CODE.test(inApp) && !isThirdParty(inApp)
    );
  }

  /** Whether changing, adding or deleting the file could alter the app's setup or a dump. */
  maySetUp(path: string): boolean {
    const isDump =
      path === this.config.own.schemaPath ||
      (isWithin(joinPath(this.host, "db"), path) && !/\/(?:\w*migrate|seeds|data)[./]/.test(path));
    // A deleted file is in no list of this snapshot's, so its name has to do.
    return (
      isDump ||
      this.setupPaths.includes(path) ||
      (!this.snapshot.has(path) && !/(?:^|\/)(?:app|spec|test)\/(?!dummy|internal|test_app)/.test(path))
    );
  }

  /** The same in two snapshots if, given the same models and dumps, they would write the same blocks. */
  get setupFingerprint(): string {
    const { gem, gemIsPinned, own, lockfile } = this.config;
    const { gems } = lockfile;
    const inflections = this.rails.inflections.map(({ name, args }) => [name, args]);
    const yml = readDatabaseYml(this.snapshot, this.databaseYml);
    return fingerprint([
      gem,
      gemIsPinned,
      { ...own, settings: 0 },
      gems,
      this.config.railsVersion,
      lockfile.ruby,
      this.rails.values,
      inflections,
      yml,
      this.databases.all,
    ]);
  }

  private isAmongModels(path: string): boolean {
    return this.layout.modelDirs.some((folder) => isWithin(folder, path));
  }
}
