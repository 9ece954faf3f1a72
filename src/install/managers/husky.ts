import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { isExecutable, readText } from "../files.js";
import { argumentFor, BIN_FOLDER, scriptLine } from "../launch.js";
import { addToScript, removeFromScript, type HookScript } from "../shell/edit-script.js";
import { readScript, type Delegate } from "../shell/read-script.js";
import type { Site } from "../site.js";
import { changeOf, problemIf, switchedOffBy, type Manager, type Reading } from "./manager.js";
import { hookFile } from "./shims.js";

/** husky 9 points git at .husky/_, and versions 5 to 8 at .husky itself. */
function folderInUse({ hooksFolder, sharesHooks }: Site): string | undefined {
  if (sharesHooks) return undefined;
  return basename(hooksFolder) === "_"
    ? dirname(hooksFolder)
    : basename(hooksFolder) === ".husky"
      ? hooksFolder
      : undefined;
}

function read(script: HookScript, site: Site, delegates: readonly Delegate[]): Reading {
  const { entry, problems, notes } = readScript(script, site, delegates);
  const startUp = join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "husky/init.sh");
  const isOff = /^(?:export )?HUSKY=["']?0/m.test(readText(startUp) ?? "");
  const file = site.shown(script.file);
  return {
    entry: entry && { ...(script.isRunWithSh && { pathPrefix: BIN_FOLDER }), ...entry },
    problems: [
      ...switchedOffBy("HUSKY", (value) => value === "0"),
      ...problemIf(isOff, `${startUp} switches husky off`, "take HUSKY=0 out of it"),
      ...problemIf(
        entry && !script.isRunWithSh && !isExecutable(script.file),
        `git ignores ${file}, which is not executable`,
        `run chmod +x ${file}`,
      ),
      ...problems,
    ],
    notes,
  };
}

export function findHusky(site: Site, delegates: readonly Delegate[]): Manager | undefined {
  const inUse = folderInUse(site);
  const folder = inUse ?? join(site.root, ".husky");
  if (!existsSync(folder)) return undefined;
  const script = { file: join(folder, "pre-commit"), root: site.root, isRunWithSh: folder !== site.hooksFolder };
  return {
    name: "husky",
    file: script.file,
    // .husky/_ is not committed, so a new worktree lacks it.
    isHookedIn: inUse !== undefined && (!script.isRunWithSh || isExecutable(hookFile(site))),
    activation: ["husky", ...(site.shown(folder) === ".husky" ? [] : [site.shown(folder)])],
    displaces: () => inUse === undefined,
    add: (hook) =>
      changeOf(script.file, addToScript(script, [scriptLine(hook.launch, argumentFor(hook, "pre-commit"))])),
    remove: () => changeOf(script.file, removeFromScript(script.file)),
    read: () => read(script, site, delegates),
  };
}
