import { remember } from "../util/collections.js";
import type { Source } from "./attributes.js";
import { mayMatter, splitRecords } from "./entries.js";
import type { Repository } from "./repository.js";
import type { Snapshot } from "./snapshot.js";

/** The kinds of file that a block can stand in. */
export const SOURCE_FILE = /\.(?:rb|yml|py)$/;
const SOURCE_FILES = ["*.rb", "*.yml", "*.py"];

/** git searches while the run goes on, and hands over no file that lacks the text. `prepare` comes before each search. */
export function searchIn(repository: Repository, where: Source, prepare?: () => Promise<void>): Snapshot["search"] {
  const scope = where === "index" ? "--cached" : where === "working tree" ? "--untracked" : where.commit;
  const prefix = typeof where === "string" ? "" : `${where.commit}:`;
  const results = new Map<string, Promise<string[]>>();
  const search = async (text: string) => {
    await prepare?.();
    // With more threads git takes cores from the run, and writes each name on its own, which soon fills the pipe.
    const args = ["grep", "--threads=1", "--no-color", "--no-recurse-submodules", "-l", "-z", "-F", "-e", text, scope];
    // app/models/user.rb\0   or   <commit>:app/models/user.rb\0
    const output = await repository.text([...args, "--", ...SOURCE_FILES], { accept: (code) => code === 1 });
    return splitRecords(output)
      .map((record) => record.slice(prefix.length))
      .filter(mayMatter);
  };
  return (text) => remember(results, text, () => search(text));
}
