import { splitRecords, type Entry } from "./entries.js";
import type { Repository } from "./repository.js";

/** Every changed path, with what it was before: nothing, if the change adds it. A rename is two changes. */
export type Changes = ReadonlyMap<string, Entry | undefined>;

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
  for (let at = 0; at < records.length; at += 2) {
    const [mode = "", , id = ""] = records[at]!.slice(1).split(" ");
    changes.set(records[at + 1]!, mode === "000000" ? undefined : { mode, id, tag: "H" });
  }
  return changes;
}
