// A machine or a repository that is not as expected: the command works, or names the cause.
import { expect, test } from "vitest";
import { app, MIGRATION } from "../support/app.mjs";
import { CLI } from "../support/repo.mjs";

test.each([[[]], [["--rev", "HEAD"]], [["generate"]]])("a repository of dubious ownership is named by %j", (args) => {
  const repo = app();
  const { status, stderr } = repo.runWith({ env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" } }, ...args);
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining(`git config --global --add safe.directory '${repo.root}'`),
  ]);
});

test("git's own settings reach git, however they are given", () => {
  const env = {
    GIT_CONFIG_PARAMETERS: "'core.pager=less' 'core.hooksPath=elsewhere'",
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: "core.sshCommand",
    GIT_CONFIG_VALUE_0: "ssh",
    GIT_SSH_COMMAND: "ssh",
    EDITOR: "vi",
    PAGER: "less",
  };
  const repo = app().stage(MIGRATION);
  expect(repo.runWith({ env }).status).toBe(1);
  expect(repo.runWith({ env: { ...env, GIT_CONFIG_PARAMETERS: "'core.bare=maybe'" } }).stderr).toContain("core.bare");
});

test("an old Node is named", () => {
  const old = app().write({ "../old.cjs": 'Object.defineProperty(process.versions, "node", { value: "18.20.0" });' });
  const { status, stderr } = old.exec(process.execPath, ["--require", old.path("../old.cjs"), CLI, "--all"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/18\.20\.0.*Node 20/)]);
});

test.runIf(process.platform === "linux")("with little address space it works, or names the limit", () => {
  const run = app().exec("sh", ["-c", 'ulimit -v 4000000; exec "$@"', "sh", process.execPath, CLI, "--all"]);
  expect(`${run.status} ${run.stderr}`).toMatch(/^0 .*2 ok|^2 .*ulimit -v/s);
  expect(run.stderr).not.toContain("fault in schemanote");
});

test("the trace shows each git call with its time", () => {
  const { stderr } = app().runWith({ env: { SCHEMANOTE_DEBUG: "1" } }, "--all");
  expect(stderr).toMatch(/^schemanote debug +\d+ ms {2}git ls-files .*: [\d.]+ ms$/m);
});
