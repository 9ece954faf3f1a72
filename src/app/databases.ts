import { attempt, SchemanoteError } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { adapterOfDump, railsVersionOfDump, readSchema } from "../schema/read-schema.js";
import type { Adapter, Dialect, Schema } from "../schema/table.js";
import { remember } from "../util/collections.js";
import { joinPath, startingWith } from "../util/paths.js";
import type { Config } from "./config/config.js";
import type { DatabaseEntry, DatabaseYml } from "./database-yml.js";
import type { Inflector } from "./inflector.js";
import type { LockedGem } from "./lockfile.js";
import type { RailsSettings } from "./rails-settings.js";
import { railsTraitsOf, spacesHashArrows, type Runtime } from "./traits.js";

export interface Database {
  /** As in database.yml, or as the dump's file name suggests. */
  readonly name: string;
  readonly dumpPath: string;
}

export interface Dump {
  readonly schema: Schema;
  readonly dialect: Dialect;
  readonly runtime: Runtime;
}

const DUMP = /^(?:(\w+)[_/])?(?:schema\.rb|structure\.sql)$/;
const NOT_A_DUMP = /^(?:data_schema\.rb|(?:migrate|data|views)\/.*)$/;
const ADAPTERS: readonly (readonly [Adapter, name: RegExp, gems: readonly LockedGem[]])[] = [
  ["postgresql", /postg|cockroach|timescale/, ["pg"]],
  ["mysql", /mysql|trilogy|maria/, ["mysql2", "trilogy"]],
  ["sqlite", /sqlite|litedb/, ["sqlite3"]],
];

const POSTGIS_GEMS: readonly LockedGem[] = ["activerecord-postgis-adapter", "activerecord-postgis"];

/** Every file in the host app's db/ that looks like a dump. */
export function dumpPaths(snapshot: Snapshot, host: string): string[] {
  const folder = joinPath(host, "db/");
  const isDump = (name: string) => DUMP.test(name) && !NOT_A_DUMP.test(name);
  return startingWith(snapshot.paths, folder).filter((path) => isDump(path.slice(folder.length)));
}

interface Sources {
  readonly snapshot: Snapshot;
  /** The folder that has db/ and config/: the app's own, or an engine's dummy app. */
  readonly host: string;
  readonly config: Config;
  readonly yml: DatabaseYml;
  readonly settings: RailsSettings;
  readonly inflector: Inflector;
}

export class Databases {
  readonly primary: Database;
  /** Those with a committed dump. */
  readonly others: readonly Database[];
  private readonly dumps = new Map<string, Dump | SchemanoteError>();

  constructor(private readonly sources: Sources) {
    const { snapshot, host, config, yml } = sources;
    const visible = yml.entries.filter(({ isHidden }) => !isHidden);
    const first = visible.find(({ name }) => name === "primary") ?? visible[0];
    this.primary = { name: first?.name ?? "primary", dumpPath: config.own.schemaPath ?? this.dumpPathOf(first, "") };
    const found = dumpPaths(snapshot, host).flatMap(
      (path) => DUMP.exec(path.slice(joinPath(host, "db/").length))?.[1] ?? [],
    );
    const names = new Set([...yml.entries.map(({ name }) => name), ...found]);
    this.others = [...names]
      .filter((name) => name !== this.primary.name)
      .map((name) => ({ name, dumpPath: this.dumpPathOf(this.entry(name), name) }))
      .filter(({ dumpPath }) => snapshot.has(dumpPath));
  }

  get all(): Database[] {
    return [this.primary, ...this.others];
  }

  /** Whether the gem sees more than one database; undefined if the committed files do not say. */
  get areSeveral(): boolean | undefined {
    const { entries, isSettled } = this.sources.yml;
    return isSettled ? entries.filter(({ isHidden }) => !isHidden).length > 1 : undefined;
  }

