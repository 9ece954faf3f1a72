import { expect, test } from "vitest";
import {
  app,
  BLOCK,
  CLASS,
  generated,
  lockfile,
  model,
  POST,
  SCHEMA,
  schemaOf,
  table,
  USER,
  userWith,
} from "../support/app.mjs";

const inModels = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path.includes(".") ? path : `app/models/${path}.rb`, text]),
  );
const inflections = (rule) => ({
  "config/initializers/inflections.rb": `ActiveSupport::Inflector.inflections(:en) do |inflect|\n  ${rule}\nend\n`,
});

// The first file is the model.
test.each([
  ["people", { person: model("Person") }],
  ["octopi", { octopus: model("Octopus") }],
  ["staff", { staff: model("Staff"), ...inflections('inflect.uncountable "staff"') }],
  ["oauth_keys", { oauth_key: model("OAuthKey"), ...inflections('inflect.acronym "OAuth"') }],
  ["leaves", { leaf: model("Leaf"), ...inflections("inflect.plural(/(lea)f$/i, '\\1ves')") }],
  ["legacy", { item: model("Item", "self.table_name = :legacy") }],
  [
    "shop_items",
    { "shop/item": model("Shop::Item"), shop: 'module Shop\n  def self.table_name_prefix = "shop_"\nend\n' },
  ],
  ["items_v2", { item: model("Item", 'self.table_name_suffix = "_v2"') }],
  ["app_items", { item: model("Item"), "config/application.rb": 'config.active_record.table_name_prefix = "app_"\n' }],
  ["user_items", { "user/item": model("User::Item") }],
  ["posts", { "shop/draft": `module Shop\n${model("Draft", "", "::Post")}end\n` }],
  [
    "shop_bases",
    {
      "shop/item": `module Shop\n${model("Item", "", "Base")}end\n`,
      "shop/base": model("Shop::Base", 'self.table_name = "shop_bases"'),
      base: model("Base"),
    },
  ],
  ["items", { item: model("Item", "", "Base"), base: model("Base", "self.abstract_class = true") }],
  ["versions", { change: model("Change", "", "PaperTrail::Version") }],
  ["oauth_applications", { client: model("Client", "", "Doorkeeper::Application") }],
  ["users", { item: BLOCK + model("Item", "self.table_name = Setting.table") }],
  ["users", { item: BLOCK + model("Item", "", "SomeGem::Record") }],
  ["users", { item: `${BLOCK}Item = SomeGem::Record\n` }],
  ["chosen", { item: model("Item"), ".schemanote.yml": "tables:\n  Item: chosen\n" }],
])("finds the table %s", (name, files) => {
  const [path] = Object.keys(inModels(files));
  const repo = generated({ ...inModels(files), [SCHEMA]: schemaOf(table(name)) });
  expect(repo.read(path)).toContain(`# Table name: ${name}\n`);
  expect(repo.statuses("generate", path)).toEqual({ [path]: "ok" });
});

test("plain classes, modules, abstract classes and skipped files are left alone", () => {
  const files = {
    tag: "class Tag\nend\n",
    log: "module Log\nend\n",
    note: model("Note", "self.abstract_class = true"),
    user: `# -*- SkipSchemaAnnotations\n${CLASS}`,
  };
  const repo = app({
    ...inModels(files),
    [SCHEMA]: schemaOf(...["tags", "logs", "notes", "users", "posts"].map((name) => table(name))),
  });
  expect(repo.statuses("--all", "--strict")).toEqual({ [POST]: "ok" });
});

const columnsOf = (text) => [...text.matchAll(/^# {2}(\w+) *:/gm)].map(([, name]) => name);
const ABC = ['t.string "a"', 't.string "b"', 't.string "log_data"'];

test.each([
  ["self.ignored_columns = %i[a]", ["id", "b", "log_data"]],
  ['self.ignored_columns = ["a"]\n  self.ignored_columns += ["b"]', ["id", "log_data"]],
  ['def self.old_columns = ["b"]\n  self.ignored_columns = ["a"] + old_columns', ["id", "log_data"]],
  ['def run\n ignored_columns = ["a"]\n end', ["id", "a", "b", "log_data"]],
  ["has_logidze ignore_log_data: true", ["id", "a", "b"]],
])("%s", (body, columns) => {
  expect(columnsOf(userWith(ABC, { [USER]: model("User", body) }))).toEqual(columns);
});

test("ignored columns that only Ruby knows skip the model", () => {
  const { files } = app({ [USER]: model("User", "self.ignored_columns = Legacy.columns") }).json("--all", USER);
  expect(files).toMatchObject([{ status: "skipped", reason: "its ignored columns are computed" }]);
});

test("primary_key moves the mark", () => {
  const marked = (key) =>
    userWith(ABC, { [USER]: model("User", `self.primary_key = ${key}`) }).match(/\w+(?= +:.*primary key)/g);
  expect([":a", "[:a, :b]", "nil"].map(marked)).toEqual([["a"], ["a", "b"], null]);
});

test("Globalize adds the translated columns, and Mobility does not", () => {
  const files = {
    [USER]: model("User", "translates :bio"),
    [SCHEMA]: schemaOf(
      table("users"),
      table("user_translations", ['t.bigint "user_id"', 't.string "locale"', 't.text "bio"']),
    ),
  };
  expect(columnsOf(generated({ ...files, ...lockfile({ globalize: "7.0.0" }) }).read(USER))).toEqual([
    "id",
    "bio",
    "name",
  ]);
  expect(columnsOf(generated({ ...files, ...lockfile({ mobility: "1.3.0" }) }).read(USER))).toEqual(["id", "name"]);
});
