// hooks/ holds what `install` of 0.1.0 wrote, with and without --fix, over each before.txt.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  commitNote,
  HOOK,
  hookIn,
  installed,
  managedBy,
  needs,
  runs,
  stopsDrift,
  toolApp,
  writeScripts,
} from "../hooks/installing.mjs";
import { CLASS, MIGRATED_BLOCK, MIGRATION, USER } from "../support/app.mjs";
import { CLI, PROJECT } from "../support/repo.mjs";

const RENAMED = `${HOOK}.before-schemanote`;
const SET_UPS = [
  ["git", "git", HOOK],
  ["git-shell-hook", "git", HOOK],
  ["git-other-hook", "git", HOOK],
  ["husky", "husky", ".husky/pre-commit"],
  ["lefthook-commands", "lefthook", "lefthook.yml"],
  ["lefthook-jobs", "lefthook", "lefthook.yml"],
  ["lefthook-toml", "lefthook", "lefthook.toml"],
  ["lefthook-json", "lefthook", "lefthook.json"],
  ["pre-commit", "pre-commit", ".pre-commit-config.yaml"],
  ["pre-commit", "prek", ".pre-commit-config.yaml"],
];

function fixture(name, version) {
  const file = join(PROJECT, "test/released/hooks", name, `${version}.txt`);
  return existsSync(file) ? readFileSync(file, "utf8") : undefined;
}

describe.each(SET_UPS)("the released entry %s, under %s", (name, manager, path) => {
  const before = fixture(name, "before");
  const textOf = (repo) => (existsSync(repo.path(path)) ? repo.read(path) : undefined);

  function released(mode, context) {
    needs(manager, context);
    const earlier = name === "git-other-hook" ? { [RENAMED]: before } : {};
    const repo = writeScripts(toolApp(), { [path]: fixture(name, mode), ...earlier }).commit();
    repo.git("config", "schemanote.path", CLI);
    return hookIn(repo, manager);
  }

  test("checks, and uninstall takes it out", (context) => {
    const repo = released("check", context);
    expect(stopsDrift(repo)).toBe(true);
    repo.run("uninstall");
    expect([textOf(repo), existsSync(repo.path(RENAMED))]).toEqual([before, false]);
  });

  test("fixes, and install replaces it", (context) => {
    const repo = released("fix", context);
    repo.stage(MIGRATION).tryGit("commit", "-m", "x");
    expect(repo.read(USER)).toBe(MIGRATED_BLOCK + CLASS);

    installed(repo);
    expect(repo.read(path)).not.toMatch(/--fix|post-commit/);
    expect(repo.read(path).match(/\bcheck\b/g)).toHaveLength(1);
    const earlierRuns = runs(repo);
    expect(runs(commitNote(repo)) - earlierRuns).toBe(before?.includes(".git/ran") ? 1 : 0);
    repo.run("uninstall");
    expect(textOf(repo)).toBe(before);
  });
});

test("install gives overcommit back the hook that the released version renamed", (context) => {
  needs("overcommit", context);
  const repo = managedBy("overcommit");
  const shim = repo.read(HOOK);
  writeScripts(repo, { [RENAMED]: shim, [HOOK]: fixture("git-other-hook", "check") });
  installed(repo);
  expect([repo.read(HOOK), stopsDrift(commitNote(repo))]).toEqual([shim, true]);
});

test("install moves released lines up from below a file that ends the hook", () => {
  const hook = fixture("git-shell-hook", "check").replace("export OWN=1", ". .git/run.sh");
  const repo = writeScripts(toolApp(), { [HOOK]: hook, ".git/run.sh": "exit 0\n" });
  expect(stopsDrift(installed(repo))).toBe(true);
});
