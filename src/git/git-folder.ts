// Finds git's own folders without a git call, for questions that every run asks.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

/** The folder with this worktree's index and HEAD. */
export function gitFolder(root: string): string {
  const folder = resolve(root, process.env.GIT_DIR ?? ".git");
  if (!statSync(folder, { throwIfNoEntry: false })?.isFile()) return folder;
  // gitdir: ../main/.git/worktrees/side
  return resolve(root, readFileSync(folder, "utf8").slice("gitdir: ".length).trimEnd());
}

/** The folder with the objects and refs, which all worktrees share. */
export function commonFolder(root: string): string {
  const folder = gitFolder(root);
  const pointer = join(folder, "commondir");
  return existsSync(pointer) ? resolve(folder, readFileSync(pointer, "utf8").trimEnd()) : folder;
}
