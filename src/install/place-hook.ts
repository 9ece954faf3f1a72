// Puts our entry where git will really run it, and disturbs no hook that runs today.
import { join } from "node:path";
import { attempt, SchemanoteError } from "../errors.js";
import { isExecutable, namesIn, readText } from "./files.js";
import { LAUNCHER, removeLauncher, writeLauncher } from "./gem-launcher.js";
import type { Hook } from "./launch.js";
import { findManagers, obstacleTo } from "./managers/find.js";
import { removeFromFormerHooks, removeFromGitHook } from "./managers/git.js";
import { changeOf, type Change, type Manager } from "./managers/manager.js";
import { hookFile, isRunByGit, makerOf } from "./managers/shims.js";
import { findTool, runProgram } from "./programs.js";
import { placeOfRenamed } from "./shell/earlier-hook.js";
import type { Site } from "./site.js";

const describe = ({ file, outcome }: Change, site: Site) => `${site.shown(file)} ${outcome}`;

/** The entry's own file comes first. */
function addTo(manager: Manager, hook: Hook, site: Site): Change[] {
  const gemfile = manager.name !== "git" && hook.launch.from === "gem" ? hook.launch.gemfile : undefined;
  const launcher = join(site.root, LAUNCHER);
  // Before the entry, which would stop every commit without it.
  const written = changeOf(launcher, gemfile && writeLauncher(site.root, gemfile));
  const changes = attempt(() => manager.add(hook));
  const dropped = dropLauncher(site);
  if (changes instanceof SchemanoteError) throw changes;
  return [...changes, ...written, ...dropped];
}

/** Takes the gem's launcher away once no entry runs it. */
export function dropLauncher(site: Site): Change[] {
  const isNeeded = findManagers(site).configured.some(({ file }) => readText(file)?.includes(LAUNCHER));
  return !isNeeded && removeLauncher(site.root) ? [{ file: join(site.root, LAUNCHER), outcome: "removed" }] : [];
}

function announce(changes: readonly Change[], { name }: Manager, { fixes }: Hook, site: Site): string[] {
  const effect = `: ${name} now runs schemanote ${fixes ? "--fix" : "check"} before each commit`;
  return changes.map((change, at) => describe(change, site) + (at === 0 ? effect : ""));
}

/** Runs the manager's own install command, or says why that failed. */
function activate({ name, activation }: Manager, { root }: Site): string | undefined {
  if (name === "overcommit") return "it also signs the config, so it is left to you";
  const tool = findTool(name, root);
  if (!tool) return "it was not found";
  const { succeeded, complaint } = runProgram(tool, activation.slice(1), root);
  return succeeded ? undefined : `it failed: ${complaint}`;
}

/** Gives git's pre-commit back to a manager whose hook version 0.1.0 did not know, and wrapped or wrote into. */
function releaseShim(site: Site): string[] {
  const maker = makerOf(hookFile(site)) ?? makerOf(placeOfRenamed(hookFile(site)));
  const hasConfig = findManagers(site).configured.some(
    ({ name }) => name === maker || (name === "pre-commit" && maker === "prek"),
  );
  return hasConfig && !site.sharesHooks
    ? removeFromGitHook(site, "pre-commit").map((change) => describe(change, site))
    : [];
}

/** Of the managers that git does not run before a commit, the one to hook in. */
function chooseIdle(idle: readonly Manager[], site: Site): Manager | undefined {
  const free = idle.filter((manager) => !obstacleTo(manager, site));
  // A manager that git runs for other events is no leftover.
  const isPartlyIn = ({ name }: Manager) => namesIn(site.hooksFolder).some((event) => isRunByGit(name, site, event));
  return free.find(isPartlyIn) ?? free.find(({ name }) => findTool(name, site.root)) ?? free[0];
}

const tidy = (site: Site) => removeFromFormerHooks(site).map((change) => describe(change, site));

function addToRunning(manager: Manager, hook: Hook, site: Site): string[] {
  const lines = announce(addTo(manager, hook, site), manager, hook, site);
  // lefthook would add that hook by itself at the next commit, unless it is told not to.
  const lacksPostCommit = manager.name === "lefthook" && hook.fixes && !isExecutable(hookFile(site, "post-commit"));
  const mayHookIn = lacksPostCommit && !obstacleTo(manager, site);
  return [...lines, ...(mayHookIn && !activate(manager, site) ? ["ran lefthook install"] : []), ...tidy(site)];
}

async function addToIdle(manager: Manager, hook: Hook, site: Site, reopen: () => Promise<Site>): Promise<string[]> {
  const changes = addTo(manager, hook, site);
  const command = manager.activation.join(" ");
  const failure = activate(manager, site);
  const now = await reopen();
  const { git, running } = findManagers(now);
  if (running.name === manager.name) return [...announce(changes, manager, hook, now), `ran ${command}`, ...tidy(now)];
  const lines = changes.map((change) => describe(change, now));
  const advice = `note: git does not run ${manager.name} yet: run ${command} (${failure ?? "it changed nothing"})`;
  // git then looks only in husky's own folder, which is not ours to fill.
  if (now.hasHooksPath) return [...lines, advice];
  return [...lines, advice, ...announce(addTo(git, hook, now), git, hook, now)];
}

/** Says what it did. `reopen` looks at the repository again, as a manager's install command may set core.hooksPath. */
export async function placeHook(hook: Hook, site: Site, reopen: () => Promise<Site>): Promise<string[]> {
  const released = releaseShim(site);
  const { git, configured, running } = findManagers(site);
  if (running !== git) return [...released, ...addToRunning(running, hook, site)];
  const idle = chooseIdle(configured, site);
  if (idle) return addToIdle(idle, hook, site, reopen);
  const notes = configured.map(
    (it) => `note: ${site.shown(it.file)} is left alone: git does not run ${it.name} here, and ${obstacleTo(it, site)}`,
  );
  return [...announce(addTo(git, hook, site), git, hook, site), ...notes];
}
