import { expect, test } from "vitest";
import { app, BLOCK, CLASS, MIGRATED_BLOCK, MIGRATION, model, POST, SCHEMA, USER } from "../support/app.mjs";

test("generate reads the working tree, untracked files too, and leaves the index alone", () => {
  const repo = app({ ".gitignore": "spec/factories\n" }).write({
    ...MIGRATION,
    "test/models/user_test.rb": "x\n",
    "spec/factories/users.rb": "x\n",
  });
  expect(repo.run("generate").status).toBe(0);
  expect(repo.read("test/models/user_test.rb")).toBe(`${MIGRATED_BLOCK}x\n`);
  expect(repo.read("spec/factories/users.rb")).toBe("x\n");
  expect(repo.git("diff", "--cached")).toBe("");
});

test.each(["generate", "remove"])("%s --dry-run prints the diff and writes nothing", (command) => {
  const repo = app(MIGRATION);
  expect(repo.run(command, "--dry-run")).toMatchObject({ status: 1, stdout: expect.stringContaining(`+++ b/${USER}`) });
  expect(repo.status()).toBe("");
});

test("remove needs no schema, and takes paths", () => {
  const repo = app({ [SCHEMA]: null });
  expect(repo.statuses("remove", USER)).toEqual({ [USER]: "fixed" });
  expect(repo.read(USER)).toBe(CLASS);
  expect(repo.read(POST)).toContain("Schema Information");
});

test("models --frozen fails on drift and writes nothing; without it, it writes", () => {
  const repo = app(MIGRATION);
  expect(repo.run("models", "--frozen").status).toBe(1);
  expect(repo.status()).toBe("");
  expect(repo.run("models").status).toBe(0);
  expect(repo.run("models", "--frozen").status).toBe(0);
  expect(repo.run("models", "--delete").status).toBe(0);
  expect(repo.read(POST)).toBe(model("Post"));
});

test("models obeys frozen in the gem's config", () => {
  const repo = app({ ...MIGRATION, ".annotaterb.yml": "frozen: true\n" });
  expect(repo.run("models").status).toBe(1);
  expect(repo.status()).toBe("");
});

test.each([
  [["--force", "-p", "after"], `${CLASS}\n${BLOCK}`],
  [["--force", "--pc", "bottom"], `${CLASS}\n${BLOCK}`],
  [["--force", "--wo", "open", "--wc", "close"], `# open\n${BLOCK}# close\n${CLASS}`],
  [
    ["-I", "^name$", "--trace", "-R", "x"],
    `# == Schema Information\n#\n# Table name: users\n#\n#  id :bigint           not null, primary key\n#\n${CLASS}`,
  ],
  [["--force", "--show-migration"], BLOCK.replace("\n", "\n# Schema version: 20260101000000\n") + CLASS],
])("models %j works as in the gem", (flags, expected) => {
  const repo = app();
  expect(repo.run("models", ...flags).status).toBe(0);
  expect(repo.read(USER)).toBe(expected);
});

test("models takes --exclude with or without a list, a block format and another config", () => {
  const repo = app({
    "spec/models/user_spec.rb": "x\n",
    "spec/factories/users.rb": "x\n",
    "other.yml": "format_yard: true\n",
  });
  expect(Object.keys(repo.statuses("models", "--frozen", "-e"))).toEqual([POST, USER]);
  expect(Object.keys(repo.statuses("models", "--frozen", "--exclude", "tests"))).toContain("spec/factories/users.rb");
  expect(repo.run("models", "--frozen", "-f", "markdown").stdout).toContain("+# ## Schema Information");
  expect(repo.run("models", "--frozen", "--config-path", "other.yml").stdout).toContain("+# @!attribute id");
});
