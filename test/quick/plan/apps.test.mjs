// Which apps a run is about, and which blocks speak for an app with no config.
import { describe, expect, test } from "vitest";
import { openAllProducers } from "../../../src/commands/frameworks.ts";
import { plan } from "../../../src/plan/plan.ts";
import {
  APP_FILES,
  BLOCK,
  CLASS,
  lockfile,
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

const all = { all: true };
const PLAIN = { [SCHEMA]: APP_FILES[SCHEMA], [USER]: CLASS };
const BROKEN = { ...APP_FILES, ".annotaterb.yml": "a: [" };
const repoOf = (a, b) => new MemoryRepo().commit({ ...under("a", a), ...under("b", b) });

describe("of two apps", () => {
  test("one with blocks and no config is checked, and one with neither is not", async () => {
    const statuses = await repoOf({ ...PLAIN, [USER]: STALE_BLOCK + CLASS }, PLAIN).statuses(all);
    expect(statuses).toEqual({ [`a/${USER}`]: "stale" });
  });

  test("both are annotated where neither has started", async () => {
    expect(await repoOf(PLAIN, PLAIN).statuses(all)).toEqual({ [`a/${USER}`]: "missing", [`b/${USER}`]: "missing" });
  });

  test("a broken config is still a sign that its app is the one that keeps them", async () => {
    expect(await repoOf(PLAIN, BROKEN).stage(under("a", MIGRATION)).statuses()).toEqual({});
  });

  test("the second is held against its own past", async () => {
    const repo = repoOf(APP_FILES, { ...APP_FILES, [USER]: STALE_BLOCK + CLASS });
    expect(await repo.stage({ "b/.annotaterb.yml": "show_indexes: false\n" }).statuses()).toEqual({});
    const { producers, snapshot } = await repo.open(all);
    expect((await producers[1].in(snapshot)).facts.root).toBe("b");
  });

  test("one's going brings up no older drift of the other", async () => {
    const repo = repoOf({ ...APP_FILES, [USER]: STALE_BLOCK + CLASS }, APP_FILES);
    const gone = Object.fromEntries(Object.keys(APP_FILES).map((path) => [`b/${path}`, null]));
    expect(await repo.stage(gone).statuses()).toEqual({});
  });

  test("the outer one's going brings up no older drift of the inner one", async () => {
    const repo = memoryApp(under("inner", { ...APP_FILES, [USER]: STALE_BLOCK + CLASS }));
    expect(await repo.stage(Object.fromEntries(Object.keys(APP_FILES).map((path) => [path, null]))).statuses()).toEqual(
      {},
    );
  });

  test("a broken config that they share ends the run that changes it", async () => {
    const repo = repoOf(PLAIN, PLAIN).stage({ ".schemanote.yml": "a: [" });
    await expect(repo.check()).rejects.toThrow(".schemanote.yml:1: malformed");
  });
});

test("a run over the working tree infers the options from the last commit, and orphans nothing", async () => {
  const indexed = (name) => table(name, ['t.string "name"', `t.index ["name"], name: "${name}_name"`]);
  const repo = memoryApp({
    ".annotaterb.yml": null,
    [SCHEMA]: schemaOf(...["ants", "bees", "posts", "users"].map((name) => table(name))),
    "app/models/ant.rb": BLOCK.replace("users", "ants") + model("Ant"),
    "app/models/bee.rb": BLOCK.replace("users", "bees") + model("Bee"),
  });
  const lastCommit = await repo.snapshot();
  const snapshot = await repo.stage({ [SCHEMA]: schemaOf(...["ants", "bees", "posts"].map(indexed)) }).snapshot();
  const producers = await openAllProducers({ snapshot, lastCommit, options: {} });
  const { verdicts } = await plan(producers, { snapshot, paths: [] });
  expect(verdicts.map(({ status }) => status)).toEqual(["stale", "stale", "stale", "skipped"]);
});

test("a table is not taken for dropped where the app before the change cannot be read", async () => {
  const repo = memoryApp({ ".annotaterb.yml": "a: [" });
  repo.stage({ ".annotaterb.yml": null, [SCHEMA]: schemaOf(table("posts")) });
  expect(await repo.statuses()).toEqual({ [POST]: "ok", [USER]: "skipped" });
});

describe("blocks by the gem that the app had before", () => {
  const NAMES = ["ant", "bee", "cat", "dog"];
  const pathOf = (name) => `app/models/${name}.rb`;
  const classOf = (name) => ({ [pathOf(name)]: model(name.replace(/./, (first) => first.toUpperCase())) });
  const files = Object.assign(
    { [USER]: null, [POST]: null, [SCHEMA]: schemaOf(...NAMES.map((name) => table(`${name}s`))) },
    ...NAMES.map(classOf),
  );
  const by = (annotate) => ({
    ...files,
    ".annotaterb.yml": null,
    ...lockfile({ activerecord: "8.0.1", annotaterb: undefined, annotate }),
  });
  const textsBy = async (version) => {
    const repo = await memoryApp({ ...by(version), ".schemanote.yml": `gem_version: ${version}\n` }).fix(all);
    return NAMES.map((name) => repo.read(pathOf(name)));
  };

  test.each([
    ["3.2.0", "2.6.5"],
    ["2.6.5", "3.2.0"],
  ])("stay as they are, and a new one follows the most: %s", async (most, fewest) => {
    const [usual, other] = [await textsBy(most), await textsBy(fewest)];
    expect(usual[3]).not.toBe(other[3]);
    const written = { [pathOf("ant")]: usual[0], [pathOf("bee")]: usual[1], [pathOf("cat")]: other[2] };
    const repo = memoryApp({ ...by("2.6.5"), ...written });
    expect((await repo.check(all)).summary).toEqual({ ok: 3, missing: 1 });
    expect((await repo.fix(all)).read(pathOf("dog"))).toBe(usual[3]);
  });
});

describe("with no config", () => {
  const NAMES = ["Admin", "Editor", "Guest"];
  const bare = {
    ".annotaterb.yml": null,
    [SCHEMA]: schemaOf(table("posts"), table("users", ['t.string "name"', 't.string "type"'])),
  };
  const subclasses = Object.fromEntries(
    NAMES.map((name) => [`app/models/${name.toLowerCase()}.rb`, model(name, "", "User")]),
  );

  test("subclasses get no block where none of several has one, but their factory does by their base", async () => {
    const repo = (await memoryApp(bare).fix(all)).commit({ ...subclasses, "spec/factories/users.rb": "x\n" });
    expect(await repo.statuses(all)).toEqual({ [POST]: "ok", [USER]: "ok", "spec/factories/users.rb": "missing" });
  });

  test("a stale block is blamed on a change that only its own sections show", async () => {
    const checked = (rule) => ({
      [SCHEMA]: schemaOf(
        table("posts"),
        table("users", ['t.string "name"', `t.check_constraint "${rule}", name: "c"`]),
      ),
    });
    const repo = await memoryApp({ ...checked("a"), ".annotaterb.yml": "show_check_constraints: true\n" }).fix(all);
    repo.commit({ ".annotaterb.yml": null, ...checked("b"), [USER]: (text) => text.replace("(a)", "(old)") });
    expect(await repo.stage(checked("c")).statuses()).toEqual({ [USER]: "stale" });
  });
});

describe("ignore_columns", () => {
  const ignoring = (pattern) =>
    memoryApp({ ".annotaterb.yml": `sort: false\nignore_columns: '${pattern}'\n`, ...MIGRATION });

  test.each(["^age$", "^a.+e$"])("hides the columns that %s matches", async (pattern) => {
    expect(await ignoring(pattern).statuses(all)).toEqual({ [POST]: "ok", [USER]: "ok" });
  });

  test("that is no pattern ends the run at its line", async () => {
    await expect(ignoring("(").check(all)).rejects.toThrow(
      ".annotaterb.yml:2: ignore_columns is not a valid regular expression: (",
    );
  });
});
