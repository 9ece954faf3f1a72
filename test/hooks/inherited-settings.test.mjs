// Settings of a manager that would switch our entry off, or run it at the wrong time.
import { expect, test } from "vitest";
import { CLASS, MIGRATED_BLOCK, MIGRATION, USER } from "../support/app.mjs";
import { installed, managedBy, MANAGERS, needs, stopsDrift, toolApp } from "./installing.mjs";

test.for([
  ["pre-commit", "default_stages: [pre-push]\nrepos: []\n"],
  ["prek", "default_stages: [manual]\nfiles: '\\.py$'\nrepos: []\n"],
  ["lefthook", "pre-commit:\n  files: git diff --name-only HEAD -- '*.js'\n"],
  ["lefthook", "pre-commit:\n  exclude: ['db/*']\n  jobs:\n    - run: 'true'\n"],
  ["overcommit", "PreCommit:\n  ALL:\n    on_fail: warn\n    exclude: 'db/**/*'\n"],
  ["overcommit", "PreCommit:\n  ALL:\n    exclude_branches: [main]\n    skip_if: ['true']\n    skip: true\n"],
])("drift is stopped under %s with %j", ([manager, config], context) => {
  needs(manager, context);
  expect(stopsDrift(installed(managedBy(manager, { [MANAGERS[manager].file]: config })))).toBe(true);
});

test("lefthook's files are undone when they come from a config that it extends", () => {
  const files = { "lefthook.yml": "extends: [shared/*.yml]\n", "shared/a.yml": "pre-commit:\n  files: 'true'\n" };
  expect(stopsDrift(installed(toolApp(files)))).toBe(true);
});

test.for(["pre-commit", "prek"])("under %s a checkout rewrites no model", (manager, context) => {
  needs(manager, context);
  const config = "default_install_hook_types: [pre-commit, post-checkout]\nrepos: []\n";
  const repo = installed(managedBy(manager, { ".pre-commit-config.yaml": config }), "--fix");
  repo.stage(MIGRATION).git("switch", "--create", "side");
  expect(repo.status()).toBe("M  db/schema.rb\n");
});

test("default_install_hook_types without pre-commit does not keep the framework from being hooked in", () => {
  const repo = toolApp({ "prek.toml": 'default_install_hook_types = ["pre-push"]\n' });
  expect(repo.run("install").stderr).toContain("prek now runs");
  expect(stopsDrift(repo.commit())).toBe(true);
});

test("a setting that no entry can undo fails the install, with its name", () => {
  const repo = managedBy("lefthook", { "lefthook.yml": "pre-commit:\n  skip:\n    - ref: ma*\n" });
  expect(repo.run("install", "--fix")).toMatchObject({ status: 1, stderr: expect.stringContaining('"skip" switches') });
  expect(stopsDrift(repo)).toBe(false);
  repo.git("switch", "--create", "topic", "HEAD~");
  expect(repo.run("install", "--fix").status).toBe(0);
  repo.stage(MIGRATION).git("commit", "-m", "x");
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
});

test("install says so when an alias gives its job to another event", () => {
  const repo = toolApp({ "lefthook.yml": "pre-commit: &all\n  jobs:\n    - run: 'true'\npre-push: *all\n" });
  expect(repo.run("install").stderr).toContain("note: lefthook.yml also runs the job for pre-push");
});
