import { beforeAll, describe, expect, test } from "vitest";
import { outlineOf } from "../../../src/app/models/outline.ts";
import { BLOCK, lockfile, model, POST, SCHEMA, schemaOf, table, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";
import { MODELS, SHARED, TABLES } from "./own-code.mjs";

const tableIn = (text) => /Table name: (\S+)/.exec(text)?.[1];
const columnsIn = (text) => [...text.matchAll(/^# {2}(\w+) *:/gm)].map(([, name]) => name);
const tables = (...names) => ({ [SCHEMA]: schemaOf(...["users", "posts", ...names].map((name) => table(name))) });
const blockOf = (name) => BLOCK.replace("users", name);
const ITEM = "app/models/item.rb";
const verdictOn = async (path, files) =>
  (await memoryApp(files).check({ all: true })).files.find((file) => file.path === path);

describe("code that can be followed", () => {
  const repo = memoryApp({
    ...SHARED,
    ...Object.fromEntries(MODELS.map(([path, text]) => [`app/models/${path}.rb`, text])),
    ...lockfile({ activerecord: "8.1.4", annotaterb: "4.22.0" }),
    ".annotaterb.yml": "classified_sort: false\n",
    [SCHEMA]: schemaOf(...TABLES.map((name) => table(name, ['t.string "old"', 't.integer "state", default: 1']))),
  });
  beforeAll(() => repo.fix({ all: true }));

  test.each(MODELS)("%s", (path, _, name, columns) => {
    const text = repo.read(`app/models/${path}.rb`);
    expect([tableIn(text), columnsIn(text)]).toEqual([name, columns]);
  });

  test("an enum that a macro declares labels the default", () => {
    expect(repo.read("app/models/kiln.rb")).toContain('default("warm")');
  });

  test("a change to a macro reaches the models that call it", async () => {
    repo.commit().stage({ "app/models/concerns/bought.rb": (text) => text.replace("[source, stem]", "[stem]") });
    expect(await repo.statuses()).toEqual({ "app/models/feed/kite.rb": "stale", "app/models/oar.rb": "stale" });
  });
});

describe("code that cannot be followed", () => {
  const MACROS = {
    "app/models/tenant_record.rb": model(
      "TenantRecord",
      "self.abstract_class = true\n def self.inherited(child) = child.table_name = Tenancy.table_for(child)",
    ),
    "app/models/concerns/far.rb": "module Far\n  def far = distant(:far)\nend\n",
    "app/models/zone.rb": "module Zone\n  mattr_accessor :table_name_prefix\nend\n",
  };
  const UNSETTLED = [
    ["a hook", model("Item", "", "TenantRecord")],
    ["a condition", model("Item", 'self.table_name = "items" if Setting.old?')],
    [
      "an early return",
      model("Item", 'def self.move\n return if Setting.new?\n self.table_name = "items"\n end\n move'),
    ],
    ["a loop", model("Item", "Setting.each { |it| self.table_name = it.name }")],
    ["a loop that ends early", model("Item", "%w[items posts].each { |it| self.table_name = it; break }")],
    ["a private macro", model("Item", "private_class_method def self.move = self.table_name = Setting.table\n move")],
    ["a delegation", model("Item", "class << self\n delegate :table_name, to: :origin\n end")],
    [
      "an initializer's condition",
      model("Item"),
      { "config/initializers/a.rb": 'Item.table_name = "items" if ENV["A"]' },
    ],
    ["a string of code", model("Item", 'class_eval "self.table_name = #{Setting.table}"')],
    ["a model_name", model("Item", "def self.model_name = Setting.name_for(self)")],
    ["a circle", model("Item", "def self.table_name_prefix = table_name")],
  ];
  const SUSPECT = [
    ["a gem's macro", model("Item", "uses_table :far")],
    ["a gem's module", model("Item", "include Sharding::TablePrefix")],
    ["a macro that calls on", model("Item", "extend Far\n far")],
  ];

  test.each([...UNSETTLED, ...SUSPECT])("%s leaves the table to the block", async (_, source, more) => {
    const files = { ...MACROS, ...more, ...tables("items", "far_items"), [ITEM]: blockOf("far_items") + source };
    expect(await verdictOn(ITEM, files)).toMatchObject({ status: "ok", table: "far_items" });
  });

  test.each(UNSETTLED)("%s skips a model that has no block", async (_, source, more) => {
    expect(await verdictOn(ITEM, { ...MACROS, ...more, ...tables("items"), [ITEM]: source })).toMatchObject({
      status: "skipped",
    });
  });

  test("a prefix that is set from elsewhere leaves the table to the block", async () => {
    const path = "app/models/zone/item.rb";
    const files = { ...MACROS, ...tables("items", "zone_items"), [path]: blockOf("zone_items") + model("Zone::Item") };
    expect(await verdictOn(path, files)).toMatchObject({ status: "ok", table: "zone_items" });
  });

  test("another model's block is stale on a plain model, and not passed on a suspect one", async () => {
    const statusWith = async (body) =>
      (await verdictOn(ITEM, { ...tables("items"), [ITEM]: BLOCK + model("Item", body) })).status;
    expect([await statusWith("acts_as_votable"), await statusWith("uses_table :x")]).toEqual(["stale", "skipped"]);
  });

  test.each([
    "def self.hide(names) = self.ignored_columns += names\n hide Setting.columns",
    "ignore_columns :name",
    "self.only_columns = Setting.columns",
    "def self.columns = super.select(&:visible?)",
  ])("%j skips the model", async (body) => {
    const verdict = await verdictOn(USER, { [USER]: BLOCK + model("User", body) });
    expect(verdict).toMatchObject({ status: "skipped", reason: "its ignored columns are computed" });
  });

  test.each([
    `list = [1]\n${"list = [list, list]\n".repeat(60)}enum :kind, list`,
    '@name = "Post"\n def Post.table_name = "posts"',
  ])("a body that bears on nothing leaves the model checked (%#)", async (body) => {
    expect(await verdictOn(USER, { [USER]: BLOCK + model("User", body) })).toMatchObject({
      status: "ok",
      table: "users",
    });
  });

  test("a macro that calls itself, and two classes that ask each other, leave the others checked", async () => {
    const repo = memoryApp({
      [USER]: BLOCK + model("User", "def self.again(n) = again(n) + again(n)\n again 1\n self.other = Post.table_name"),
      [POST]: blockOf("posts") + model("Post", "self.other = User.table_name"),
    });
    expect(await repo.statuses({ all: true })).toEqual({ [USER]: "ok", [POST]: "ok" });
  });
});

test("before Rails 7, model_name does not name the table", async () => {
  const source = model("Item", 'def self.model_name = ActiveModel::Name.new(self, nil, "Post")');
  const files = { ...lockfile({ activerecord: "6.1.7" }), ...tables("items"), [ITEM]: source };
  expect(await verdictOn(ITEM, files)).toMatchObject({ table: "items" });
});

test("a macro that an initializer gives to every record is followed", async () => {
  const files = {
    "config/initializers/kept.rb": "ActiveSupport.on_load(:active_record) do\n  extend Kept\nend\n",
    "lib/kept.rb": "module Kept\n  def kept_in(name)\n    self.table_name = name\n  end\nend\n",
    [ITEM]: model("Item", "kept_in :attic"),
  };
  expect(await verdictOn(ITEM, { ...files, ...tables("items", "attic") })).toMatchObject({ table: "attic" });
});

test.each([
  ["ActiveType::Record", "items"],
  ["ActiveType::Record[User]", "users"],
  ["ActiveType::Object", undefined],
])("a subclass of %s has the table %s", async (base, name) => {
  expect((await verdictOn(ITEM, { ...tables("items"), [ITEM]: model("Item", "", base) }))?.table).toBe(name);
});

test("as in the gems, a prefixed table with no index shows those of the table without the prefix", async () => {
  const schema = schemaOf(table("old_items"), table("items", ['t.string "name"', 't.index ["name"], name: "by_name"']));
  const repo = memoryApp({ [SCHEMA]: schema, [ITEM]: model("Item", 'self.table_name_prefix = "old_"') });
  expect((await repo.fix({ all: true })).read(ITEM)).toMatch(/Table name: old_items.*by_name/s);
});

test("a namesake in a service's folder is not read, and one that may reopen the model is", async () => {
  const moved = 'class User\n  self.table_name = "posts"\nend\n';
  const tableWith = async (path) => (await verdictOn(USER, { [path]: moved })).table;
  expect([await tableWith("app/services/export/user.rb"), await tableWith("app/overrides/models/user.rb")]).toEqual([
    "users",
    "posts",
  ]);
});

test("a subclass with a table of its own has the key of its base class", async () => {
  const keyUnder = async (...statements) => {
    const schema = schemaOf(table("items", ['t.string "id"', 't.string "code"'], "id: false, "), ...statements);
    const repo = memoryApp({ [SCHEMA]: schema, [ITEM]: model("Item", 'self.table_name = "items"', "User") });
    return /(\w+) +:.*primary key/.exec((await repo.fix({ all: true })).read(ITEM))?.[1];
  };
  expect([await keyUnder(table("users", [], 'primary_key: "code", ')), await keyUnder()]).toEqual(["code", "id"]);
});

describe("Apartment", () => {
  const nameUnder = async (config, block, gems = { "ros-apartment": "3.2.0" }) => {
    const initializer = { "config/initializers/apartment.rb": `Apartment.configure do |config|\n  ${config}\nend\n` };
    const repo = memoryApp({ ...lockfile(gems), ...initializer, [USER]: blockOf(block) + model("User") });
    await repo.fix({ all: true });
    expect(tableIn(repo.read(POST))).toBe("posts");
    return tableIn(repo.read(USER));
  };

  test.each([
    ["config.excluded_models = %w[User]", "users", "public.users"],
    ['config.excluded_models = ["User"]\n config.default_tenant = "main"', "users", "main.users"],
    ["config.excluded_models = %w[User]\n config.use_schemas = false", "users", "users"],
    ["config.excluded_models = []", "public.users", "users"],
    ["config.excluded_models = Shared.names", "public.users", "public.users"],
    ["config.excluded_models = []\n config.excluded_models << Shared.name", "public.users", "public.users"],
  ])("with %j, %s becomes %s", async (config, block, name) => {
    expect(await nameUnder(config, block)).toBe(name);
  });

  test("another gem's excluded_models changes nothing", async () => {
    expect(await nameUnder("config.excluded_models = %w[User]", "users", {})).toBe("users");
  });
});

test.each([
  [
    "class",
    "class Item < ApplicationRecord\n  validates :a, length: { maximum: 1 }\n  def total\n    sum(1)\n  end\nend\n",
  ],
  ["concern", "module Priced\n  extend ActiveSupport::Concern\n  def total\n    sum(1)\n  end\nend\n"],
  ["module", "module Priced\n  def total\n    sum(1)\n  end\nend\n"],
])("the outline of a %s stays when an instance method's body changes", (_, source) => {
  const outline = (text) => outlineOf(Buffer.from(text), ITEM);
  expect(outline(source.replaceAll("1", "\n2"))).toEqual(outline(source));
});
