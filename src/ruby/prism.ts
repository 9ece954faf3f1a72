import { once } from "../util/collections.js";
import { explainWasmFailure, readWasm } from "../util/wasm.js";

interface PrismExports {
  readonly memory: WebAssembly.Memory;
  readonly _initialize: () => void;
  malloc(size: number): number;
  free(pointer: number): void;
  pm_buffer_new(): number;
  pm_buffer_value(buffer: number): number;
  pm_buffer_length(buffer: number): number;
  pm_buffer_free(buffer: number): void;
  pm_serialize_parse(buffer: number, source: number, length: number, options: number): void;
}

const DEFAULT_OPTIONS = 0;
const WASI_BAD_DESCRIPTOR = 8;

// These belong to the process: they hold the parser, and nothing of what it has parsed.
let compiled: WebAssembly.Module | undefined;
let instance: PrismExports | undefined;

export function compiledPrism(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(readWasm("prism.wasm")));
}

export function usePrism(prism: WebAssembly.Module): void {
  compiled ??= prism;
}

/** Compiles Prism on another thread, ahead of its first use. */
export const preparePrism = once(async () => {
  // From Node 24 on, a pending compilation does not keep the process alive.
  const keepAlive = setInterval(() => {}, 5);
  try {
    usePrism(await WebAssembly.compile(readWasm("prism.wasm", true)));
    instance ??= instantiate();
  } catch {
    // The first use tries again, and says why it fails.
  } finally {
    clearInterval(keepAlive);
  }
});

// Prism's own loader imports node:wasi, which prints a warning. Parsing needs no system call, so stubs do.
function instantiate(): PrismExports {
  const prism = compiledPrism();
  const stubs = WebAssembly.Module.imports(prism).map(({ name }) => [
    name,
    () => (name === "random_get" ? 0 : WASI_BAD_DESCRIPTOR),
  ]);
  try {
    const { exports } = new WebAssembly.Instance(prism, { wasi_snapshot_preview1: Object.fromEntries(stubs) });
    const { _initialize: initialize } = exports as unknown as PrismExports;
    initialize();
    return exports as unknown as PrismExports;
  } catch (error) {
    throw explainWasmFailure(error);
  }
}

/** Prism's serialised parse result, or undefined if the source nests too deeply for its stack. */
export function serializeParse(source: Uint8Array): Buffer | undefined {
  const prism = (instance ??= instantiate());
  try {
    const buffer = prism.pm_buffer_new();
    const pointer = prism.malloc(source.length + 1);
    new Uint8Array(prism.memory.buffer).set(source, pointer);
    prism.pm_serialize_parse(buffer, pointer, source.length, DEFAULT_OPTIONS);
    const start = prism.pm_buffer_value(buffer);
    const serialized = Buffer.from(new Uint8Array(prism.memory.buffer, start, prism.pm_buffer_length(buffer)));
    prism.pm_buffer_free(buffer);
    prism.free(pointer);
    return serialized;
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
    // A trap leaves the instance's memory in no known state.
    instance = undefined;
    return undefined;
  }
}
