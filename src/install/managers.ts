import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SchemanoteError } from "../errors.js";
import { editLefthook, editPreCommit, type ConfigEditor } from "./config-hooks.js";
import { readText, writeText } from "./files.js";
import type { Hook } from "./script.js";
import { addToScript, removeFromScript } from "./shell-hook.js";

export interface Manager {
  readonly name: "husky" | "lefthook" | "pre-commit" | "git";
  readonly file: string;
  /** Whether git runs it already. */
  readonly isActive: boolean;
  /** The arguments that make the manager's own command hook it into git. */
  readonly activation: readonly string[];
  /** Each says what became of the file, if anything did. */
  add(hook: Hook): string | undefined;
  remove(): string | undefined;
}

const LEFTHOOK_CONFIGS = ["yml", "yaml", "toml", "json", "jsonc"].flatMap((type) =>
  ["", ".", ".config/"].map((prefix) => `${prefix}lefthook.${type}`),
);

function inConfig(file: string, edit: ConfigEditor): Pick<Manager, "file" | "add" | "remove"> {
  const apply = (hook: Hook | undefined) => {
    const before = readText(file);
    if (before === undefined) throw new SchemanoteError("the file is not UTF-8 text", { path: file });
    const after = edit(before, hook, file);
    if (after !== before) writeText(file, after);
    return after === before ? undefined : "updated";
  };
  return { file, add: apply, remove: () => apply(undefined) };
}

function inScript(file: string, isHusky: boolean): Pick<Manager, "file" | "add" | "remove"> {
  return { file, add: (hook) => addToScript(file, hook, isHusky), remove: () => removeFromScript(file) };
}

/** Those that the repository has files for, with the one to use first. `hooksFolder` honours core.hooksPath. */
export function findManagers(root: string, hooksFolder: string): Manager[] {
  const gitHook = join(hooksFolder, "pre-commit");
  const current = readText(gitHook) ?? "";
  // husky 9 points git at .husky/_, and earlier versions at .husky itself.
  const huskyInUse =
    basename(hooksFolder) === "_" ? dirname(hooksFolder) : basename(hooksFolder) === ".husky" ? hooksFolder : undefined;
  const husky = huskyInUse ?? join(root, ".husky");
  const lefthook = LEFTHOOK_CONFIGS.map((name) => join(root, name)).find(existsSync);
  const preCommit = join(root, ".pre-commit-config.yaml");

  const managers: Manager[] = [];
  if (existsSync(husky)) {
    managers.push({
      name: "husky",
      isActive: huskyInUse !== undefined && existsSync(hooksFolder),
      activation: [],
      ...inScript(join(husky, "pre-commit"), true),
    });
  }
  if (lefthook)
    managers.push({
      name: "lefthook",
      isActive: current.includes("lefthook"),
      activation: ["install"],
      ...inConfig(lefthook, editLefthook),
    });
  if (existsSync(preCommit)) {
    managers.push({
      name: "pre-commit",
      isActive: current.includes("pre-commit.com"),
      activation: ["install"],
      ...inConfig(preCommit, editPreCommit),
    });
  }
  const git: Manager = { name: "git", isActive: true, activation: [], ...inScript(gitHook, false) };
  return [...managers.filter(({ isActive }) => isActive), ...managers.filter(({ isActive }) => !isActive), git];
}
