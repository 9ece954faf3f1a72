// The results of the common functions and operators of MySQL and MariaDB.
import type { ColumnType } from "../../table.js";
import { unwrapped } from "../evaluate.js";
import type { Call } from "../expression.js";
import {
  allNullable,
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
  widest,
  type Value,
} from "./values.js";

/** The digits that a sum adds, and the decimals that a division does. */
const SUM_DIGITS = 22;
const DIVISION_DECIMALS = 4;

const isFloat = ({ type }: Value) => type?.type === "float";
const aggregate = (value: Value): Value => (value === NOWHERE ? value : { ...value, origin: "aggregate" });

/** It may be null if an argument may, and otherwise by the SQL mode in which the view was made or loaded. */
const ofStrings = (length: number | undefined, args: readonly Value[]) =>
  result(stringOf(length), anyNullable(args) || undefined);

function totalLength(pieces: readonly Value[]): number | undefined {
  const lengths = pieces.map(lengthOf);
  return lengths.every((length) => length !== undefined) ? lengths.reduce((a, b) => a + b, 0) : undefined;
}

function ofAggregate(
  { name, isWindow }: Call,
  [first = UNKNOWN]: readonly Value[],
  isModern: boolean,
): Value | undefined {
  const figures = figuresOf(first);
  const exact = (digits: number, decimals: number) =>
    isFloat(first)
      ? DOUBLE
      : figures && decimalOf(figures.whole + figures.decimals + digits, figures.decimals + decimals);
  switch (name) {
    case "count":
      return result(BIGINT, false);
    case "row_number":
    case "rank":
    case "dense_rank":
      return result(isModern ? { ...BIGINT, unsigned: true } : undefined, false);
    case "sum":
      return result(exact(SUM_DIGITS, 0), true);
    case "avg":
      return result(exact(DIVISION_DECIMALS, DIVISION_DECIMALS), true);
    case "min":
    case "max": {
      const keepsType = !isWindow && first.origin === "table";
      if (first.origin === "nowhere" || (!keepsType && first.comment !== undefined)) return NOWHERE;
      const type = keepsType || first.type?.type === "decimal" ? first.type : undefined;
      return {
        ...result(type, true, keepsType && isInteger(first) ? figures?.whole : undefined),
        comment: keepsType ? first.comment : undefined,
      };
    }
    case "group_concat":
      return result(isModern ? { type: "text", limit: 2 ** 16 - 1 } : undefined, true);
    default:
      return undefined;
  }
}

export function ofCall(call: Call, args: readonly Value[], isModern: boolean): Value {
  if (call.schema !== undefined) return UNKNOWN;
  const aggregated = ofAggregate(call, args, isModern);
  if (aggregated) return aggregate(aggregated);
  const [first = UNKNOWN] = args;
  switch (call.name) {
    case "coalesce":
    case "ifnull":
      return widest(args, allNullable(args));
    case "if":
      return widest(args.slice(1), anyNullable(args.slice(1)));
    case "greatest":
    case "least":
      return widest(args, anyNullable(args));
    case "lower":
    case "upper":
    case "lcase":
    case "ucase":
      return ofStrings(lengthOf(first), args);
    case "trim":
    case "ltrim":
    case "rtrim":
      return ofStrings(args.length === 1 ? lengthOf(first) : undefined, args);
    case "concat":
      return ofStrings(totalLength(args), args);
    case "concat_ws": {
      const pieces = args.slice(1).flatMap((piece, at) => (at === 0 ? [piece] : [first, piece]));
      return ofStrings(totalLength(pieces), [first]);
    }
    case "md5":
      return ofStrings(32, args);
    case "length":
    case "char_length":
      return result(isModern && lengthOf(first) !== undefined ? BIGINT : undefined, first.nullable);
    case "month":
    case "dayofmonth":
    case "quarter":
    case "hour":
      return result(INT, true);
    case "timestampdiff":
      return result(BIGINT, true);
    case "now":
    case "current_timestamp":
      return result({ type: "datetime" }, false);
    case "curdate":
      return result({ type: "date" }, false);
    case "round":
      return rounded(call, first);
    default:
      return UNKNOWN;
  }
}

function rounded({ args }: Call, value: Value): Value {
  const places = args[1] && unwrapped(args[1]);
  const figures = value.type?.type === "decimal" ? figuresOf(value) : undefined;
  // Rounding up may need one more digit.
  const isShorter =
    figures && places?.kind === "number" && /^\d+$/.test(places.text) && Number(places.text) < figures.decimals;
  return result(
    isShorter ? decimalOf(figures.whole + 1 + Number(places.text), Number(places.text)) : undefined,
    value.nullable || undefined,
  );
}

export function ofArithmetic(operator: string, operands: readonly Value[]): Value {
  if (!/^[-+*/]$/.test(operator) || operands.length !== 2) return UNKNOWN;
  // A division by zero is null.
  const nullable = operator === "/" || anyNullable(operands);
  const [a, b] = operands.map(figuresOf);
  if (operands.some(({ type }) => !type || type.unsigned)) return result(undefined, nullable || undefined);
  if (operands.some(isFloat)) return result(DOUBLE, nullable);
  if (!a || !b) {
    const isLong =
      operator !== "/" && operands.every(isInteger) && operands.some(({ type }) => type!.type === "bigint");
    return result(isLong ? BIGINT : undefined, isLong ? nullable : nullable || undefined);
  }
  if (operator === "/") {
    const decimals = a.decimals + DIVISION_DECIMALS;
    return result(decimalOf(a.whole + b.decimals + decimals, decimals), true);
  }
  const whole = operator === "*" ? a.whole + b.whole : Math.max(a.whole, b.whole) + 1;
  const decimals = operator === "*" ? a.decimals + b.decimals : Math.max(a.decimals, b.decimals);
  return operands.every(isInteger)
    ? result(integerOf(whole), nullable, whole)
    : result(decimalOf(whole + decimals, decimals), nullable);
}

export function ofCast(written: string, { nullable }: Value, datesAreNullable: boolean): Value {
  const [, name = "", first, second] = /^(\w+)(?:\((\d+)(?:,\s*(\d+))?\))?/.exec(written.toLowerCase()) ?? [];
  const numeric: ColumnType | undefined =
    name === "signed"
      ? BIGINT
      : name === "unsigned"
        ? { ...BIGINT, unsigned: true }
        : name === "decimal"
          ? decimalOf(Number(first ?? 10), Number(second ?? 0))
          : undefined;
  if (numeric) return result(numeric, nullable);
  if (name === "char" && first && !/binary/i.test(written))
    return result(stringOf(Number(first)), nullable || undefined);
  return /^(?:date|datetime|time)$/.test(name)
    ? result({ type: name }, datesAreNullable || nullable || undefined)
    : UNKNOWN;
}
