import { attempt, SchemanoteError } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { fingerprint } from "../util/collections.js";
import { joinPath, startingWith } from "../util/paths.js";
import { decodeText } from "../util/text.js";
import { isMapping } from "../util/yaml.js";
import { ERB_OUTPUT, readTemplate, type Rendering } from "./config/erb.js";
import { readRendering } from "./config/yaml.js";

/** One entry of the development environment, which is where the gems run. */
export interface DatabaseEntry {
  readonly name: string;
  readonly adapter: string | undefined;
  readonly dumpName: string | undefined;
  readonly schemaFormat: string | undefined;
  readonly searchPath: readonly string[] | undefined;
  /** Rails does not count a replica, or a database without tasks, as one of the app's own. */
  readonly isHidden: boolean;
  /** The other entries that connect to the very same database. */
  readonly sharedWith: readonly string[];
}

export interface DatabaseYml {
  readonly entries: readonly DatabaseEntry[];
  /** False if ERB decides which entries there are, or if only an example is committed. */
  readonly isSettled: boolean;
  /** What ERB leaves open of an entry's adapter is only a hint. */
  readonly settlesAdapters: boolean;
  /** Why it could not be read, with the file and line. */
  readonly problems: readonly string[];
}

type Mapping = Record<string, unknown>;

interface Reading {
  readonly entries: readonly DatabaseEntry[];
  readonly isSettled: boolean;
}

const EXAMPLE = /^(?:database[.\w]*\.yml[.\w]*|\w+\.database\.yml)$/;
const NOTHING: DatabaseYml = { entries: [], isSettled: false, settlesAdapters: false, problems: [] };
const ADDRESS = ["adapter", "url", "host", "port", "socket", "database", "schema_search_path"];

export function databaseYmlPath(snapshot: Snapshot, root: string): string | undefined {
  const folder = joinPath(root, "config/");
  if (snapshot.has(`${folder}database.yml`)) return `${folder}database.yml`;
  const examples = startingWith(snapshot.paths, folder).filter((path) => EXAMPLE.test(path.slice(folder.length)));
  return examples.find((path) => /example|sample|template|dist/.test(path.slice(folder.length))) ?? examples[0];
}

/** Where it cannot be read, the dump and the lockfile have to do. */
export function readDatabaseYml(snapshot: Snapshot, path: string | undefined): DatabaseYml {
  if (!path) return NOTHING;
  const isReal = path.endsWith("/database.yml");
  const unread = ({ message }: SchemanoteError) => (isReal ? { ...NOTHING, problems: [message] } : NOTHING);
  const template = attempt(() => readTemplate(decodeText(snapshot.read(path))));
  if (template instanceof SchemanoteError) return unread(template);
  const readings = template.renderings.map((rendering) => attempt(() => readingOf(rendering, path)));
  const ways = readings.filter((it): it is Reading => !(it instanceof SchemanoteError));
  const first = ways.find(({ entries }) => entries.length > 0);
  if (!first) return ways.length > 0 || template.isLoose ? NOTHING : unread(readings[0] as SchemanoteError);

  const agreeOn = (part: (entry: DatabaseEntry) => unknown) =>
    ways.every(({ entries }) => fingerprint(entries.map(part)) === fingerprint(first.entries.map(part)));
  const isWhole = isReal && ways.length === readings.length && ways.every(({ isSettled }) => isSettled);
  const isSettled = isWhole && agreeOn(({ name, isHidden }) => [name, isHidden]);
  return {
    entries: agreeOn(({ sharedWith }) => sharedWith)
      ? first.entries
      : first.entries.map((it) => ({ ...it, sharedWith: [] })),
    isSettled,
    settlesAdapters: isSettled && agreeOn(({ adapter }) => adapter),
    problems: [],
  };
}

function readingOf(rendering: Rendering, path: string): Reading {
  const environments = readRendering(rendering, path);
  const named = (...keys: string[]) => environments.find(({ key }) => keys.includes(key));
  const environment = named("development") ?? named("test", "default");
  if (!environment || environment.value === null) return { entries: [], isSettled: false };
  const { key, value, line } = environment;
  const config =
    typeof value === "string" && (value.includes(":") || value.includes(ERB_OUTPUT)) ? { url: value } : value;
  if (!isMapping(config))
    throw new SchemanoteError(`${key} must have keys and values, or a URL`, { path, line: rendering.sourceLine(line) });

  const written = Object.entries(config).filter(([name]) => !name.startsWith(ERB_OUTPUT) || isMapping(config[name]));
  const isNested = written.every(([, entry]) => isMapping(entry));
  const shared = named("shared")?.value;
  const configs = (isNested ? written : [["primary", config] as const]).map(
    ([name, entry]) => [name, { ...sharedFor(name, shared), ...(entry as Mapping) }] as const,
  );
  const isComputed = (text: unknown) => String(text).includes(ERB_OUTPUT);
  const isOpen =
    isComputed(value) ||
    (isNested && Object.keys(config).some(isComputed)) ||
    configs.some(([, entry]) => isComputed(entry.replica) || isComputed(entry.database_tasks));
  return {
    entries: configs.map(([name, entry]) => entryOf(name, entry, configs)),
    isSettled: key === "development" && !isOpen,
  };
}

/** Rails puts a top-level `shared` under every entry, or its parts under the entries of the same name. */
function sharedFor(name: string, shared: unknown): Mapping {
  const own = isMapping(shared) && Object.values(shared).every(isMapping) ? shared[name] : shared;
  return isMapping(own) ? own : {};
}

function entryOf(name: string, entry: Mapping, all: readonly (readonly [string, Mapping])[]): DatabaseEntry {
  const text = (key: string) =>
    typeof entry[key] === "string" && !entry[key].includes(ERB_OUTPUT) ? entry[key] : undefined;
  const isSame = (other: Mapping) =>
    Boolean(entry.database ?? entry.url) && ADDRESS.every((key) => other[key] === entry[key]);
  return {
    name,
    adapter: /^(\w+):/.exec(text("url") ?? "")?.[1] ?? text("adapter"),
    dumpName: text("schema_dump"),
    schemaFormat: text("schema_format")?.replace(/^:/, ""),
    searchPath: text("schema_search_path")
      ?.split(",")
      .map((schema) => schema.replace(/["'\s]/g, "")),
    isHidden:
      /^(?:true|yes|on)$/i.test(String(entry.replica)) || /^(?:false|no|off)$/i.test(String(entry.database_tasks)),
    sharedWith: all.flatMap(([other, config]) => (other !== name && isSame(config) ? other : [])),
  };
}
