import { need } from "../git/reading.js";
import { RecordingSnapshot } from "../git/recording.js";
import { partOf, type Snapshot } from "../git/snapshot.js";
import { once, unique } from "../util/collections.js";
import { isWithin, joinPath, relativeTo, startingWith } from "../util/paths.js";
import { readConfig, type Config, type Overrides } from "./config/config.js";
import type { OptionName, Settings } from "./config/options.js";
import { resolveOptions, type ResolvedOptions } from "./config/resolve.js";
import { databaseYmlPath, readDatabaseYml, type DatabaseYml } from "./database-yml.js";
import { Databases, dumpPaths } from "./databases.js";
import { Inflector } from "./inflector.js";
import { Layout } from "./layout.js";
import { CodeFiles } from "./models/code-files.js";
import { Declarations } from "./models/declarations.js";
import { Models } from "./models/model.js";
import { railsSettingsPaths, readRailsSettings, type RailsSettings } from "./rails-settings.js";
import { engineOf, isThirdParty, type AppPlace } from "./roots.js";

// No run looks for a model's base class, concern or constant in these.
const NOT_MODEL_CODE =
  /(?:^|\/)(?:app\/(?:controllers|views|helpers|jobs|mailers|channels|components|serializers|policies|admin|graphql|workers)|lib\/tasks)\//;

/** The folders of models and related files that the config leaves open. */
export type FolderFinder = (snapshot: Snapshot, place: AppPlace) => Settings;

/** An engine has no database of its own; its dummy app has. */
export function hostOf(snapshot: Snapshot, { root, roots }: AppPlace): string {
  if (dumpPaths(snapshot, root).length > 0) return root;
  const dummies = roots.filter((other) => engineOf(other) === root && dumpPaths(snapshot, other).length > 0);
  return dummies[0] ?? root;
}

/** Whether only the existing blocks can tell how the gem is run with this option. */
export function isUnsettled({ gemSettings }: Config, name: OptionName): boolean {
  const setting = gemSettings?.get(name);
  return gemSettings === undefined || (setting !== undefined && setting.value === undefined);
}

/**
 * One Rails app or engine in one snapshot. The config and the layout are read at once. The other parts are parsed on
 * first use, but each is handed its files here and can read no others, so what the app depends on is known from the start.
 */
export class App {
  readonly root: string;
  /** The folder that has db/ and config/. */
  readonly host: string;
  /** What the setup has read or may read. The dumps and the code are not part of it. */
  readonly reads: RecordingSnapshot;
  readonly config: Config;
  /** What the config leaves open about where files are. */
  readonly folders: Settings;
  /** The options before any is inferred from a block's text. */
  readonly configured: ResolvedOptions;
  readonly layout: Layout;
  private readonly home: string;
  private readonly parts: {
    rails(): RailsSettings;
    yml(): DatabaseYml;
    inflector(): Inflector;
    code(): CodeFiles;
  };
  private readonly ownDatabases = once(() => this.readDatabases());
  private readonly ownModels = once(() => this.modelsIn(this.snapshot));

  /** `setup` is the same app in a snapshot that gives the same answers to all of its `reads`, or else how to find folders. */
  constructor(
    readonly snapshot: Snapshot,
    readonly place: AppPlace,
    readonly overrides: Overrides,
    setup: App | FolderFinder,
  ) {
    const root = (this.root = place.root);
    this.home = engineOf(root) ?? root;
    if (setup instanceof App) {
      ({ reads: this.reads, host: this.host, config: this.config, folders: this.folders } = setup);
      ({ configured: this.configured, layout: this.layout, parts: this.parts } = setup);
      return;
    }
    const reads = (this.reads = new RecordingSnapshot(snapshot));
    const host = (this.host = hostOf(reads, place));
    const config = (this.config = readConfig(reads, root, overrides));
    this.folders = isUnsettled(config, "model_dir") ? setup(reads, place) : new Map();
    this.configured = this.options(this.folders);
    this.layout = new Layout(snapshot, root, this.withOptionalKinds(), config.traits, config.own.exclude);

    const railsPaths = railsSettingsPaths(reads, unique([this.home, root, host]));
    const ymlPath = databaseYmlPath(reads, host);
    const setupPaths = railsPaths.concat(ymlPath ?? []);
    reads.reserve(setupPaths);
    const setupFiles = () => {
      need(snapshot, setupPaths);
      return partOf(snapshot, setupPaths);
    };
    const codePaths = () => snapshot.paths.filter((path) => this.isCode(path));
    this.parts = {
      rails: once(() => readRailsSettings(setupFiles(), railsPaths)),
      yml: once(() => readDatabaseYml(setupFiles(), ymlPath)),
      inflector: once(() => new Inflector(this.rails.inflections)),
      code: once(() => new CodeFiles(codePaths(), (path) => this.isAmongModels(path))),
    };
  }

