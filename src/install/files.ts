import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  chmodSync,
} from "node:fs";
import { dirname } from "node:path";
import { isUtf8 } from "node:buffer";
import { SchemanoteError } from "../errors.js";
import { describeSystemError } from "../util/system-errors.js";

/** Runs file operations, and names the file if one fails. */
export function changing<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof SchemanoteError) throw error;
    throw new SchemanoteError(`cannot change the file: ${describeSystemError(error)}`, { path: file });
  }
}

/** Undefined for a file that is missing, or whose bytes would not survive being read as text. */
export function readText(file: string): string | undefined {
  const bytes = existsSync(file) ? changing(file, () => readFileSync(file)) : undefined;
  return bytes && isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : undefined;
}

/** Atomically. An existing file keeps its mode; `mode` is for a new one. */
export function writeText(file: string, text: string, mode = 0o644): void {
  changing(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    const real = existsSync(file) ? realpathSync(file) : file;
    const draft = `${real}.schemanote.tmp`;
    try {
      writeFileSync(draft, text);
      chmodSync(draft, existsSync(real) ? statSync(real).mode & 0o7777 : mode);
      renameSync(draft, real);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
