// A staged run is the whole run, kept for what the change touches or alters.
import { expect, test } from "vitest";
import { BASE, config, IMPORTS, model, SHOP, TAG, USER } from "../../sqlalchemy/shop.mjs";
import { memoryApp, MemoryRepo } from "../../support/memory.mjs";

const shop = (more) => new MemoryRepo().commit({ ...SHOP, ...more });
const widen = (text) => text.replace("at: Mapped[int]", "at: Mapped[int | None]");

test("a change to a mixin reaches its heirs, and no other model", async () => {
  expect(
    await shop()
      .stage({ [BASE]: widen })
      .statuses(),
  ).toEqual({ [USER]: "stale" });
});

test("so does one to a constant in a module that declares nothing", async () => {
  const repo = shop({
    "sizes.py": "N = 3\n",
    [TAG]: `from sizes import N\n${IMPORTS}${model("Tag", "s = sa.Column(sa.String(N))")}`,
  });
  (await repo.fix({ all: true })).commit();
  expect(await repo.stage({ "sizes.py": "N = 4\n" }).statuses()).toEqual({ [TAG]: "stale" });
  expect(await repo.stage({ "sizes.py": null }).statuses()).toEqual({ [TAG]: "ok" });
});

test("a new heir that shares a table reaches its parent, and so does deleting it", async () => {
  const heir = "shop/models/heir.py";
  const repo = shop().stage({ [heir]: `${IMPORTS}from .tag import Tag\nclass Heir(Tag):\n    more: Mapped[int]\n` });
  expect(await repo.statuses()).toEqual({ [heir]: "missing", [TAG]: "stale" });
  (await repo.fix()).commit();
  expect(await repo.stage({ [heir]: null }).statuses()).toEqual({ [TAG]: "stale" });
});

test("a change to the mixin of a class that cannot be checked says so", async () => {
  const repo = shop({ [USER]: `import far\n${SHOP[USER].replace("Stamped, Base", "far.Mixin, Stamped, Base")}` });
  expect(await repo.stage({ [BASE]: widen }).statuses()).toEqual({ [USER]: "skipped" });
});

test("a change of option reaches the blocks that it alters", async () => {
  expect(
    await shop()
      .stage({ "pyproject.toml": config('sort = "alphabetical"') })
      .statuses(),
  ).toEqual({ [USER]: "stale" });
});

test("drift that the change did not cause blocks no commit", async () => {
  const repo = shop({ [TAG]: SHOP[TAG].replace("integer", "text") });
  expect(await repo.stage({ [USER]: (text) => `# Who buys.\n${text}`, "tests/test_it.py": "(" }).statuses()).toEqual({
    [USER]: "ok",
  });
  expect(await repo.statuses({ all: true })).toEqual({ [USER]: "ok", [TAG]: "stale" });
});

test("a path that names a base stands for its heirs, and one that names a model for itself", async () => {
  const repo = shop().stage({ [BASE]: widen });
  expect(await repo.statuses({ paths: [BASE] })).toEqual({ [USER]: "stale" });
  expect(await repo.statuses({ all: true, paths: [TAG] })).toEqual({ [TAG]: "ok" });
});

test("in a staged run, a path that names a model also stands for the blocks that it alters", async () => {
  const repo = shop({ [TAG]: IMPORTS + model("Tag", 'user = sa.Column(sa.ForeignKey("users.id"))') });
  (await repo.fix({ all: true })).commit();
  repo.stage({
    [USER]: (text) => text.replace('"users"\n', '"users"\n    id = sa.Column(sa.Uuid, primary_key=True)\n'),
  });
  expect(await repo.statuses({ paths: [USER] })).toEqual({ [USER]: "stale", [TAG]: "stale" });
});

test("a Rails commit fetches nothing of the Python app beside it", async () => {
  const repo = memoryApp(SHOP).stage({ "app/models/user.rb": (text) => `${text}\n` });
  expect(await repo.statuses()).toEqual({ "app/models/user.rb": "ok" });
  expect(repo.fetches.flat().filter((path) => /\.(?:py|toml)$/.test(path))).toEqual([]);
  expect(await repo.statuses({ all: true })).toMatchObject({ "app/models/user.rb": "ok", [USER]: "ok" });
});
