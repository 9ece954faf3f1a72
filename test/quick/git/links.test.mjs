import { expect, test } from "vitest";
import { aliasesOf, realPathOf } from "../../../src/git/links.ts";
import { APP_FILES, BLOCK, CLASS, MIGRATED_BLOCK, MIGRATION, model, POST, SCHEMA, USER } from "../../support/app.mjs";
import { linkTo, memoryApp } from "../../support/memory.mjs";

const [BEFORE, AFTER] = [APP_FILES[SCHEMA], MIGRATION[SCHEMA]];

test.each([
  ["a file", { [SCHEMA]: linkTo("../common/tables.rb") }, "common/tables.rb"],
  ["a link to a file", { [SCHEMA]: linkTo("now.rb"), "db/now.rb": linkTo("../lib/tables.rb") }, "lib/tables.rb"],
  ["a folder", { [SCHEMA]: null, db: linkTo("common/tables") }, "common/tables/schema.rb"],
])("a change behind a link to %s is seen", async (_, links, real) => {
  const repo = memoryApp({ ...links, [real]: BEFORE });
  expect(await repo.statuses({ rev: true })).toEqual({ [POST]: "ok", [USER]: "ok" });
  expect(await repo.stage({ [real]: AFTER }).statuses()).toEqual({ [USER]: "stale" });
  expect(await repo.statuses({ paths: [real] })).toEqual({ [USER]: "stale" });
});

test("a link that is pointed elsewhere is a change", async () => {
  const repo = memoryApp({ [SCHEMA]: null, db: linkTo("one"), "one/schema.rb": BEFORE, "two/schema.rb": AFTER });
  expect(await repo.stage({ db: linkTo("two") }).statuses()).toEqual({ [USER]: "stale" });
});

test("a model in a linked folder is checked, fixed and removed at its real path", async () => {
  const real = "shared/user.rb";
  const repo = memoryApp({ [USER]: null, "app/models/shared": linkTo("../../shared"), [real]: BLOCK + CLASS });
  expect(await repo.stage({ [real]: `${BLOCK + CLASS}\n` }).statuses()).toEqual({ [real]: "ok" });
  expect(
    await repo
      .commit({ [real]: BLOCK + CLASS })
      .stage(MIGRATION)
      .statuses(),
  ).toEqual({ [real]: "stale" });
  expect(await repo.statuses({ paths: ["app/models/shared"] })).toEqual({ [real]: "stale" });
  expect((await repo.fix()).read(real)).toBe(MIGRATED_BLOCK + CLASS);
  expect((await repo.remove()).read(real)).toBe(CLASS);
});

test("a model that is itself a link is skipped, wherever it leads", async () => {
  const links = { [USER]: linkTo("../../lib/user.rb"), "app/models/tag.rb": linkTo("/elsewhere/tag.rb") };
  const repo = memoryApp({ ...links, "lib/user.rb": model("User") });
  expect(await repo.statuses({ all: true })).toEqual({
    [POST]: "ok",
    [USER]: "skipped",
    "app/models/tag.rb": "skipped",
  });
});

test("a dump behind a link that leaves the repository is named", async () => {
  await expect(memoryApp({ [SCHEMA]: null, db: linkTo("../db") }).check({ rev: true })).rejects.toThrow(
    "schema is missing",
  );
  await expect(memoryApp({ [SCHEMA]: linkTo("/db.rb") }).check({ rev: true })).rejects.toThrow(
    "does not lead to a tracked",
  );
});

test("links within links are followed, and circles end", () => {
  const links = new Map(Object.entries({ a: "b", "b/in": "../c", "c/up": "..", round: "round", "c/back": "../b" }));
  expect(["a/in/x.rb", "round/x.rb", "c/x.rb"].map((path) => realPathOf(path, links))).toEqual([
    "c/x.rb",
    undefined,
    "c/x.rb",
  ]);
  const aliases = aliasesOf([...links.keys(), "c/x.rb"].toSorted(), links);
  expect([...aliases].filter(([path]) => path.endsWith(".rb"))).toEqual([
    ["a/in/x.rb", "c/x.rb"],
    ["b/in/x.rb", "c/x.rb"],
  ]);
});
