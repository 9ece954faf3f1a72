// The guard looks at files that other programs are making and deleting as it runs.
import { lstatSync, readdirSync, readFileSync, statSync, type Stats } from "node:fs";

const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG", "ELOOP", "EACCES", "EPERM", "EINVAL"]);
/** FAT keeps times to two seconds, and HFS+ and some shared folders to one. */
const COARSEST_TIME_MS = 2000;

function ifPresent<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

export const statsOf = (file: string): Stats | undefined => ifPresent(() => lstatSync(file));
export const statsThroughLinks = (file: string): Stats | undefined => ifPresent(() => statSync(file));
export const textOf = (file: string): string => ifPresent(() => readFileSync(file, "utf8")) ?? "";
export const namesIn = (folder: string): string[] => ifPresent(() => readdirSync(folder)) ?? [];

/** The latest that the file can have been written. A program can set mtime back, as overcommit does, but not ctime. */
export function writtenAt(file: string): number {
  const time = statsOf(file)?.ctimeMs ?? -Infinity;
  return time % 1000 === 0 ? time + COARSEST_TIME_MS : time;
}

export function withoutComments(text: string): string {
  return text.replace(/^\s*#.*$/gm, "");
}
