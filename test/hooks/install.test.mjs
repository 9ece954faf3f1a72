import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { app, CLASS, MIGRATED_BLOCK, MIGRATION, scratchFolder, USER } from "../support/app.mjs";
import { PROJECT } from "../support/repo.mjs";

const HOOK = ".git/hooks/pre-commit";
const LEFTHOOK = join(PROJECT, "node_modules/.bin/lefthook");

test.each([
  [".husky/pre-commit", '#!/usr/bin/env sh\n. "$(dirname "$0")/_/husky.sh"\n\n# Lint.\nnpx lint-staged'],
  [
    "lefthook.yml",
    "# Ours.\npre-commit:\n    parallel: true   # fast\n    commands:\n        # Style.\n        rubocop:\n            run: rubocop\n\npre-push:\n    jobs: []",
  ],
  [".lefthook.yaml", "pre-commit:\r\n  jobs:\r\n  - run: a\r\npost-commit:\r\n"],
  ["lefthook.toml", '[pre-commit.commands.a]\nrun = "a"\n'],
  ["lefthook.json", '{\n\t"colors": false\n}\n'],
  [".pre-commit-config.yaml", "repos:\n-   repo: meta # why\n    hooks:\n    -   id: identity\nfail_fast: true\n"],
  [".pre-commit-config.yaml", "repos: []\n"],
])("install keeps all of %s, is safe to repeat, and uninstall undoes it", (path, original) => {
  const repo = app({ [path]: original });
  repo.env.PRE_COMMIT_HOME = scratchFolder();
  expect(repo.run("install", "--fix").stderr).toContain(`${path} updated`);
  const installed = repo.read(path);
  const loaded = path.includes("lefthook") ? repo.must(LEFTHOOK, ["dump"]) : installed;
  expect(loaded).toContain("--fix");
  expect(repo.run("install", "--fix").stderr).toContain("already runs");
  expect(repo.read(path)).toBe(installed);
  repo.run("install");
  expect(repo.read(path)).not.toContain("--fix");
  expect(repo.run("uninstall").status).toBe(0);
  expect(repo.read(path)).toBe(original);
  expect(repo.tryGit("config", "schemanote.path").status).toBe(1);
});

test("uninstall keeps a key that install added, once the user has put a job under it", () => {
  const repo = app({ "lefthook.yml": "" });
  repo.run("install");
  repo.write({ "lefthook.yml": (text) => `${text}    mine:\n      run: a\n` }).run("uninstall");
  expect(repo.read("lefthook.yml")).toBe("pre-commit:\n  commands:\n    mine:\n      run: a\n");
});

test("a layout that cannot be extended as text is refused, not mangled", () => {
  const repo = app({ "lefthook.yml": "pre-commit: { commands: { a: { run: a } } }\n" });
  expect(repo.run("install")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("lefthook.yml:1: this part is not in plain block style"),
  });
  expect(repo.status()).toBe("");
});

test.each([
  ["a shell hook that ends by exec", "#!/bin/sh\nexec touch ran\n"],
  ["a hook in another language", '#!/usr/bin/env node\nrequire("fs").writeFileSync("ran", "");\n'],
])("%s still runs, and comes back on uninstall", (_, script) => {
  const repo = app().write({ [HOOK]: script });
  chmodSync(repo.path(HOOK), 0o755);
  repo.run("install", "--fix");
  repo.run("install", "--fix");
  repo.stage(MIGRATION).git("commit", "-m", "x");
  expect([repo.committed(USER), existsSync(repo.path("ran"))]).toEqual([MIGRATED_BLOCK + CLASS, true]);
  repo.run("uninstall");
  expect(repo.read(HOOK)).toBe(script);
});

test("core.hooksPath is honoured, and a hook that install made is removed", () => {
  const repo = app();
  repo.git("config", "core.hooksPath", "githooks");
  expect(repo.runWith({ cwd: "app" }, "install").stderr).toMatch(/^schemanote: githooks\/pre-commit created/);
  expect(repo.stage(MIGRATION).tryGit("commit", "-m", "x").status).toBe(1);
  repo.run("uninstall");
  expect(existsSync(repo.path("githooks/pre-commit"))).toBe(false);
});
