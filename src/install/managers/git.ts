// Plain git: the pre-commit script in the hooks folder.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { SchemanoteError } from "../../errors.js";
import { isExecutable } from "../files.js";
import { argumentFor, searchingLines, type Hook, type HookEvent } from "../launch.js";
import { addToScript, removeFromScript, type HookScript } from "../shell/edit-script.js";
import { readScript, type Delegate } from "../shell/read-script.js";
import { addToShared, readShared, removeFromShared } from "../shell/shared-folder.js";
import type { Site } from "../site.js";
import { changeOf, problemIf, type Change, type Manager, type Reading } from "./manager.js";
import { hookFile } from "./shims.js";

/** Where pre-commit, prek, lefthook and overcommit put a hook that they find in their way. */
const PUT_ASIDE = ["pre-commit.legacy", "pre-commit.old", "old-hooks/pre-commit"];

export function gitScript(site: Site, event = "pre-commit"): HookScript {
  return { file: hookFile(site, event), root: site.root, isRunWithSh: false };
}

export function addToGitHook(site: Site, hook: Hook, event: HookEvent): Change[] {
  if (existsSync(site.hooksFolder) && !statSync(site.hooksFolder).isDirectory())
    throw new SchemanoteError(`core.hooksPath is ${site.hooksFolder}, which switches all hooks off; unset it first`);
  const script = gitScript(site, event);
  const lines = searchingLines(hook, argumentFor(hook, event));
  return site.sharesHooks ? addToShared(script, lines, site) : changeOf(script.file, addToScript(script, lines));
}

export function removeFromGitHook(site: Site, event: HookEvent): Change[] {
  const script = gitScript(site, event);
  return site.sharesHooks ? removeFromShared(script, site) : changeOf(script.file, removeFromScript(script.file));
}

/** Our lines in a script that git ran before a manager, or a core.hooksPath, took over. */
export function removeFromFormerHooks(site: Site): Change[] {
  const home = hookFile(site);
  const unused = join(site.gitFolder, "hooks/pre-commit");
  const putAside = site.sharesHooks ? [] : PUT_ASIDE.map((name) => hookFile(site, name));
  return [
    ...putAside.flatMap((file) => changeOf(file, removeFromScript(file, home))),
    ...(site.hasHooksPath && unused !== home ? changeOf(unused, removeFromScript(unused)) : []),
  ];
}

function read(site: Site, delegates: readonly Delegate[]): Reading {
  const script = gitScript(site);
  const reading = site.sharesHooks ? readShared(script, site, delegates) : readScript(script, site, delegates);
  const file = site.shown(script.file);
  const isIgnored = reading.entry && !isExecutable(script.file);
  const problems = problemIf(isIgnored, `git ignores ${file}, which is not executable`, `run chmod +x ${file}`);
  return { ...reading, problems: [...problems, ...reading.problems] };
}

export function plainGit(site: Site, delegates: readonly Delegate[]): Manager {
  return {
    name: "git",
    file: hookFile(site),
    isHookedIn: true,
    activation: [],
    displaces: () => false,
    add: (hook) => addToGitHook(site, hook, "pre-commit"),
    remove: () => [...removeFromGitHook(site, "pre-commit"), ...removeFromFormerHooks(site)],
    read: () => read(site, delegates),
  };
}
