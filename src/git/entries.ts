import type { Repository, RunOptions } from "./repository.js";

export interface Entry {
  readonly mode: string;
  readonly id: string;
  /** The letter of `git ls-files -v`: S for skip-worktree, lower case for assume-unchanged, M for unmerged. */
  readonly tag: string;
}

export type Entries = ReadonlyMap<string, Entry>;

export const SYMLINK_MODE = "120000";
const SUBMODULE_MODE = "160000";

// A snapshot holds these files alone, and the links that may lead to them. A name that is not UTF-8 could not be written back.
const RELEVANT_PATH = String.raw`[^\0\uFFFD]*(?:\.(?:rb|rake|ya?ml|sql|lock|locked|py|toml)|Rakefile|\.ya?ml\.\w+)`;
const MATTERS = new RegExp(`^${RELEVANT_PATH}$`);

export function mayMatter(path: string): boolean {
  return MATTERS.test(path);
}

export function isUnmerged(entry: Entry | undefined): boolean {
  return entry?.tag === "M";
}

export function splitRecords(output: string): string[] {
  return output ? output.slice(0, -1).split("\0") : [];
}

/** `fields` is a pattern with four groups: the tag, the mode, the id, and the stage of a conflict. */
function parseListing(output: string, fields: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const record = new RegExp(String.raw`${fields}\t(?:(${RELEVANT_PATH})|([^\0]*))\0`, "y");
  for (let match = record.exec(output); match; match = record.exec(output)) {
    const path = match[2] === SYMLINK_MODE ? (match[5] ?? match[6]) : match[5];
    if (path && match[2] !== SUBMODULE_MODE)
      entries.set(path, { tag: match[4] ? "M" : match[1] || "H", mode: match[2]!, id: match[3]! });
  }
  return entries;
}

export async function listIndex(repository: Repository, options?: RunOptions): Promise<Map<string, Entry>> {
  // H 100644 8a1218a1024a212bb3db30becd860315f9f3ac52 0\tapp/models/user.rb
  return parseListing(
    await repository.text(["ls-files", "--stage", "-v", "-z"], options),
    String.raw`(.) (\d+) (\w+) (?:0|(\d))`,
  );
}

export async function listCommit(repository: Repository, commit: string): Promise<Entries> {
  // 100644 blob 8a1218a1024a212bb3db30becd860315f9f3ac52\tapp/models/user.rb
  return parseListing(
    await repository.text(["ls-tree", "-r", "-z", "--full-tree", commit]),
    String.raw`()(\d+) \w+ (\w+)()`,
  );
}

/** The object ids of a conflict's base, ours and theirs, by path. A side that lacks the file has none. */
export async function listConflicts(repository: Repository): Promise<Map<string, (Entry | undefined)[]>> {
  // 100644 8a1218a1024a212bb3db30becd860315f9f3ac52 2\tapp/models/user.rb
  const conflicts = new Map<string, (Entry | undefined)[]>();
  for (const record of splitRecords(await repository.text(["ls-files", "--unmerged", "-z"]))) {
    const tab = record.indexOf("\t");
    const [mode = "", id = "", stage] = record.slice(0, tab).split(" ");
    const sides = conflicts.get(record.slice(tab + 1)) ?? [undefined, undefined, undefined];
    sides[Number(stage) - 1] = { mode, id, tag: "H" };
    conflicts.set(record.slice(tab + 1), sides);
  }
  return conflicts;
}
