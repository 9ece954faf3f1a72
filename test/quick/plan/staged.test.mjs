// What a change reaches, and what it is not blamed for.
import { describe, expect, test } from "vitest";
import {
  APP_FILES,
  BLOCK,
  CLASS,
  lockfile,
  MIGRATED_BLOCK,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  schemaOf,
  STALE_BLOCK,
  table,
  under,
  USER,
} from "../../support/app.mjs";
import { memoryApp, MemoryRepo } from "../../support/memory.mjs";

const ADMIN = "app/models/admin.rb";
const SPEC = "spec/models/user_spec.rb";
const FACTORY = "spec/factories/users.rb";
const HIDES = "self.ignored_columns += %w[name]";
const schema = (...tables) => ({ [SCHEMA]: schemaOf(...tables) });

test("a migration makes its table's block stale, and a fix mends it", async () => {
  const repo = memoryApp().stage(MIGRATION);
  expect(await repo.statuses()).toEqual({ [USER]: "stale" });
  expect((await repo.fix()).read(USER)).toBe(MIGRATED_BLOCK + CLASS);
});

test("a migration in structure.sql does so too", async () => {
  const dump = (more) => ({
    "db/structure.sql": `CREATE TABLE public.posts (id bigint NOT NULL PRIMARY KEY, name character varying);\nCREATE TABLE public.users (id bigint NOT NULL PRIMARY KEY, name character varying${more});\n`,
  });
  const repo = memoryApp({ [SCHEMA]: null, ...dump("") }).stage(dump(", age integer"));
  expect(await repo.statuses()).toEqual({ [USER]: "stale" });
});

test.each(["data", "services/seeds", "migrate"])("a migration is seen in an app in the folder %s", async (folder) => {
  const repo = new MemoryRepo().commit(under(folder, APP_FILES)).stage(under(folder, MIGRATION));
  expect(await repo.statuses()).toEqual({ [`${folder}/${USER}`]: "stale" });
});

test("a base class reaches its heirs, whatever letters its name has", async () => {
  const base = (body) => ({ "app/models/ähnö.rb": model("Ähnö", `self.abstract_class = true\n  ${body}`) });
  const repo = memoryApp({ ...base(""), [USER]: BLOCK + model("User", "", "Ähnö") });
  expect(await repo.stage(base(HIDES)).statuses()).toEqual({ [USER]: "stale" });
});

test("a deleted concern reaches the models that included it", async () => {
  const concern = "app/models/concerns/hiding.rb";
  const repo = memoryApp({
    [concern]: `module Hiding\n  included { ${HIDES} }\nend\n`,
    [USER]: model("User", "include Hiding"),
  });
  (await repo.fix({ all: true })).commit().stage({ [concern]: null });
  expect(await repo.statuses()).toEqual({ [USER]: "stale" });
});

test("a model's own Table name line reaches its related files", async () => {
  const computed = model("User", "self.table_name = Tables.users");
  const repo = memoryApp({ [USER]: BLOCK + computed, [SPEC]: `${BLOCK}x\n` });
  repo.stage({ [USER]: BLOCK.replace("users", "posts") + computed });
  expect(await repo.statuses()).toEqual({ [USER]: "ok", [SPEC]: "stale" });
});

test("a gem upgrade that alters only a verdict is seen", async () => {
  const [id, name] = BLOCK.split("\n").slice(4, 6);
  const reordered = BLOCK.replace(`${id}\n${name}`, `${name}\n${id}`);
  const repo = memoryApp({ ...lockfile({ annotaterb: "4.21.0" }), [USER]: reordered + CLASS });
  expect(await repo.stage(lockfile({ annotaterb: "4.22.0" })).statuses()).toEqual({ [USER]: "stale" });
});

test("a dump of another adapter reaches every table, though none has other text", async () => {
  const files = { "Gemfile.lock": lockfile({ pg: undefined })["Gemfile.lock"] };
  const withExtension = schema('  enable_extension "plpgsql"\n', table("posts"), table("users"));
  const repo = memoryApp({ ...files, ...withExtension }).stage(schema(table("posts"), table("users")));
  expect(await repo.statuses()).toEqual({ [POST]: "stale", [USER]: "stale" });
});

