import { launcher } from "../util/launcher.js";
import { v8Library } from "../util/libraries.js";

// A run ends long before V8's optimising compilers pay for themselves, and the process even waits for them at exit.
const FLAGS = "--no-wasm-dynamic-tiering --no-wasm-tier-up --no-opt --no-parallel-scavenge";
// Prism is compiled whole if another core can do that, and else one function at a time, as each is called.
const IN_BACKGROUND = "--no-wasm-lazy-compilation --wasm-num-compilation-tasks=1";
const ON_DEMAND = "--wasm-lazy-validation";
// V8 prints a warning for a flag that it does not know, so a version that nobody has tried is left as it is.
const NEWEST_TRIED_V8 = 14;

/** Node's own modules, and so threads, load at half speed once a flag has changed, so this waits until a parser is compiled. */
export function tuneEngine(compilesInBackground: boolean): void {
  if (launcher?.needsFlagsUnchanged()) return;
  if (Number.parseInt(process.versions.v8, 10) > NEWEST_TRIED_V8) return;
  v8Library().setFlagsFromString(`${FLAGS} ${compilesInBackground ? IN_BACKGROUND : ON_DEMAND}`);
}
