// What a run says about how it came to its answer, and about what it left out.
import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import {
  app,
  APP_FILES,
  BLOCK,
  MIGRATED_BLOCK,
  CLASS,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  schemaOf,
  table,
  USER,
} from "../support/app.mjs";

const MISNAMED = "spec/factories/user_things.rb";

test.each([[["--all"]], [["--rev", "HEAD"]], [["generate"]]])("%j counts and lists unclaimed blocks", (args) => {
  const repo = app({ [MISNAMED]: `${BLOCK}x\n` });
  expect(repo.json(...args)).toMatchObject({ summary: { ok: 2 }, unclaimed: [{ path: MISNAMED, table: "users" }] });
  expect(repo.run(...args)).toMatchObject({ status: 0, stderr: expect.stringContaining("2 ok; 1 unclaimed block") });
  expect(repo.run(...args, "--verbose").stderr).toContain(`unclaimed ${MISNAMED}: its block is about users`);
});

test("a whole run that can check no block exits 2 with the cause", () => {
  const { status, stderr } = app({ ".annotaterb.yml": "model_dir: app/modles\n" }).run("--rev", "HEAD");
  expect([status, stderr]).toEqual([2, expect.stringContaining('.annotaterb.yml:1: model_dir has "app/modles"')]);
});

test("a hook says in a line that a changed table went unchecked", () => {
  const schema = (...lines) => ({
    [SCHEMA]: schemaOf(table("posts"), table("users", ['t.string "a", odd: 1', ...lines])),
  });
  const run = app(schema())
    .stage(schema('t.text "b"'))
    .runWith({ env: { GIT_INDEX_FILE: ".git/index" } });
  expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/skipped +app\/models\/user.rb: users in/) });
});

test("--verbose says when a block's own Table name was trusted", () => {
  const repo = app({ [USER]: BLOCK + model("User", "self.table_name = Tables.users") });
  expect(repo.run("--all").stderr).not.toContain("Table name");
  expect(repo.run("--all", "--verbose").stderr).toMatch(/ok +app\/models\/user.rb: .*own Table name line/);
});

test("--debug and SCHEMANOTE_DEBUG trace the picks, the git calls and the steps, to standard error alone", () => {
  const repo = app().stage(MIGRATION);
  for (const { stdout, stderr } of [repo.run("--debug"), repo.runWith({ env: { SCHEMANOTE_DEBUG: "1" } })]) {
    expect(stdout).toBe(repo.run().stdout);
    expect(stderr).toContain(`${USER} is picked: the change turns it from ok to stale`);
    expect(stderr).toMatch(/git cat-file.* ms\n[^]*judge: [\d.]+ ms/);
  }
});

test("under --debug, an error's stack points into src/", () => {
  expect(app({ [SCHEMA]: "(" }).run("--all", "--debug").stderr).toMatch(/at .*src\/ruby\/parse\.ts:\d+/);
});

test("a linked folder is followed in the index, in a commit and in the working tree", () => {
  const repo = app({ [SCHEMA]: null, "common/tables/schema.rb": APP_FILES[SCHEMA] });
  repo.exec("rm", ["-rf", "db"]);
  symlinkSync("common/tables", repo.path("db"));
  repo.commit().stage({ "common/tables/schema.rb": MIGRATION[SCHEMA] });
  expect(repo.statuses()).toEqual({ [USER]: "stale" });
  expect(repo.commit().statuses("--rev", "HEAD")).toEqual({ [POST]: "ok", [USER]: "stale" });
  repo.run("generate");
  expect(repo.read(USER)).toBe(MIGRATED_BLOCK + CLASS);
});

test("generate infers options from the last commit, not from the blocks that a migration has just made stale", () => {
  const names = ["posts", "tags", "users"];
  const schema = (index) => ({
    [SCHEMA]: schemaOf(...names.map((name) => table(name, ['t.string "name"', ...index(name)]))),
  });
  const tag = { "app/models/tag.rb": BLOCK.replace("users", "tags") + model("Tag") };
  const repo = app({ ".annotaterb.yml": null, ...schema(() => []), ...tag });
  repo.write(schema((name) => [`t.index ["name"], name: "${name}_name"`]));
  expect(repo.json("generate").summary).toEqual({ fixed: 3 });
});
