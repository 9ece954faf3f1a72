import { spawnSync } from "node:child_process";
import { afterEach, expect, test, vi } from "vitest";
import { isLauncher, isShell, managerOf } from "../../../src/git/callers.js";
import { ancestors, processesFromPs } from "../../../src/git/processes.js";

afterEach(() => vi.unstubAllEnvs());

test.each([
  [["/bin/sh", "-e", ".husky/pre-commit"], "shell"],
  [["npm exec schemanote --fix"], "launcher"],
  [["node", "/usr/lib/node_modules/yarn/bin/yarn.js", "schemanote"], "launcher"],
  [["node", "--no-warnings", "/app/node_modules/.bin/lint-staged"], "lint-staged"],
  [["node", "/app/node_modules/lefthook/bin/index.js", "run"], "lefthook"],
  [["/opt/homebrew/bin/lefthook", "run", "pre-commit"], "lefthook"],
  [["/usr/local/bundle/bin/overcommit --run"], "overcommit"],
  [["/usr/bin/python3.12", "-mpre_commit", "hook-impl"], "pre-commit"],
  [["python3", "-m", "pre_commit", "run"], "pre-commit"],
  [["node", "/app/lint-staged/tools/other.js"], undefined],
  [["vim", "lefthook"], undefined],
])("%j is taken for %s", (words, kind) => {
  vi.stubEnv("PRE_COMMIT", "1");
  const caller = { words };
  expect(isShell(caller) ? "shell" : isLauncher(caller) ? "launcher" : managerOf(caller)).toBe(kind);
});

test("a hook's own file is not taken for the pre-commit framework", () => {
  vi.stubEnv("PRE_COMMIT", "");
  expect(managerOf({ words: ["ruby", ".git/hooks/pre-commit"] })).toBeUndefined();
});

test("ps, which macOS relies on, tells of the parent what /proc does", ({ skip }) => {
  if (spawnSync("ps", ["-A", "-o", "lstart="]).status !== 0) skip("ps is not installed");
  const [parent] = ancestors();
  const listed = processesFromPs().find(({ pid }) => pid === process.ppid);
  expect([listed.parent, listed.words[0]]).toEqual([parent.parent, parent.words[0].split(" ")[0]]);
  // Linux's ps rounds the boot time down as well.
  expect(Math.abs(listed.started.earliest - parent.started.earliest)).toBeLessThan(2500);
});
