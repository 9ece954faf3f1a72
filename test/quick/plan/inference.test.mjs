import { expect, test } from "vitest";
import { model, POST, SCHEMA, schemaOf, table, under, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const NAMES = ["ant", "bee", "cat", "dog"];
const LINES = (name) => [
  't.string "name", limit: 9, comment: "Said"',
  't.bigint "age"',
  't.bigint "den_id"',
  't.datetime "created_at"',
  `t.index ["name"], name: "${name}_name"`,
  `t.check_constraint "age > 0", name: "${name}_age"`,
];
const keyOf = (name) => `  add_foreign_key "${name}s", "dens"\n`;
const schemaWith = (more = () => "") => schemaOf(...NAMES.map((name) => table(`${name}s`, LINES(name)) + more(name)));
const filesOf = (name) => ({
  [`app/models/${name}.rb`]: model(name.replace(/./, (first) => first.toUpperCase())),
  [`spec/models/${name}_spec.rb`]: "x do\nend\n",
  [`spec/factories/${name}s.rb`]: "y do\nend\n",
  [`test/fixtures/${name}s.yml`]: "one: {}\n",
  [`app/serializers/${name}_serializer.rb`]: "z do\nend\n",
});
const BARE = Object.assign({ [USER]: null, [POST]: null, [SCHEMA]: schemaWith() }, ...NAMES.map(filesOf));

/** Annotated under the config, which is then not committed. */
async function annotated(config, files = {}) {
  const repo = await memoryApp({ ...BARE, ...files, ".annotaterb.yml": config }).fix({ all: true });
  return repo.commit({ ".annotaterb.yml": null });
}

test.each([
  "",
  "position: after",
  "position_in_factory: after\nposition_in_test: after",
  "position_in_fixture: after\nposition_in_serializer: after",
  "format_markdown: true",
  "format_yard: true",
  "format_rdoc: true",
  "include_version: true",
  "classified_sort: false",
  "classified_sort: false\nsort: true",
  "show_indexes: false",
  "show_foreign_keys: false",
  "simple_indexes: true",
  "show_check_constraints: true",
  "show_complete_foreign_keys: true",
  "with_column_comments: false",
  "position_of_column_comment: rightmost_column",
  "hide_limit_column_types: integer,boolean",
  "ignore_columns: ^(created|updated)_at$",
  "exclude_tests: true\nexclude_fixtures: true",
  "exclude_factories: true\nexclude_serializers: true",
  "wrapper_open: rubocop:disable A\nwrapper_close: rubocop:enable A",
])("a new model is written as the others are under %j", async (config) => {
  const repo = await annotated(config, { [SCHEMA]: schemaWith(keyOf) });
  const texts = () => Object.keys(filesOf("dog")).map((path) => repo.read(path));
  const written = texts();
  expect((await repo.check({ all: true })).exitCode).toBe(0);
  await repo.commit(filesOf("dog")).fix({ all: true });
  expect(texts()).toEqual(written);
});

test("a migration cannot vote itself out of the blocks", async () => {
  const repo = (await annotated("")).stage({ [SCHEMA]: schemaWith(keyOf) });
  expect((await repo.check()).summary).toEqual({ stale: 20 });
  expect((await repo.check({ all: true })).summary).toEqual({ stale: 20 });
});

test("the commit that deletes the config is judged by the blocks that the config wrote", async () => {
  const repo = await memoryApp({ ...BARE, ".annotaterb.yml": "show_indexes: false" }).fix({ all: true });
  expect(await repo.commit().stage({ ".annotaterb.yml": null }).statuses()).toEqual({});
});

test("the first blocks of an app speak for themselves", async () => {
  const { index } = await annotated("show_indexes: false");
  const repo = memoryApp({ ...BARE, ".annotaterb.yml": null });
  for (const [path, { id }] of index) repo.stage({ [path]: id });
  expect((await repo.check()).summary).toEqual({ ok: 20 });
});

test("two blocks that lack a section prove nothing", async () => {
  const repo = await annotated("show_indexes: false", { "app/models/cat.rb": null, "app/models/dog.rb": null });
  expect((await repo.check({ rev: true })).summary).toEqual({ stale: 10 });
});

test("a block keeps its own format and sections, whatever the others have", async () => {
  const path = "app/models/dog.rb";
  const own = (await annotated("format_markdown: true\nshow_check_constraints: true")).read(path);
  expect(await (await annotated("")).stage({ [path]: own }).statuses()).toEqual({ [path]: "ok" });
});

test("the few models with blocks are found among many without", async () => {
  const plain = Array.from({ length: 90 }, (_, at) => [`app/models/e${at}.rb`, `class E${at}\nend\n`]);
  const repo = await annotated("show_indexes: false", Object.fromEntries(plain));
  expect((await repo.check({ rev: true })).summary).toEqual({ ok: 20 });
});

test("a pack whose models have blocks is looked at, and one with none is not", async () => {
  const repo = await annotated("");
  const dog = Object.fromEntries(Object.keys(filesOf("dog")).map((path) => [path, repo.read(path)]));
  repo.commit({
    ...Object.fromEntries(Object.keys(dog).map((path) => [path, null])),
    ...under("packs/pets", dog),
    "packs/other/app/models/den.rb": model("Den"),
    "spec/support/app/models/dog.rb": dog["app/models/dog.rb"],
  });
  expect((await repo.check({ rev: true })).summary).toEqual({ ok: 20 });
});

test("where one option is computed, the blocks do not outvote another that is set", async () => {
  const repo = await annotated("show_indexes: false");
  repo.commit({ ".annotaterb.yml": "show_indexes: true\nsort: <%= Settings.sort %>\n" });
  expect(await repo.statuses({ all: true })).toMatchObject({ "app/models/ant.rb": "stale" });
  repo.commit({ ".annotaterb.yml": "show_indexes: <%= Settings.indexes %>\n" });
  expect(await repo.statuses({ all: true })).toMatchObject({ "app/models/ant.rb": "ok" });
});

test("a staged file of a kind that has no blocks is checked if it has one, whatever its model is called", async () => {
  const [elk, factory] = ["app/models/elk.rb", "spec/factories/herds.rb"];
  const files = { [elk]: model("Elk", 'self.table_name = "herds"'), [factory]: "y do\nend\n" };
  const repo = await annotated("exclude_factories: true", { ...files, [SCHEMA]: schemaWith(() => table("herds")) });
  const block = repo.read(elk).replace(/class[^]*/, "");
  repo.stage({ [factory]: (text) => block.replace("name :", "gone :") + text });
  expect(await repo.statuses()).toEqual({ [factory]: "stale" });
});
