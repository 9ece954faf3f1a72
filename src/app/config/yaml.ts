import { SchemanoteError } from "../../errors.js";
import { yamlLibrary } from "../../util/libraries.js";
import { refuseLargerThan, SOURCE_SIZE_LIMIT } from "../../util/limits.js";
import { lineAt, refuseConflictMarkers } from "../../util/text.js";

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

/** The top-level entries of a YAML mapping, with aliases and merge keys resolved. */
export function readYamlMapping(text: string, path: string): YamlEntry[] {
  refuseLargerThan(SOURCE_SIZE_LIMIT, Buffer.from(text), path);
  refuseConflictMarkers(text, path);
  const { parseDocument, isMap, isScalar } = yamlLibrary();
  const document = parseDocument(text, { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: "error" });
  const [error] = document.errors;
  if (error) throw new SchemanoteError(`malformed YAML: ${error.message}`, { path, line: lineAt(text, error.pos[0]) });
  let data: unknown;
  try {
    data = document.toJS();
  } catch (failure) {
    throw new SchemanoteError(`malformed YAML: ${(failure as Error).message}`, {
      path,
      line: lineAt(text, text.indexOf("*")),
    });
  }
  if (data === null || data === undefined) return [];
  if (!isMap(document.contents))
    throw new SchemanoteError("expected keys and values at the top level", { path, line: 1 });
  const offsets = new Map(
    document.contents.items.map(({ key }) => [isScalar(key) ? String(key.value) : "", key.range[0]]),
  );
  return Object.entries(data).map(([key, value]) => ({
    key: key.replace(/^:/, ""),
    value,
    line: lineAt(text, offsets.get(key) ?? 0),
  }));
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
