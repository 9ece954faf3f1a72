// Changes that reach a file by an unusual way. The hook must say of it what CI will.
import { expect, test } from "vitest";
import { APP_FILES, BLOCK, MIGRATION, model, schemaOf, STALE_BLOCK, table, under, USER } from "../../support/app.mjs";
import { linkTo, memoryApp } from "../../support/memory.mjs";

const BASE = "app/models/application_record.rb";
const HIDES = "self.ignored_columns += %w[name]";
const STALE = `${STALE_BLOCK}x\n`;
const SORTED = { ".annotaterb.yml": "sort: true\n" };
const animals = (...lines) => ({ "db/animals_schema.rb": schemaOf(table("dogs", ...lines)) });

test.each([
  ["made", {}],
  ["turned", { "one/user_spec.rb": `${BLOCK}x\n`, "spec/models": linkTo("../one") }],
])("a link to a folder of specs that is %s brings those specs in", async (_, files) => {
  const repo = memoryApp({ ...files, "two/user_spec.rb": STALE }).stage({ "spec/models": linkTo("../two") });
  expect(await repo.statuses()).toEqual({ "two/user_spec.rb": "stale" });
});

test("an engine's model follows the engine's dump, also where the app around it lists the model", async () => {
  const config = { ".annotaterb.yml": "model_dir: [app/models, engine/app/models]\n" };
  const repo = memoryApp({ ...config, ...under("engine", APP_FILES), [USER]: null });
  expect(await repo.stage(MIGRATION).statuses()).toEqual({});
  expect(await repo.stage(under("engine", MIGRATION)).statuses()).toEqual({ [`engine/${USER}`]: "stale" });
});

test("a change to the config passes over an unchecked model whose dump nothing has read", async () => {
  const dog = model("Dog", "connects_to database: { writing: :animals }\n  self.table_name = Lookup.call");
  expect(
    await memoryApp({ ...animals(), "app/models/dog.rb": dog })
      .stage(SORTED)
      .statuses(),
  ).toEqual({});
  expect(
    await memoryApp({ [BASE]: "class ApplicationRecord <" })
      .stage(SORTED)
      .statuses(),
  ).toEqual({});
});

test("an app that takes over the models of an inner one checks them against its own dump", async () => {
  const config = { ".annotaterb.yml": "model_dir: [app/models, engine/app/models]\n" };
  const repo = memoryApp({ ...config, ...MIGRATION, ...under("engine", APP_FILES), [USER]: null });
  repo.stage({ "engine/db/schema.rb": null, "engine/.annotaterb.yml": null });
  expect(await repo.statuses()).toMatchObject({ [`engine/${USER}`]: "stale" });
});

test("a malformed database.yml is named by the commit that stages it", async () => {
  const { notes } = await memoryApp().stage({ "config/database.yml": "development: [\n" }).check();
  expect(notes).toEqual([expect.stringContaining("config/database.yml")]);
});

test("the spec of a model in an engine.rb is found", async () => {
  const repo = memoryApp({
    ".annotaterb.yml": "model_dir: [app/models, lib/cars]\n",
    "lib/cars/engine.rb": model("Engine", 'self.table_name = "users"'),
  });
  expect(await repo.stage({ "spec/models/engine_spec.rb": STALE }).statuses()).toEqual({
    "spec/models/engine_spec.rb": "stale",
  });
});

test.each([
  ["a second dump", "dogs", animals(['t.text "name"'])],
  ["a model", "users", { [USER]: BLOCK + model("User", HIDES) }],
])(
  "under unclaimed: check, %s as an argument stands for the unclaimed blocks of its table",
  async (_, name, change) => {
    const files = { ...animals(), ".schemanote.yml": "unclaimed: check\n", "lib/odd.rb": BLOCK.replace("users", name) };
    expect(
      await memoryApp(files)
        .stage(change)
        .statuses({ paths: Object.keys(change) }),
    ).toMatchObject({ "lib/odd.rb": "stale" });
  },
);

test("a deleted concern as an argument stands for the models that included it", async () => {
  const concern = "app/models/concerns/hiding.rb";
  const repo = memoryApp({
    [concern]: `module Hiding\n  included { ${HIDES} }\nend\n`,
    [USER]: model("User", "include Hiding"),
  });
  (await repo.fix({ all: true })).commit().stage({ [concern]: null });
  expect(await repo.statuses({ paths: [concern] })).toEqual({ [USER]: "stale" });
});
