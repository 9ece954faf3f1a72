// Parsing is a quarter of a run over a whole app, so a second thread does it ahead of need. The main thread never
// waits: a file that is not ready when it is wanted is parsed there, as if the other thread did not exist.
import { osLibrary, threadsLibrary } from "../util/libraries.js";
import { MOST_DIGITS } from "../util/limits.js";
import { readVendorFile } from "../util/vendor-files.js";
import { FREE, TAKEN, type Batch } from "./batch.js";
import { compiledPrism } from "./prism.js";

/** Below this, the thread takes longer to start than the parsing does. */
const FEWEST_FILES = 200;
/** A larger one may be past a limit, which the main thread checks first. */
const LARGEST_FILE = MOST_DIGITS;
/** A serialised tree is about twice as long as its source. Room that is never touched costs no memory. */
const ROOM_FOR_EACH_BYTE = 5;

/** Each entry belongs to its Buffer, and goes when the run that read the file lets go of it. */
const queued = new WeakMap<Buffer, { readonly batch: Batch; readonly index: number }>();

/** Takes the files, first needed first. */
export type ParseAhead = (sources: readonly Buffer[]) => void;

/** Starts the thread, which takes about as long as reading `count` files from git. Undefined if it would not pay. */
export function startParsingAhead(count: number): ParseAhead | undefined {
  if (count < FEWEST_FILES || osLibrary().availableParallelism() < 2) return undefined;
  try {
    const options = { eval: true, env: {}, execArgv: [], resourceLimits: { stackSizeMb: 1 } };
    const worker = new (threadsLibrary().Worker)(readVendorFile("parse-worker.js").toString(), options);
    worker.on("error", () => {}).unref();
    return (sources) => worker.postMessage(batchOf(sources.filter(({ length }) => length <= LARGEST_FILE)), []);
  } catch {
    return undefined;
  }
}

function batchOf(sources: readonly Buffer[]): Batch {
  const size = sources.reduce((sum, { length }) => sum + length, 0);
  const list = () => new Int32Array(new SharedArrayBuffer(4 * sources.length));
  const batch: Batch = {
    prism: compiledPrism(),
    input: new Uint8Array(new SharedArrayBuffer(size)),
    inputEnds: list(),
    output: new SharedArrayBuffer(Math.min(size * ROOM_FOR_EACH_BYTE, 2 ** 30)),
    outputStarts: list(),
    outputLengths: list(),
  };
  let end = 0;
  sources.forEach((source, index) => {
    batch.input.set(source, end);
    batch.inputEnds[index] = end += source.length;
    queued.set(source, { batch, index });
  });
  return batch;
}

/** The serialised parse, if the other thread has finished it. If not, that thread now leaves the file alone. */
export function takeParsedAhead(source: Buffer): Buffer | undefined {
  const place = queued.get(source);
  if (!place) return undefined;
  const { batch, index } = place;
  const length = Atomics.compareExchange(batch.outputLengths, index, FREE, TAKEN);
  return length > 0 ? Buffer.from(batch.output, batch.outputStarts[index], length) : undefined;
}
