import { EnvironmentError } from "./system-errors.js";

const NO_ADDRESS_SPACE =
  "Node could not reserve memory for the parser. If virtual memory is limited (ulimit -v), lift the limit, " +
  "or set NODE_OPTIONS=--disable-wasm-trap-handler (Node 20.15 or newer)";

/** V8 reserves 10 GB of address space for each instance, and throws a RangeError if it cannot. */
export function explainWasmFailure(error: unknown): unknown {
  return error instanceof RangeError ? new EnvironmentError(NO_ADDRESS_SPACE, { cause: error }) : error;
}
