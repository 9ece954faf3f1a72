import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, relative, sep } from "node:path";
import { Repository } from "../git/repository.js";
import { readText } from "../install/files.js";
import { findManagers, type Manager } from "../install/managers.js";
import { PATH_SETTING } from "../install/script.js";

const DEFAULT_BIN_FOLDER = "node_modules/.bin";

async function survey() {
  const repository = await Repository.open(".");
  const [hooksFolder] = await repository.gitPaths("hooks");
  const shown = (file: string) => {
    const path = relative(repository.root, file).split(sep).join("/");
    return path.startsWith("../") ? file : path;
  };
  return { repository, shown, managers: findManagers(repository.root, hooksFolder) };
}

/** Returns what it did, in lines for the user. `bin` is the running command's own file. */
export async function install(fixes: boolean, bin: string): Promise<string[]> {
  const { repository, shown, managers } = await survey();
  const manager = managers[0]!;
  const project = /^((?:\w[\w.-]*\/)*)node_modules\//.exec(shown(bin))?.[1];
  const binFolder = `${project ?? ""}${DEFAULT_BIN_FOLDER}`;
  const change = manager.add({ fixes, binFolder });
  const command = fixes ? "schemanote --fix" : "schemanote check";
  const lines = [
    change
      ? `${shown(manager.file)} ${change}: ${manager.name} now runs ${command} before each commit`
      : `${shown(manager.file)} already runs ${command}`,
  ];

  if (!existsSync(join(repository.root, binFolder, "schemanote"))) {
    const recorded = await repository.text(["config", "--local", PATH_SETTING], { accept: () => true });
    if (recorded.trim() !== bin) {
      await repository.run(["config", "--local", PATH_SETTING, bin]);
      lines.push(`git config ${PATH_SETTING} set, for when schemanote is not on the hook's PATH`);
    }
  }
  if (!manager.isActive || (manager.name === "lefthook" && change))
    lines.push(activate(manager, repository.root, binFolder));
  if (
    manager.name === "lefthook" &&
    fixes &&
    /^[^#\n]*stage_fixed"?\s*[:=]\s*true/m.test(readText(manager.file) ?? "")
  ) {
    lines.push(
      "note: a job with stage_fixed can restage a partly staged model with its old block; the next check reports that",
    );
  }
  return lines;
}

function activate({ name, activation, isActive }: Manager, root: string, binFolder: string): string {
  const command = [name, ...activation].join(" ");
  const env = { ...process.env, PATH: join(root, binFolder) + delimiter + process.env.PATH };
  const { status } = spawnSync(name, activation, {
    cwd: root,
    env,
    stdio: "ignore",
    shell: process.platform === "win32",
  });
  return status === 0 ? `ran ${command}` : `now run ${command}, so that git calls ${isActive ? "the new jobs" : name}`;
}

export async function uninstall(): Promise<string[]> {
  const { repository, shown, managers } = await survey();
  const lines = managers.flatMap((manager) => {
    const change = manager.remove();
    return change ? `${shown(manager.file)} ${change}: ${manager.name} no longer runs schemanote` : [];
  });
  const { exitCode } = await repository.run(["config", "--local", "--unset", PATH_SETTING], { accept: () => true });
  if (exitCode === 0) lines.push(`git config ${PATH_SETTING} unset`);
  return lines.length > 0 ? lines : ["no hook runs schemanote here, so nothing changed"];
}
