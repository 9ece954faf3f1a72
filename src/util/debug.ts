// The trace of `--debug`. It goes to standard error, and costs one test of a flag when it is off.
import { writeSync } from "node:fs";
import { printable } from "./printable.js";

let isEnabled = /^(?!0$|false$)./.test(process.env.SCHEMANOTE_DEBUG ?? "");

export function enableDebug(): void {
  isEnabled = true;
}

export function isDebugging(): boolean {
  return isEnabled;
}

/** `message` is called only when the trace is on. Each line starts with the time since the process began. */
export function debug(message: () => string): void {
  if (!isEnabled) return;
  writeLine(`schemanote debug ${performance.now().toFixed(0).padStart(5)} ms  ${printable(message())}\n`);
}

/** Traces how long `work` takes, or the promise that it returns, also when it fails. */
export function timed<T>(step: string | (() => string), work: () => T): T {
  if (!isEnabled) return work();
  const start = performance.now();
  const finish = () =>
    debug(() => `${typeof step === "string" ? step : step()}: ${(performance.now() - start).toFixed(1)} ms`);
  let result: T | undefined;
  try {
    result = work();
    return result instanceof Promise ? (result.finally(finish) as T) : result;
  } finally {
    if (!(result instanceof Promise)) finish();
  }
}

// Written at once, because the command exits without waiting for its streams.
function writeLine(line: string): void {
  for (let rest = Buffer.from(line); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(2, rest));
    } catch (error) {
      // A full pipe empties again. A reader that has left must not fail the run.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
    }
  }
}
