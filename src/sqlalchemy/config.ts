// An app's options: pyproject.toml, then .schemanote.yml, then the caller's. No message ever shows `engine`.
import type * as Toml from "smol-toml";
import { SchemanoteError, type Place } from "../errors.js";
import { refuseLargerThan, SOURCE_SIZE_LIMIT } from "../util/limits.js";
import { nearest } from "../util/nearest.js";
import { decodeText, escapeRegExp, refuseConflictMarkers, refuseUnknownEncoding } from "../util/text.js";
import { isMapping, parseYaml } from "../util/yaml.js";

export interface Options {
  readonly models: string | undefined;
  /** As given, or that of `engine`, and then as sqlalchemy-annotate takes it. */
  readonly dialect: string;
  readonly include_indexes: boolean;
  readonly include_foreign_keys: boolean;
  readonly include_relationships: boolean;
  readonly normalize_types: boolean;
  readonly sort: "definition" | "alphabetical";
  readonly position: "top" | "bottom";
  readonly exclude: readonly string[];
}

export interface Config {
  readonly options: Options;
  /** Where each option that is set was set. */
  readonly origins: ReadonlyMap<keyof Options, Place>;
  readonly problems: readonly string[];
}

/** The options of one file, unchecked. */
export interface Section {
  readonly values: Readonly<Record<string, unknown>>;
  placeOf(key: string): Place | undefined;
}

const DEFAULTS: Options = {
  models: undefined,
  dialect: "postgresql",
  include_indexes: true,
  include_foreign_keys: true,
  include_relationships: false,
  normalize_types: false,
  sort: "definition",
  position: "bottom",
  exclude: [],
};

const CHOICES: Readonly<Record<string, readonly string[]>> = {
  sort: ["definition", "alphabetical"],
  position: ["top", "bottom"],
};
const KEYS = [...Object.keys(DEFAULTS), "engine"];
const BACKENDS = ["postgresql", "mysql", "mariadb", "sqlite", "mssql", "oracle"];
const DOTTED_NAME = /^[\p{ID_Continue}-]+(?:\.[\p{ID_Continue}-]+)*$/u;

function textOf(bytes: Buffer, path: string): string {
  refuseLargerThan(SOURCE_SIZE_LIMIT, bytes, path);
  refuseUnknownEncoding(bytes, path);
  refuseConflictMarkers(bytes, path);
  return decodeText(bytes);
}

function sectionOf(values: unknown, title: string, start: RegExp, text: string, path: string): Section {
  const lines = text.split("\n");
  const first = Math.max(
    0,
    lines.findIndex((line) => start.test(line)),
  );
  if (!isMapping(values)) throw new SchemanoteError(`${title} must hold keys and values`, { path, line: first + 1 });
  return {
    values,
    placeOf(key) {
      const pattern = new RegExp(String.raw`(?:^|[\s.{,"'])${escapeRegExp(key)}["']?\s*[:=]`);
      const found = lines.findIndex((line, at) => at >= first && pattern.test(line));
      return { path, line: Math.max(found, first) + 1 };
    },
  };
}

export function readPyproject(bytes: Buffer, path: string): Section | undefined {
  const { parse, TomlError } = require("smol-toml") as typeof Toml;
  const text = textOf(bytes, path);
  let tools: unknown;
  try {
    tools = parse(text, { integersAsBigInt: "asNeeded" }).tool;
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the file, which may hold a password.
    const reason = error.message.split("\n", 1)[0]!.replace(/^Invalid TOML document: /, "");
    throw new SchemanoteError(`malformed TOML: ${reason}`, { path, line: error.line });
  }
  const values = isMapping(tools) ? tools["sqlalchemy-annotate"] : undefined;
  if (values === undefined) return undefined;
  return sectionOf(
    values,
    "[tool.sqlalchemy-annotate]",
    /^[^#]*sqlalchemy-annotate["']?\s*(?:[\].]|=\s*\{)/,
    text,
    path,
  );
}

/** Also gives the file's top-level `exclude`, which names files and not tables. */
export function readOwnConfig(bytes: Buffer, path: string): { section: Section | undefined; excluded: string[] } {
  const text = textOf(bytes, path);
  const data = parseYaml(text, path);
  if (!isMapping(data)) return { section: undefined, excluded: [] };
  const excluded = [data.exclude].flat().filter((glob) => typeof glob === "string");
  if (data.sqlalchemy === undefined) return { section: undefined, excluded };
  return { section: sectionOf(data.sqlalchemy ?? {}, "sqlalchemy", /^["']?sqlalchemy/, text, path), excluded };
}

/** What the value must be, if it is not. */
function demandOn(key: string, value: unknown): string | undefined {
  const choices = CHOICES[key];
  if (choices) return choices.includes(value as string) ? undefined : choices.map((it) => `"${it}"`).join(" or ");
  if (typeof DEFAULTS[key as keyof Options] === "boolean")
    return typeof value === "boolean" ? undefined : "true or false";
  if (key === "exclude")
    return [value].flat().every((it) => typeof it === "string") ? undefined : "a list of table names";
  if (typeof value !== "string") return "a string";
  return key === "models" && !DOTTED_NAME.test(value) ? 'a dotted name, such as "app.models"' : undefined;
}

/** Later sections win. */
export function configOf(sections: readonly Section[]): Config {
  const given = new Map<string, unknown>();
  const origins = new Map<string, Place>();
  for (const { values, placeOf } of sections) {
    for (const [key, value] of Object.entries(values)) {
      const place = placeOf(key);
      if (!KEYS.includes(key))
        throw new SchemanoteError(`unknown key "${key}"; did you mean "${nearest(key, KEYS)}"?`, place);
      if (value === null || value === undefined) continue;
      const demand = demandOn(key, value);
      if (demand) throw new SchemanoteError(`${key} must be ${demand}`, place);
      given.set(key, key === "exclude" ? [value].flat() : value);
      origins.set(key, place ?? { path: "the command line" });
    }
  }
  const source = given.has("dialect") ? "dialect" : "engine";
  const named = given.get(source) as string | undefined;
  const backend = source === "dialect" ? named : /^(\w+)(?:\+[\w+]*)?:\/\//.exec(named ?? "")?.[1];
  const isKnown = backend !== undefined && BACKENDS.includes(backend);
  // sqlalchemy-annotate spells MariaDB's types with the MySQL dialect.
  given.set("dialect", isKnown ? backend.replace("mariadb", "mysql") : DEFAULTS.dialect);
  const origin = origins.get(source);
  if (origin) origins.set("dialect", origin);
  given.delete("engine");
  origins.delete("engine");
  const problem = `${source} (${origin?.path}) names none of ${BACKENDS.join(", ")}, so types are spelt for PostgreSQL`;
  return {
    options: { ...DEFAULTS, ...Object.fromEntries(given) },
    origins: origins as Config["origins"] & typeof origins,
    problems: named && !isKnown ? [problem] : [],
  };
}
