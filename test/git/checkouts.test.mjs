import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { app, CLASS, hookedApp, MIGRATED_BLOCK, MIGRATION, SCHEMA, USER } from "../support/app.mjs";
import { Repo } from "../support/repo.mjs";

test.each([[["-a"]], [[SCHEMA]]])("a linked worktree, with git commit %j", (args) => {
  const main = hookedApp();
  main.git("worktree", "add", "../linked");
  const linked = new Repo(main.path("../linked"), { init: false }).write(MIGRATION);
  linked.git("commit", "-m", "x", ...args);
  expect(linked.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
  expect([linked.status(), main.status()]).toEqual(["", ""]);
});

test.each(["--sparse-index", "--no-sparse-index"])("a sparse checkout (%s) stays sparse", (flag) => {
  const repo = hookedApp();
  repo.git("sparse-checkout", "set", "--cone", flag, "db");
  repo.stage(MIGRATION).git("commit", "-m", "x");
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
  expect(existsSync(repo.path(USER))).toBe(false);
  expect(repo.status()).toBe("");
});

test("under autocrlf, each side keeps its own line endings", () => {
  const repo = hookedApp();
  repo.git("config", "core.autocrlf", "true");
  repo.write({ [USER]: null }).git("checkout", USER);
  repo.stage(MIGRATION).git("commit", "-m", "x");
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
  expect(repo.read(USER)).toBe((MIGRATED_BLOCK + CLASS).replaceAll("\n", "\r\n"));
  expect(repo.status()).toBe("");
});

test("assume-unchanged survives a fix", () => {
  const repo = app().stage(MIGRATION);
  repo.git("update-index", "--assume-unchanged", USER);
  repo.run("--fix");
  expect([repo.git("ls-files", "-v", USER), repo.staged(USER)]).toEqual([`h ${USER}\n`, MIGRATED_BLOCK + CLASS]);
});
