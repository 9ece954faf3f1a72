// Whether a commit here would be checked: the way from git to schemanote is read, and its last step is tried.
import { join } from "node:path";
import { attempt, SchemanoteError } from "../errors.js";
import type { Repository } from "../git/repository.js";
import { modeOf, tryEntry } from "./entry.js";
import { isExecutable, readText } from "./files.js";
import { LAUNCHER } from "./gem-launcher.js";
import { findManagers, type Managers } from "./managers/find.js";
import { problemIf, REINSTALL, type ManagerName, type Problem, type Reading } from "./managers/manager.js";
import { hookFile, makerOf } from "./managers/shims.js";
import type { Outcome } from "./programs.js";
import { placeOfRenamed, RUNS_RENAMED } from "./shell/earlier-hook.js";
import { openSite, type Site } from "./site.js";

export interface HookFacts {
  readonly checksCommits: boolean;
  /** What git runs before a commit. */
  readonly manager: ManagerName;
  /** Where the entry stands, and what it does. */
  readonly file?: string;
  readonly mode?: "check" | "fix";
  /** Of the schemanote that the entry started. */
  readonly version?: string;
}

export interface Examination {
  readonly hook: HookFacts;
  readonly problems: readonly Problem[];
  readonly notes: readonly string[];
}

function whyNoEntry({ configured, running }: Managers, site: Site): Problem {
  const idle = configured.find(({ isHookedIn, file }) => !isHookedIn && /schemanote/i.test(readText(file) ?? ""));
  if (idle)
    return {
      what: `${site.shown(idle.file)} names schemanote, but git does not run ${idle.name} here`,
      remedy: `run ${running.name === "git" && !isExecutable(running.file) ? idle.activation.join(" ") : "schemanote install"}`,
    };
  const hasHook = running.name !== "git" || isExecutable(running.file);
  const what = hasHook
    ? `git runs ${running.name === "git" ? "" : `${running.name} with `}${site.shown(running.file)}, which does not run schemanote`
    : `git finds no pre-commit hook in ${site.shown(site.hooksFolder)}`;
  return { what, remedy: "run schemanote install, or schemanote install --fix" };
}

/** What other hooks have suffered, from us or from a core.hooksPath. */
function readOtherHooks(site: Site): Reading {
  const renamed = placeOfRenamed(hookFile(site));
  const isBroken = readText(hookFile(site))?.includes(RUNS_RENAMED) && makerOf(renamed) === "overcommit";
  const unused = join(site.gitFolder, "hooks/pre-commit");
  const isUnused = site.hasHooksPath && !site.sharesHooks && unused !== hookFile(site) && isExecutable(unused);
  const putAside = ["pre-commit.old", "old-hooks/pre-commit"].map((name) => hookFile(site, name)).filter(isExecutable);
  return {
    problems: problemIf(isBroken, `overcommit's hook fails every commit as ${site.shown(renamed)}`, REINSTALL),
    notes: [
      ...(isUnused ? [`git does not run ${site.shown(unused)}, because core.hooksPath is set`] : []),
      ...putAside.map((file) => `git does not run ${site.shown(file)}, which a manager has put aside`),
    ],
  };
}

/** A config that cannot be read stops the manager too. */
function readSafely({ running }: Managers, site: Site): Reading {
  const reading = attempt(running.read);
  if (!(reading instanceof SchemanoteError)) return reading;
  const what = `${site.shown(reading.path ?? running.file)}${reading.line ? `:${reading.line}` : ""}: ${reading.reason}`;
  return { problems: [{ what, remedy: "correct that file" }], notes: [] };
}

/** Teammates have only what is committed. */
async function launcherNotes(repository: Repository): Promise<string[]> {
  const [isTracked, isIgnored] = await Promise.all([
    repository.text(["ls-files", "--", LAUNCHER]),
    repository.text(["check-ignore", "--", LAUNCHER], { accept: (code) => code === 1 }),
  ]);
  return isTracked ? [] : [`teammates need ${LAUNCHER}: git add ${isIgnored ? "--force " : ""}${LAUNCHER}`];
}

function startProblem({ succeeded, complaint }: Outcome, file: string): Problem {
  // Our own lines give the cause in one sentence, and the remedy in the next.
  const [, cause = complaint, remedy = `install the project's dependencies, or ${REINSTALL}`] =
    /^schemanote: (.+?)\. (.+?)(?:, or skip hooks.*|\.)$/.exec(complaint) ?? [];
  return {
    what: `the entry in ${file} cannot start schemanote: ${succeeded ? "something else answers to that name" : cause}`,
    remedy: remedy.charAt(0).toLowerCase() + remedy.slice(1),
  };
}

/** Runs no hook, and with `mayWrite` false changes nothing. */
export async function examineHooks(repository: Repository, mayWrite: boolean): Promise<Examination> {
  const site = await openSite(repository);
  const managers = findManagers(site);
  const { entry, ...reading } = readSafely(managers, site);
  const others = readOtherHooks(site);
  const manager = managers.running.name;
  if (!entry) {
    const missing = reading.problems.length === 0 ? [whyNoEntry(managers, site)] : [];
    return {
      hook: { checksCommits: false, manager },
      problems: [...missing, ...reading.problems, ...others.problems],
      notes: others.notes,
    };
  }

  const file = site.shown(entry.file);
  const trial = tryEntry(entry.command, { root: site.root, pathPrefix: entry.pathPrefix, mayWrite });
  const version = trial?.succeeded ? /^\d+\.\d+\.\S+$/m.exec(trial.stdout.replaceAll("\r", ""))?.[0] : undefined;
  const problems = [...reading.problems, ...(trial && !version ? [startProblem(trial, file)] : []), ...others.problems];
  const mode = modeOf(entry.command) === "fix" ? "fix" : "check";
  return {
    hook: { checksCommits: problems.length === 0, manager, file, mode, ...(version && { version }) },
    problems,
    notes: [
      ...reading.notes,
      ...(trial ? [] : [`the entry in ${file} is not one that install writes, so it was read but not tried`]),
      ...(entry.command.includes(LAUNCHER) ? await launcherNotes(repository) : []),
      ...others.notes,
    ],
  };
}
