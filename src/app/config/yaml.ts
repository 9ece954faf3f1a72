import { SchemanoteError } from "../../errors.js";
import { isMapping, parseYaml } from "../../util/yaml.js";

export interface YamlEntry {
  /** Without the colon of a symbol key. */
  readonly key: string;
  readonly value: unknown;
  readonly line: number;
}

/** Stands in for whatever an ERB tag would have printed. */
export const ERB_OUTPUT = "__erb__";
export const APP_ROOT = "__app_root__";

/** The text without its ERB, which is never run. Line numbers stay. */
export function withoutErb(text: string): { readonly text: string; readonly hasControlFlow: boolean } {
  let result = "";
  let hasControlFlow = false;
  let at = 0;
  for (let open = text.indexOf("<%"); open !== -1; open = text.indexOf("<%", at)) {
    const close = text.indexOf("%>", open);
    if (close === -1) break;
    const code = text.slice(open + 2, close);
    if (!/^[=#]/.test(code) && /\b(?:if|unless|case|do)\b|\{/.test(code)) hasControlFlow = true;
    const output = /^=\s*Rails\.root\s*$/.test(code) ? APP_ROOT : code.startsWith("=") ? ERB_OUTPUT : "";
    result += text.slice(at, open) + output + code.replace(/[^\n]/g, "");
    at = close + 2;
  }
  return { text: result + text.slice(at), hasControlFlow };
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
