// A small Rails app for the tests to vary.
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { CLI, Repo } from "./repo.mjs";

export const USER = "app/models/user.rb";
export const POST = "app/models/post.rb";
export const SCHEMA = "db/schema.rb";
export const CLASS = "class User < ApplicationRecord\nend\n";

const BLOCK_HEAD =
  "# == Schema Information\n#\n# Table name: users\n#\n#  id   :bigint           not null, primary key\n";
export const BLOCK = `${BLOCK_HEAD}#  name :string\n#\n`;
export const MIGRATED_BLOCK = `${BLOCK_HEAD}#  age  :integer\n#  name :string\n#\n`;
export const STALE_BLOCK = `${BLOCK_HEAD}#  gone :string\n#\n`;

export function table(name, lines = ['t.string "name"'], options = "") {
  return `  create_table "${name}", ${options}force: :cascade do |t|\n${lines.map((line) => `    ${line}\n`).join("")}  end\n\n`;
}

export function schemaOf(...statements) {
  return `ActiveRecord::Schema[7.2].define(version: 2026_01_01_000000) do\n${statements.join("")}end\n`;
}

export function lockfile(gems = {}) {
  const locked = Object.entries({ activerecord: "7.2.2", annotaterb: "4.24.0", pg: "1.5.9", ...gems }).filter(
    ([, version]) => version,
  );
  return { "Gemfile.lock": `GEM\n  specs:\n${locked.map(([name, version]) => `    ${name} (${version})\n`).join("")}` };
}

export const model = (name, body = "", base = "ApplicationRecord") =>
  `class ${name} < ${base}\n${body && `  ${body}\n`}end\n`;
export const MIGRATION = { [SCHEMA]: schemaOf(table("posts"), table("users", ['t.string "name"', 't.integer "age"'])) };

export const APP_FILES = {
  ...lockfile(),
  ".annotaterb.yml": ":position: before\n",
  [SCHEMA]: schemaOf(table("posts"), table("users")),
  "app/models/application_record.rb": model("ApplicationRecord", "primary_abstract_class", "ActiveRecord::Base"),
  [USER]: BLOCK + CLASS,
  [POST]: BLOCK.replace("users", "posts") + model("Post"),
};

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "schemanote-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export const emptyRepo = (options) => new Repo(join(scratchFolder(), "repo"), options);

/** Committed, with the blocks of User and Post current. */
export const app = (files = {}) =>
  emptyRepo()
    .write({ ...APP_FILES, ...files })
    .commit();

/** An app whose commits run `schemanote --fix`, or the given arguments. */
export function hookedApp(files, args = "--fix") {
  const repo = app(files).write({
    ".git/hooks/pre-commit": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" ${args}\n`,
  });
  chmodSync(repo.path(".git/hooks/pre-commit"), 0o755);
  return repo;
}

/** The working tree after `generate`, which must succeed. */
export function generated(files, ...args) {
  const repo = emptyRepo().write({ ...APP_FILES, ...files });
  repo.must(process.execPath, [CLI, "generate", ...args]);
  return repo;
}

/** User's file, generated for a users table with these lines. */
export function userWith(lines, files = {}, options = "") {
  return generated({ [SCHEMA]: schemaOf(table("users", lines, options)), [USER]: CLASS, ...files }).read(USER);
}

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
