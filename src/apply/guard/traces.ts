// What hiding leaves in git's folder, whoever does it: a patch under any name, or a stash.
import { basename, join } from "node:path";
import { commonFolder, gitFolder } from "../../git/git-folder.js";
import { unique } from "../../util/collections.js";
import { quotePath } from "../../util/paths.js";
import { namesIn, statsOf, textOf } from "./files.js";

export interface Patch {
  readonly file: string;
  readonly savedAt: number;
  /** Whether it changes the file at `path`, starting from the blob `id`. */
  covers(path: string, id: string): boolean;
}

/** The message of `commit -v` holds a diff, and so does the state of a rebase. */
const GITS_OWN = /^(?:[A-Z_]+|(?:shared|next-)?index\b.*|packed-refs|objects|refs|logs|worktrees|modules|rebase-\w+)$/;
const LARGEST_PATCH = 2 ** 28;

function filesIn(folder: string, depth: number): string[] {
  return namesIn(folder)
    .filter((name) => !GITS_OWN.test(name))
    .map((name) => join(folder, name))
    .flatMap((file) => (statsOf(file)?.isDirectory() ? (depth > 0 ? filesIn(file, depth - 1) : []) : file));
}

export function patchesSince(root: string, time: number): Patch[] {
  const files = unique([gitFolder(root), commonFolder(root)]).flatMap((folder) => filesIn(folder, 1));
  return files.flatMap((file) => {
    const stats = statsOf(file);
    if (!stats?.isFile() || stats.mtimeMs < time || stats.size > LARGEST_PATCH) return [];
    // diff --git a/app/models/kite.rb b/app/models/kite.rb
    // index 3b18e51..9daeafb 100644
    const headers = [...textOf(file).matchAll(/^diff --git (.*)\n(?:.* mode .*\n)*index (\w+)\.\./gm)];
    const covers = (path: string, id: string) =>
      headers.some(([, names, from]) => id.startsWith(from!) && endsInPath(names!, path));
    return headers.length > 0 ? { file, savedAt: stats.mtimeMs, covers } : [];
  });
}

/** With any prefix or none, and quoted in either of git's ways. */
function endsInPath(names: string, path: string): boolean {
  const spellings = [path, quotePath(path).slice(1), `${path.replace(/["\\]/g, "\\$&")}"`];
  return spellings.some((name) => names.endsWith(name) && /[ "/]$/.test(names.slice(0, -name.length)));
}

export function isLefthooks({ file }: Patch): boolean {
  return basename(file).startsWith("lefthook");
}

/** Whether the newest stash was made at `time` or later. */
export function isStashedSince(root: string, time: number): boolean {
  const log = join(commonFolder(root), "logs/refs/stash");
  // Dropping a stash rewrites the log too, so the entry's own time, in seconds, has to agree.
  // <old id> <new id> Name <address> 1766469720 +0000\tWIP on main
  const seconds = /> (\d+) [+-]\d+(?:\t.*)?\n$/.exec(textOf(log))?.[1];
  return seconds !== undefined && Number(seconds) >= Math.floor(time / 1000) && (statsOf(log)?.mtimeMs ?? 0) >= time;
}
