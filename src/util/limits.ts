import { runInNewContext, createContext, type Context } from "node:vm";
import { SchemanoteError, type Place } from "../errors.js";
import { lineAt } from "./text.js";

const MIB = 1024 * 1024;
export const SOURCE_SIZE_LIMIT = 8 * MIB;
export const SCHEMA_SIZE_LIMIT = 256 * MIB;
const PATTERN_TIME_LIMIT_MS = 1000;
export const MOST_DIGITS = 50_000;
const TOO_MANY_DIGITS = new RegExp(String.raw`(?<![\d_])[\d_]{${MOST_DIGITS + 1}}`);

export function refuseLargerThan(limit: number, bytes: Uint8Array, path: string): void {
  if (bytes.length <= limit) return;
  const size = (bytes.length / MIB).toFixed(1);
  throw new SchemanoteError(`the file is too large: ${size} MiB, and the limit is ${limit / MIB} MiB`, { path });
}

/** The time to read a number grows with the square of its length. */
export function refuseEndlessNumber(bytes: Buffer, path: string): void {
  const at = bytes.length > MOST_DIGITS ? bytes.toString("latin1").search(TOO_MANY_DIGITS) : -1;
  if (at !== -1)
    throw new SchemanoteError(`a number has more than ${MOST_DIGITS} digits`, { path, line: lineAt(bytes, at) });
}

let sandbox: Context | undefined;

/** Runs work that matches one of the user's patterns. Only a script's timeout can interrupt a regular expression. */
export function withPatternTimeLimit<T>(pattern: string, place: Place | undefined, work: () => T): T {
  sandbox ??= createContext();
  sandbox.work = work;
  try {
    return runInNewContext("work()", sandbox, { timeout: PATTERN_TIME_LIMIT_MS }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new SchemanoteError(`${pattern} takes over ${PATTERN_TIME_LIMIT_MS} ms to match; simplify it`, place);
  }
}
