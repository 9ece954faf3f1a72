// The type that holds each of several values. `isModern` is MySQL 8 or later.
import type { ColumnType } from "../../table.js";
import {
  BIGINT,
  decimalOf,
  DOUBLE,
  figuresOf,
  integerOf,
  isInteger,
  lengthOf,
  result,
  stringOf,
  type Value,
} from "./values.js";

const withoutNulls = (arms: readonly Value[]) => arms.filter(({ origin }) => origin !== "null");
const areSignedIntegers = (arms: readonly Value[]) =>
  arms.length > 0 && arms.every((arm) => isInteger(arm) && !arm.type!.unsigned);
const hasBigint = (arms: readonly Value[]) => arms.some(({ type }) => type!.type === "bigint");
const hasLiteral = (arms: readonly Value[]) => arms.some(({ isLiteral }) => isLiteral);
const areStored = (arms: readonly Value[]) => arms.every(({ origin }) => origin === "table");

/** The most digits before and after the point. */
function figuresOfAll(arms: readonly Value[]) {
  const figures = arms.map(figuresOf);
  if (!figures.every((it) => it !== undefined)) return undefined;
  const most = (key: "whole" | "decimals") => figures.reduce((count, it) => Math.max(count, it[key]), 0);
  return { whole: most("whole"), decimals: most("decimals") };
}

function typeOfOthers(arms: readonly Value[]): ColumnType | undefined {
  if (arms.length === 0 || arms.some(({ type }) => !type || type.unsigned)) return undefined;
  const names = new Set(arms.map(({ type }) => type!.type));
  const lengths = arms.map(lengthOf);
  if (lengths.every((length) => length !== undefined)) return stringOf(lengths.reduce((a, b) => Math.max(a, b)));
  if (names.size === 1 && (names.has("date") || names.has("time"))) return arms[0]!.type;
  if ([...names].every((name) => name === "date" || name === "datetime")) return { type: "datetime" };
  const isNumber = (arm: Value) => arm.type!.type === "float" || figuresOf(arm) !== undefined;
  if (arms.some(({ type }) => type!.type === "float" && type!.limit === DOUBLE.limit))
    return arms.every(isNumber) ? DOUBLE : undefined;
  const figures = figuresOfAll(arms);
  return figures && decimalOf(figures.whole + figures.decimals, figures.decimals);
}

/** For a CASE, an IF or a COALESCE. */
export function widest(all: readonly Value[], nullable: boolean | undefined, isModern: boolean): Value {
  const arms = withoutNulls(all);
  if (!areSignedIntegers(arms)) {
    const type = typeOfOthers(arms);
    // Where an arm has to be converted, MariaDB may expect a null.
    return result(type, type || isModern ? nullable : nullable || undefined);
  }
  const digits = figuresOfAll(arms)?.whole;
  if (hasBigint(arms) || (isModern && digits === 10)) return result(BIGINT, nullable, digits);
  // MariaDB keeps the small type of the columns, unless a literal is among them.
  return result(
    digits === undefined || !(isModern || hasLiteral(arms)) ? undefined : integerOf(digits),
    nullable,
    digits,
  );
}

/** For a UNION. */
export function united(all: readonly Value[], nullable: boolean | undefined, isModern: boolean): Value {
  const arms = withoutNulls(all);
  if (!areSignedIntegers(arms)) return result(typeOfOthers(arms), nullable);
  if (areStored(arms)) {
    const limit = arms.reduce((bytes, { type }) => Math.max(bytes, type!.limit ?? 1), 0);
    return { ...result(limit === 8 ? BIGINT : { type: "integer", limit }, nullable), origin: "table" };
  }
  return result(hasBigint(arms) || (isModern && hasLiteral(arms)) ? BIGINT : undefined, nullable);
}
