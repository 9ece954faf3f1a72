// pg_dump puts parentheses around every operation, but Active Record reads a check constraint in PostgreSQL's
// "pretty" form, which keeps only those that its printer cannot prove needless.
import type { CheckConstraint } from "../table.js";

interface Group {
  readonly opener: string;
  /** The parentheses of a call or a list, which always stay. */
  readonly isSyntax: boolean;
  readonly parts: (string | Group)[];
}

/** What an expression is at its top. "list" is a place where anything may stand bare. */
type Shape = "atom" | "list" | "OR" | "AND" | "NOT" | "test" | "any" | "sum" | "product" | "operator";

const MAX_DEPTH = 200;
const CAST = /^::([\w.]+(?: precision| varying| with(?:out)? time zone)?)/;

function groupsOf(text: string): Group | undefined {
  const open: Group[] = [{ opener: "", isSyntax: true, parts: [] }];
  for (const [token] of text.matchAll(/'(?:[^']|'')*'|"[^"]*"|[()[\]]|[^'"()[\]]+/g)) {
    const { parts } = open.at(-1)!;
    const before = parts.at(-1);
    if (token === "(" || token === "[") {
      const isSyntax = token === "[" || (typeof before === "string" && /(?:[\w"]|\b(?:ANY|ALL|IN) )$/.test(before));
      parts.push(open[open.push({ opener: token, isSyntax, parts: [] }) - 1]!);
    } else if (token === ")" || token === "]") open.pop();
    else parts.push(token);
    if (open.length === 0 || open.length > MAX_DEPTH) return undefined;
  }
  return open.length === 1 ? open[0] : undefined;
}

/** The text outside quotes, parentheses and CASE. */
function topOf({ parts }: Group): string {
  return parts
    .map((part) => (typeof part === "string" && !/^['"]/.test(part) ? part : "x"))
    .join("")
    .replace(/\bCASE\b.*\bEND\b/s, "x");
}

function shapeOf(group: Group): Shape {
  if (group.isSyntax) return "list";
  const top = topOf(group);
  const connective = (["OR", "AND", "NOT"] as const).find((word) =>
    word === "NOT" ? top.startsWith("NOT ") : top.includes(` ${word} `),
  );
  if (connective) return connective;
  if (/ (?:ANY|ALL) x$/.test(top)) return "any";
  if (top.includes(" IS ")) return "test";
  const operator = /(?:^| )([-+*/%<>=~!@#^&|?]+) /.exec(top);
  if (!operator) return top.includes(" COLLATE ") ? "operator" : "atom";
  return operator.index === 0
    ? "operator"
    : /^[-+]$/.test(operator[1]!)
      ? "sum"
      : /^[*/%]$/.test(operator[1]!)
        ? "product"
        : "operator";
}

function needsParentheses(shape: Shape, parent: Shape, isFirst: boolean): boolean {
  if (shape === "atom" || parent === "list") return false;
  if (shape === "OR") return parent !== "OR";
  if (shape === "AND" || shape === "NOT") return parent !== "AND" && parent !== "OR";
  if (shape === "any") return true;
  if (parent === "AND" || parent === "OR" || parent === "NOT") return false;
  if (shape === "product" && parent === "sum") return false;
  return !(isFirst && shape === parent && (shape === "sum" || shape === "product"));
}

function print(group: Group): string {
  const shape = shapeOf(group);
  const texts = group.parts.map((part, at) => {
    if (typeof part === "string") return part;
    if (part.isSyntax || topOf(part).includes(" AT TIME ZONE "))
      return part.opener + print(part) + (part.opener === "[" ? "]" : ")");
    const [before, after] = [group.parts[at - 1], group.parts[at + 1]];
    const isCaseArm = typeof before === "string" && /\b(?:WHEN|THEN|ELSE) $/.test(before);
    // A cast has a pair of its own, and what it casts then stands as under an operator.
    const isCast = typeof after === "string" && after.startsWith("::");
    const parent = isCast || shape === "atom" ? "operator" : shape;
    return needsParentheses(shapeOf(part), isCaseArm && !isCast ? "list" : parent, at === 0)
      ? `(${print(part)})`
      : print(part);
  });
  if (!/^(?:atom|list|AND|OR|NOT)$/.test(shape)) {
    // An operand that is cast through text is no simpler than what it casts, and gets a pair around the whole cast.
    for (const { at, type } of castOperations(group).filter(({ isThroughText }) => isThroughText)) {
      texts[at] = `(${texts[at]}`;
      texts[at + 1] = texts[at + 1]!.replace(type, `${type})`);
    }
  }
  return texts.join("");
}

/** Each cast of an operation: its place, its type, and whether it goes through text. */
function castOperations({ parts }: Group) {
  return parts.flatMap((part, at) => {
    const after = parts[at + 1];
    const type = typeof after === "string" ? CAST.exec(after)?.[1] : undefined;
    // The cast's own pair stands around the operation's.
    const [operation, more] = typeof part === "string" || part.isSyntax ? [] : part.parts;
    if (!type || more || typeof operation !== "object" || /^(?:atom|list)$/.test(shapeOf(operation))) return [];
    return { at, type, isThroughText: castsThroughText(operation, type) };
  });
}

/** Undefined where that depends on types that the text does not show. */
function castsThroughText(operation: Group, type: string): boolean | undefined {
  if (/ (?:->>|#>>) /.test(topOf(operation))) return true;
  if (!/^(?:sum|product)$/.test(shapeOf(operation)) && !/^x?\w* & |^- /.test(topOf(operation))) return undefined;
  return /^(?:smallint|integer|bigint|numeric|real|double precision)$/.test(type) ? false : undefined;
}

function isInDoubt(group: Group): boolean {
  return (
    castOperations(group).some(({ isThroughText }) => isThroughText === undefined) ||
    group.parts.some((part) => typeof part !== "string" && isInDoubt(part))
  );
}

export function prettyExpression(dumped: string): Pick<CheckConstraint, "expression" | "spellingIsGuess"> {
  const group = groupsOf(dumped);
  return { expression: group ? print(group) : dumped, spellingIsGuess: !group || isInDoubt(group) };
}
