// The repository, as far as its hooks are concerned.
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Repository } from "../git/repository.js";

export interface Site {
  readonly root: string;
  /** The git folder that all worktrees share. */
  readonly gitFolder: string;
  /** Where git looks for hooks, which honours core.hooksPath. */
  readonly hooksFolder: string;
  readonly hasHooksPath: boolean;
  /** Other repositories may run the same hooks, as they do with a global core.hooksPath. */
  readonly sharesHooks: boolean;
  /** Empty on a detached HEAD. */
  readonly branch: string;
  /** A file as the user would name it. */
  shown(file: string): string;
}

function isInside(folder: string, file: string): boolean {
  const path = relative(folder, file);
  // On Windows, a path on another drive has no relative form.
  return path.split(sep)[0] !== ".." && !isAbsolute(path);
}

function withoutLinks(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(withoutLinks(dirname(path)), basename(path));
}

export async function openSite(repository: Repository): Promise<Site> {
  const { root } = repository;
  const answer = async (...args: string[]) => (await repository.text(args, { accept: (code) => code === 1 })).trim();
  const [[hooks], common, hooksPath, localPath, branch] = await Promise.all([
    repository.gitPaths("hooks"),
    answer("rev-parse", "--git-common-dir"),
    answer("config", "--get", "core.hooksPath"),
    answer("config", "--local", "--get", "core.hooksPath"),
    answer("symbolic-ref", "--quiet", "--short", "HEAD"),
  ]);
  const gitFolder = withoutLinks(resolve(root, common));
  const hooksFolder = withoutLinks(hooks);
  const ownFolders = [root, basename(gitFolder) === ".git" ? dirname(gitFolder) : gitFolder];
  // A global setting may also point into this very repository.
  const isEveryones = localPath === "" && (isAbsolute(hooksPath) || hooksPath.startsWith("~"));
  return {
    root,
    gitFolder,
    hooksFolder,
    hasHooksPath: hooksPath !== "",
    sharesHooks: isEveryones || !ownFolders.some((folder) => isInside(folder, hooksFolder)),
    branch,
    shown: (file) => (isInside(root, file) ? relative(root, file).split(sep).join("/") : file),
  };
}
