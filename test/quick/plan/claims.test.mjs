// Which table a model is held against, and why some can only be skipped.
import { describe, expect, test } from "vitest";
import { BLOCK, CLASS, lockfile, model, POST, SCHEMA, schemaOf, table, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const ITEM = "app/models/item.rb";
const all = { all: true };
const blockOf = (name) => BLOCK.replace("users", name);
const tables = (...more) => ({ [SCHEMA]: schemaOf(table("posts"), table("users"), ...more) });
const dogs = (name = "items") => ({ "db/animals_schema.rb": schemaOf(table(name, ['t.text "bark"'])) });
const findingOn = async (path, files) => (await memoryApp(files).check(all)).files.find((file) => file.path === path);
const writtenTo = async (path, files) => (await memoryApp(files).fix(all)).read(path);
const columnsIn = (text) => Array.from(text.matchAll(/^# {2}(\w+) *:/gm), ([, name]) => name);

test.each([
  ["a computed name", model("Item", "self.table_name = Lookup.call"), {}, /, and no block names the table$/],
  [
    "a database with no dump",
    model("Item", "connects_to database: { writing: :far }"),
    {},
    /^the database far has no committed dump$/,
  ],
  [
    "computed ignored columns",
    model("Item", "self.ignored_columns = Lookup.call"),
    tables(table("items")),
    /^its ignored columns are computed$/,
  ],
  [
    "an unreadable table",
    model("Item"),
    tables(table("items", ['t.string "a", surprise: 1'])),
    /^items in db\/schema.rb cannot be read: .*surprise/,
  ],
  ["a block about no table", blockOf("gone") + model("Item"), {}, /^no table items in db\/schema.rb$/],
  [
    "another model's block",
    BLOCK + model("Item"),
    {},
    /^no table items in the dump, and its block is about users, which is the table of User$/,
  ],
  [
    "a name of its own that is not there",
    blockOf("things") + model("Item", 'self.table_name = "gone"'),
    tables(table("things")),
    /^no table gone in/,
  ],
  [
    "an unknown base class",
    model("Item", "", "Far::Base"),
    tables(table("items")),
    /^no committed file declares its base class Far::Base, so it is not known whether items is its table; name that under tables/,
  ],
  [
    "an unknown base class and a name",
    model("Item", 'self.table_name = "users"', "Far::Base"),
    {},
    /whether users is its table/,
  ],
  [
    "translations with no table",
    model("Item", "translates :title"),
    { ...tables(table("items")), ...lockfile({ globalize: "7.0.0" }) },
    /^the table of its translations is not in the dump$/,
  ],
])("a model with %s is skipped, and told why", async (_, text, files, reason) => {
  expect(await findingOn(ITEM, { ...files, [ITEM]: text })).toMatchObject({
    status: "skipped",
    reason: expect.stringMatching(reason),
  });
});

test.each(["shop_items", "items"])("a namespaced class on an unknown base is listed for the table %s", async (name) => {
  const path = "app/models/shop/item.rb";
  expect(await findingOn(path, { ...tables(table(name)), [path]: model("Shop::Item", "", "Far::Base") })).toMatchObject(
    { table: name },
  );
});

describe("a block's own Table name", () => {
  const things = tables(table("things"));

  test("is trusted where the dump lacks the conventional table, and the finding says so", async () => {
    expect(await findingOn(ITEM, { ...things, [ITEM]: blockOf("things") + model("Item") })).toEqual({
      path: ITEM,
      status: "ok",
      table: "things",
      reason: `${ITEM} is checked against things by the block's own Table name line (the dump has no items)`,
    });
  });

  test("is not trusted where the conventional table is there", async () => {
    const files = { ...tables(table("items"), table("things")), [ITEM]: blockOf("things") + model("Item") };
    expect(await writtenTo(ITEM, files)).toBe(blockOf("items") + model("Item"));
    expect(await findingOn(ITEM, files)).not.toHaveProperty("reason");
  });

  test("is trusted for a computed name, even of another model's table", async () => {
    expect(await findingOn(ITEM, { [ITEM]: BLOCK + model("Item", "self.table_name = Lookup.call") })).toMatchObject({
      status: "ok",
    });
  });

  test("is not doubted for a class that is broken, is no model or has an unknown base", async () => {
    const files = {
      ...things,
      [ITEM]: blockOf("things") + model("Item"),
      "app/models/broken.rb": "(",
      "app/models/plain.rb": "class Plain\nend\n",
      "app/models/thing.rb": model("Thing", 'self.table_name = "things"', "Far::Base"),
    };
    expect(await findingOn(ITEM, files)).toMatchObject({ status: "ok" });
  });

  test("gives way to tables in .schemanote.yml", async () => {
    const repo = memoryApp({ ...things, ".schemanote.yml": "tables: { User: things }\n" });
    expect(await repo.explain(USER)).toMatchObject({
      status: "stale",
      table: "things",
      rule: "set in .schemanote.yml",
    });
  });
});

describe("among several databases", () => {
  const yml = {
    "config/database.yml": "development:\n  primary:\n    adapter: postgresql\n  animals:\n    adapter: postgresql\n",
  };
  const both = { ...yml, ...tables(table("items")), ...dogs() };
  const inPrimary = blockOf("items").replace("items\n", "items\n# Database name: primary\n");
  const computed = model("Item", "connects_to database: Lookup.call");

  test.each([
    ["names none", both, model("Item"), ["id", "name"], "primary"],
    ["names one", both, model("Item", "connects_to database: { writing: :animals }"), ["id", "bark"], "animals"],
    [
      "computes it, and its block names one",
      both,
      inPrimary.replace("name :", "gone :") + computed,
      ["id", "name"],
      "primary",
    ],
    ["computes it, and its block names none", both, blockOf("items") + computed, ["id", "bark"], undefined],
    [
      "has an unknown base",
      { ...yml, ...dogs() },
      blockOf("items") + model("Item", "", "Far::Base"),
      ["id", "bark"],
      undefined,
    ],
  ])("a model that %s gets the right one's table", async (_, files, text, columns, database) => {
    const written = await writtenTo(ITEM, { ...files, [ITEM]: text });
    expect([columnsIn(written), /Database name: (.*)/.exec(written)?.[1]]).toEqual([columns, database]);
  });

  test("a model that names none is not looked for in another", async () => {
    expect(await findingOn(ITEM, { ...dogs(), [ITEM]: model("Item") })).toMatchObject({ status: "skipped" });
  });

  test.each([
    ["4.16.0", "missing"],
    ["4.26.0", undefined],
  ])("under %s, a fixture named for another database's table is %s", async (annotaterb, status) => {
    const files = {
      ...yml,
      ...dogs("dogs"),
      ...lockfile({ annotaterb }),
      "test/fixtures/dogs.yml": "a: 1\n",
      [ITEM]: model("Item", 'connects_to database: { writing: :animals }\n  self.table_name = "dogs"'),
    };
    expect((await findingOn("test/fixtures/dogs.yml", files))?.status).toBe(status);
  });
});

describe("the columns", () => {
  const items = tables(table("items", ['t.string "a"', 't.string "b"']));
  const keysIn = (text) => Array.from(text.matchAll(/^# {2}(\w+) .*primary key/gm), ([, name]) => name);

  test.each([
    ["self.ignored_columns = %w[a]", "", ["id", "b"]],
    ["self.only_columns = %w[b id]", "classified_sort: false\n", ["b", "id"]],
    ["self.ignored_columns = Lookup.call", "load_columns_from_schema: true\n", ["id", "a", "b"]],
  ])("follow %s with the config %j", async (body, config, columns) => {
    const files = { ...items, ...lockfile({ activerecord: "8.1.0", annotaterb: "4.26.0" }), ".annotaterb.yml": config };
    expect(columnsIn(await writtenTo(ITEM, { ...files, [ITEM]: model("Item", body) }))).toEqual(columns);
  });

  test("show the key that the model names, and keep the block's where that is computed", async () => {
    const written = await writtenTo(ITEM, { ...items, [ITEM]: model("Item", "self.primary_key = :a") });
    expect(keysIn(written)).toEqual(["a"]);
    expect(await findingOn(ITEM, { ...items, [ITEM]: written.replace("= :a", "= Lookup.call") })).toMatchObject({
      status: "ok",
    });
  });

  test("show a composite key, which is left open before Rails knew of them", async () => {
    const files = {
      ...tables(table("items", ['t.string "a"', 't.string "b"'], 'primary_key: ["a", "b"], ')),
      [ITEM]: model("Item"),
    };
    const written = await writtenTo(ITEM, files);
    expect(keysIn(written)).toEqual(["a", "b"]);
    const without = { ...files, [ITEM]: written.replace(/ +primary key/g, "") };
    const statusUnder = async (activerecord) =>
      (await findingOn(ITEM, { ...without, ...lockfile({ activerecord }) })).status;
    expect([await statusUnder("7.0.8"), await statusUnder("7.2.2")]).toEqual(["ok", "stale"]);
  });

  test.each([
    ["has another key", [table("bases", ['t.string "a"'], 'primary_key: "a", id: :string, ')], ["a"]],
    ["is not there", [], ["id"]],
  ])("show the key of a base class whose table %s", async (_, more, keys) => {
    const files = {
      ...tables(table("items", ['t.string "a"']), ...more),
      "app/models/base.rb": model("Base"),
      [ITEM]: model("Item", 'self.table_name = "items"', "Base"),
    };
    expect(keysIn(await writtenTo(ITEM, files))).toEqual(keys);
  });
});

test("a prefixed table with no index shows those of the table without the prefix, and follows them", async () => {
  const indexed = (name, index) => table(name, ['t.string "name"', `t.index ["name"], name: "${index}"`]);
  const files = { [ITEM]: model("Item", 'self.table_name_prefix = "old_"') };
  const repo = await memoryApp({ ...files, ...tables(indexed("items", "lent"), table("old_items")) }).fix(all);
  expect(repo.read(ITEM)).toContain("lent");
  repo.commit().stage(tables(indexed("items", "other"), table("old_items")));
  expect(await repo.statuses()).toEqual({ [ITEM]: "stale" });
  await repo.stage(tables(indexed("items", "lent"), indexed("old_items", "own"))).fix();
  expect(repo.read(ITEM)).toMatch(/#\n# {2}own .*\n#\nclass/);
});

describe("Globalize's columns", () => {
  const path = "app/models/shop/big_item.rb";
  const names = ["locale", "created_at", "updated_at", "title", "good_id", "shop_bigitem_id", "big_item_id"];
  const translations = (...more) =>
    table(
      "good_translations",
      [...names, ...more].map((name) => `t.string "${name}"`),
    );
  const files = {
    ...tables(table("goods"), translations()),
    [path]: model("Shop::BigItem", 'self.table_name = "goods"\n  translates :title'),
  };
  const locking = (gems) => lockfile({ globalize: "7.0.0", ...gems });
  const but = (owner) => ["title", "good_id", "shop_bigitem_id", "big_item_id"].filter((name) => name !== owner);

  test.each([
    ["annotaterb 4.24", locking(), but("big_item_id")],
    ["annotaterb 4.13", locking({ annotaterb: "4.13.0" }), but("shop_bigitem_id")],
    ["annotate 3.2", locking({ annotaterb: undefined, annotate: "3.2.0" }), but("good_id")],
    ["annotate 3.0", locking({ annotaterb: undefined, annotate: "3.0.3" }), []],
    ["Mobility", lockfile(), []],
    ["no lockfile", { "Gemfile.lock": null }, but("big_item_id")],
    ["no lockfile and no table for them", { "Gemfile.lock": null, ...tables(table("goods")) }, []],
  ])("under %s", async (_, more, columns) => {
    expect(columnsIn(await writtenTo(path, { ...files, ...more })).toSorted()).toEqual(
      ["id", "name", ...columns].toSorted(),
    );
  });

  test("bring the model into a migration of their table", async () => {
    const repo = (await memoryApp({ ...files, ...locking() }).fix(all)).commit();
    expect(await repo.stage(tables(table("goods"), translations("body"))).statuses()).toEqual({ [path]: "stale" });
  });
});

test.each([
  ["4.17.0", "with a type column", "", ['t.string "type"'], undefined],
  ["4.17.0", "with no type column", "", [], undefined],
  ["4.17.0", "with a table of its own", 'self.table_name = "posts"', [], "missing"],
  ["4.26.0", "with a type column", "", ['t.string "type"', 't.string "a"'], undefined],
  ["4.26.0", "with no type column", "", [], "missing"],
])("exclude_sti_subclasses under %s, for a subclass %s", async (annotaterb, _, body, lines, status) => {
  const files = {
    ...lockfile({ annotaterb }),
    ".annotaterb.yml": "exclude_sti_subclasses: true\n",
    [SCHEMA]: schemaOf(table("posts"), table("users", lines)),
    [USER]: CLASS,
    [ITEM]: model("Item", body, "User"),
  };
  const statuses = await memoryApp(files).statuses(all);
  expect([statuses[USER], statuses[ITEM]]).toEqual(["missing", status]);
});

test("a subclass's block is checked, unless the config leaves subclasses out", async () => {
  const files = {
    [SCHEMA]: schemaOf(table("posts"), table("users", ['t.string "type"'])),
    [ITEM]: BLOCK + model("Item", "", "User"),
  };
  expect(await findingOn(ITEM, files)).toMatchObject({ status: "stale" });
  const repo = memoryApp({ ...files, ".annotaterb.yml": "exclude_sti_subclasses: true\n" });
  expect(await repo.explain(ITEM)).toMatchObject({
    status: "ignored",
    reason: expect.stringContaining("STI subclass"),
  });
});

test("a model's enum labels its default, under a gem that asks the model", async () => {
  const files = {
    ...tables(table("items", ['t.integer "state", default: 1'])),
    ...lockfile({ annotaterb: "4.22.0" }),
    [ITEM]: model("Item", "enum :state, %i[cold warm]"),
  };
  expect(await writtenTo(ITEM, files)).toContain('default("warm")');
});

test("a block has the schema's version and its database's name, with a model or without", async () => {
  const repo = await memoryApp({
    ...dogs("dogs"),
    "config/database.yml": "development:\n  primary:\n    adapter: postgresql\n  animals:\n    adapter: postgresql\n",
    ".annotaterb.yml": "include_version: true\n",
    ".schemanote.yml": "unclaimed: check\n",
    "lib/odd.rb": blockOf("dogs"),
  }).fix(all);
  expect(repo.read(USER)).toMatch(/version: 20260101000000\n[^]*Database name: primary\n/);
  expect(repo.read("lib/odd.rb")).toMatch(/version: 20260101000000\n[^]*Database name: animals\n/);
});

describe("Apartment", () => {
  const settings = (...lines) => ({
    "config/initializers/apartment.rb": `Apartment.configure do |config|\n${lines.map((line) => `  config.${line}\n`).join("")}end\n`,
  });
  const EXCLUDED = "excluded_models = %w[Tag ::User]";
  const locked = lockfile({ "ros-apartment": "3.2.0" });
  const written = (name) => ({ [USER]: blockOf(name) + CLASS });

  test.each([
    ["an excluded model", { ...locked, ...settings(EXCLUDED) }, "public.users"],
    ["the first gem", { ...lockfile({ apartment: "2.2.1" }), ...settings(EXCLUDED) }, "public.users"],
    [
      "no lockfile",
      { "Gemfile.lock": null, ...settings(EXCLUDED), ".schemanote.yml": "adapter: postgresql\n" },
      "public.users",
    ],
    ["a default tenant", { ...locked, ...settings(EXCLUDED, 'default_tenant = "main"') }, "main.users"],
    ["a default schema", { ...locked, ...settings(EXCLUDED, 'default_schema = "main"') }, "main.users"],
    ["no such gem", { ...settings(EXCLUDED), ...written("public.users") }, "users"],
    ["no schemas", { ...locked, ...settings(EXCLUDED, "use_schemas = false"), ...written("public.users") }, "users"],
    [
      "a model that is not excluded",
      { ...locked, ...settings("excluded_models = %w[Tag]"), ...written("public.users") },
      "users",
    ],
    [
      "a computed list",
      { ...locked, ...settings("excluded_models = Lookup.call"), ...written("far.users") },
      "far.users",
    ],
    [
      "a computed tenant",
      { ...locked, ...settings(EXCLUDED, "default_tenant = Lookup.call"), ...written("far.users") },
      "far.users",
    ],
    ["a computed use of schemas", { ...locked, ...settings(EXCLUDED, "use_schemas = Lookup.call") }, "users"],
    [
      "MySQL",
      { ...locked, ...settings(EXCLUDED), ".schemanote.yml": "adapter: mysql\n", ...written("app.users") },
      "app.users",
    ],
    [
      "a computed list and no block",
      { ...locked, ...settings("excluded_models = Lookup.call"), [USER]: CLASS },
      "users",
    ],
  ])("names the table rightly with %s", async (_, files, name) => {
    expect(/Table name: (.*)/.exec(await writtenTo(USER, files))[1]).toBe(name);
  });

  test("leaves a subclass of an excluded model the name that its block has", async () => {
    for (const name of ["users", "public.users"]) {
      const files = { ...locked, ...settings(EXCLUDED), [ITEM]: blockOf(name) + model("Item", "", "User") };
      expect(await findingOn(ITEM, files)).toMatchObject({ status: "ok" });
    }
  });
});

describe("a broken model", () => {
  const migrated = (name) => ({
    [SCHEMA]: schemaOf(...["posts", "things", "items", "users"].map((it) => table(it, it === name ? [] : undefined))),
  });

  test.each([
    ["its block names", `${blockOf("things")}(`, "things", "items"],
    ["its block names in Markdown", `${blockOf("`things`")}(`, "things", "items"],
    ["its path suggests", "(", "items", "things"],
  ])("blocks a migration to the table that %s, and no other", async (_, text, own, other) => {
    const path = "app/models/shop/item.rb";
    const repo = () => memoryApp({ ...migrated(), [path]: text });
    expect(await repo().stage(migrated(own)).statuses()).toEqual({ [path]: "error" });
    expect(await repo().stage(migrated(other)).statuses()).toEqual({});
  });

  test("in UTF-16 is told so", async () => {
    const text = Buffer.from(`\uFEFF${model("Post")}`, "utf16le").swap16();
    for (const bytes of [text, text.subarray(2)])
      expect((await findingOn(POST, { [POST]: bytes })).status).toBe("error");
    expect((await findingOn(POST, { [POST]: text })).reason).toContain("UTF-16");
  });
});

test("before Rails knew composite keys, a plain key's mark is still checked", async () => {
  const files = { ...lockfile({ activerecord: "7.0.8" }), [USER]: BLOCK.replace(", primary key", "") + CLASS };
  expect(await findingOn(USER, files)).toMatchObject({ status: "stale" });
});

test("a binary default with high bytes is kept, and never guessed", async () => {
  const schema = tables(table("items", [String.raw`t.binary "mark", default: "\xF0\xFF"`]));
  const skip = { status: "skipped", reason: expect.stringContaining("needs the default of mark") };
  expect(await findingOn(ITEM, { ...schema, [ITEM]: model("Item") })).toMatchObject(skip);
  const block = blockOf("items").replace("name :string", String.raw`mark :binary           default("\xF0\xFF")`);
  expect(await findingOn(ITEM, { ...schema, [ITEM]: block + model("Item") })).toMatchObject({ status: "ok" });
});
