import type { Result } from "../api.js";
import { printable } from "../util/printable.js";

/** JSON itself leaves some control characters raw. */
export function asJson(value: unknown): string {
  const escape = (character: string) =>
    printable(character) === character ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u2000-\u206f]/g, escape)}\n`;
}

export function jsonReport({ files, summary, unclaimed, notes }: Result): string {
  const entries = files.map(({ path, status, table, reason, line, diff }) => ({
    path,
    status,
    table,
    reason: status === "error" && line ? `line ${line}: ${reason}` : reason,
    diff,
  }));
  return asJson({ files: entries, summary, unclaimed, ...(notes.length > 0 && { notes }) });
}
