import { mayMatter, splitRecords, SYMLINK_MODE, type Entries, type Entry } from "./entries.js";
import type { Repository } from "./repository.js";

/** Every changed path, with what it was before: nothing, if the change adds it. A rename is two changes. */
export interface Changes extends ReadonlyMap<string, Entry | undefined> {
  /** Those that a snapshot lists, before the change or after it. */
  readonly relevant: readonly string[];
}

export const NO_CHANGES: Changes = Object.assign(new Map(), { relevant: [] });

// The user's diff settings must not hide a change or shorten an id.
const RAW_DIFF = ["diff", "--raw", "-z", "--no-abbrev", "--no-renames", "--no-relative", "--ignore-submodules=none"];

const EMPTY_BLOBS = [
  "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391",
  "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813",
];

interface Difference {
  readonly path: string;
  readonly before: Entry | undefined;
  readonly after: Entry | undefined;
}

/** The index as it would be committed, and how that differs from HEAD. */
export interface Staged {
  readonly changes: Changes;
  entries(): Promise<Entries>;
}

/** `git add -N` lists a file as empty, yet leaves it out of the commit. Only a file that is staged as empty can be one. */
export async function readStaged(repository: Repository, listing: () => Promise<Map<string, Entry>>): Promise<Staged> {
  const listed = await differences(repository, "--cached", "--ita-visible-in-index");
  const empty = listed.filter(({ after }) => after && EMPTY_BLOBS.includes(after.id));
  const real = empty.length > 0 ? await differences(repository, "--cached", "--ita-invisible-in-index") : listed;
  const intended = empty.filter(({ path }) => !real.some((other) => other.path === path && other.after));
  return {
    changes: changesOf(real),
    async entries() {
      const entries = await listing();
      for (const { path } of intended) entries.delete(path);
      return entries;
    },
  };
}

export async function changesBetween(repository: Repository, from: string, to: string): Promise<Changes> {
  return changesOf(await differences(repository, from, to, "--"));
}

async function differences(repository: Repository, ...args: string[]): Promise<Difference[]> {
  // :100644 100644 <old id> <new id> M\0app/models/user.rb\0
  const records = splitRecords(await repository.text([...RAW_DIFF, ...args]));
  const side = (mode = "", id = "") => (mode === "000000" ? undefined : { mode, id, tag: "H" });
  return Array.from({ length: records.length / 2 }, (_, at) => {
    const [oldMode, newMode, oldId, newId] = records[2 * at]!.slice(1).split(" ");
    return { path: records[2 * at + 1]!, before: side(oldMode, oldId), after: side(newMode, newId) };
  });
}

function changesOf(list: readonly Difference[]): Changes {
  const isRelevant = ({ path, before, after }: Difference) =>
    mayMatter(path) || before?.mode === SYMLINK_MODE || after?.mode === SYMLINK_MODE;
  const relevant = list.filter(isRelevant).map(({ path }) => path);
  return Object.assign(new Map(list.map(({ path, before }) => [path, before])), { relevant });
}