test("an app that starts to keep annotations is checked in full", async () => {
  const plain = { [SCHEMA]: APP_FILES[SCHEMA], [USER]: CLASS };
  const repo = new MemoryRepo().commit({ ...under("a", APP_FILES), ...under("b", plain) });
  expect(await repo.stage({ [`b/${USER}`]: `${CLASS}\n` }).statuses()).toEqual({});
  repo.commit().stage({ "b/.annotaterb.yml": "position: before\n" });
  expect(await repo.statuses()).toEqual({ [`b/${USER}`]: "missing" });
});

describe("older drift", () => {
  const stale = { [USER]: STALE_BLOCK + CLASS };

  test.each([
    ["another table", schema(table("posts", ['t.text "name"']), table("users")), { [POST]: "stale" }],
    ["a gem that bears on no block", lockfile({ rack: "3.0.0" }), {}],
    ["an option that alters no block", { ".annotaterb.yml": "show_indexes: false\n" }, {}],
    ["a new model", { [ADMIN]: BLOCK + model("Admin", "", "User") }, { [ADMIN]: "ok" }],
  ])("is not blamed on a change to %s", async (_, change, statuses) => {
    expect(await memoryApp(stale).stage(change).statuses()).toEqual(statuses);
  });

  test("is not blamed on a change to its table that no block shows, while a right block is listed", async () => {
    const indexed = (name) => table(name, ['t.string "name"', `t.index ["name"], name: "${name}_name"`]);
    const repo = memoryApp({ ...stale, ".annotaterb.yml": "show_indexes: false\n" });
    expect(await repo.stage(schema(indexed("posts"), indexed("users"))).statuses()).toEqual({ [POST]: "ok" });
  });

  test("is not blamed on the schema's version", async () => {
    const repo = memoryApp({
      ...stale,
      ".annotaterb.yml": "include_version: true\n",
      ...lockfile({ annotaterb: "4.25.0" }),
    });
    repo.stage({ [SCHEMA]: (text) => text.replace("2026_01", "2026_02"), ...lockfile({ annotaterb: "4.26.0" }) });
    expect(await repo.statuses()).toEqual({});
  });

  test("is not blamed on a change that unsettles a cell, and leaves the fix as it was", async () => {
    const repo = memoryApp({ ...stale, "config/database.yml": "development:\n  adapter: postgresql\n" });
    expect(await repo.stage({ "config/database.yml": "<%= Settings.databases %>\n" }).statuses()).toEqual({
      [POST]: "ok",
    });
  });

  test("is reported when the change alters what the block should be", async () => {
    expect(await memoryApp(stale).stage(MIGRATION).statuses()).toEqual({ [USER]: "stale" });
  });

  test("is listed as ok when the change mends it", async () => {
    const repo = memoryApp(stale).stage(schema(table("posts"), table("users", ['t.string "gone"'])));
    expect(await repo.statuses()).toEqual({ [USER]: "ok" });
  });
});

describe("a table that can only be skipped", () => {
  const odd = (name, more = []) => table(name, ['t.string "name", surprise: true', ...more]);
  const files = { ...schema(odd("posts"), odd("users")), [SPEC]: `${BLOCK}x\n`, [FACTORY]: "x\n" };

  test("has its files listed when a change alters it, and --strict fails", async () => {
    const repo = memoryApp(files).stage(schema(odd("posts"), odd("users", ['t.integer "age"'])));
    expect(await repo.statuses()).toEqual({ [USER]: "skipped", [SPEC]: "skipped" });
    expect([(await repo.check()).exitCode, (await repo.check({ strict: true })).exitCode]).toEqual([0, 1]);
  });

  test("is not listed for a change to the setup that leaves it as it was", async () => {
    expect(await memoryApp(files).stage({ ".annotaterb.yml": "sort: true\n" }).statuses()).toEqual({});
  });

  test("is listed when the reason changes", async () => {
    const repo = memoryApp({ "app/models/tag.rb": model("Tag"), "app/models/label.rb": model("Label", "", "Tag") });
    repo.stage({ "app/models/tag.rb": model("Tag", 'self.table_name = "marks"') });
    expect(await repo.statuses()).toEqual({ "app/models/tag.rb": "skipped", "app/models/label.rb": "skipped" });
  });
});

