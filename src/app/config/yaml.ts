import { attempt, SchemanoteError } from "../../errors.js";
import { isMapping, parseYaml } from "../../util/yaml.js";
import type { Rendering } from "./erb.js";

export interface YamlEntry {
  /** Without the colon of a symbol key. */
  readonly key: string;
  readonly value: unknown;
  readonly line: number;
}

/** The top-level entries of a YAML mapping. */
export function readYamlMapping(text: string, path: string): YamlEntry[] {
  const data = parseYaml(text, path);
  if (data === null || data === undefined) return [];
  if (!isMapping(data)) throw new SchemanoteError("expected keys and values at the top level", { path, line: 1 });
  const keys = text.split("\n").map((line) => /^["']?(:?[^\s"':#]+)["']?[ \t]*:/.exec(line)?.[1]);
  return Object.entries(data).map(([key, value]) => ({
    key: key.replace(/^:/, ""),
    value,
    line: keys.lastIndexOf(key) + 1 || 1,
  }));
}

/** The same for what a template prints. An error names the template's own line. */
export function readRendering(rendering: Rendering, path: string): YamlEntry[] {
  const entries = attempt(() => readYamlMapping(rendering.text, path));
  if (!(entries instanceof SchemanoteError)) return entries;
  throw new SchemanoteError(entries.reason, { path, line: entries.line && rendering.sourceLine(entries.line) });
}
