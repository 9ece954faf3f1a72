import { expect, test } from "vitest";
import { app, BLOCK, CLASS, model, SCHEMA, schemaOf, table, USER } from "../support/app.mjs";

const FACTORY = "spec/factories/users.rb";
const FIXTURE = "test/fixtures/users.yml";
const schemaWith = (...names) => ({
  [SCHEMA]: schemaOf(
    table("posts"),
    table(
      "users",
      ["name", ...names].map((name) => `t.string "${name}"`),
    ),
  ),
});
const migration = (name) => ({
  [`db/migrate/add_${name}.rb`]: `add_column :users, :${name}, :string\n`,
  ...schemaWith(name),
});
const MERGED_BLOCK = `# == Schema Information
#
# Table name: users
#
#  id       :bigint           not null, primary key
#  email    :string
#  name     :string
#  nickname :string
#
`;

/** Two branches that each add a column to users, stopped at the conflict. */
function conflicted(command, { ours = {}, theirs = {}, config = [] } = {}) {
  const repo = app({ [FACTORY]: `${BLOCK}factory :user\n`, [FIXTURE]: `${BLOCK}one:\n  name: a\n` });
  if (config.length > 0) repo.git("config", ...config);
  for (const [branch, column, edits] of [
    ["theirs", "email", theirs],
    ["ours", "nickname", ours],
  ]) {
    repo.git("checkout", "-qb", branch, "main");
    repo.write(migration(column)).run("generate");
    repo.write(edits).commit();
  }
  expect(repo.tryGit(command, "theirs").status).toBe(1);
  return repo;
}

const withSchemaResolved = (repo) => repo.stage(schemaWith("email", "nickname"));
const unmerged = (repo) => repo.git("diff", "--name-only", "--diff-filter=U").split("\n").filter(Boolean);
const withLine = (line) => ({ [USER]: (text) => text.replace("\nend", `\n  ${line}\nend`) });

test.each(["merge", "rebase", "cherry-pick"])("resolves every block of a %s", (command) => {
  const repo = withSchemaResolved(conflicted(command, { theirs: withLine("has_many :posts") }));
  expect(unmerged(repo)).toEqual([USER, FACTORY, FIXTURE]);
  expect(repo.run("resolve").status).toBe(0);
  repo.git(command, "--continue");
  expect(repo.committed(USER)).toBe(MERGED_BLOCK + model("User", "has_many :posts"));
  expect(repo.committed(FIXTURE)).toBe(`${MERGED_BLOCK}one:\n  name: a\n`);
  expect(repo.status()).toBe("");
  expect(repo.run("--all").status).toBe(0);
});

test("a conflict in code keeps just its own markers", () => {
  const repo = withSchemaResolved(conflicted("merge", { ours: withLine("a"), theirs: withLine("b") }));
  expect(repo.run("resolve")).toMatchObject({ status: 1, stderr: expect.stringContaining("its code is not") });
  expect(repo.read(USER)).toBe(
    `${MERGED_BLOCK}class User < ApplicationRecord\n<<<<<<< HEAD\n  a\n=======\n  b\n>>>>>>> theirs\nend\n`,
  );
  expect(unmerged(repo)).toEqual([USER]);
  expect(repo.run("resolve").stderr).toContain("its code is not");
});

test("a file that the user has edited is left alone", () => {
  const repo = withSchemaResolved(conflicted("merge")).write(withLine("mine"));
  const edited = repo.read(USER);
  expect(repo.run("resolve")).toMatchObject({ status: 1, stderr: expect.stringContaining("you have edited it") });
  expect(repo.read(USER)).toBe(edited);
  expect(unmerged(repo)).toEqual([USER]);
});

test("nothing changes while the schema is in conflict", () => {
  const repo = conflicted("merge");
  const before = repo.git("diff");
  expect(repo.run("resolve")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("db/schema.rb: the schema is still in conflict"),
  });
  expect(repo.git("diff")).toBe(before);
  expect(repo.stage({ [SCHEMA]: (text) => text }).run("resolve").stderr).toContain("conflict markers");
  expect(unmerged(repo)).toHaveLength(3);
});

test("the merged class decides the block", () => {
  const repo = withSchemaResolved(conflicted("merge", { theirs: withLine('self.ignored_columns = ["name"]') }));
  expect(repo.run("resolve").status).toBe(0);
  expect(repo.staged(FACTORY)).toBe(`${MERGED_BLOCK.replace(/.* name .*\n/, "")}factory :user\n`);
});

test("a block that one side moved is not doubled", () => {
  const moved = { [USER]: (text) => `${CLASS}\n${text.replace(CLASS, "")}` };
  const repo = withSchemaResolved(conflicted("merge", { theirs: moved }));
  expect(repo.run("resolve").status).toBe(0);
  expect(repo.staged(USER).match(/Schema Information/g)).toHaveLength(1);
  expect(repo.run("--all").status).toBe(0);
});

test.each([
  ["core.autocrlf", "true", "\r\n"],
  ["merge.conflictStyle", "diff3", "\n"],
])("works under %s", (key, value, eol) => {
  const repo = withSchemaResolved(conflicted("merge", { config: [key, value] }));
  repo.tryGit("update-ref", "-d", "AUTO_MERGE");
  expect(repo.run("resolve").status).toBe(0);
  expect(repo.read(USER)).toBe((MERGED_BLOCK + CLASS).replaceAll("\n", eol));
  expect(repo.staged(USER)).toBe(MERGED_BLOCK + CLASS);
});

test("says so when nothing is in conflict", () => {
  expect(app().run("resolve")).toMatchObject({ status: 0, stderr: expect.stringContaining("No file is in conflict") });
});
