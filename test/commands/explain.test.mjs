import { expect, test } from "vitest";
import { app, BLOCK, CLASS, lockfile, MIGRATION, model, SCHEMA, schemaOf, table, USER } from "../support/app.mjs";

test("explains a model, and the model behind a related file", () => {
  const repo = app({
    ".annotaterb.yml": "position: before\nshow_indexes: false\n",
    "app/models/admin.rb": model("Admin", "", "User"),
    "spec/models/admin_spec.rb": `${BLOCK}x\n`,
  });
  expect(repo.json("explain", "spec/models/admin_spec.rb")).toEqual({
    path: "spec/models/admin_spec.rb",
    status: "ok",
    model: "app/models/admin.rb",
    class: "Admin",
    ancestry: ["User", "ApplicationRecord", "ActiveRecord::Base"],
    table: "users",
    rule: "shared with its base class User",
    definedAt: "db/schema.rb:6",
    gem: { name: "annotaterb", version: "4.24.0", imitated: "4.24.0", from: "Gemfile.lock" },
    options: [{ name: "show_indexes", value: false, from: ".annotaterb.yml:2" }],
    relatedFiles: ["spec/models/admin_spec.rb"],
    kept: [],
  });
  expect(repo.run("explain", USER).stdout).toMatch(
    /Class +User < ApplicationRecord.*Rule +the pluralised class name.*Defined at +db\/schema.rb:6/s,
  );
});

test.each([
  ["app/models/tag.rb", model("Tag"), "skipped", "no table tags"],
  ["app/models/form.rb", "class Form\nend\n", "ignored", "not an Active Record class"],
  [USER, `# -*- SkipSchemaAnnotations\n${CLASS}`, "ignored", "SkipSchemaAnnotations"],
  ["lib/tool.rb", "x\n", "ignored", "not a model"],
])("says why %s has no block", (path, source, status, reason) => {
  expect(app({ [path]: source }).json("explain", path)).toMatchObject({
    status,
    reason: expect.stringContaining(reason),
  });
});

test("names what was kept because only Ruby could compute it", () => {
  const repo = app({
    ...lockfile({ annotaterb: "9.0.0" }),
    [SCHEMA]: schemaOf(table("users", ['t.integer "name", default: 0'])),
    [USER]: BLOCK.replace(":string", ':integer          default("new")') + model("User", "enum :name, Names.load"),
  });
  expect(repo.json("explain", USER)).toMatchObject({
    status: "ok",
    gem: { imitated: "4.26.0" },
    kept: [expect.stringContaining("default of name")],
  });
});

test("reads the working tree, or the index with --staged", () => {
  const repo = app().write(MIGRATION);
  expect([repo.json("explain", USER).status, repo.json("explain", "--staged", USER).status]).toEqual(["stale", "ok"]);
});
