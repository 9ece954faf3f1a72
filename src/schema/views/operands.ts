// Reads one operand of an expression: a literal, a column, a call, a CASE or a pair of parentheses, with its suffixes.
import { unread, type Call, type Expression } from "./expression.js";
import { keywords, type Stream } from "./stream.js";

const NULL: Expression = { kind: "null", text: "NULL" };
const NEEDS_NO_PARENTHESES = keywords(`CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP
  CURRENT_USER SESSION_USER CURRENT_ROLE CURRENT_SCHEMA CURRENT_CATALOG`);
const TYPES_A_STRING = keywords("DATE TIME TIMESTAMP INTERVAL");
const CONTINUES_TYPE = keywords("VARYING PRECISION WITH WITHOUT TIME ZONE YEAR MONTH DAY HOUR MINUTE SECOND TO . [ ]");
const BEFORE_ARGUMENT = keywords("DISTINCT ALL VARIADIC BOTH LEADING TRAILING");
const HAS_WORDS_FOR_COMMAS = keywords("substring overlay trim");
const WORDS_FOR_COMMAS = keywords(", FROM FOR PLACING SIMILAR");
const CASE_WORDS = keywords("WHEN THEN ELSE END");

export function readOperand(stream: Stream): Expression {
  let operand = readBareOperand(stream);
  for (;;) {
    if (stream.accept("::")) operand = { kind: "cast", operand, type: readTypeName(stream) };
    else if (stream.adapter !== "postgresql") return operand;
    else if (stream.accept(".")) operand = { kind: "field", operand, name: stream.name() };
    else if (stream.keyword() === "[") {
      let isSlice = false;
      while (stream.keyword() === "[") {
        const index = readBrackets(stream);
        index.until((keyword) => keyword === ":");
        isSlice ||= !index.done;
      }
      operand = { kind: "subscript", operand, isSlice };
    } else return operand;
  }
}

function readBareOperand(stream: Stream): Expression {
  const keyword = stream.keyword();
  if (stream.atGroup) return unread(stream.group());
  if (stream.peek()?.kind === "string") return { kind: "string", text: stream.next().value };
  if (/^[\d.]/.test(keyword)) return readNumber(stream);
  if (stream.accept("NULL")) return NULL;
  if (stream.accept("TRUE") || stream.accept("FALSE")) return { kind: "boolean", text: keyword };
  if (stream.accept("CASE")) return readCase(stream);
  if (stream.adapter === "postgresql" && stream.accept("ARRAY")) return readArray(stream);
  const parts = stream.nameParts();
  if (stream.peek()?.kind === "string" && (stream.touches || TYPES_A_STRING.has(keyword))) {
    const operand: Expression = { kind: "string", text: stream.next().value };
    if (TYPES_A_STRING.has(keyword)) return { kind: "cast", operand, type: keyword.toLowerCase() };
    return /^(?:E|N|_UTF8\w*)$/.test(keyword) ? operand : { kind: "other" };
  }
  if (keyword === "CAST" && stream.atGroup) return readCast(stream.group());
  if (keyword === "EXISTS" && stream.atGroup) {
    return { kind: "predicate", operator: keyword, operands: [unread(stream.group())] };
  }
  if (stream.atGroup || (parts.length === 1 && NEEDS_NO_PARENTHESES.has(keyword))) return readCall(parts, stream);
  return { kind: "column", parts };
}

/** The tokenizer cuts 1.5e-3 at its dot and its sign. */
function readNumber(stream: Stream): Expression {
  let text = stream.next().value;
  const continues = () =>
    /^[\d.]/.test(stream.keyword()) || (/^[\d.]+e$/i.test(text) && /^[+-]$/.test(stream.keyword()));
  while (stream.touches && continues()) text += stream.next().value;
  return /^[\d.]+(?:e[+-]?\d+)?$/i.test(text) ? { kind: "number", text } : { kind: "other" };
}

function readTypeName(stream: Stream): string {
  let length = 1;
  const continues = () =>
    stream.peek(length)?.kind === "group" ||
    stream.keyword(length - 1) === "." ||
    CONTINUES_TYPE.has(stream.keyword(length));
  while (length < stream.length && continues()) length++;
  if (stream.done) stream.refuse();
  return stream.take(length).text();
}

function readCast(inside: Stream): Expression {
  const operand = unread(inside.until((keyword) => keyword === "AS"));
  inside.next();
  return { kind: "cast", operand, type: inside.text() };
}

function readCase(stream: Stream): Expression {
  const results: Expression[] = [];
  let hasElse = false;
  for (let word = "CASE"; word !== "END"; word = stream.next().keyword) {
    let inner = 0;
    const piece = stream.until((keyword) => {
      if (inner === 0 && CASE_WORDS.has(keyword)) return true;
      inner += keyword === "CASE" ? 1 : keyword === "END" ? -1 : 0;
      return false;
    });
    if (word === "THEN" || word === "ELSE") results.push(unread(piece));
    hasElse ||= word === "ELSE";
  }
  return { kind: "case", results: hasElse ? results : [...results, NULL] };
}

function readBrackets(stream: Stream): Stream {
  if (!stream.accept("[")) stream.refuse();
  const inside = stream.until((keyword) => keyword === "]");
  stream.next();
  return inside;
}

function readArray(stream: Stream): Expression {
  return {
    kind: "array",
    elements: stream.atGroup ? [unread(stream.group())] : readBrackets(stream).split().map(unread),
  };
}

export function readCall(parts: readonly string[], stream: Stream): Call {
  const name = stream.adapter === "postgresql" ? parts.at(-1)! : parts.at(-1)!.toLowerCase();
  const inside = stream.atGroup ? stream.group() : undefined;
  const list = inside
    ?.copy()
    .until((keyword) => keyword === "ORDER" || (keyword === "SEPARATOR" && name === "group_concat"));
  const args =
    list?.split(HAS_WORDS_FOR_COMMAS.has(name) ? (keyword) => WORDS_FOR_COMMAS.has(keyword) : undefined) ?? [];
  for (const arg of args) arg.acceptAny(BEFORE_ARGUMENT);
  const order = stream.accept("WITHIN", "GROUP") ? stream.group() : undefined;
  const ordered = order?.accept("ORDER", "BY")
    ? order.until((keyword) => /^(?:ASC|DESC|NULLS)$/.test(keyword))
    : undefined;
  if (stream.accept("FILTER")) stream.group();
  const isWindow = stream.accept("OVER");
  if (isWindow) stream.next();
  return {
    kind: "call",
    name,
    schema: parts.at(-2),
    args: args.filter((arg) => !arg.done).map(unread),
    inside,
    ordered: ordered && unread(ordered),
    isWindow,
  };
}
