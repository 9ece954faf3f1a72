// Reads the operators between operands, by precedence. PostgreSQL and MySQL dump each operation in parentheses of its
// own; MariaDB and SQLite do not.
import type { Expression } from "./expression.js";
import { readOperand } from "./operands.js";
import { keywords, type Stream } from "./stream.js";

const LEVEL = { or: 1, and: 2, not: 3, comparison: 4, other: 5, sum: 6, product: 7, power: 8, suffix: 9 };
const LEVELS: ReadonlyMap<string, number> = new Map(
  (
    [
      ["OR XOR", LEVEL.or],
      ["AND", LEVEL.and],
      [
        "= == <> != < > <= >= IS ISNULL NOTNULL NOT IN BETWEEN LIKE ILIKE GLOB MATCH REGEXP SIMILAR ESCAPE OVERLAPS",
        LEVEL.comparison,
      ],
      ["OPERATOR", LEVEL.other],
      ["+ -", LEVEL.sum],
      ["* / % DIV MOD", LEVEL.product],
      ["^", LEVEL.power],
      ["AT COLLATE", LEVEL.suffix],
    ] as const
  ).flatMap(([operators, level]) => operators.split(" ").map((operator) => [operator, level] as const)),
);
const SYMBOLS = keywords("+ - * / < > = ~ ! @ # % ^ & | ?");
const AFTER_IS = keywords("NULL TRUE FALSE UNKNOWN JSON OBJECT ARRAY SCALAR NORMALIZED DOCUMENT");
const QUANTIFIERS = keywords("ANY ALL SOME");

/** Stops at the first token that cannot continue the expression, such as an alias. */
export function readExpression(stream: Stream, above = 0): Expression {
  let left = readPrefixed(stream, above);
  for (;;) {
    const ahead = stream.copy();
    const operator = SYMBOLS.has(ahead.keyword()) ? readSymbols(ahead) : ahead.done ? "" : ahead.next().keyword;
    const level = LEVELS.get(operator) ?? (SYMBOLS.has(operator.charAt(0)) ? LEVEL.other : 0);
    if (level <= above) return left;
    stream.take(stream.length - ahead.length);
    left =
      level <= LEVEL.comparison
        ? readPredicate(left, operator, level, stream)
        : readOperation(left, operator, level, stream);
  }
}

function readSymbols(stream: Stream): string {
  let operator = stream.next().keyword;
  // As in a*-1, a sign after a plain operator belongs to the operand.
  const continues = () =>
    SYMBOLS.has(stream.keyword()) &&
    !(
      /^[-+*/<>=]+$/.test(operator) &&
      /[-+]/.test(stream.keyword()) &&
      stream.keyword(1) !== ">" &&
      stream.keyword(1) !== "|"
    );
  while (stream.touches && continues()) operator += stream.next().keyword;
  return operator;
}

function readPrefixed(stream: Stream, above: number): Expression {
  if (stream.accept("NOT")) {
    // Each call then reads at a higher level than its caller, which bounds the stack.
    if (above > LEVEL.not) stream.refuse();
    while (stream.accept("NOT"));
    return { kind: "predicate", operator: "NOT", operands: [readExpression(stream, LEVEL.not)] };
  }
  if (stream.adapter === "mysql" && stream.accept("INTERVAL")) {
    readOperand(stream);
    stream.name();
    return { kind: "other" };
  }
  const signs: string[] = [];
  while (SYMBOLS.has(stream.keyword())) signs.push(readSymbols(stream));
  return signs.reduceRight<Expression>(
    (operand, operator) => ({ kind: "operation", operator, operands: [operand] }),
    readOperand(stream),
  );
}

function readPredicate(left: Expression, written: string, level: number, stream: Stream): Expression {
  const operator = written === "NOT" ? stream.next().keyword : written;
  let takesOperand = !operator.endsWith("NULL");
  if (operator === "IS") {
    stream.accept("NOT");
    if (!stream.accept("DISTINCT", "FROM")) while (stream.acceptAny(AFTER_IS)) takesOperand = false;
  }
  stream.accept("TO");
  const operands = takesOperand ? [left, readExpression(stream, level)] : [left];
  // The AND of a BETWEEN is read as any other, which gives the same type.
  return { kind: "predicate", operator, operands };
}

function readOperation(left: Expression, written: string, level: number, stream: Stream): Expression {
  if (written === "COLLATE") stream.nameParts();
  if (written === "COLLATE" || (written === "AT" && stream.accept("LOCAL"))) {
    return { kind: "operation", operator: written, operands: [left] };
  }
  if (written === "AT" && !stream.accept("TIME", "ZONE")) stream.refuse();
  // pg_dump writes an extension's operator as OPERATOR(public.->).
  const operator = written === "OPERATOR" ? stream.group().text().replace(/^.*\./, "") : written;
  const isPredicate = QUANTIFIERS.has(stream.keyword()) || LEVELS.get(operator) === LEVEL.comparison;
  return { kind: isPredicate ? "predicate" : "operation", operator, operands: [left, readExpression(stream, level)] };
}
