// lefthook hides the unstaged part of a partly staged file and puts it back by line number. If the block grew
// meanwhile, the user's lines would land in the wrong place. Such a file is fixed in the index only, and its
// working copy after the commit.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { quotePath } from "../util/paths.js";

export const HIDDEN_CHANGES = "info/lefthook-unstaged.patch";
export const PENDING_LIST = "schemanote-pending";

/** `patchFile` exists only while changes are hidden. */
export function hiddenAmong(paths: readonly string[], patchFile: string): Set<string> {
  const lines = existsSync(patchFile) ? readFileSync(patchFile, "utf8").split("\n") : [];
  const names = new Set(
    lines.filter((line) => line.startsWith("--- ")).map((line) => line.slice(4).replace(/\t$/, "")),
  );
  return new Set(
    paths.filter(
      (path) =>
        names.has(`a/${path}`) ||
        names.has(quotePath(`a/${path}`)) ||
        names.has(`"a/${path.replace(/["\\]/g, "\\$&")}"`),
    ),
  );
}

export function pendingPaths(listFile: string): string[] {
  return existsSync(listFile) ? readFileSync(listFile, "utf8").split("\0").filter(Boolean) : [];
}

export function setPendingPaths(listFile: string, paths: readonly string[]): void {
  if (paths.length > 0) writeFileSync(listFile, paths.join("\0"));
  else rmSync(listFile, { force: true });
}
