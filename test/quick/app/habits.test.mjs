// Ways of working that real teams have, each reduced to a small case.
import { expect, test } from "vitest";
import { BLOCK, CLASS, lockfile, MIGRATION, model, POST, SCHEMA, schemaOf, table, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const written = async (files) => (await memoryApp({ [USER]: CLASS, ...files }).fix({ all: true })).read(USER);

test("an enum keeps its labels where the base class wraps the macro and declares the attribute again", async () => {
  const wrapper = `primary_abstract_class
  def self.enum(**enums)
    super
    enums.each_key { |name| attribute(name) { |type| Lenient.new(type) } if defined_enums[name.to_s] }
  end`;
  const files = {
    ...lockfile({ annotaterb: "4.22.0" }),
    [SCHEMA]: schemaOf(table("users", ['t.integer "state", default: 0'])),
    "app/models/application_record.rb": model("ApplicationRecord", wrapper, "ActiveRecord::Base"),
  };
  expect(await written({ ...files, [USER]: model("User", "enum state: %i[fresh done]") })).toContain(
    'default("fresh")',
  );
  // With a type of its own, the label is likely but not sure, and the number is surely wrong.
  const typed = model("User", "enum state: %i[fresh done]\n  attribute :state, Lenient.new");
  expect((await memoryApp({ ...files, [USER]: typed }).statuses({ all: true }))[USER]).toBe("skipped");
});

test.each([
  ["4.17.0", "7.2.2", true],
  ["4.18.0", "7.2.2", false],
  ["4.22.0", "7.1.5", true],
  ["4.22.0", "8.1.2", false],
  ["4.23.0", "8.1.2", true],
])("annotaterb %s under Rails %s finds the schema's version: %s", async (annotaterb, activerecord, finds) => {
  const text = await written({ ...lockfile({ annotaterb, activerecord }), ".annotaterb.yml": "include_version: true" });
  expect(text.includes("# Schema version: 20260101000000")).toBe(finds);
});

test.each([
  ["activerecord-postgis", ":st_polygon "],
  ["activerecord-postgis-adapter", ":geometry "],
])("a polygon column under %s is %j", async (gem, type) => {
  const dump = "CREATE TABLE public.users (id bigint PRIMARY KEY, area public.geometry(Polygon,4326));\n";
  expect(await written({ ...lockfile({ [gem]: "1.0.0" }), [SCHEMA]: null, "db/structure.sql": dump })).toContain(type);
});

test("under annotate, a controller's spec keeps its block true unless the config excludes scaffolds", async () => {
  const spec = "spec/controllers/users_controller_spec.rb";
  const statusesWith = (pairs) =>
    memoryApp({
      ...lockfile({ annotaterb: undefined, annotate: "3.2.0" }),
      ".annotaterb.yml": null,
      "lib/tasks/annotate.rake": `Annotate.set_defaults("models" => "true"${pairs})\n`,
      [spec]: `${BLOCK}x\n`,
      "spec/controllers/posts_controller_spec.rb": "x\n",
    })
      .stage(MIGRATION)
      .statuses({ all: true });
  expect(await statusesWith("")).toEqual({ [POST]: "ok", [USER]: "stale", [spec]: "stale" });
  expect(await statusesWith(', "exclude_scaffolds" => "true"')).toEqual({ [POST]: "ok", [USER]: "stale" });
});

test("the commit that first annotates a kind of file wants a block in a new file of that kind too", async () => {
  const names = ["ant", "bee", "cat", "dog"];
  const blockOf = (name) => BLOCK.replace("users", `${name}s`);
  const each = (list, entry) => Object.fromEntries(list.map(entry));
  const repo = memoryApp({
    ".annotaterb.yml": null,
    [SCHEMA]: schemaOf(...[...names, "post", "user"].map((name) => table(`${name}s`))),
    ...each(names, (name) => [
      `app/models/${name}.rb`,
      blockOf(name) + model(name.replace(/./, (it) => it.toUpperCase())),
    ]),
    ...each(names, (name) => [`test/fixtures/${name}s.yml`, "one: {}\n"]),
  }).stage({ "test/fixtures/users.yml": "one: {}\n" });
  expect(await repo.statuses()).toEqual({});
  repo.stage(each(names, (name) => [`test/fixtures/${name}s.yml`, `${blockOf(name)}one: {}\n`]));
  expect((await repo.statuses())["test/fixtures/users.yml"]).toBe("missing");
});
