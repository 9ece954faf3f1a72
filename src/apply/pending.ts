// The working copies that a fix had to leave alone, for `schemanote post-commit` to bring up to date.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";

export const PENDING_LIST = "schemanote-pending";

export function pendingPaths(listFile: string): string[] {
  return existsSync(listFile) ? readFileSync(listFile, "utf8").split("\0").filter(Boolean) : [];
}

export function setPendingPaths(listFile: string, paths: readonly string[]): void {
  if (paths.length > 0) writeFileSync(listFile, paths.join("\0"));
  else rmSync(listFile, { force: true });
}
