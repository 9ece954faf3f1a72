import { expect, test } from "vitest";
import { BLOCK, MIGRATION, model, POST, SCHEMA, schemaOf, table, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const ADMIN = "app/models/admin.rb";
const DOG = "app/models/dog.rb";
const SPEC = "spec/models/user_spec.rb";
const CONCERN = "lib/hiding.rb";
const FILES = {
  "config/application.rb": "# An app.\n",
  "db/animals_schema.rb": schemaOf(table("dogs")),
  "db/migrate/1_a.rb": "x\n",
  [CONCERN]: "module Hiding\nend\n",
  [USER]: BLOCK + model("User", "include Hiding"),
  [ADMIN]: BLOCK + model("Admin", "", "User"),
  [DOG]: model("Dog", "establish_connection :animals"),
  [SPEC]: `${BLOCK}x\n`,
};
const EVERY_FILE = [ADMIN, DOG, POST, USER, SPEC];

test.each([
  [SCHEMA, [ADMIN, POST, USER, SPEC]],
  ["db/animals_schema.rb", [DOG]],
  ["db", EVERY_FILE],
  ["db/migrate/1_a.rb", []],
  [".annotaterb.yml", EVERY_FILE],
  ["Gemfile.lock", EVERY_FILE],
  ["config/application.rb", EVERY_FILE],
  ["app/models/application_record.rb", EVERY_FILE],
  [CONCERN, [ADMIN, USER, SPEC]],
  ["lib", [ADMIN, USER, SPEC]],
  [USER, [ADMIN, USER]],
  [POST, [POST]],
  ["app/models", [ADMIN, DOG, POST, USER]],
  [SPEC, [SPEC]],
])("in a whole run, %s stands for %j", async (path, files) => {
  expect(Object.keys(await memoryApp(FILES).statuses({ all: true, paths: [path] }))).toEqual(files);
});

test("in a staged run, a dump stands for what its change alters", async () => {
  const repo = memoryApp(FILES).stage({ ...MIGRATION, "db/migrate/2_b.rb": "x\n" });
  const stale = { [ADMIN]: "stale", [USER]: "stale", [SPEC]: "stale" };
  expect(await repo.statuses({ paths: ["db/migrate/2_b.rb", SCHEMA] })).toEqual(stale);
  expect(await repo.statuses({ paths: ["spec"] })).toEqual({ [SPEC]: "stale" });
  expect(await repo.statuses({ paths: [POST] })).toEqual({});
});

test("in a staged run, a model also stands for the copies of its block that the change alters", async () => {
  const repo = memoryApp(FILES).stage({ [USER]: BLOCK + model("User", "self.ignored_columns += %w[name]") });
  expect(Object.keys(await repo.statuses({ paths: [USER] }))).toEqual([ADMIN, USER, SPEC]);
});

test("a folder of models means those files, even if it also holds a concern", async () => {
  const repo = memoryApp({
    "app/models/admin/tag.rb": model("Admin::Tag", 'self.table_name = "posts"'),
    "app/models/admin/concerns/hiding.rb": "module Hiding\n  included { self.ignored_columns += %w[name] }\nend\n",
    [USER]: model("User", "include Hiding"),
  });
  expect(Object.keys(await repo.statuses({ all: true, paths: ["app/models/admin"] }))).toEqual([
    "app/models/admin/tag.rb",
  ]);
});

test("remove takes only the files that are named", async () => {
  const repo = await memoryApp(FILES).remove([USER, "spec"]);
  expect([USER, SPEC, ADMIN].map((path) => repo.read(path).includes("Schema"))).toEqual([false, false, true]);
});
