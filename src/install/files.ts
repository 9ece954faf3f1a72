import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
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

export function isFile(file: string): boolean {
  return existsSync(file) && statSync(file).isFile();
}

/** Windows has no such bit, and git runs any hook there. */
export function isExecutable(file: string): boolean {
  return isFile(file) && (process.platform === "win32" || (statSync(file).mode & 0o111) !== 0);
}

/** Of a link itself, even a broken one. */
export function linkStats(file: string): Stats | undefined {
  if (!existsSync(dirname(file)) || !statSync(dirname(file)).isDirectory()) return undefined;
  return changing(file, () => lstatSync(file, { throwIfNoEntry: false }));
}

export function namesIn(folder: string): string[] {
  return existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder).toSorted() : [];
}

export function removeIfEmpty(folder: string): void {
  if (existsSync(folder) && namesIn(folder).length === 0) changing(folder, () => rmdirSync(folder));
}

/** Undefined for a file that is missing, or whose bytes would not survive being read as text. */
export function readText(file: string): string | undefined {
  const bytes = isFile(file) ? changing(file, () => readFileSync(file)) : undefined;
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

/** Says what became of the file, if anything did. */
export function editText(file: string, edit: (text: string) => string, mode?: number): string | undefined {
  const isNew = !existsSync(file);
  const before = isNew ? "" : readText(file);
  if (before === undefined) throw new SchemanoteError("the file is not UTF-8 text", { path: file });
  const after = edit(before);
  if (after === before) return undefined;
  writeText(file, after, mode);
  return isNew ? "created" : "updated";
}
