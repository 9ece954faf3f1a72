// A manager's config as plain data, which is the user's and may have any shape.
import { SchemanoteError } from "../errors.js";
import { isMapping, parseYaml } from "../util/yaml.js";
import { readText } from "./files.js";

export type Mapping = Readonly<Record<string, unknown>>;

export const mappingOf = (value: unknown): Mapping => (isMapping(value) ? value : {});
export const listOf = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : value ? [value] : []);
export const textOf = (value: unknown): string => (typeof value === "string" ? value : "");

export function valueAt(value: unknown, keys: readonly string[]): unknown {
  return keys.reduce((inner, key) => mappingOf(inner)[key], value);
}

/** JSON with comments and trailing commas, as plain JSON. */
function plainJson(text: string): string {
  return text
    .replace(/("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, "$1")
    .replace(/("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g, "$1");
}

/** By the file's extension. */
export function parseConfig(text: string, path: string): Mapping {
  const content = text.replace(/^\uFEFF/, "");
  if (!/\.(?:toml|jsonc?)$/.test(path)) return mappingOf(parseYaml(content, path));
  const isToml = path.endsWith(".toml");
  const parse = isToml ? (require("smol-toml") as typeof import("smol-toml")).parse : JSON.parse;
  try {
    return mappingOf(parse(isToml ? content : plainJson(content)));
  } catch (error) {
    throw new SchemanoteError(`malformed ${isToml ? "TOML" : "JSON"}: ${(error as Error).message.split("\n")[0]}`, {
      path,
    });
  }
}

export function readConfig(file: string): Mapping {
  const text = readText(file);
  return text ? parseConfig(text, file) : {};
}

/** The second one's values win, at any depth. */
export function merged(base: Mapping, over: Mapping): Mapping {
  const entries = Object.entries(over).map(([key, value]) => {
    const under = base[key];
    return [key, isMapping(under) && isMapping(value) ? merged(under, value) : value] as const;
  });
  return { ...base, ...Object.fromEntries(entries) };
}
