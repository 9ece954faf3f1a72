// A run ends long before V8's optimising compilers pay for themselves, and the process even waits for them at exit.
import { setFlagsFromString } from "node:v8";

const FLAGS = "--no-wasm-dynamic-tiering --no-wasm-tier-up --no-wasm-lazy-compilation --no-opt";
// V8 prints a warning for a flag that it does not know, so a version that nobody has tried is left as it is.
const NEWEST_TRIED_V8 = 14;

/** Node's own modules load more slowly once a flag has changed, so this comes after the imports. */
export function tuneEngine(): void {
  if (Number.parseInt(process.versions.v8, 10) <= NEWEST_TRIED_V8) setFlagsFromString(FLAGS);
}
