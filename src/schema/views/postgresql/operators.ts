// The types that PostgreSQL's operators give. A dump spells out each cast that an operand needs.
import { keywords } from "../stream.js";
import { UNKNOWN, type Types, type Value } from "./types.js";

const ALWAYS_BOOLEAN = keywords("~ ~~ ~~* !~~ !~~* ~* !~ !~* ^@ @> <@ ? ?| ?& @? @@ <<= >>= &< &> -|- <% %> <<% %>>");
const INTEGERS = ["int2", "int4", "int8"];
const FLOATS = ["float4", "float8"];

/** Each line has the operands, the operator between them, and the result. */
const SIGNATURES = `
  date - date int4, date - int4 date, date + int4 date, int4 + date date
  date + interval timestamp, interval + date timestamp, date - interval timestamp
  date + time timestamp, time + date timestamp
  timestamp - timestamp interval, timestamp + interval timestamp, interval + timestamp timestamp
  timestamp - interval timestamp
  timestamptz - timestamptz interval, timestamptz + interval timestamptz, interval + timestamptz timestamptz
  timestamptz - interval timestamptz
  time - time interval, time + interval time, interval + time time, time - interval time
  interval + interval interval, interval - interval interval
  interval * float8 interval, float8 * interval interval, interval / float8 interval
  money + money money, money - money money, money / money float8
  inet + int8 inet, inet - int8 inet, inet - inet int8
  float8 ^ float8 float8, numeric ^ numeric numeric
  bytea || bytea bytea, tsvector || tsvector tsvector, jsonb || jsonb jsonb, hstore || hstore hstore
  ltree || ltree ltree, ltree || text ltree, text || ltree ltree
  hstore -> text text, hstore -> text[] text[]
  text % text bool, text <-> text float4
  inet << inet bool, inet >> inet bool, bit & bit bit, bit | bit bit
  vector <-> vector float8, vector <=> vector float8, vector <#> vector float8`;
const RESULTS = new Map(
  SIGNATURES.trim()
    .split(/\s*[,\n]\s*/)
    .map((line) => [line.slice(0, line.lastIndexOf(" ")), line.slice(line.lastIndexOf(" ") + 1)]),
);

export function atTimeZone(moment: Value, types: Types): Value {
  const name = types.nameOf(moment);
  return types.named(name === "timestamp" ? "timestamptz" : name === "timestamptz" ? "timestamp" : undefined);
}

export function typeOfOperation(operator: string, operands: readonly (() => Value)[], types: Types): Value {
  if (operator === "->>" || operator === "#>>") return types.named("text");
  if (operands.length === 2 && ALWAYS_BOOLEAN.has(operator)) return types.named("bool");
  const [left = UNKNOWN, right] = operands.map((operand) => operand());
  if (operator === "COLLATE") return left;
  if (operator === "AT") return atTimeZone(left, types);
  const a = types.nameOf(left) ?? "";
  if (!right) {
    if (operator === "|/" || operator === "||/") return types.named("float8");
    const keepsType = /^[-+@~]$/.test(operator) && /^(?:int\d|float\d|numeric|interval)$/.test(a);
    return keepsType ? types.named(a) : UNKNOWN;
  }
  const b = types.nameOf(right) ?? "";
  const result = RESULTS.get(`${a} ${operator} ${b}`) ?? arithmetic(a, operator, b) ?? ofContainer(a, operator);
  if (result !== undefined) return types.named(result);
  return operator === "||" ? concatenation(left, right, types) : UNKNOWN;
}

function arithmetic(a: string, operator: string, b: string): string | undefined {
  const isAmong = (list: readonly string[]) => list.includes(a) && list.includes(b);
  if (isAmong(INTEGERS) && /^(?:<<|>>)$/.test(operator)) return a;
  if (isAmong(INTEGERS) && /^[-+*/%&|#]$/.test(operator)) return a > b ? a : b;
  if (!/^[-+*/%]$/.test(operator)) return undefined;
  if (isAmong([...INTEGERS, "numeric"])) return "numeric";
  if (isAmong([...INTEGERS, "numeric", ...FLOATS])) return a === b ? a : "float8";
  if (isAmong([...INTEGERS, ...FLOATS, "money"])) return "money";
  return a === b && a.endsWith("range") ? a : undefined;
}

function ofContainer(a: string, operator: string): string | undefined {
  if (/^jsonb?$/.test(a) && /^(?:->|#>|-|#-)$/.test(operator)) return a;
  if (a === "hstore" && operator === "-") return a;
  return operator === "&&" && /(?:\[\]|range|^inet)$/.test(a) ? "bool" : undefined;
}

function concatenation(left: Value, right: Value, types: Types): Value {
  const [a, b] = [left, right].map((side) => types.nameOf(side));
  if (!a || !b) return UNKNOWN;
  const asArray = (side: Value) => (side.isUntyped ? side : types.arrayOf(side));
  if (a.endsWith("[]") || b.endsWith("[]")) return types.unsized(types.common([asArray(left), asArray(right)]));
  // An untyped string beside a jsonb or an ltree is one too.
  const isText = (side: Value, name: string) => !side.isUntyped && (name === "text" || name === "varchar");
  return isText(left, a) || isText(right, b) ? types.named("text") : UNKNOWN;
}
