// PostgreSQL prints one expression in several ways. After a migration, `state IN ('a', 'b')` is
//   (state)::text = ANY ((ARRAY['a'::character varying, 'b'::character varying])::text[])
// and once that text has been loaded from a dump,
//   (state)::text = ANY (ARRAY[('a'::character varying)::text, ('b'::character varying)::text])
// Loading also flattens `(a AND b) AND c`, which BETWEEN leaves behind. So does MySQL, in lower case.
import { spellings, type Cell } from "./cells.js";

const CAN_BE_RESPELT = /ARRAY\[|\) AND /;
const MYSQL_CHAIN = /\)\) (?:and|or) \(|\) (?:and|or) \(\(/;

/** `isGuess`: its parentheses may not be where the database puts them. */
export function sqlCell(sql: string, isGuess = false): Cell {
  const plain = isGuess || CAN_BE_RESPELT.test(sql) ? simplified : MYSQL_CHAIN.test(sql) ? unchained : undefined;
  if (!plain) return sql;
  const accepts = (other: string) => plainSpelling(other, plain) === plainSpelling(sql, plain);
  return spellings(sql, accepts, "the SQL", "which the database spells in several ways");
}

type Part = string | Group;

interface Group {
  readonly opener: string;
  readonly parts: Part[];
}

const TOKEN = /'(?:[^']|'')*'|"[^"]*"|::|[\w$.\u0080-\uffff]+|[-+*/%<>=~!@#^&|?]+|\S/g;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", CASE: "END" };
const MAX_DEPTH = 200;

/** PostgreSQL's operators, the loosest first. "OPERATOR" stands for any that is not listed. */
const PRECEDENCE = [
  ", WHEN THEN ELSE",
  "OR",
  "AND",
  "NOT",
  "IS FROM",
  "< > = <= >= <>",
  "IN LIKE BETWEEN",
  "OPERATOR",
  "+ -",
  "* / %",
  "^",
  "AT ZONE COLLATE",
  "::",
];
const RANKS = new Map(PRECEDENCE.flatMap((operators, rank) => operators.split(" ").map((it) => [it, rank] as const)));
const TIGHTEST = PRECEDENCE.length;

/** The same for two texts that differ only in needless parentheses, or in where an array's cast stands. */
function plainSpelling(sql: string, plain: (group: Group) => Group): string {
  const top = groupsOf(sql);
  return top ? JSON.stringify(plain(top)) : sql;
}

function groupsOf(sql: string): Group | undefined {
  const open: Group[] = [{ opener: "", parts: [] }];
  for (const [token] of sql.matchAll(TOKEN)) {
    const { opener, parts } = open.at(-1)!;
    if (token === CLOSERS[opener]) open.pop();
    else if (Object.hasOwn(CLOSERS, token)) parts.push(open[open.push({ opener: token, parts: [] }) - 1]!);
    else parts.push(token);
    if (open.length > MAX_DEPTH) return undefined;
  }
  return open.length === 1 ? open[0] : undefined;
}

/** Of an operator; undefined for anything else. */
function rankOf(part: Part | undefined): number | undefined {
  if (typeof part !== "string") return undefined;
  return RANKS.get(part) ?? (/^[-+*/%<>=~!@#^&|?]/.test(part) ? RANKS.get("OPERATOR") : undefined);
}

function simplified({ opener, parts }: Group): Group {
  const bare = parts.flatMap((part, at) => {
    if (typeof part === "string") return part;
    const group = simplified(part);
    return isNeedless(group, parts[at - 1], parts[at + 1]) ? group.parts : group;
  });
  return { opener, parts: withCastsInsideArrays(bare) };
}

/** The one word that joins a group's parts, each of which has parentheses of its own. */
function connectiveOf({ parts }: Group): string | undefined {
  const [word, ...others] = new Set(parts.filter((part) => typeof part === "string"));
  return others.length === 0 && (word === "and" || word === "or") ? word : undefined;
}

// ((a) and (b)) and (c)  becomes  (a) and (b) and (c)
function unchained(group: Group): Group {
  const word = connectiveOf(group);
  const parts = group.parts.flatMap((part) => {
    if (typeof part === "string") return part;
    const inner = unchained(part);
    return word && connectiveOf(inner) === word ? inner.parts : inner;
  });
  return { opener: group.opener, parts };
}

function isNeedless({ opener, parts }: Group, before: Part | undefined, after: Part | undefined): boolean {
  // After a name they are a call's, and before a bracket they are a subscript's.
  const left = before === undefined ? 0 : before === "IN" ? undefined : rankOf(before);
  if (opener !== "(" || left === undefined || typeof after === "object") return false;
  // The NOT of IS NOT is no operator.
  const ranks = parts.map((part, at) => (parts[at - 1] === "IS" ? undefined : rankOf(part)) ?? TIGHTEST);
  const own = ranks.reduce((loosest, rank) => Math.min(loosest, rank), TIGHTEST);
  const regroups = before === "AND" || before === "OR";
  return (own > left || (own === left && regroups)) && own >= (rankOf(after) ?? 0);
}

// ARRAY [a, b] :: text []  becomes  ARRAY [a :: text, b :: text]
function withCastsInsideArrays(parts: Part[]): Part[] {
  for (let at = parts.indexOf("ARRAY"); at !== -1; at = parts.indexOf("ARRAY", at + 1)) {
    const [items, cast] = [parts[at + 1], parts[at + 2]];
    const end = parts.findIndex((part, index) => index > at + 2 && (typeof part === "object" || RANKS.has(part)));
    const brackets = parts[end];
    if (typeof items !== "object" || cast !== "::" || typeof brackets !== "object" || brackets.opener !== "[") continue;
    const type = parts.slice(at + 2, end);
    const cased = [...items.parts.flatMap((part) => (part === "," ? [...type, part] : part)), ...type];
    parts.splice(at + 1, end - at, { opener: "[", parts: cased });
  }
  return parts;
}
