// What MySQL and MariaDB report for a computed column. They size it by the longest value that it could hold.
import type { ColumnType } from "../../table.js";

export interface Value {
  readonly type?: ColumnType | undefined;
  /** Undefined where it is not known, like `type` and `default`. */
  readonly nullable?: boolean | undefined;
  /** Null for none. */
  readonly default?: string | null | undefined;
  readonly defaultIsComputed?: boolean | undefined;
  readonly comment?: string | undefined;
  /** The most digits that a computed integer has, where that is known. */
  readonly digits?: number | undefined;
  /** An integer that is written out in this very SELECT. */
  readonly isLiteral?: boolean;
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
