import { chmodSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import {
  app,
  APP_FILES,
  BLOCK,
  CLASS,
  emptyRepo,
  MIGRATED_BLOCK,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  schemaOf,
  table,
  under,
  USER,
} from "../support/app.mjs";

test("a renamed model gets its new table, and a deleted one is passed over", () => {
  const repo = app().stage({
    [USER]: null,
    [POST]: null,
    "app/models/member.rb": BLOCK + model("Member"),
    [SCHEMA]: schemaOf(table("members")),
  });
  expect(repo.statuses("--fix")).toEqual({ "app/models/member.rb": "fixed" });
  expect(repo.staged("app/models/member.rb")).toBe(BLOCK.replace("users", "members") + model("Member"));
});

test("a file added with intent-to-add stays out of the commit", () => {
  const repo = app().stage(MIGRATION).write({ "spec/models/user_spec.rb": "x\n" });
  repo.git("add", "-N", "spec");
  expect(repo.statuses("--all", "--fix")).toEqual({ [POST]: "ok", [USER]: "fixed" });
  expect(repo.status()).toContain(" A spec/models/user_spec.rb");
});

test("a file's mode is kept on both sides", () => {
  const repo = app();
  chmodSync(repo.path(USER), 0o750);
  repo.commit().stage(MIGRATION).run("--fix");
  expect(repo.git("ls-files", "-s", USER)).toMatch(/^100755/);
  expect(statSync(repo.path(USER)).mode & 0o777).toBe(0o750);
  expect(repo.read(USER)).toBe(MIGRATED_BLOCK + CLASS);
});

test.each(["my app", "café", 'a"b\\c', "-rf", "[x]*", "tab\tnew\nline"])("an app in the folder %j", (folder) => {
  const repo = emptyRepo().commit(under(folder, APP_FILES)).stage(under(folder, MIGRATION));
  repo.must("git", ["apply", "--check", "--cached"], { input: repo.run().bytes });
  expect(repo.statuses("--fix", "--", folder)).toEqual({ [`${folder}/${USER}`]: "fixed" });
  expect(repo.staged(`${folder}/${USER}`)).toBe(MIGRATED_BLOCK + CLASS);
  expect(repo.git("diff")).toBe("");
});