  get rails(): RailsSettings {
    return this.parts.rails();
  }

  get databaseYml(): DatabaseYml {
    return this.parts.yml();
  }

  get inflector(): Inflector {
    return this.parts.inflector();
  }

  get databases(): Databases {
    return this.ownDatabases();
  }

  get code(): CodeFiles {
    return this.parts.code();
  }

  get models(): Models {
    return this.ownModels();
  }

  /** Plain data. Two apps with equal setups, outlines and dumps expect the same blocks in the same files. */
  get setup(): unknown {
    const { host, config, configured, rails, databaseYml, databases, layout } = this;
    return [host, config, configured, rails, databaseYml, databases.all, layout.modelDirs, layout.roots];
  }

  /** With nothing remembered from other models, so that `source` sees all that one of them reads. */
  modelsIn(source: Pick<Snapshot, "read">): Models {
    return new Models(new Declarations(source, this.code), this.inflector, this.rails, this.config.railsVersion);
  }

  options(inferred: Settings, traits = this.config.traits): ResolvedOptions {
    const { gem, gemSettings = new Map(), own } = this.config;
    return resolveOptions(gem.name, traits, gemSettings, [inferred, own.settings, this.overrides.settings]);
  }

  /** Whether the models are given this file to look for base classes, concerns, namespaces and constants in. */
  isCode(path: string): boolean {
    if (!path.endsWith(".rb")) return false;
    if (this.isAmongModels(path)) return true;
    if (!isWithin(this.home, path)) return false;
    const inApp = relativeTo(this.home, path);
    return (
      /^(?!spec\/|test\/)(?:.*\/)?(?:app|lib)\//.test(inApp) && !NOT_MODEL_CODE.test(inApp) && !isThirdParty(inApp)
    );
  }

  /** Whether the databases are given this file to look for their dumps among. */
  mayBeDump(path: string): boolean {
    return path === this.config.own.schemaPath || isWithin(joinPath(this.host, "db"), path);
  }

  // Where its config is silent, annotate's rake task annotates the specs of controllers, requests and routes, and its
  // command does not. So a block in one is checked, and none is asked for.
  private withOptionalKinds(): ResolvedOptions {
    const { configured, config, overrides } = this;
    const isSilent = [config.gemSettings, config.own.settings, overrides.settings].every(
      (settings) => settings?.has("exclude_scaffolds") === false,
    );
    const isOptional =
      config.gem.name === "annotate" && config.traits.options.includes("exclude_scaffolds") && isSilent;
    return isOptional ? { ...configured, options: { ...configured.options, exclude_scaffolds: false } } : configured;
  }

  private isAmongModels(path: string): boolean {
    return this.layout.modelDirs.some((folder) => isWithin(folder, path));
  }

  private readDatabases(): Databases {
    const { host, config, inflector, databaseYml: yml, rails: settings } = this;
    const candidates = startingWith(this.snapshot.paths, joinPath(host, "db/")).concat(config.own.schemaPath ?? []);
    const snapshot = partOf(
      this.snapshot,
      candidates.filter((path) => this.mayBeDump(path)),
    );
    return new Databases({ snapshot, host, config, inflector, yml, settings });
  }
}
