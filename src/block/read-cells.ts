// Splits the rows of an existing block into the cells that render.ts joins.
import type { ColumnCells, HeadCells, ItemCells } from "./cells.js";
import { TYPE_WIDTH } from "./render-columns.js";
import { TYPES } from "./row-shapes.js";
import type { Block, Format, Row } from "./subject.js";

/** A cell is absent where the format has no place for it, and "" where the row leaves its place empty. */
export type Found<Cells> = { readonly [Name in keyof Cells]?: string | undefined };

const REMARK_MARK = String.raw`(?:--?|#|\u2014|<-|//) `;
const REMARK = new RegExp(` +${REMARK_MARK}`);
/** A rightmost comment stands at least this far from the attributes. */
const NOTE = new RegExp(` {5,}(?! |${REMARK_MARK})`);
// A comment may hold a colon too, and one with line breaks is cut short of its closing parenthesis.
const LABELS = [
  /^([^(:]*):/,
  new RegExp(String.raw`^(.*?\) *):(?=(?:${TYPES})(?:\(|  |$))`),
  new RegExp(String.raw`^(.*?):(?=(?:${TYPES})(?:\(|  |$))`),
  /^(.*?\) *):/,
];
const END_OF_TYPE = new RegExp(`  | (?:${REMARK_MARK}|default\\(|not null|primary key)|$`);
const ATTRIBUTES = new RegExp(
  [
    "^",
    "(?<unsigned>unsigned|)",
    "(?<notNull>not null|)",
    "(?<primaryKey>primary key|)",
    "(?<array>is an Array|)",
    String.raw`(?<spatial>\w+, \d+|)`,
    String.raw`(?<indexes>(?:(?:, )?(?:uniquely )?indexed(?: => \[[^\]]*\])?)*)`,
    String.raw`(?<enumType>enum_type: [^\s,]+|)`,
    "(?<generated>.*)",
  ].join("(?:, )?"),
);
const RUBY_TOKEN = /"(?:[^"\\]|\\.)*"|[()]/g;
const SQL_TOKEN = /'[^']*'|"[^"]*"|[()]/g;

export function headIn({ tableLabel, databaseName }: Block): Found<HeadCells> {
  return { comment: commentIn(tableLabel ?? ""), databaseName: databaseName ?? "" };
}

/** It may leave out the cells that are not `wanted`. */
export function columnIn({ lines }: Row, format: Format, wanted: readonly (keyof ColumnCells)[]): Found<ColumnCells> {
  const [line = "", second = ""] = lines;
  // Nearly every row has no other open cell, and no remark.
  if (wanted.length === 1 && wanted[0] === "remark" && !REMARK.test(line)) return {};
  if (format === "bare") return bareColumn(line.slice(1).trimStart());
  if (format === "yard") return { comment: commentIn(line), rubyClass: /\[(.*)\]$/.exec(second)?.[1] };
  const pattern =
    format === "rdoc"
      ? /^# \*(?<label>.*?)(?:\*:{0,2} *)?<tt>(?<type>(?:\([^)]*\)|[^,])*)(?:, )?(?<attributes>.*)<\/tt>$/
      : /^# \*\*`(?<label>.*?)`\*\* +\| (?:`(?<type>[^`]*)`)? *\|(?: `(?<attributes>.*?)`)?(?: +\| `(?<note>.*)`)?$/;
  const parts = pattern.exec(line)?.groups;
  if (!parts) return {};
  const { label = "", type = "", attributes = "", note } = parts;
  const end = defaultEnd(attributes);
  return { ...attributesIn(attributes, end), type, comment: note ?? commentIn(label) };
}

function bareColumn(row: string): Found<ColumnCells> {
  const label = LABELS.map((pattern) => pattern.exec(row)?.[1]).find((text) => text !== undefined);
  if (label === undefined) return {};
  const afterColon = row.slice(label.length + 1);
  const type = afterColon.slice(0, Math.min(afterColon.search(END_OF_TYPE), TYPE_WIDTH));
  const rest = afterColon.slice(type.length);
  // Where the attributes belong, or sooner if a person has taken padding out.
  const start = Math.min(rest.search(/\S|$/), TYPE_WIDTH + 1 - type.length);
  const end = start + defaultEnd(rest.slice(start));
  const note = searchFrom(rest, NOTE, end);
  // An expression may hold what looks like a remark.
  const remark = type.startsWith("virtual(") ? rest.length : searchFrom(rest, REMARK, end > start ? end : 0);
  return {
    ...attributesIn(rest.slice(start, Math.min(note, remark)), end - start),
    type,
    comment: note < remark || remark === rest.length ? rest.slice(note).trim() || commentIn(label) : commentIn(label),
    remark: remark < note ? rest.slice(remark) : "",
  };
}

/** The text's length, if there is no match. */
function searchFrom(text: string, pattern: RegExp, from: number): number {
  const at = text.slice(from).search(pattern);
  return at === -1 ? text.length : from + at;
}

function commentIn(label: string): string {
  const [, text = "", closing] = /\((.*?)(?:(\)) *)?$/.exec(label) ?? [];
  const comment = text.replaceAll("\\n", "\n");
  // The gem measures a line break as one character and writes two, so the end of a long label is cut off.
  return closing ? comment : comment + "x".repeat(Math.max(0, text.length - comment.length - 2));
}

function defaultEnd(attributes: string): number {
  return attributes.startsWith("default(") ? closingOf(attributes, RUBY_TOKEN) : 0;
}

function attributesIn(text: string, endOfDefault: number): Found<ColumnCells> {
  return { ...ATTRIBUTES.exec(text.slice(endOfDefault))?.groups, default: text.slice(0, endOfDefault) };
}

/** Just after the parenthesis that closes the first; the text's length if none does. */
function closingOf(text: string, tokens: RegExp): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(tokens)) {
    if (token === "(") depth++;
    else if (token === ")" && --depth === 0) return index + 1;
  }
  return text.length;
}

export function itemIn({ name, lines: [line = "", ...members] }: Row): Found<ItemCells> {
  const rest = line.slice(line.indexOf(name) + name.length).trimStart();
  if (members.length > 0) {
    const list = members.map((member) => member.slice(member.indexOf("`") + 1, -3)).join(",");
    return { name, list, ...detailsIn(rest.slice(3, -2), /(?:^| )_comment_ /) };
  }
  const facts = rest.startsWith("`: `") ? rest.slice(4, -1) : rest;
  const end = closingOf(facts, SQL_TOKEN);
  return { name, list: facts.slice(1, end - 1), ...detailsIn(facts.slice(end + 1), /(?:^| )COMMENT /) };
}

function detailsIn(text: string, keyword: RegExp): Found<ItemCells> {
  const start = searchFrom(text, keyword, 0);
  return { details: text.slice(0, start), comment: text.slice(start).replace(keyword, "") };
}
