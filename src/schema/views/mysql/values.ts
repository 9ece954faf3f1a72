// What MySQL and MariaDB report for a computed column. They size it by the longest value that it could hold.
import type { ColumnType } from "../../table.js";

export interface Value {
  readonly type?: ColumnType | undefined;
  /** Undefined where it is not known, like `type` and `default`. */
  readonly nullable?: boolean | undefined;
  /** Null for none. */
  readonly default?: string | null | undefined;
  readonly comment?: string | undefined;
  /** The most digits that a computed integer has, where that is known. */
  readonly digits?: number | undefined;
  readonly origin: "table" | "aggregate" | "expression" | "null" | "nowhere";
}

export const UNKNOWN: Value = { origin: "expression" };
/** It may have a comment, which is part of a row's name, so nothing about it can be checked. */
export const NOWHERE: Value = { origin: "nowhere" };
const MOST_DIGITS = 65;
const MOST_DECIMALS = 30;
/** A longer string becomes a text of some size in a temporary table. */
const LONGEST_STRING = 512;
const DIGITS_BY_BYTES: Readonly<Record<number, number>> = { 1: 3, 2: 5, 4: 10, 8: 19 };

export const INT: ColumnType = { type: "integer", limit: 4 };
export const BIGINT: ColumnType = { type: "bigint", limit: 8 };
export const DOUBLE: ColumnType = { type: "float", limit: 53 };

export function stringOf(limit: number | undefined): ColumnType | undefined {
  return limit !== undefined && limit <= LONGEST_STRING ? { type: "string", limit } : undefined;
}

export function decimalOf(precision: number, scale: number): ColumnType | undefined {
  const fits = precision <= MOST_DIGITS && scale <= MOST_DECIMALS;
  return fits ? { type: "decimal", precision, scale: scale || undefined } : undefined;
}

/** An integer result is an int if it is short and a bigint if it is long. Between, servers and versions differ. */
export function integerOf(digits: number): ColumnType | undefined {
  return digits < 8 ? INT : digits > 10 ? BIGINT : undefined;
}

export const isInteger = ({ type }: Value) => /^(?:integer|bigint|boolean)$/.test(type?.type ?? "");

/** The length of a string; undefined for an enum or a text. */
export const lengthOf = ({ type }: Value) => (type?.type === "string" ? type.limit : undefined);

export interface Figures {
  readonly whole: number;
  readonly decimals: number;
}

/** How many digits an integer or a decimal has before and after its point. */
export function figuresOf(value: Value): Figures | undefined {
  const { type, origin } = value;
  if (type?.type === "decimal" && type.precision !== undefined) {
    return { whole: type.precision - (type.scale ?? 0), decimals: type.scale ?? 0 };
  }
  const bytes = type?.type === "boolean" ? 1 : (type?.limit ?? 0);
  const stored =
    isInteger(value) && origin === "table" && !(type!.unsigned && bytes === 8) ? DIGITS_BY_BYTES[bytes] : undefined;
  const whole = value.digits ?? stored;
  return whole === undefined ? undefined : { whole, decimals: 0 };
}

/** What cannot be null has the zero of its type for a default. Rails reads a zero date in more than one way. */
export function result(type: ColumnType | undefined, nullable: boolean | undefined, digits?: number): Value {
  const zero =
    type?.type === "string"
      ? ""
      : /^(?:integer|bigint|float|decimal)$/.test(type?.type ?? "")
        ? zeroOf(type!)
        : undefined;
  return {
    type,
    nullable,
    default: nullable ? null : nullable === false ? zero : undefined,
    digits,
    origin: "expression",
  };
}

function zeroOf({ scale }: ColumnType): string {
  return (0).toFixed(scale ?? 0);
}

export function anyNullable(values: readonly Value[]): boolean | undefined {
  return (
    values.some(({ nullable }) => nullable) || (values.every(({ nullable }) => nullable === false) ? false : undefined)
  );
}

export function allNullable(values: readonly Value[]): boolean | undefined {
  return values.some(({ nullable }) => nullable === false)
    ? false
    : values.every(({ nullable }) => nullable) || undefined;
}

/** The type that holds each arm of a UNION, a CASE or a COALESCE. */
export function widest(arms: readonly Value[], nullable: boolean | undefined, isUnion = false): Value {
  const typed = arms.filter(({ origin }) => origin !== "null");
  const types = typed.map(({ type }) => type);
  const first = types[0];
  if (!first || types.some((type) => !type || type.unsigned)) return result(undefined, nullable);
  const are = (name: string) => types.every((type) => type!.type === name);
  const lengths = typed.map(lengthOf);
  if (lengths.every((length) => length !== undefined)) return result(stringOf(Math.max(...lengths)), nullable);
  if (are("date") || are("datetime") || are("time")) return result(first, nullable);
  if (types.every((type) => /^date(?:time)?$/.test(type!.type))) return result({ type: "datetime" }, nullable);
  if (
    types.some((type) => type!.type === "float" && type!.limit === 53) &&
    typed.every((arm) => arm.type!.type === "float" || figuresOf(arm))
  ) {
    return result(DOUBLE, nullable);
  }
  const figures = typed.map(figuresOf);
  const whole = figures.every((it) => it !== undefined) ? Math.max(...figures.map((it) => it.whole)) : undefined;
  if (typed.every(isInteger)) {
    if (isUnion && typed.every(({ origin }) => origin === "table")) {
      const bytes = Math.max(...types.map((type) => type!.limit ?? 1));
      return { ...result(bytes === 8 ? BIGINT : { type: "integer", limit: bytes }, nullable), origin: "table" };
    }
    if (types.some((type) => type!.type === "bigint")) return result(BIGINT, nullable, whole);
    return result(whole === undefined || isUnion ? undefined : integerOf(whole), nullable, whole);
  }
  if (whole === undefined) return result(undefined, nullable);
  const decimals = Math.max(...figures.map((it) => it!.decimals));
  return result(decimalOf(whole + decimals, decimals), nullable);
}
