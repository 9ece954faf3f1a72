// On MySQL and MariaDB, a column that a view passes on keeps its default, its comment and `not null`.
import { Unreadable, type Column, type Table } from "../../table.js";
import { unwrapped } from "../evaluate.js";
import type { Operation } from "../expression.js";
import type { Computed, Evaluator, Rules, Source } from "../rules.js";
import { keywords, type Stream } from "../stream.js";
import { ofArithmetic, ofCall, ofCast } from "./functions.js";
import {
  anyNullable,
  BIGINT,
  decimalOf,
  DOUBLE,
  figuresOf,
  INT,
  integerOf,
  isInteger,
  lengthOf,
  NOWHERE,
  result,
  stringOf,
  UNKNOWN,
  type Value,
} from "./values.js";
import { united, widest } from "./widest.js";

const NULL: Value = { type: { type: "binary", limit: 0 }, nullable: true, default: null, origin: "null" };
const AGGREGATES = keywords(`COUNT SUM AVG MIN MAX GROUP_CONCAT STD STDDEV_SAMP VARIANCE VAR_SAMP BIT_AND BIT_OR BIT_XOR
  JSON_ARRAYAGG JSON_OBJECTAGG`);
const [FROM, GROUP, ROLLUP, OVER] = [keywords("FROM"), keywords("GROUP"), keywords("ROLLUP"), keywords("OVER")];
const NULL_IF_AN_OPERAND_IS = keywords("= <> != < > <= >= AND OR NOT LIKE");

function stored(column: Column, { primaryKey }: Table, { describesColumns, isModernMysql }: Source): Value {
  const { name, type, limit, precision, scale, unsigned, nullable, comment, default: literal = null } = column;
  const mayCount = !describesColumns && primaryKey.includes(name) && type.includes("int");
  const defaultIsComputed = describesColumns ? column.defaultIsComputed : literal === null && type === "datetime";
  // MariaDB and MySQL 5 show a computed default as its text, or as a zero.
  // Active Record may miss a bit's default on a table, and never does on a view.
  const isOpen = mayCount || (defaultIsComputed && (!isModernMysql || type === "binary"));
  const shown = column.autoIncrement ? "0" : isOpen ? undefined : literal;
  return {
    type: { type, limit, precision, scale, unsigned },
    nullable,
    default: shown,
    defaultIsComputed,
    comment,
    origin: "table",
  };
}

function ofNumber(text: string): Value {
  if (/e/i.test(text)) return result(DOUBLE, false);
  const [whole = "", decimals] = text.split(".");
  if (decimals !== undefined) return result(decimalOf((whole.length || 1) + decimals.length, decimals.length), false);
  if (whole.length > 18) return result(undefined, false);
  return { ...result(integerOf(whole.length), false, whole.length), isLiteral: true };
}

function ofPredicate({ operator, operands }: Operation, valueOf: Evaluator<Value>["valueOf"]): Value {
  if (operator === "IS" || operator === "EXISTS") return result(INT, false, 1);
  const nullable = NULL_IF_AN_OPERAND_IS.has(operator) ? anyNullable(operands.map(valueOf)) : undefined;
  return result(INT, nullable, 1);
}

function computed(expression: Computed, { valueOf }: Evaluator<Value>, isModern: boolean): Value {
  switch (expression.kind) {
    case "null":
      return NULL;
    case "string":
      return result(stringOf(Array.from(expression.text).length), false);
    case "number":
      return ofNumber(expression.text);
    case "boolean":
      return result(INT, false, 1);
    case "predicate":
      return ofPredicate(expression, valueOf);
    case "cast":
      return ofCast(expression, valueOf(expression.operand), isModern);
    case "case": {
      const results = expression.results.map(valueOf);
      const nullable = anyNullable(results);
      // MariaDB lets it be null if a condition may, and those are not read.
      return widest(results, isModern ? nullable : nullable || undefined, isModern);
    }
    case "call":
      return ofCall(expression, expression.args.map(valueOf), isModern);
    case "operation": {
      const { operator, operands } = expression;
      const isNegative = operator === "-" && operands.length === 1 && unwrapped(operands[0]!).kind === "number";
      return isNegative
        ? { ...valueOf(operands[0]!), digits: undefined }
        : ofArithmetic(operator, operands.map(valueOf));
    }
    default:
      return UNKNOWN;
  }
}