  named(name: string): Database | undefined {
    const own = this.all.find((database) => database.name === name);
    const entry = this.entry(name);
    if (own || !entry) return own;
    const same = this.all.find((database) => entry.sharedWith.includes(database.name));
    if (same || !entry.isHidden) return same && { name, dumpPath: same.dumpPath };
    // By convention, "primary_replica" and "replica" are copies of "primary".
    const original = name.replace(/_?(?:read_?only|replica|follower)$/, "") || this.primary.name;
    const dumpPath = this.all.find((database) => database.name === original)?.dumpPath;
    return dumpPath ? { name, dumpPath } : undefined;
  }

  dumpOf(database: Database): Dump {
    const dump = remember(this.dumps, database.dumpPath, () => attempt(() => this.read(database)));
    if (dump instanceof SchemanoteError) throw dump;
    return dump;
  }

  private entry(name: string): DatabaseEntry | undefined {
    return this.sources.yml.entries.find((entry) => entry.name === name);
  }

  private dumpPathOf(entry: DatabaseEntry | undefined, name: string): string {
    const { snapshot, host, settings } = this.sources;
    const files =
      (entry?.schemaFormat ?? settings.values.get("schema_format")) === "sql"
        ? ["structure.sql", "schema.rb"]
        : ["schema.rb", "structure.sql"];
    const names = entry?.dumpName
      ? [entry.dumpName]
      : files.flatMap((file) => (name ? [`${name}_${file}`, `${name}/${file}`] : file));
    const paths = names.map((file) => joinPath(host, `db/${file}`));
    return paths.find((path) => snapshot.has(path)) ?? paths[0]!;
  }

  private read({ name, dumpPath: path }: Database): Dump {
    const { snapshot, config, inflector } = this.sources;
    if (!snapshot.has(path)) {
      throw new SchemanoteError("the schema is missing; add it to git, or set schema_path in .schemanote.yml", {
        path,
      });
    }
    const bytes = snapshot.read(path);
    if (path === this.primary.dumpPath && bytes.length === 0)
      throw new SchemanoteError("the schema is empty", { path, line: 1 });
    const { lockfile, own } = config;
    const entry = this.entry(name);
    const declared = own.adapter ?? (this.sources.yml.settlesAdapters ? entry?.adapter : undefined);
    const byName = (adapter = "") => ADAPTERS.find(([, pattern]) => pattern.test(adapter))?.[0];
    const byGem = ADAPTERS.find(([, , gems]) => gems.some((gem) => lockfile.gems.has(gem)))?.[0];
    const adapter = byName(declared) ?? adapterOfDump(bytes) ?? byName(entry?.adapter) ?? byGem ?? "sqlite";
    const hasPostgis =
      declared === "postgis" || entry?.adapter === "postgis" || POSTGIS_GEMS.some((gem) => lockfile.gems.has(gem));
    const dialect: Dialect = {
      adapter,
      // Only the PostGIS adapter can dump a spatial column into schema.rb.
      postgis: adapter === "postgresql" && (Boolean(hasPostgis) || !path.endsWith(".sql")),
      datetimeHasZone: adapter === "postgresql" && this.sources.settings.values.get("datetime_type") === "timestamptz",
      searchPath: adapter === "postgresql" ? (entry?.searchPath ?? ["public"]) : [],
      dumpsNoComments: this.sources.settings.dumpsNoComments,
      singularize: (word) => inflector.singularize(word),
      rails: railsTraitsOf(config.railsVersion, railsVersionOfDump(bytes)),
    };
    const runtime = {
      rails: dialect.rails,
      timeZone: timeZoneOf(this.sources.settings),
      namesSpatialTypesByShape: lockfile.gems.has("activerecord-postgis"),
      spacesHashArrows: spacesHashArrows(lockfile.ruby, config.railsVersion),
    };
    return { dialect, runtime, schema: readSchema(bytes, path, dialect) };
  }
}

/** Undefined where Ruby computes it, or where the database does not hold times in UTC. */
function timeZoneOf({ values }: RailsSettings): string | undefined {
  const zone = values.get("time_zone") ?? "UTC";
  return typeof zone === "string" && (values.get("default_timezone") ?? "utc") === "utc" ? zone : undefined;
}
