import { SchemanoteError, type Place } from "../../errors.js";
import { nearest } from "../../util/nearest.js";
import { parentOf, resolveInside } from "../../util/paths.js";
import { decodeText } from "../../util/text.js";
import type { GemName } from "../traits.js";
import {
  asFlag,
  coerce,
  describeKind,
  INERT_KEYS,
  isOptionName,
  OPTION_NAMES,
  OPTIONS,
  TEST_KINDS,
} from "./options.js";
import type { OptionName, OptionValue, Setting, Settings } from "./options.js";
import { isMapping } from "../../util/yaml.js";
import { readYamlMapping } from "./yaml.js";

export const OWN_CONFIG = ".schemanote.yml";

/** Paths in it start at the repository root. */
export interface OwnConfig {
  readonly adapter?: string;
  readonly schemaPath?: string;
  readonly gem?: GemName;
  readonly gemVersion?: string;
  /** Some blocks are still by this version, and each of those stays in its style. */
  readonly formerGemVersion?: string;
  readonly railsVersion?: string;
  /** False where an option that no file sets has the gem's default, whatever the app's blocks suggest. */
  readonly infersOptions?: boolean;
  /** By class name. */
  readonly tables: ReadonlyMap<string, string>;
  readonly exclude: readonly string[];
  /** Blocks in files that no model claims are checked, by their own `Table name:`, and not just listed. */
  readonly checksUnclaimed: boolean;
  readonly settings: Settings;
}

export const NO_OWN_CONFIG: OwnConfig = { tables: new Map(), exclude: [], checksUnclaimed: false, settings: new Map() };

const ADAPTERS = ["postgresql", "postgis", "mysql", "mysql2", "trilogy", "sqlite", "sqlite3"];

interface Entry {
  readonly key: string;
  readonly value: unknown;
  readonly place: Place;
}

const OWN_KEYS: Readonly<Record<string, (entry: Entry) => Partial<OwnConfig>>> = {
  adapter: (entry) => ({ adapter: oneOf(ADAPTERS, entry) }),
  schema_path: (entry) => ({ schemaPath: pathOf(entry.value, entry) }),
  gem: (entry) => ({ gem: oneOf(["annotaterb", "annotate"] as const, entry) }),
  gem_version: (entry) => ({ gemVersion: versionOf(entry, /^\d+\.\d+\.\d+$/, "4.24.0") }),
  former_gem_version: (entry) => ({ formerGemVersion: versionOf(entry, /^\d+\.\d+\.\d+$/, "3.2.0") }),
  rails_version: (entry) => ({ railsVersion: versionOf(entry, /^\d+(?:\.\d+)*$/, "7.2") }),
  exclude: (entry) => ({ exclude: [entry.value].flat().map((glob) => pathOf(glob, entry)) }),
  infer_options: (entry) => ({ infersOptions: asFlag(entry.value) ?? refuse(entry, "true or false") }),
  unclaimed: (entry) => ({ checksUnclaimed: oneOf(["list", "check"], entry) === "check" }),
  // That framework reads its own section.
  sqlalchemy: () => ({}),
  tables(entry) {
    const pairs = isMapping(entry.value) ? Object.entries(entry.value) : refuse(entry, "class names with their tables");
    return {
      tables: new Map(
        pairs.map(([name, table]) => [
          name,
          typeof table === "string" ? table : refuse(entry, "class names with their tables"),
        ]),
      ),
    };
  },
};

function refuse({ key, value, place }: Entry, expected: string, suggestion?: string): never {
  const hint = suggestion ? `; did you mean "${suggestion}"?` : "";
  throw new SchemanoteError(`${key} is ${JSON.stringify(value)}, but must be ${expected}${hint}`, place);
}

function oneOf<Choice extends string>(choices: readonly Choice[], entry: Entry): Choice {
  const word = String(entry.value).replace(/^:/, "");
  return (
    choices.find((choice) => choice === word) ?? refuse(entry, `one of ${choices.join(", ")}`, nearest(word, choices))
  );
}

// YAML reads 4.20 as the number 4.2, so a gem's version needs all three parts.
function versionOf(entry: Entry, shape: RegExp, example: string): string {
  return shape.test(String(entry.value)) ? String(entry.value) : refuse(entry, `a version such as ${example}`);
}

function pathOf(value: unknown, entry: Entry): string {
  const path = typeof value === "string" ? resolveInside(parentOf(entry.place.path), value) : undefined;
  return path ?? refuse(entry, "a path inside the repository");
}

function optionValue(name: OptionName, entry: Entry): OptionValue {
  const { kind } = OPTIONS[name];
  if (typeof kind !== "string") return oneOf(kind, entry);
  if (kind === "tests" && Array.isArray(entry.value))
    return entry.value.map((value) => oneOf(TEST_KINDS, { ...entry, value }));
  const suggestion = kind === "flag" ? nearest(String(entry.value), ["true", "false"]) : undefined;
  return coerce(name, entry.value) ?? refuse(entry, describeKind(name), suggestion);
}

export function readOwnConfig(bytes: Buffer, path: string): OwnConfig {
  const settings = new Map<OptionName, Setting>();
  let config: OwnConfig = { ...NO_OWN_CONFIG, settings };
  for (const { key, value, line } of readYamlMapping(decodeText(bytes), path)) {
    const entry = { key, value, place: { path, line } };
    if (Object.hasOwn(OWN_KEYS, key)) config = { ...config, ...(value !== null && OWN_KEYS[key]!(entry)) };
    else if (isOptionName(key)) {
      if (value !== null) settings.set(key, { value: optionValue(key, entry), place: entry.place });
    } else if (!INERT_KEYS.includes(key)) {
      const suggestion = nearest(key, [...Object.keys(OWN_KEYS), ...OPTION_NAMES]);
      throw new SchemanoteError(`unknown key "${key}"; did you mean "${suggestion}"?`, entry.place);
    }
  }
  return config;
}
