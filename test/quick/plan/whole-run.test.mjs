// What a run says of the files that it did not check.
import { describe, expect, test } from "vitest";
import {
  APP_FILES,
  BLOCK,
  CLASS,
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
import { linkTo, memoryApp, MemoryRepo } from "../../support/memory.mjs";

const MISNAMED = "spec/factories/user_things.rb";
const all = { all: true };

describe("unclaimed blocks", () => {
  const files = {
    [MISNAMED]: `${STALE_BLOCK}x\n`,
    "app/models/concerns/old.rb": `${BLOCK.replace("users", "gone")}module Old\nend\n`,
    "lib/quoted.rb": `<<A\n${BLOCK}A\n`,
    "lib/asked.rb": `# -*- SkipSchemaAnnotations\n${BLOCK}x\n`,
    "lib/excluded.rb": `${BLOCK}x\n`,
    "vendor/bundle/gem/a.rb": `${BLOCK}x\n`,
    "lib/link.rb": linkTo(`../${MISNAMED}`),
    "lib/tool.py": `${BLOCK}x\n`,
    ".schemanote.yml": "exclude: [lib/excluded.rb]\n",
  };
  const checking = { ...files, ".schemanote.yml": "exclude: [lib/excluded.rb]\nunclaimed: check\n" };

  test("are listed by a whole run alone, and do not fail it", async () => {
    const repo = memoryApp(files);
    expect(await repo.check({ ...all, strict: true })).toMatchObject({
      exitCode: 0,
      summary: { ok: 2 },
      unclaimed: [
        { path: "app/models/concerns/old.rb", table: "gone" },
        { path: MISNAMED, table: "users" },
      ],
    });
    expect(await repo.check({ ...all, paths: ["spec"] })).not.toHaveProperty("unclaimed");
    expect(await repo.stage(MIGRATION).check()).not.toHaveProperty("unclaimed");
  });

  test("are checked and fixed by their own Table name under unclaimed: check", async () => {
    const repo = memoryApp(checking);
    expect(await repo.check(all)).not.toHaveProperty("unclaimed");
    expect(await repo.statuses(all)).toEqual({
      [POST]: "ok",
      [USER]: "ok",
      [MISNAMED]: "stale",
      "app/models/concerns/old.rb": "skipped",
    });
    (await repo.fix(all)).commit();
    expect(repo.read(MISNAMED)).toBe(`${BLOCK}x\n`);
    expect(await repo.stage({ [MISNAMED]: `${STALE_BLOCK}y\n` }).statuses()).toEqual({ [MISNAMED]: "stale" });
    await repo.fix();
    await repo.commit().stage(MIGRATION).fix();
    expect(repo.read(MISNAMED)).toBe(`${MIGRATED_BLOCK}y\n`);
  });

  test("take the block of the table's base model, or the table's own where it has no model", async () => {
    const hides = model("User", "self.ignored_columns += %w[name]");
    const repo = memoryApp({
      ...checking,
      [USER]: hides,
      "app/models/zed.rb": model("Zed", "self.ignored_columns = []", "User"),
    });
    expect((await repo.fix(all)).read(MISNAMED)).toBe(repo.read(USER).replace(hides, "x\n"));
    expect((await memoryApp({ ...checking, [USER]: null }).fix(all)).read(MISNAMED)).toBe(`${BLOCK}x\n`);
  });

  test("are looked for in the database that they name, or that has the table", async () => {
    const animals = { "db/animals_schema.rb": schemaOf(table("users", ['t.string "gone"']), table("dogs")) };
    const statusOf = async (block) =>
      (await memoryApp({ ...checking, ...animals, [MISNAMED]: block }).statuses(all))[MISNAMED];
    expect(await statusOf(BLOCK.replace("users", "dogs"))).toBe("ok");
    expect(await statusOf(STALE_BLOCK.replace("users\n", "users\n# Database name: animals\n"))).toBe("ok");
  });

  test("in an inner app are not the outer one's to check", async () => {
    const repo = memoryApp({
      ...checking,
      ...under("inner", { ...APP_FILES, ".schemanote.yml": "", [MISNAMED]: `${STALE_BLOCK}x\n` }),
    });
    expect((await repo.check(all)).unclaimed).toEqual([{ path: `inner/${MISNAMED}`, table: "users" }]);
  });
});

describe("an app with blocks of which none can be checked", () => {
  const errorOf = async (repo, options) => {
    const { files, exitCode } = await repo.check(options);
    return exitCode === 2 && files.find(({ status }) => status === "error").reason;
  };

  test("fails a whole run with the cause of a skip", async () => {
    expect(await errorOf(memoryApp({ [SCHEMA]: schemaOf(table("others")) }), all)).toBe(
      "the app has 2 files with blocks, and none could be checked: app/models/post.rb, for one, is skipped: no table posts in db/schema.rb",
    );
  });

  test("names a skipped file that has a block", async () => {
    const repo = memoryApp({ [SCHEMA]: schemaOf(table("others")), [POST]: model("Post") });
    expect(await errorOf(repo, all)).toBe(
      "the app has a block, which could not be checked: app/models/user.rb is skipped: no table users in db/schema.rb",
    );
  });

  test("does not fail for blocks that an inner app has checked", async () => {
    const outer = { ".annotaterb.yml": "model_dir: engine/app/models\n", [SCHEMA]: schemaOf(table("others")) };
    const repo = new MemoryRepo().commit({ ...outer, ...under("engine", APP_FILES) });
    expect(await repo.check(all)).toMatchObject({ exitCode: 0, summary: { ok: 2 } });
  });

  test("fails for a model_dir that matches nothing, also on a migration", async () => {
    const repo = memoryApp({ ".annotaterb.yml": "model_dir: app/modles\n" });
    const cause = '.annotaterb.yml:1: model_dir has "app/modles", which matches no Ruby file';
    expect(await errorOf(repo, all)).toContain(cause);
    expect(await errorOf(repo.stage(MIGRATION))).toContain(cause);
  });

  test("fails where no model claims any", async () => {
    const repo = memoryApp({ [POST]: null, [USER]: `${BLOCK}class User\nend\n` });
    expect(await errorOf(repo, all)).toBe(
      "the app has a block, which could not be checked: no model claims app/models/user.rb; schemanote explain says why",
    );
  });

  test("fails beside an app that is checked, and names its folder", async () => {
    const repo = new MemoryRepo().commit({
      ...under("a", APP_FILES),
      ...under("b", { ...APP_FILES, [SCHEMA]: schemaOf() }),
    });
    expect(await repo.statuses(all)).toMatchObject({ [`a/${USER}`]: "ok", b: "error", [`b/${USER}`]: "skipped" });
  });

  test("does not fail a run over some paths, and an app with no block has nothing to fail for", async () => {
    const empty = { [SCHEMA]: schemaOf(table("others")) };
    expect((await memoryApp(empty).check({ ...all, paths: [USER] })).exitCode).toBe(0);
    expect((await memoryApp({ ...empty, [USER]: CLASS, [POST]: null }).check(all)).exitCode).toBe(0);
  });
});

test("an entry of model_dir that matches nothing is named wherever a file is judged", async () => {
  const repo = memoryApp({ ".annotaterb.yml": "model_dir: [app/models, 'packs/*/models']\n", "app/jobs/a_job.rb": "" });
  const notes = ['.annotaterb.yml:1: model_dir has "packs/*/models", which matches no Ruby file'];
  expect(await repo.check(all)).toMatchObject({ exitCode: 0, notes });
  expect((await repo.check({ ...all, paths: [USER] })).notes).toEqual(notes);
  expect((await repo.check({ ...all, paths: ["app/jobs"] })).notes).toEqual([]);
  expect((await repo.stage({ "app/jobs/a_job.rb": "x\n" }).check()).notes).toEqual([]);
  expect((await repo.stage(MIGRATION).check()).notes).toEqual(notes);
});

describe("a model on a base class that no file declares", () => {
  const on = (name) => model(name, "", "Elsewhere::Record");

  test("is listed where a table of its name has no other model", async () => {
    const repo = memoryApp({ "app/models/form.rb": on("Form"), "app/models/forms/user.rb": on("Forms::User") });
    repo.stage({ [SCHEMA]: schemaOf(table("posts"), table("tags"), table("users")), "app/models/tag.rb": on("Tag") });
    expect((await repo.check(all)).summary).toEqual({ ok: 2, skipped: 1 });
    expect((await repo.check()).files).toMatchObject([
      {
        path: "app/models/tag.rb",
        status: "skipped",
        table: "tags",
        reason: expect.stringContaining("Elsewhere::Record"),
      },
    ]);
  });

  test("is checked by its block, and the finding says so", async () => {
    const repo = memoryApp({ [USER]: BLOCK + on("User") });
    expect((await repo.check(all)).files[1]).toMatchObject({
      status: "ok",
      reason: expect.stringContaining("own Table name line"),
    });
    expect((await repo.explain(USER)).rule).toContain("own Table name line");
  });
});

test("a model with no table is not ok for carrying another model's block", async () => {
  const path = "app/models/member.rb";
  const repo = memoryApp().stage({ [path]: BLOCK + model("Member") });
  expect((await repo.check()).files).toMatchObject([
    { path, status: "skipped", reason: expect.stringContaining("the table of User") },
  ]);
  // With no such model, a gem may have given it that table.
  expect(await repo.stage({ [USER]: null }).statuses()).toEqual({ [path]: "ok" });
});
