// Which managers a repository has files for, and which of them git really runs.
import { isExecutable, namesIn, readText } from "../files.js";
import { holdsOnlyOurs } from "../shell/edit-script.js";
import { lintStaged, type Delegate } from "../shell/read-script.js";
import type { Site } from "../site.js";
import { plainGit } from "./git.js";
import { findHusky } from "./husky.js";
import { findLefthook } from "./lefthook.js";
import type { Manager, ManagerName } from "./manager.js";
import { findOvercommit } from "./overcommit.js";
import { findPreCommit } from "./pre-commit.js";
import { hookFile, makerOf } from "./shims.js";

export interface Managers {
  readonly git: Manager;
  /** Those with a config or a folder here, hooked in or not. */
  readonly configured: readonly Manager[];
  /** The one that a commit runs. */
  readonly running: Manager;
}

// How a script of the user's own hands a commit to a manager.
const CALLS: Partial<Record<ManagerName, RegExp>> = {
  lefthook: /\blefthook run ["']?pre-commit/,
  "pre-commit": /\b(?:pre-commit|prek) run\b/,
  prek: /\b(?:pre-commit|prek) run\b/,
};
const EVENT = /^(?:(?:pre|post|prepare|applypatch|commit|reference|push|sendemail)-[a-z-]+|update)$/;

export function findManagers(site: Site): Managers {
  const withConfig = [findLefthook(site), findPreCommit(site), findOvercommit(site)].filter((it) => it !== undefined);
  const delegates: Delegate[] = [
    lintStaged(site),
    ...withConfig.flatMap(({ name, read }) => (CALLS[name] ? { call: CALLS[name], read } : [])),
  ];
  const configured = [findHusky(site, delegates), ...withConfig].filter((it) => it !== undefined);
  const git = plainGit(site, delegates);
  return { git, configured, running: configured.find(({ isHookedIn }) => isHookedIn) ?? git };
}

/** Why hooking the manager into git would harm what runs today, if it would. */
export function obstacleTo(manager: Manager, site: Site): string | undefined {
  const isHuskysOwn = manager.name === "husky" && !manager.displaces("pre-commit");
  if (site.hasHooksPath && !isHuskysOwn) return `core.hooksPath is set`;
  const displaced = namesIn(site.hooksFolder).find((event) => {
    const file = hookFile(site, event);
    const isOthers = EVENT.test(event) && isExecutable(file) && makerOf(file) !== manager.name;
    return isOthers && !holdsOnlyOurs(readText(file) ?? "") && manager.displaces(event);
  });
  return displaced && `it would displace ${site.shown(hookFile(site, displaced))}`;
}
