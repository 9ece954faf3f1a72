// On MySQL and MariaDB, a column that a view passes on keeps its default, its comment and `not null`.
import { Unreadable, type Column, type Table } from "../../table.js";
import { unwrapped } from "../evaluate.js";
import type { Computed, Evaluator, Rules, Source } from "../rules.js";
import { keywords, type Stream } from "../stream.js";
import { ofArithmetic, ofCall, ofCast } from "./functions.js";
import {
  anyNullable,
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
  widest,
  type Value,
} from "./values.js";

const NULL: Value = { type: { type: "binary", limit: 0 }, nullable: true, default: null, origin: "null" };
const AGGREGATES = keywords(`COUNT SUM AVG MIN MAX GROUP_CONCAT STD STDDEV_SAMP VARIANCE VAR_SAMP BIT_AND BIT_OR BIT_XOR
  JSON_ARRAYAGG JSON_OBJECTAGG`);
const [FROM, GROUP, ROLLUP, OVER] = [keywords("FROM"), keywords("GROUP"), keywords("ROLLUP"), keywords("OVER")];
const NULL_IF_AN_OPERAND_IS = keywords("= <> != < > <= >= AND OR NOT LIKE");

function stored(column: Column, { primaryKey }: Table, source: Source): Value {
  const { type, limit, precision, scale, unsigned, nullable, comment } = column;
  // schema.rb does not say whether a key counts up by itself.
  const mayCount = !source.saysAutoIncrement && primaryKey.includes(column.name) && /int/.test(type);
  const shown = column.autoIncrement ? "0" : mayCount ? undefined : (column.default ?? null);
  return { type: { type, limit, precision, scale, unsigned }, nullable, default: shown, comment, origin: "table" };
}

function ofNumber(text: string): Value {
  if (/e/i.test(text)) return result(DOUBLE, false);
  const [whole = "", decimals] = text.split(".");
  if (decimals !== undefined) return result(decimalOf((whole.length || 1) + decimals.length, decimals.length), false);
  return whole.length > 18 ? result(undefined, false) : result(integerOf(whole.length), false, whole.length);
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
    case "predicate": {
      const { operator, operands } = expression;
      const isSettled = operator === "IS" || operator === "EXISTS";
      const nullable = isSettled
        ? false
        : NULL_IF_AN_OPERAND_IS.has(operator)
          ? anyNullable(operands.map(valueOf))
          : undefined;
      return result(INT, nullable, 1);
    }
    case "cast":
      // DATE '2020-01-01' is read as a cast, but cannot be null.
      return ofCast(expression.type, valueOf(expression.operand), isModern && expression.operand.kind !== "string");
    case "case": {
      const results = expression.results.map(valueOf);
      return widest(results, anyNullable(results));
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

function scalar(value: Value, query: Stream): Value {
  // With no table, the server puts the value in the subquery's place.
  if (!query.mentions(FROM)) return value.comment === undefined && value.origin !== "nowhere" ? UNKNOWN : NOWHERE;
  const keepsType = value.type && /^(?:bigint|decimal|date|datetime|time)$/.test(value.type.type);
  return result(keepsType ? value.type : stringOf(lengthOf(value)), true);
}

/** A subquery may be merged into the query or stored in a temporary table, and only what holds for both is known. */
function derived(value: Value): Value {
  if (value.origin === "null") return { ...value, origin: "expression" };
  // A default that is a function, such as CURRENT_TIMESTAMP, may turn into a zero.
  const mayBeZero = value.type?.type === "datetime" && value.default === null && !value.nullable;
  return { ...value, digits: undefined, default: mayBeZero ? undefined : value.default };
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
    united: (arms) => widest(arms, anyNullable(arms), true),
    recursive: (anchors) => widest(anchors, true, true),
    joined: (left, right, keeps) => (keeps === "right" ? right : left),
    optional: (value) => ({
      ...value,
      nullable: true,
      default: value.origin === "expression" && value.default !== null ? undefined : value.default,
    }),
    derived,
    scalar,
    grouping: (list, clauses) => grouping(list, clauses, isModernMysql),
    column: asColumn,
  };
}
