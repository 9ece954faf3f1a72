import { rmSync } from "node:fs";
import { sep } from "node:path";
import { Repository } from "../git/repository.js";
import { chooseLaunch } from "../install/choose-launch.js";
import { examineHooks, type Examination } from "../install/examine.js";
import { changing, readText } from "../install/files.js";
import { ANSWER_FILE } from "../install/gem-launcher.js";
import { PATH_SETTING } from "../install/launch.js";
import { findManagers } from "../install/managers/find.js";
import { dropLauncher, placeHook } from "../install/place-hook.js";
import { openSite } from "../install/site.js";

export interface Installation {
  /** What it did and found, for the user. */
  readonly lines: readonly string[];
  /** 1 if a commit would not be checked, unless by a step that is always the user's own. */
  readonly exitCode: 0 | 1;
}

/** Keeps the setting at `file`, or unset. Says so if that changed it. */
async function recordPath(repository: Repository, file: string | undefined): Promise<string[]> {
  const recorded = await repository.text(["config", "--local", PATH_SETTING], { accept: (code) => code === 1 });
  if (recorded.trim() === (file ?? "")) return [];
  await repository.run(["config", "--local", ...(file ? [PATH_SETTING, file] : ["--unset-all", PATH_SETTING])]);
  return [`git config ${PATH_SETTING} ${file ? "set, for when schemanote is not on the hook's PATH" : "unset"}`];
}

function proofOf({ hook, problems, notes }: Examination, fixes: boolean, isUnchanged: boolean): Installation {
  const command = hook.mode === "fix" ? "schemanote --fix" : "schemanote check";
  // An entry that the user wrote is never replaced.
  const isOtherMode = hook.mode !== undefined && (hook.mode === "fix") !== fixes;
  const lines = [
    ...(isUnchanged && hook.file ? [`${hook.file} already runs ${command}`] : []),
    ...(isOtherMode
      ? [
          `the entry in ${hook.file} is your own, so it stays; ${fixes ? "add --fix to it" : "take --fix out of it"} yourself`,
        ]
      : []),
    ...notes.map((note) => `note: ${note}`),
    ...problems.map(({ what, remedy, isRoutine }) => `${isRoutine ? "next" : "problem"}: ${what}; ${remedy}`),
    ...(hook.checksCommits && hook.version
      ? [`verified: a commit gets to the entry in ${hook.file}, which starts schemanote ${hook.version}`]
      : []),
  ];
  return { lines, exitCode: isOtherMode || problems.some(({ isRoutine }) => !isRoutine) ? 1 : 0 };
}

/** `ownFile` is the running command's own: a script for Node, or the standalone executable. */
export async function install(fixes: boolean, ownFile: string): Promise<Installation> {
  const repository = await Repository.open(".");
  const site = await openSite(repository);
  const isLookedUp = findManagers(site).configured.some(({ file }) => readText(file)?.includes(PATH_SETTING));
  const launch = chooseLaunch(site, ownFile, isLookedUp);
  const changes = await placeHook({ fixes, launch, needsNode: ownFile.endsWith(".js") }, site, () =>
    openSite(repository),
  );

  // git's own hook falls back on the setting in a worktree that has no node_modules.
  const isGitsOwn = findManagers(await openSite(repository)).running.name === "git";
  const usesSetting = launch.from === "setting" || (launch.from !== "gem" && isGitsOwn);
  // sh finds a command by its path only if that has a forward slash, which Windows accepts too.
  const setting = usesSetting ? await recordPath(repository, ownFile.replaceAll(sep, "/")) : [];
  const isUnchanged = changes.every((line) => line.startsWith("note: "));
  const proof = proofOf(await examineHooks(repository, true), fixes, isUnchanged);
  return { ...proof, lines: [...changes, ...setting, ...proof.lines] };
}

export async function uninstall(): Promise<string[]> {
  const repository = await Repository.open(".");
  const site = await openSite(repository);
  const { git, configured, running } = findManagers(site);
  const lines = [...configured, git].flatMap((manager) => {
    const changes = manager
      .remove()
      .map(({ file, outcome }) => `${site.shown(file)} ${outcome}: ${manager.name} no longer runs schemanote`);
    const mustSign = changes.length > 0 && manager === running && manager.name === "overcommit";
    return mustSign ? [...changes, "next: run overcommit --sign, as its config has changed"] : changes;
  });
  lines.push(...dropLauncher(site).map(({ file, outcome }) => `${site.shown(file)} ${outcome}`));
  const [answer] = await repository.gitPaths(ANSWER_FILE);
  changing(answer, () => rmSync(answer, { force: true }));
  lines.push(...(await recordPath(repository, undefined)));

  const { file } = (await examineHooks(repository, false)).hook;
  if (file)
    return [...lines, `${file} still runs schemanote, by an entry that install did not write; take it out yourself`];
  return lines.length > 0 ? lines : ["no hook runs schemanote here, so nothing changed"];
}
