// From the database's text for a default to the Ruby value that Active Record makes of it.
import type { ColumnType } from "../../schema/table.js";
import type { Runtime } from "../../app/traits.js";
import { rubyAddress } from "./addresses.js";
import { inspect, NIL, rubyBoolean, rubyDecimal, rubyFloat, rubyInteger, rubyString } from "./inspect.js";
import type { RubyValue, Scalar } from "./inspect.js";
import { plainTime, rubyDate, rubyDuration, rubyTime } from "./times.js";

type Cast = (text: string, column: ColumnType, runtime: Runtime) => RubyValue;

const MAX_NESTING = 100;
const guess = (value: Scalar): Scalar => ({ ...value, isGuess: true });

const CASTS: ReadonlyMap<string, Cast> = new Map(
  Object.entries<Cast>({
    "string|text|citext|uuid|enum|xml|ltree|tsvector|macaddr|bit|bit_varying|circle": rubyString,
    "integer|bigint|big_integer|oid": rubyInteger,
    float: (text) => rubyFloat(Number(text)),
    decimal: (text, { precision, scale }) =>
      precision !== undefined && !scale ? rubyInteger(text) : rubyDecimal(text),
    money: (text) => rubyDecimal(text.replace(/[$,]/g, "")),
    boolean: (text) => rubyBoolean(!/^(?:0|f|false|off|b'0')$/i.test(text)),
    date: rubyDate,
    "datetime|timestamp|timestamptz": (text, _, runtime) => rubyTime(text, runtime),
    time: (text, _, runtime) => rubyTime(`2000-01-01 ${text.replace(/^\S+ (?=\d\d:)/, "")}`, runtime, true),
    interval: rubyDuration,
    "json|jsonb": (text, _, runtime) => json(text, runtime),
    hstore: (text, _, runtime) =>
      json(
        `{${text.replace(/("(?:[^"\\]|\\.)*")|=>|NULL/g, (token, quoted?: string) => quoted ?? (token === "=>" ? ":" : "null"))}}`,
        runtime,
      ),
    // Adapters and dumps differ in how they spell bytes that are not text.
    binary: (text) => (/^\\x|[^ -~]/.test(text) ? guess(binary(text)) : rubyString(text)),
    "inet|cidr": rubyAddress,
    point(text) {
      const [x, y] = text
        .slice(1, -1)
        .split(",")
        .map((it) => rubyFloat(Number(it)).inspected);
      return { rubyClass: "ActiveRecord::Point", inspected: `#<struct ActiveRecord::Point x=${x}, y=${y}>` };
    },
    "int4range|int8range|numrange|daterange|tsrange|tstzrange": range,
  }).flatMap(([types, cast]) => types.split("|").map((type) => [type, cast] as const)),
);

export function castDefault(text: string, column: ColumnType, runtime: Runtime): RubyValue {
  const cast = (item: string) => CASTS.get(column.type)?.(item, column, runtime) ?? guess(rubyString(item));
  return column.array && text.startsWith("{") ? arrayOf(text, cast) : cast(text);
}

// {a,"b c",NULL}
function arrayOf(text: string, cast: (item: string) => RubyValue): RubyValue {
  const open: RubyValue[][] = [[]];
  for (const [token, quoted] of text.matchAll(/"((?:[^"\\]|\\.)*)"|[{}]|[^{},"]+/gs)) {
    const items = open.at(-1)!;
    if (token === "{" && open.length < MAX_NESTING) items.push(open[open.push([]) - 1]!);
    else if (token === "}") open.length = Math.max(1, open.length - 1);
    else if (quoted !== undefined) items.push(cast(quoted.replace(/\\(.)/gs, "$1")));
    else if (token.trim()) items.push(token === "NULL" ? NIL : cast(token.trim()));
  }
  return open[0]![0] ?? [];
}

// By tokens, because JSON.parse would reorder numeric keys and turn 1.0 into 1.
function json(text: string, { spacesHashArrows }: Runtime): RubyValue {
  const tokens = Array.from(text.matchAll(/"(?:[^"\\]|\\.)*"|[[\]{}]|[\w.+-]+/gs), ([token]) => token).toReversed();
  const read = (depth: number): RubyValue => {
    const token = tokens.pop() ?? "null";
    if ((token !== "[" && token !== "{") || depth > MAX_NESTING) return jsonScalar(token);
    const items: RubyValue[] = [];
    while (tokens.length > 0 && !/^[\]}]$/.test(tokens.at(-1)!)) items.push(read(depth + 1));
    tokens.pop();
    if (token === "[") return items;
    const arrow = spacesHashArrows ? " => " : "=>";
    const pairs = items.flatMap((key, at) => (at % 2 ? [] : inspect(key) + arrow + inspect(items[at + 1] ?? NIL)));
    return { rubyClass: "Hash", inspected: `{${pairs.join(", ")}}` };
  };
  return read(0);
}

function jsonScalar(token: string): Scalar {
  if (token === "null") return NIL;
  if (token === "true" || token === "false") return rubyBoolean(token === "true");
  if (!token.startsWith('"')) return /^-?\d+$/.test(token) ? rubyInteger(token) : rubyFloat(Number(token));
  try {
    return rubyString(JSON.parse(token) as string);
  } catch {
    return guess(rubyString(token.slice(1, -1)));
  }
}

function binary(text: string): Scalar {
  const bytes = /^\\x[\da-f]*$/.test(text) ? Buffer.from(text.slice(2), "hex") : Buffer.from(text);
  const { inspected } = rubyString(bytes.toString("latin1"));
  const escape = (token: string) =>
    token === "\\\\"
      ? token
      : `\\x${token.length > 1 ? token.slice(-2) : token.charCodeAt(0).toString(16).toUpperCase()}`;
  return { rubyClass: "String", inspected: inspected.replace(/\\\\|\\u00..|[\xa0-\xff]/g, escape) };
}

const RANGE_ENDS: Readonly<Record<string, (text: string) => Scalar>> = {
  int: rubyInteger,
  num: rubyDecimal,
  dat: rubyDate,
};

function range(text: string, { type }: ColumnType): Scalar {
  if (text === "empty") return NIL;
  const written = text.slice(1, -1).replaceAll('"', "").split(",");
  const [from, to] = written.map((end) =>
    /^$|infinity/i.test(end) ? undefined : (RANGE_ENDS[type.slice(0, 3)] ?? plainTime)(end),
  );
  // A Time cannot be compared with a Float, so the other end of its range is nil.
  const endless = (sign: string) => ((from ?? to)?.rubyClass === "Time" ? "" : `${sign}Infinity`);
  return {
    rubyClass: "Range",
    inspected: (from?.inspected ?? endless("-")) + (text.endsWith("]") ? ".." : "...") + (to?.inspected ?? endless("")),
    isGuess: from?.isGuess === true || to?.isGuess === true,
  };
}
