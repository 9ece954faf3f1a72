// What .schemanote.yml has to say, so that an app's blocks stay as they are without its gem and the gem's config.
import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { attempt, SchemanoteError } from "../../errors.js";
import { NEWEST, type Traits } from "../traits.js";
import type { Config } from "./config.js";
import { OPTION_NAMES, OPTIONS, TEST_KINDS, type OptionName, type Options, type OptionValue } from "./options.js";
import { resolveOptions } from "./resolve.js";
import { OWN_CONFIG, readOwnConfig } from "./schemanote.js";
import { readYamlMapping } from "./yaml.js";

export type Pin = readonly [key: string, value: unknown];

/** `traits` and `options` are what the app's new blocks are written under. Nothing that is already set is repeated. */
export function pinsFor(config: Config, traits: Traits, options: Options): Pin[] {
  const { own, gem, gemIsPinned, formerTraits, gemConfigPath } = config;
  const pins: Pin[] = [];
  // With no version named, blocks may be of any, and a pin would narrow that.
  const pinsVersion = gemIsPinned && !own.gemVersion;
  if (!own.gem && !own.gemVersion && (pinsVersion || gem.name === "annotate")) pins.push(["gem", gem.name]);
  if (pinsVersion)
    pins.push(["gem_version", [...gem.version.match(/^\d+(?:\.\d+){0,2}/)![0].split("."), 0, 0].slice(0, 3).join(".")]);
  if (formerTraits && !own.formerGemVersion) pins.push(["former_gem_version", NEWEST.annotate]);
  if (gemConfigPath === undefined) return pins;
  if (own.infersOptions === undefined) pins.push(["infer_options", false]);
  const settings = new Map(own.settings);
  // A broad option comes before those that follow it, which then need no line of their own.
  for (const name of OPTION_NAMES) {
    const value = options[name];
    if (
      value === undefined ||
      isDeepStrictEqual(value, resolveOptions(gem.name, traits, new Map(), [settings]).options[name])
    )
      continue;
    settings.set(name, { value, place: { path: OWN_CONFIG } });
    pins.push([name, spellingOf(name, value)]);
  }
  return pins;
}

/** A list of types keeps its spaces only as one text, and the gem passes over a kind of test that it does not know. */
function spellingOf(name: OptionName, value: OptionValue): unknown {
  if (typeof value !== "object") return value;
  const { kind } = OPTIONS[name];
  return kind === "types" ? value.join(",") : kind === "tests" ? TEST_KINDS.filter((it) => value.includes(it)) : value;
}

/** The keys of the repository's own file, for an app in `root` that is to get a file which takes its place. */
export function pinsCarriedTo(root: string, sharedText: string): Pin[] {
  const fromApp = (path: unknown) => posix.relative(`/${root}`, `/${String(path)}`) || ".";
  return readYamlMapping(sharedText, OWN_CONFIG).flatMap(({ key, value }): Pin[] => {
    if (value === null || key === "sqlalchemy") return [];
    return [[key, key === "schema_path" ? fromApp(value) : key === "exclude" ? [value].flat().map(fromApp) : value]];
  });
}

/** The file's text with the pins below it. */
export function withPins(text: string | undefined, pins: readonly Pin[], path: string): string {
  const heading =
    pins.length > 0
      ? "The gem's version and options, as schemanote init found them."
      : `This app does not use the ${OWN_CONFIG} of the folder above.`;
  const lines = pins.map(([key, value]) => `${key}: ${yamlOf(value)}`);
  const newline = text?.includes("\r\n") ? "\r\n" : "\n";
  const gap = !text ? "" : text.endsWith("\n") ? newline : newline + newline;
  const result = `${text ?? ""}${gap}${[`# ${heading}`, ...lines].join(newline)}${newline}`;
  // Lines cannot be added to every form of YAML, such as one in braces.
  const keys = attempt(
    () => (readOwnConfig(Buffer.from(result), path), readYamlMapping(result, path).map(({ key }) => key)),
  );
  if (keys instanceof SchemanoteError || !pins.every(([key]) => keys.includes(key)))
    throw new SchemanoteError(`cannot add to the file as it is written; add these yourself: ${lines.join(", ")}`, {
      path,
    });
  return result;
}

function yamlOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(yamlOf).join(", ")}]`;
  const isPlain =
    /^(?:[a-z][\w/-]*|\d+\.\d+\.\d+)$/i.test(String(value)) &&
    !/^(?:true|false|null|yes|no|on|off)$/i.test(String(value));
  return isPlain && typeof value === "string" ? value : JSON.stringify(value);
}
