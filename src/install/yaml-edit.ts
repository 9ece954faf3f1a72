// Adds an entry to a YAML file as text, so that the user's comments and layout stay as they are.
import { SchemanoteError, unlessBroken } from "../errors.js";
import { parseYaml } from "../util/yaml.js";
import { valueAt } from "./config-values.js";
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

const isContent = (line: string) => /^\s*[^\s#]/.test(line) && !line.startsWith("---");
/** A list may stand at its key's own indentation. */
const depthOf = (line: string) => line.search(/\S/) + Number(line.trimStart().startsWith("- ")) / 2;

function locate(lines: readonly string[], keys: readonly string[]): Located {
  let located: Located = { depth: 0, line: lines.length - 1, childIndent: 0 };
  let children = lines.map((text, line) => ({ text, line })).filter(({ text }) => isContent(text));
  while (children[0]) {
    const indent = children[0].text.search(/\S/);
    const key = new RegExp(`^ {${indent}}["']?${keys[located.depth]}["']? *:(?:\\s|$)`);
    const at = located.depth < keys.length ? children.findIndex(({ text }) => key.test(text)) : -1;
    if (at === -1) return { ...located, childIndent: indent };
    located = { depth: located.depth + 1, line: children[at]!.line, childIndent: indent + 2 };
    const end = children.findIndex(({ text }, other) => other > at && depthOf(text) <= indent);
    children = children.slice(at + 1, end === -1 ? undefined : end);
  }
  return located;
}

export function hasKeys(lines: readonly string[], keys: readonly string[]): boolean {
  return locate(lines, keys).depth === keys.length;
}

/** Makes `entry` the first thing under `keys`, adding those of them that are missing. */
export function withEntry(
  lines: readonly string[],
  keys: readonly string[],
  entry: readonly string[],
  path: string,
): string[] {
  const original = parseYaml(lines.join("\n"), path);
  const { depth, line, childIndent } = locate(lines, keys);
  const missing = keys.slice(depth);
  const inserted = [
    ...missing.map((key, at) => `${"  ".repeat(at)}${key}:${ADDED_KEY}`),
    ...indented(marked(entry), 2 * missing.length),
  ];
  const opened = lines.map((text, at) =>
    at === line && depth > 0 ? text.replace(/: (\[\]|\{\})\s*$/, ": # was $1 before schemanote") : text,
  );
  const result = opened.toSpliced(line + 1, 0, ...indented(inserted, childIndent));
  const parsed = unlessBroken(() => parseYaml(result.join("\n"), path));
  const added = valueAt(parsed, keys);
  // A key of our making would hide the one that a merge key (<<) brings in.
  const hidesOthers = missing.length > 0 && valueAt(original, keys.slice(0, depth + 1)) !== undefined;
  if (typeof added === "object" && /schemanote/i.test(JSON.stringify(added)) && !hidesOthers) return result;
  throw new SchemanoteError(
    `this part is not in plain block style; add this under ${keys.join(".")} by hand: ${JSON.stringify(parseYaml(entry.join("\n"), path))}`,
    { path, line: line + 1 },
  );
}

export function withoutEntries(original: readonly string[]): string[] {
  const lines = withoutMarked(original);

  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at]!;
    if (!line.endsWith(ADDED_KEY) && !EMPTIED_KEY.test(line)) continue;
    const next = lines.slice(at + 1).find(isContent);
    const hasChildren = next !== undefined && depthOf(next) > depthOf(line);
    if (line.endsWith(ADDED_KEY)) lines.splice(at, 1, ...(hasChildren ? [line.slice(0, -ADDED_KEY.length)] : []));
    else lines[at] = line.replace(EMPTIED_KEY, hasChildren ? "" : " $1");
  }
  return lines;
}
