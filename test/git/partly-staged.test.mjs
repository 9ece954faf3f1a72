import { expect, test } from "vitest";
import { app, BLOCK, CLASS, hookedApp, MIGRATED_BLOCK, MIGRATION, model, STALE_BLOCK, USER } from "../support/app.mjs";

test("a partly staged file keeps its unstaged lines", () => {
  const repo = hookedApp().stage({ ...MIGRATION, [USER]: BLOCK + model("User", "staged") });
  repo.write({ [USER]: `# mine\n${BLOCK}${model("User", "staged\n  unstaged")}` }).git("commit", "-m", "x");
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + model("User", "staged"));
  expect(repo.read(USER)).toBe(`# mine\n${MIGRATED_BLOCK}${model("User", "staged\n  unstaged")}`);
  expect(repo.git("stash", "list")).toBe("");
});

test("with only the schema staged, only the block of an edited model joins the commit", () => {
  const repo = hookedApp()
    .stage(MIGRATION)
    .write({ [USER]: `${BLOCK}class User < ApplicationRecord\n  def half_written(\n` });
  repo.git("commit", "-m", "x");
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
  expect(repo.read(USER)).toBe(`${MIGRATED_BLOCK}class User < ApplicationRecord\n  def half_written(\n`);
});

test("a block that is right only for the unstaged schema is explained, and kept in the working tree", () => {
  const repo = app()
    .write(MIGRATION)
    .stage({ [USER]: MIGRATED_BLOCK + CLASS });
  expect(repo.run().stderr).toContain("a change to db/schema.rb that is not staged");
  expect(repo.run("--fix").status).toBe(0);
  expect([repo.staged(USER), repo.read(USER)]).toEqual([BLOCK + CLASS, MIGRATED_BLOCK + CLASS]);
});

test("a file deleted from the working tree is fixed in the index only", () => {
  const repo = app()
    .stage(MIGRATION)
    .write({ [USER]: null });
  expect(repo.run("--fix").status).toBe(0);
  expect(repo.status()).toContain(`MD ${USER}`);
});

test("inside a hook, a fix that leaves nothing to commit stops the commit", () => {
  const repo = hookedApp().stage({ [USER]: STALE_BLOCK + CLASS });
  expect(repo.tryGit("commit", "-m", "x")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("nothing left to commit"),
  });
  expect(repo.git("rev-list", "--count", "HEAD")).toBe("1\n");
  expect(repo.stage({ [USER]: STALE_BLOCK + CLASS }).run("--fix").status).toBe(0);
});
