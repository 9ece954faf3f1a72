import { mayMatter, splitRecords, SYMLINK_MODE, type Entry } from "./entries.js";
import type { Repository } from "./repository.js";

/** Every changed path, with what it was before: nothing, if the change adds it. A rename is two changes. */
export interface Changes extends ReadonlyMap<string, Entry | undefined> {
  /** Those that a snapshot lists, before the change or after it. */
  readonly relevant: readonly string[];
}

export const NO_CHANGES: Changes = Object.assign(new Map(), { relevant: [] });

// The user's diff settings must not hide a change or shorten an id.
const RAW_DIFF = ["diff", "--raw", "-z", "--no-abbrev", "--no-renames", "--no-relative", "--ignore-submodules=none"];

export async function stagedChanges(repository: Repository): Promise<Changes> {
  return parseRawDiff(await repository.text([...RAW_DIFF, "--cached"]));
}

export async function changesBetween(repository: Repository, from: string, to: string): Promise<Changes> {
  return parseRawDiff(await repository.text([...RAW_DIFF, from, to, "--"]));
}

function parseRawDiff(output: string): Changes {
  // :100644 100644 <old id> <new id> M\0app/models/user.rb\0
  const records = splitRecords(output);
  const changes = new Map<string, Entry | undefined>();
  const relevant: string[] = [];
  for (let at = 0; at < records.length; at += 2) {
    const [mode = "", newMode, id = ""] = records[at]!.slice(1).split(" ");
    const path = records[at + 1]!;
    changes.set(path, mode === "000000" ? undefined : { mode, id, tag: "H" });
    if (mayMatter(path) || mode === SYMLINK_MODE || newMode === SYMLINK_MODE) relevant.push(path);
  }
  return Object.assign(changes, { relevant });
}
