// The second thread of parse-ahead.ts.
import { parentPort } from "node:worker_threads";
import { FREE, type Batch } from "./batch.js";
import { serializeParse, usePrism } from "./prism.js";

/** When the main thread catches up, this one jumps ahead, so that the two do not parse the same files. */
const LEAD = 16;

parentPort?.once("message", ({ prism, input, inputEnds, output, outputStarts, outputLengths }: Batch) => {
  usePrism(prism);
  const results = new Uint8Array(output);
  for (let index = 0, used = 0; index < inputEnds.length; index++) {
    if (Atomics.load(outputLengths, index) !== FREE) {
      index += LEAD;
      continue;
    }
    const serialized = serializeParse(input.subarray(inputEnds[index - 1] ?? 0, inputEnds[index]));
    if (!serialized || used + serialized.length > results.length) continue;
    results.set(serialized, used);
    outputStarts[index] = used;
    used += serialized.length;
    Atomics.store(outputLengths, index, serialized.length);
  }
});
