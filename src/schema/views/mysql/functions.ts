// The results of the common functions and operators of MySQL and MariaDB.
import { unwrapped } from "../evaluate.js";
import type { Call, Cast } from "../expression.js";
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
  type Value,
} from "./values.js";
import { widest } from "./widest.js";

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

function ofAggregate({ name, isWindow }: Call, args: readonly Value[], isModern: boolean): Value | undefined {
  const [first = UNKNOWN] = args;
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
        // MariaDB passes on a computed default.
        default: first.defaultIsComputed || (!isModern && first.default === undefined) ? undefined : null,
        comment: keepsType ? first.comment : undefined,
      };
    }
    case "group_concat": {
      const isText = args.every(({ type }) => type && type.type !== "binary");
      return result(isModern && isText ? { type: "text", limit: 2 ** 16 - 1 } : undefined, true);
    }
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
      // MySQL 5 lets it be null if any argument may.
      return widest(
        args,
        isModern || anyNullable(args) === allNullable(args) ? allNullable(args) : undefined,
        isModern,
      );
    case "ifnull": {
      const value = widest(args, allNullable(args), isModern);
      // Here MySQL goes by the kind of each integer and not by its digits, and a literal is of the longest kind.
      return value.type?.type === "integer" ? result(undefined, value.nullable, value.digits) : value;
    }
    case "if": {
      const nullable = anyNullable(args.slice(1));
      // MariaDB lets it be null if its condition may.
      return widest(args.slice(1), isModern || first.nullable === false ? nullable : nullable || undefined, isModern);
    }
    case "greatest":
    case "least":
      // Beside a NULL, MariaDB makes a double of any number.
      return args.some(({ origin }) => origin === "null") ? UNKNOWN : widest(args, anyNullable(args), isModern);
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
  const figures = value.type?.type === "decimal" && !value.type.unsigned ? figuresOf(value) : undefined;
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

export function ofCast({ type, operand }: Cast, { nullable }: Value, isModern: boolean): Value {
  const [, name = "", first, second] = /^(\w+)(?:\((\d+)(?:,\s*(\d+))?\))?/.exec(type.toLowerCase()) ?? [];
  // MariaDB and MySQL 5 make an int of a short operand.
  if (name.endsWith("signed"))
    return result(isModern ? { ...BIGINT, unsigned: name === "unsigned" || undefined } : undefined, nullable);
  if (name === "decimal") return result(decimalOf(Number(first ?? 10), Number(second ?? 0)), nullable);
  if (name === "char" && first && !/binary/i.test(type)) return result(stringOf(Number(first)), nullable || undefined);
  if (!/^(?:date|datetime|time)$/.test(name)) return UNKNOWN;
  // DATE '2020-01-01' is read as a cast, but cannot be null.
  return result({ type: name }, (isModern && operand.kind !== "string") || nullable || undefined);
}
