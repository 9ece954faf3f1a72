/** Files to parse and their results, in memory that two threads share. Each list has an entry for each file. */
export interface Batch {
  readonly prism: WebAssembly.Module;
  readonly input: Uint8Array;
  readonly inputEnds: Int32Array;
  readonly output: SharedArrayBuffer;
  readonly outputStarts: Int32Array;
  /** FREE, TAKEN or the length of a result. It is set last, so that a result is whole once it shows. */
  readonly outputLengths: Int32Array;
}

export const FREE = 0;
export const TAKEN = -1;