/** A row of totals has a null in each column that is grouped by. MySQL also makes a bigint of an int there. */
function rolledUp(value: Value): Value {
  if (value.comment !== undefined || value.origin === "nowhere") return NOWHERE;
  return isInteger(value)
    ? { origin: "expression", digits: figuresOf(value)?.whole }
    : result(value.type?.type === "decimal" ? value.type : undefined, undefined);
}

function perhapsNull(value: Value): Value {
  return value.nullable
    ? value
    : { ...value, nullable: undefined, default: value.origin === "table" ? value.default : undefined };
}

function grouping(list: Stream, clauses: Stream, isModern: boolean) {
  const mentions = (wanted: ReadonlySet<string>) => list.mentions(wanted) || clauses.mentions(wanted);
  if (mentions(ROLLUP)) return rolledUp;
  // An aggregate of no rows leaves the columns beside it null. MariaDB says the same beside a window function.
  return (mentions(AGGREGATES) && !mentions(GROUP)) || (!isModern && mentions(OVER)) ? perhapsNull : undefined;
}

function scalar(value: Value, query: Stream, isModern: boolean): Value {
  // With no table, the server puts the value in the subquery's place.
  if (!query.mentions(FROM)) return value.comment === undefined && value.origin !== "nowhere" ? UNKNOWN : NOWHERE;
  if (isModern && value.origin === "table" && value.type?.limit === 4 && isInteger(value) && !value.type.unsigned)
    return result(BIGINT, true);
  const keepsType = value.type && /^(?:bigint|decimal|date|datetime|time)$/.test(value.type.type);
  return result(keepsType ? value.type : stringOf(lengthOf(value)), true);
}

/** A subquery may be merged into the query or stored in a temporary table, and only what holds for both is known. */
function derived(value: Value): Value {
  if (value.origin === "null") return { ...value, origin: "expression" };
  // A computed default, such as CURRENT_TIMESTAMP, may turn into a zero.
  return {
    ...value,
    digits: undefined,
    isLiteral: false,
    default: value.defaultIsComputed ? undefined : value.default,
  };
}

function asColumn(name: string, value: Value): Column {
  if (value.origin === "nowhere")
    throw new Unreadable(`its column ${name} may have a comment that the dump does not show`);
  const unknown = (["type", "default", "nullable"] as const).filter((cell) => value[cell] === undefined);
  return {
    ...(value.type ?? { type: "text" }),
    name,
    nullable: value.nullable ?? true,
    default: value.default ?? undefined,
    comment: value.comment,
    unknown: unknown.length > 0 ? unknown : undefined,
  };
}

export function mysqlRules(source: Source): Rules<Value> {
  const { isModernMysql } = source;
  return {
    missing: NOWHERE,
    unknown: UNKNOWN,
    stored: (own, table) => stored(own, table, source),
    computed: (expression, evaluator) => computed(expression, evaluator, isModernMysql),
    united: (arms) => united(arms, anyNullable(arms), isModernMysql),
    recursive: (anchors) => united(anchors, true, isModernMysql),
    joined: (left, right, keeps) => (keeps === "right" ? right : left),
    optional: (value) => ({
      ...value,
      nullable: true,
      default: value.origin === "expression" && value.default !== null ? undefined : value.default,
    }),
    derived,
    scalar: (value, query) => scalar(value, query, isModernMysql),
    grouping: (list, clauses) => grouping(list, clauses, isModernMysql),
    column: asColumn,
  };
}
