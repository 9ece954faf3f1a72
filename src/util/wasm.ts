import { EnvironmentError } from "./system-errors.js";
import { readVendorFile } from "./vendor-files.js";

const NO_ADDRESS_SPACE =
  "Node could not reserve memory for the parser. If virtual memory is limited (ulimit -v), lift the limit, " +
  "or set NODE_OPTIONS=--disable-wasm-trap-handler (Node 20.15 or newer)";

/** The command sets this. The library leaves the engine as its host has it. */
let beforeCompiling: ((isInBackground: boolean) => void) | undefined;

export function beforeCompilingWasm(work: typeof beforeCompiling): void {
  beforeCompiling = work;
}

/** A parser's code, which the caller is about to compile. */
export function readWasm(name: string, isCompiledInBackground = false): Buffer<ArrayBuffer> {
  // Only the first counts: V8's flags must not change under a compilation that has begun.
  beforeCompiling?.(isCompiledInBackground);
  beforeCompiling = undefined;
  return readVendorFile(name);
}

/** V8 reserves 10 GB of address space for each instance, and throws a RangeError if it cannot. */
export function explainWasmFailure(error: unknown): unknown {
  return error instanceof RangeError ? new EnvironmentError(NO_ADDRESS_SPACE, { cause: error }) : error;
}
