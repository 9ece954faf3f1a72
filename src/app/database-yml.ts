import { SchemanoteError } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { joinPath, startingWith } from "../util/paths.js";
import { decodeText } from "../util/text.js";
import { isMapping } from "../util/yaml.js";
import { ERB_OUTPUT, readYamlMapping, withoutErb } from "./config/yaml.js";

/** One entry of the development environment, which is where the gems run. */
export interface DatabaseEntry {
  readonly name: string;
  readonly adapter: string | undefined;
  readonly dumpName: string | undefined;
  readonly schemaFormat: string | undefined;
  readonly searchPath: readonly string[] | undefined;
  /** Rails does not count a replica, or a database without tasks, as one of the app's own. */
  readonly isHidden: boolean;
}

export interface DatabaseYml {
  readonly entries: readonly DatabaseEntry[];
  /** False if ERB decides the entries, or if only an example is committed. */
  readonly isSettled: boolean;
  /** Why it could not be read, with the file and line. */
  readonly problems: readonly string[];
}

const EXAMPLE = /^(?:database[.\w]*\.yml[.\w]*|\w+\.database\.yml)$/;

export function databaseYmlPath(snapshot: Snapshot, root: string): string | undefined {
  const folder = joinPath(root, "config/");
  if (snapshot.has(`${folder}database.yml`)) return `${folder}database.yml`;
  const examples = startingWith(snapshot.paths, folder).filter((path) => EXAMPLE.test(path.slice(folder.length)));
  return examples.find((path) => /example|sample|template|dist/.test(path.slice(folder.length))) ?? examples[0];
}

export function readDatabaseYml(snapshot: Snapshot, path: string | undefined): DatabaseYml {
  if (!path) return { entries: [], isSettled: false, problems: [] };
  try {
    const { text, hasControlFlow } = withoutErb(decodeText(snapshot.read(path)));
    const environments = readYamlMapping(text, path);
    const development = environments.find(({ key }) => key === "development");
    const config = (development ?? environments.find(({ key }) => key === "test" || key === "default"))?.value;
    if (!isMapping(config)) return { entries: [], isSettled: false, problems: [] };
    const named = Object.values(config).every(isMapping) ? Object.entries(config) : [["primary", config] as const];
    const entries = named.map(([name, entry]) => entryOf(name, entry as Record<string, unknown>));
    const isReal = path.endsWith("/database.yml") && development !== undefined;
    return {
      entries,
      isSettled: isReal && !hasControlFlow && !entries.some(({ name }) => name.includes(ERB_OUTPUT)),
      problems: [],
    };
  } catch (error) {
    // What is left without the ERB need not be YAML. The dump and the lockfile then have to do.
    if (error instanceof SchemanoteError) return { entries: [], isSettled: false, problems: [] };
    throw error;
  }
}

function entryOf(name: string, entry: Record<string, unknown>): DatabaseEntry {
  const text = (key: string) =>
    typeof entry[key] === "string" && !entry[key].includes(ERB_OUTPUT) ? entry[key] : undefined;
  return {
    name,
    adapter: /^(\w+):/.exec(text("url") ?? "")?.[1] ?? text("adapter"),
    dumpName: text("schema_dump"),
    schemaFormat: text("schema_format")?.replace(/^:/, ""),
    searchPath: text("schema_search_path")
      ?.split(",")
      .map((schema) => schema.replace(/["'\s]/g, "")),
    isHidden: String(entry.replica) === "true" || String(entry.database_tasks) === "false",
  };
}
