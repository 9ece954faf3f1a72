import { expect, test } from "vitest";
import { app, BLOCK, lockfile, model, POST, SCHEMA, schemaOf, table, USER, userWith } from "../support/app.mjs";

const locking = (version, more) =>
  lockfile({ annotaterb: undefined, [version < "4" ? "annotate" : "annotaterb"]: version, ...more });
const defaultIn = (text) => /default\((.*)\)/.exec(text)[1];
const ROLE = ['t.integer "role", default: 1'];

test.each([
  ["3.0.3", '"admin"'],
  ["3.1.0", '"1"'],
  ["4.23.0", '"admin"'],
  ["4.24.0", "1"],
  ["4.25.0", '"admin"'],
  [undefined, '"admin"'],
])("an enum's default under %s is %s", (version, shown) => {
  const source = model("User", "ROLES = %w[guest admin].freeze\n  enum :role, ROLES");
  expect(defaultIn(userWith(ROLE, { ...locking(version), [USER]: source }))).toBe(shown);
});

test("an attribute's default wins only before 4.24", () => {
  const shown = (version) =>
    defaultIn(userWith(ROLE, { ...locking(version), [USER]: model("User", "attribute :role, default: 7") }));
  expect(["4.23.0", "4.24.0"].map(shown)).toEqual(["7", "1"]);
});

test.each(["enum :role, Roles.all", "serialize :role, coder: Custom"])(
  "after %s, the block's own default is kept",
  (body) => {
    const block = BLOCK.replace("name :string", "role :integer          default(whatever(1))");
    const text = userWith([...ROLE, 't.string "bio"'], { ...locking("4.20.0"), [USER]: block + model("User", body) });
    expect(text).toContain("#  bio  :string\n#  role :integer          default(whatever(1))\n");
  },
);

test("a backslash survives an update under a gem that would mangle it", () => {
  expect(
    defaultIn(
      userWith([String.raw`t.string "name", default: "a\\b"`], { ...locking("3.2.0"), [USER]: BLOCK + model("User") }),
    ),
  ).toBe(String.raw`"a\\b"`);
});

test("when Rails 8 has pushed annotate back to 2.6, blocks by either version stand", () => {
  const statusOf = (type, activerecord) => {
    const files = { ...locking("2.6.5", { activerecord }), [USER]: BLOCK.replace(":bigint ", type) + model("User") };
    return app(files).statuses("--all")[USER];
  };
  expect([statusOf(":bigint ", "8.0.1"), statusOf(":integer", "8.0.1"), statusOf(":bigint ", "7.0.1")]).toEqual([
    "ok",
    "ok",
    "stale",
  ]);
});

test("there, a block that could be by either is mended as most blocks are written", () => {
  const mended = (type) => {
    const block = BLOCK.replace(":bigint ", type);
    const repo = app({
      ...locking("2.6.5", { activerecord: "8.0.1" }),
      [POST]: block.replace("users", "posts") + model("Post"),
      [USER]: block.replace(/#  id.*\n/, "") + model("User"),
    });
    repo.run("--all", "--fix");
    return /#  id +(\S+)/.exec(repo.read(USER))[1];
  };
  expect([":bigint ", ":integer"].map(mended)).toEqual([":bigint", ":integer"]);
});

test("the column order that Rails 8.1's dump has lost is kept, and a new column goes last", () => {
  const dump = (...names) => ({
    [SCHEMA]: schemaOf(
      table(
        "users",
        names.map((name) => `t.string "${name}"`),
      ),
    ).replace("7.2", "8.1"),
  });
  const repo = app({
    ...dump("name", "zone"),
    ".annotaterb.yml": "classified_sort: false\n",
    [USER]: BLOCK.replace("#  name", "#  zone :string\n$&") + model("User"),
  });
  expect(repo.run("--all").status).toBe(0);
  repo.stage(dump("age", "name", "zone")).run("--fix");
  expect(repo.read(USER)).toContain("#  zone :string\n#  name :string\n#  age  :string\n");
  const whole = repo.read(USER);
  repo.stage({ [USER]: whole.replace(/#  id.*\n/, "") }).run("--fix");
  expect(repo.read(USER)).toBe(whole);
});
