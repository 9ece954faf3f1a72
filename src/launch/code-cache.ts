// V8's bytecode for the functions that earlier runs called, kept as Python keeps __pycache__.
// It holds nothing of any repository. A run that cannot read or write it is only slower.
import { closeSync, mkdirSync, openSync, readFileSync, renameSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

export interface CodeCache {
  /** V8 tells one source from another only by its length, so the cache says which build it is for. */
  readonly build: string;
  /** The kind of each run that has added to it. */
  readonly runs: readonly string[];
  readonly bytecode: Buffer;
}

/** V8 wants its data aligned, and copies it otherwise. */
const ALIGNMENT = 8;

/**
 * The file is a line of JSON and then the bytecode twice. V8 does not check the bytecode and may crash on a damaged
 * one, and comparing two copies takes less time than loading any of Node's checksums.
 */
export function readCodeCache(path: string): CodeCache | undefined {
  try {
    const file = readFileSync(path);
    const start = file.indexOf("\n") + 1;
    const header = JSON.parse(file.toString("latin1", 0, start)) as Omit<CodeCache, "bytecode">;
    const middle = start + (file.length - start) / 2;
    const bytecode = file.subarray(start, middle);
    const isWhole = Array.isArray(header.runs) && bytecode.length > 0 && bytecode.equals(file.subarray(middle));
    return isWhole ? { ...header, bytecode } : undefined;
  } catch {
    return undefined;
  }
}

const draftOf = (path: string) => `${path}.${process.pid}`;

/** By trying, as `access` knows nothing of the permissions of Windows. */
export function canWriteCodeCache(path: string): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    closeSync(openSync(draftOf(path), "w"));
    unlinkSync(draftOf(path));
    return true;
  } catch {
    return false;
  }
}

/** Another run may be reading it, so it is replaced in one step. */
export function writeCodeCache(path: string, { bytecode, ...header }: CodeCache): void {
  const json = JSON.stringify(header);
  const line = `${json.padEnd(json.length + ALIGNMENT - 1 - (json.length % ALIGNMENT))}\n`;
  const draft = draftOf(path);
  try {
    writeFileSync(draft, Buffer.concat([Buffer.from(line, "latin1"), bytecode, bytecode]));
    renameSync(draft, path);
  } catch {
    try {
      unlinkSync(draft);
    } catch {
      // It was never made.
    }
  }
}
