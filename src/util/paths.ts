// Paths inside a repository: relative to its root, with forward slashes. The root itself is "".
import { posix } from "node:path";
import { SchemanoteError, type Place } from "../errors.js";
import { countLeading } from "./collections.js";
import { globLibrary } from "./libraries.js";
import { withPatternTimeLimit } from "./limits.js";

const LONGEST_GLOB = 1000;

export function joinPath(folder: string, path: string): string {
  return folder && path ? `${folder}/${path}` : folder || path;
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function isWithin(folder: string, path: string): boolean {
  return folder === "" || (path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/"));
}

/** The part of a sorted list that starts with `prefix`. A run would otherwise walk a large app's files many times. */
export function startingWith(sorted: readonly string[], prefix: string): string[] {
  const firstFrom = (floor: string) => countLeading(sorted, (path) => path < floor);
  return sorted.slice(firstFrom(prefix), firstFrom(`${prefix}\uFFFF`));
}

export function relativeTo(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

/** A path as a person wrote it, from the repository root; undefined if it leads outside. */
export function resolveInside(folder: string, path: string): string | undefined {
  if (/^(?:[\\/]|[A-Za-z]:[\\/])/.test(path)) return undefined;
  const resolved = posix.normalize(joinPath(folder, path) || ".").replace(/\/$/, "");
  if (resolved === ".." || resolved.startsWith("../")) return undefined;
  return resolved === "." ? "" : resolved;
}

/** In double quotes, as git writes an unusual name. */
export function quotePath(path: string): string {
  const raw = Buffer.from(path).toString("latin1");
  return `"${raw.replace(/["\\]/g, "\\$&").replace(/[^ -~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`)}"`;
}

export function isGlob(pattern: string): boolean {
  return /[*?[{]/.test(pattern);
}

export function matchGlob(pattern: string, paths: readonly string[], place?: Place): string[] {
  if (!isGlob(pattern)) return paths.filter((path) => path === pattern);
  if (pattern.length > LONGEST_GLOB)
    throw new SchemanoteError(`a glob is longer than ${LONGEST_GLOB} characters`, place);
  const compile = globLibrary();
  return withPatternTimeLimit(`the glob ${pattern}`, place, () => {
    const matches = compile(pattern, { noextglob: true, nonegate: true, windows: false });
    return paths.filter((path) => matches(path));
  });
}