describe("a dropped table", () => {
  test.each([SCHEMA, "db/main.rb", "lib/tables.rb"])(
    "in %s orphans its blocks, with or without --all",
    async (path) => {
      const config = { ".schemanote.yml": `schema_path: ${path}\n`, [SCHEMA]: null, [SPEC]: `${BLOCK}x\n` };
      const repo = memoryApp({ ...config, [path]: APP_FILES[SCHEMA] }).stage({ [path]: schemaOf(table("posts")) });
      expect(await repo.statuses()).toEqual({ [USER]: "orphaned", [SPEC]: "orphaned" });
      expect((await repo.check({ all: true })).files[1]).toMatchObject({
        status: "orphaned",
        table: "users",
        reason: "the change drops the table users",
      });
      await repo.fix();
      expect([repo.read(USER), repo.read(SPEC)]).toEqual([CLASS, "x\n"]);
    },
  );

  test("orphans nothing once it is committed, nor where the model had no block", async () => {
    const dropped = schema(table("posts"));
    expect(
      await memoryApp(dropped)
        .stage(schema(table("posts"), table("tags")))
        .statuses({ all: true }),
    ).toMatchObject({
      [USER]: "skipped",
    });
    expect(
      await memoryApp({ [USER]: CLASS })
        .stage(dropped)
        .statuses(),
    ).toEqual({ [USER]: "skipped" });
  });
});

describe("a broken file", () => {
  const broken = { [POST]: `${BLOCK.replace("users", "posts")}class Post <` };

  test("blocks a migration to its table, and no other", async () => {
    expect(await memoryApp(broken).stage(MIGRATION).statuses()).toEqual({ [USER]: "stale" });
    const repo = memoryApp(broken).stage(schema(table("posts", ['t.text "name"']), table("users")));
    expect(await repo.statuses()).toEqual({ [POST]: "error" });
  });

  test("is blamed when a touched heir or related file needs it", async () => {
    const files = { ...broken, [ADMIN]: model("Admin", "", "Post"), "spec/models/post_spec.rb": `${BLOCK}x\n` };
    for (const path of [ADMIN, "spec/models/post_spec.rb"]) {
      const repo = memoryApp(files).stage({ [path]: (text) => `${text}\n` });
      expect(await repo.statuses()).toEqual({ [POST]: "error" });
    }
  });

  test("that is not text at all does not pass for a file with no class", async () => {
    const { files } = await memoryApp()
      .stage({ [POST]: "\0CIPHER\0\x07\x01" })
      .check();
    expect(files).toEqual([{ path: POST, status: "error", reason: "the file is not text" }]);
  });

  test("before the change is no error, and every file then counts as altered", async () => {
    for (const [path, text] of [
      [SCHEMA, "("],
      [".annotaterb.yml", "a: ["],
      ["config/application.rb", "x.time_zone = ("],
    ]) {
      const repo = memoryApp({ [path]: text }).stage({ [path]: APP_FILES[path] ?? "" });
      expect(await repo.statuses()).toEqual({ [POST]: "ok", [USER]: "ok" });
    }
  });

  test("that is a dump is reported, even where no model uses it", async () => {
    await expect(memoryApp().stage({ "db/cache_schema.rb": "(" }).check()).rejects.toThrow(/cache_schema.rb:1: syntax/);
    const repo = memoryApp({ "db/cache_schema.rb": schemaOf() }).stage({ "db/cache_schema.rb": "(" });
    await expect(repo.check()).rejects.toThrow(/cache_schema.rb:1: syntax/);
  });

  test("that is another app's config blocks only the runs that are about that app", async () => {
    const files = { ...under("a", APP_FILES), ...under("b", { ...APP_FILES, ".annotaterb.yml": "a: [" }) };
    const repo = new MemoryRepo().commit(files);
    expect(await repo.stage(under("a", MIGRATION)).statuses()).toEqual({ [`a/${USER}`]: "stale" });
    await expect(repo.check({ all: true })).rejects.toThrow("b/.annotaterb.yml");
    await expect(repo.stage(under("b", MIGRATION)).check()).rejects.toThrow("b/.annotaterb.yml");
  });
});
