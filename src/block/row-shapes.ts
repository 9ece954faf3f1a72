// Tells a block's rows from a person's comment that touches the block.
import { isAscii } from "../util/text.js";
import type { Format, Row } from "./subject.js";

export const TYPES =
  "string|text|citext|integer|bigint|float|decimal|boolean|binary|date|datetime|time|timestamp|timestamptz|interval|" +
  "jsonb?|hstore|uuid|inet|cidr|enum|virtual|vector|tsvector|geometry|geography|money|\\w+range";
const TYPED_COLUMN = new RegExp(
  String.raw`^#\s+[^\s:(]+(?:\(.*|\s*):(?:${TYPES})(?:\(|\s\s|$| (?:default\(|not null|primary key|unsigned|is an))`,
);
const YARD_TYPE = /^#\s+@return \[[\w<>]*\]$/;
const TWO_SPACES = /^#(?: {2}|\t)\S/;
const AFTER_LIST = /\)(?:$| +(?:INCLUDE|UNIQUE|NULLS|WHERE|USING|COMMENT|ON DELETE|ON UPDATE|DEFERRABLE|NOT VALID)\b)/;

export interface RowMatch {
  readonly format: Format;
  readonly name: string;
  readonly length: number;
}

/** `above` is the last row of the same section, which a row of the bare format lines up with. */
export function rowAt(
  lines: readonly string[],
  at: number,
  section: Row["section"],
  above: Row | undefined,
): RowMatch | undefined {
  const line = lines[at];
  if (line === undefined) return undefined;
  return section === "Columns" ? columnAt(line, lines[at + 1], above?.lines[0]) : itemAt(lines, at, section);
}

function columnAt(line: string, next: string | undefined, above: string | undefined): RowMatch | undefined {
  const match = (format: Format, label: string, length = 1) => ({
    format,
    name: label.split("(", 1)[0]!.trim(),
    length,
  });
  if (TYPED_COLUMN.test(line)) return match("bare", /[^#\s:]+/.exec(line)?.[0] ?? "");
  if (line.startsWith("# **`") && /`\*\* +\|/.test(line))
    return match("markdown", line.slice(5, line.indexOf("`**", 5)));
  if (line.startsWith("# *") && line.endsWith("</tt>")) return match("rdoc", line.slice(3, line.search(/\*:|\*?<tt>/)));
  if (line.startsWith("# @!attribute ") && YARD_TYPE.test(next ?? "")) return match("yard", line.slice(14), 2);
  // Half of a YARD row is still the block's, if more of the block follows.
  if ((line.startsWith("# @!attribute ") || YARD_TYPE.test(line)) && /^#(?:$| @!attribute )/.test(next ?? ""))
    return match("yard", line.slice(14));
  const colon = line.search(/ :(?!:)|:[a-z]/);
  if (colon === -1 || !TWO_SPACES.test(line)) return undefined;
  const linesUp =
    above === undefined || !isAscii(line + above) || [...above.matchAll(/:/g)].some(({ index }) => line[index] === ":");
  return linesUp ? match("bare", line.slice(1, colon)) : undefined;
}

function itemAt(lines: readonly string[], at: number, section: Row["section"]): RowMatch | undefined {
  const line = lines[at]!;
  if (line.startsWith("# * `") && (line.endsWith(":") || line.includes("`: `"))) {
    let length = 1;
    while (/^#\s+\* \*\*`.*`\*\*$/.test(lines[at + length] ?? "")) length++;
    return { format: "markdown", name: line.slice(5, line.indexOf("`", 5)), length };
  }
  if (!TWO_SPACES.test(line)) return undefined;
  const nameEnd =
    section === "Enums"
      ? (/^#\s+\S+(?=\s\s|$)/.exec(line)?.[0].length ?? -1)
      : AFTER_LIST.test(line)
        ? line.search(/\s\(/)
        : -1;
  return nameEnd === -1 ? undefined : { format: "bare", name: line.slice(1, nameEnd).trim(), length: 1 };
}
