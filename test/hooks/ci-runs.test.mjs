// A manager runs one entry for commits and for CI. In CI it must see committed drift, and in a commit it must not.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { load } from "js-yaml";
import { describe, expect, test } from "vitest";
import { BLOCK, CLASS, hookedApp, MIGRATED_BLOCK, MIGRATION, POST, USER } from "../support/app.mjs";
import { CLI, PROJECT } from "../support/repo.mjs";
import { commit, managed, releasedEntry, skipUnlessInstalled } from "./set-ups.mjs";

const FAILS = { status: 1, output: expect.stringContaining("users: column age added") };
const PASSES = { status: 0, output: expect.any(String) };

/** HEAD~1 brings the drift, and HEAD has nothing to do with it. */
function drifted(manager, options) {
  const repo = managed(manager, { command: "schemanote check", ...options });
  const commitUnchecked = (files) => repo.stage(files).git("-c", "core.hooksPath=none", "commit", "-qm", "change");
  commitUnchecked(MIGRATION);
  commitUnchecked({ [POST]: (text) => `${text}# one\n` });
  return repo;
}

function run(repo, line) {
  const [command, ...args] = line.split(" ");
  const { status, stdout, stderr } = repo.exec(command, args);
  return { status: Math.min(status, 1), output: stdout + stderr };
}

const framework = (name) => ({
  [`${name} run --all-files`]: FAILS,
  [`${name} run --from-ref HEAD~2 --to-ref HEAD`]: FAILS,
  [`${name} run --from-ref HEAD~2 --to-ref HEAD~1`]: FAILS,
  [`${name} run --from-ref HEAD~1 --to-ref HEAD`]: PASSES,
  [`${name} run --from-ref HEAD~1 --to-ref HEAD~1`]: PASSES,
  [`${name} run --files ${USER}`]: FAILS,
  [`${name} run`]: PASSES,
});

const CALLS = {
  "pre-commit": framework("pre-commit"),
  prek: framework("prek"),
  overcommit: { "overcommit --run": FAILS, "overcommit --diff HEAD~2": FAILS, "overcommit --diff HEAD~1": PASSES },
  lefthook: { "lefthook run pre-commit --all-files": FAILS },
  "lint-staged": { "lint-staged --diff=HEAD~2...HEAD": FAILS, "lint-staged --diff=HEAD~1...HEAD": PASSES },
};

test.for(Object.keys(CALLS))(
  "%s fails on committed drift in CI, and lets a later commit through",
  (manager, context) => {
    skipUnlessInstalled(manager, context);
    const repo = drifted(manager);
    const results = Object.keys(CALLS[manager]).map((line) => [line, run(repo, line)]);
    expect(Object.fromEntries(results)).toEqual(CALLS[manager]);
    expect(commit(repo.stage({ [POST]: (text) => `${text}# two\n` }))).toEqual(PASSES);
  },
);

describe("the hooks of .pre-commit-hooks.yaml", () => {
  const hooks = load(readFileSync(join(PROJECT, ".pre-commit-hooks.yaml"), "utf8"));

  test.each(hooks)("$id fails on committed drift, in a range and in all files", (hook) => {
    // As a system hook, so that nothing is installed.
    const config = { repos: [{ repo: "local", hooks: [{ ...hook, language: "system" }] }] };
    const repo = drifted("prek", { files: { ".pre-commit-config.yaml": JSON.stringify(config) } });
    expect(run(repo, "prek run --from-ref HEAD~2 --to-ref HEAD")).toEqual(FAILS);
    expect(run(repo, "prek run --all-files")).toEqual(FAILS);
    expect(repo.read(USER)).toBe((hook.entry.includes("--fix") ? MIGRATED_BLOCK : BLOCK) + CLASS);
  });
});

test("lefthook does not pass by fixing every file", () => {
  const repo = drifted("lefthook", { command: "schemanote --fix" });
  expect([run(repo, "lefthook run pre-commit --all-files"), repo.status()]).toEqual([FAILS, ""]);
});

test.each([
  ["install writes", (repo) => repo.run("install")],
  [
    "the released version wrote",
    (repo) => repo.write({ ".pre-commit-config.yaml": releasedEntry("pre-commit/check") }),
  ],
])("the entry that %s fails on committed drift", (_, addEntry) => {
  const repo = drifted("prek").write({ ".pre-commit-config.yaml": "repos: []\n" });
  addEntry(repo);
  repo.commit();
  expect(run(repo, "prek run --all-files")).toEqual(FAILS);
  expect(run(repo, "prek run --from-ref HEAD~3 --to-ref HEAD")).toEqual(FAILS);
  expect(commit(repo.stage({ [POST]: (text) => `${text}# two\n` }))).toEqual(PASSES);
});

test("a range with no merge base, as in a shallow clone, gets the whole commit checked", () => {
  const repo = drifted("git");
  const env = { PRE_COMMIT: "1", PRE_COMMIT_FROM_REF: "f".repeat(40), PRE_COMMIT_TO_REF: "HEAD" };
  expect(repo.runWith({ env }).status).toBe(1);
});

test("the range of a checkout is not checked", () => {
  const env = {
    PRE_COMMIT: "1",
    PRE_COMMIT_FROM_REF: "HEAD~2",
    PRE_COMMIT_TO_REF: "HEAD",
    PRE_COMMIT_CHECKOUT_TYPE: "1",
  };
  expect(drifted("git").runWith({ env }, "--fix")).toMatchObject({ status: 0, stderr: "" });
});

test("a wrapper that drops GIT_INDEX_FILE does not let `commit -a` pass unchecked", () => {
  const wrapper = `#!/bin/sh\nunset GIT_INDEX_FILE\n"${process.execPath}" "${CLI}"\n`;
  const repo = hookedApp().write({ ".git/hooks/pre-commit": wrapper, ...MIGRATION });
  expect(commit(repo, "-a")).toEqual({ status: 1, output: expect.stringContaining("drops GIT_INDEX_FILE") });
  expect(commit(repo.stage())).toEqual(FAILS);
});
