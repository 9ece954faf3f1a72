// What stands between the commit and this run, and since when it can have been hiding anything.
import { basename, join } from "node:path";
import { findCallers, isLauncher, isShell, managerOf, type Manager } from "../../git/callers.js";
import { gitFolder } from "../../git/git-folder.js";
import type { Moment, Process } from "../../git/processes.js";
import { unique } from "../../util/collections.js";
import { statsOf } from "./files.js";
import { mayHide } from "./scripts.js";

export interface Setting {
  /**
   * "nobody": the run is by hand. "scripts": git and shell scripts that do not hide work. "unseen": it is a hook,
   * but its commit is not among the processes, as on Windows or in a container. "unknown": anything else.
   */
  readonly runner: Manager | "nobody" | "scripts" | "unseen" | "unknown";
  /** When the commit began or, outside one, the manager. */
  readonly began: Moment | undefined;
  /** The programs that may run other jobs beside this one. */
  readonly managers: readonly Process[];
}

const COMMITS_INDEX = /^(?:index|index\.lock|next-index-\d+\.lock)$/;

export function findSetting(root: string): Setting {
  const { commit, between } = findCallers(root);
  const managers = between.filter((caller) => !isShell(caller) && !isLauncher(caller));
  const began = (commit ?? between.at(-1))?.started;
  if (process.env.PRE_COMMIT === "1") return { runner: "pre-commit", began: began ?? authorDate(), managers };
  if (!began) {
    const date = authorDate();
    const isHook = date !== undefined || COMMITS_INDEX.test(basename(process.env.GIT_INDEX_FILE ?? ""));
    return { runner: isHook ? "unseen" : "nobody", began: date && notBefore(date, lastCommitTime(root)), managers };
  }
  const [runner = "scripts", ...others] = unique(managers.map((caller) => managerOf(caller) ?? ("unknown" as const)));
  const isUnknown = others.length > 0 || between.some((caller) => isShell(caller) && mayHide(caller, root));
  return { runner: isUnknown ? "unknown" : runner, began, managers };
}

/** git gives a hook the commit's date, as "@1766469720 +0000". An amended commit's is older, which errs on the safe side. */
function authorDate(): Moment | undefined {
  const { GIT_INDEX_FILE: index, GIT_AUTHOR_DATE: date = "" } = process.env;
  if (!index || !/^@\d+ /.test(date)) return undefined;
  const earliest = Number.parseInt(date.slice(1), 10) * 1000;
  return { earliest: earliest <= Date.now() ? earliest : 0, latest: Date.now() };
}

function notBefore({ earliest, latest }: Moment, time: number): Moment {
  return { earliest: Math.max(earliest, time), latest };
}

/** git writes the message's file after the pre-commit hook, so it is still the previous commit's. */
export function lastCommitTime(root: string): number {
  return statsOf(join(gitFolder(root), "COMMIT_EDITMSG"))?.mtimeMs ?? 0;
}
