// Loading a YAML library is a twentieth of a hook's time, and most configs are as plain as Rails generates them.
// This reads exactly that much YAML, and gives up at anything else.

interface Line {
  readonly indent: number;
  /** Absent for a list item. */
  readonly key: string | undefined;
  readonly value: string;
}

const LINE = /^( *)(?:-|(:?[a-z_]\w*|<<):)(?: +([!-~](?:[ -~]*[!-~])?))? *$/;
const KEYWORDS: Readonly<Record<string, unknown>> = { true: true, false: false, null: null, "~": null };
const GIVE_UP = Symbol("not plain");

function scalarOf(text: string): unknown {
  if (Object.hasOwn(KEYWORDS, text)) return KEYWORDS[text];
  if (text === "[]") return [];
  if (/^(?:0|[1-9]\d{0,8})$/.test(text)) return Number(text);
  if (/^(?:'[^']*'|"[^"\\]*")$/.test(text)) return text.slice(1, -1);
  if (/^(?::?[a-z_]|\/)[\w./,-]*$/.test(text) && !/^null$|^true$|^false$/i.test(text)) return text;
  throw GIVE_UP;
}

/** Undefined unless the text is a mapping in plain block style. */
export function readPlainYaml(text: string): Record<string, unknown> | undefined {
  const lines: Line[] = [];
  for (const line of text.replace(/^---\n/, "").split("\n")) {
    if (/^ *(?:#[ -~]*)?$/.test(line)) continue;
    const [whole, indent = "", key, value = ""] = line.length < 500 ? (LINE.exec(line) ?? []) : [];
    if (!whole || indent.length > 20 || key === "null" || key === "__proto__") return undefined;
    lines.push({ indent: indent.length, key, value });
  }
  const anchors = new Map<string, Record<string, unknown>>();
  let at = 0;

  function mapping(indent: number): Record<string, unknown> {
    const result: Record<string, unknown> = {};
    for (const first = at; lines[at]?.indent === indent;) {
      const { key, value } = lines[at++]!;
      const merged =
        key === "<<" && at === first + 1 && value.startsWith("*") ? anchors.get(value.slice(1)) : undefined;
      if (merged) Object.assign(result, merged);
      else if (key === undefined || key === "<<") throw GIVE_UP;
      else result[key] = value && !/^&\w+$/.test(value) ? scalarOf(value) : nested(indent, value.slice(1));
    }
    return result;
  }

  function nested(outer: number, anchor: string): unknown {
    const next = lines[at];
    if (next?.key !== undefined && next.indent > outer) {
      anchors.delete(anchor);
      const value = mapping(next.indent);
      if (anchor && !anchors.has(anchor)) anchors.set(anchor, value);
      return value;
    }
    if (anchor) throw GIVE_UP;
    if (!next || next.key !== undefined || next.indent < outer) return null;
    const items: unknown[] = [];
    while (lines[at]?.indent === next.indent && lines[at]?.key === undefined) items.push(scalarOf(lines[at++]!.value));
    return items;
  }

  try {
    const data = mapping(0);
    return at > 0 && at === lines.length ? data : undefined;
  } catch (error) {
    if (error === GIVE_UP) return undefined;
    throw error;
  }
}
