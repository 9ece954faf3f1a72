// Adds an entry to a YAML file as text, so that the user's comments and layout stay as they are.
import { SchemanoteError } from "../errors.js";
import { yamlLibrary } from "../util/libraries.js";
import { lineAt } from "../util/text.js";
import { indented, marked, withoutMarked } from "./marked-lines.js";

// A key that was added or emptied for our entry stays if the user has since put something of their own below it.
const ADDED_KEY = " # added for schemanote";
const EMPTIED_KEY = / # was (\[\]|\{\}) before schemanote$/;

interface Located {
  /** How many of the keys exist. */
  readonly depth: number;
  /** The index of the last such key's line. */
  readonly line: number;
  readonly childIndent: number;
}

function locate(lines: readonly string[], keys: readonly string[], path: string): Located {
  const { parseDocument, isMap, isScalar, isSeq } = yamlLibrary();
  const text = lines.join("\n");
  const document = parseDocument(text, { prettyErrors: false, logLevel: "error" });
  const [error] = document.errors;
  if (error) throw new SchemanoteError(`malformed YAML: ${error.message}`, { path, line: lineAt(text, error.pos[0]) });
  const columnOf = (offset: number) => offset - text.lastIndexOf("\n", offset - 1) - 1;
  let located: Located = { depth: 0, line: lines.length - 1, childIndent: 0 };
  let node: unknown = document.contents;
  for (;;) {
    const collection = isMap(node) || isSeq(node) ? node : undefined;
    const isEmpty =
      !node || (isScalar(node) && node.source === "") || (located.depth > 0 && collection?.items.length === 0);
    if (isEmpty) return located;
    if (!collection || collection.flow) {
      throw new SchemanoteError(
        "this part is not in block style; add the entry from the package's hooks/ folder by hand",
        { path, line: located.line + 1 },
      );
    }
    located = { ...located, childIndent: columnOf(collection.range?.[0] ?? 0) };
    const pair = isMap(collection)
      ? collection.items.find(({ key }) => isScalar(key) && key.value === keys[located.depth])
      : undefined;
    const start = isScalar(pair?.key) ? pair.key.range?.[0] : undefined;
    if (start === undefined) return located;
    located = { depth: located.depth + 1, line: lineAt(text, start) - 1, childIndent: columnOf(start) + 2 };
    node = pair?.value;
  }
}

export function hasKeys(lines: readonly string[], keys: readonly string[], path: string): boolean {
  return locate(lines, keys, path).depth === keys.length;
}

/** Makes `entry` the first thing under `keys`, adding those of them that are missing. */
export function withEntry(
  lines: readonly string[],
  keys: readonly string[],
  entry: readonly string[],
  path: string,
): string[] {
  const { depth, line, childIndent } = locate(lines, keys, path);
  const missing = keys.slice(depth);
  const added = [
    ...missing.map((key, at) => `${"  ".repeat(at)}${key}:${ADDED_KEY}`),
    ...indented(marked(entry), 2 * missing.length),
  ];
  const opened = lines.map((text, at) =>
    at === line && depth > 0 ? text.replace(/: (\[\]|\{\})\s*$/, ": # was $1 before schemanote") : text,
  );
  const result = opened.toSpliced(line + 1, 0, ...indented(added, childIndent));
  // Parsing the result refuses any layout that this does not handle, before the file is written.
  locate(result, keys, path);
  return result;
}

export function withoutEntries(original: readonly string[]): string[] {
  const lines = withoutMarked(original);
  const depthOf = (line: string) => line.search(/\S/) + Number(line.trimStart().startsWith("- "));
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at]!;
    const next = lines.slice(at + 1).find((other) => /^\s*[^\s#]/.test(other));
    const hasChildren = next !== undefined && depthOf(next) > depthOf(line);
    if (line.endsWith(ADDED_KEY)) lines.splice(at, 1, ...(hasChildren ? [line.slice(0, -ADDED_KEY.length)] : []));
    else lines[at] = line.replace(EMPTIED_KEY, hasChildren ? "" : " $1");
  }
  return lines;
}
