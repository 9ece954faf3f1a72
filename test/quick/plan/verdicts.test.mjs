// What a verdict says of a file, and what it does to the file's working copy.
import { describe, expect, test } from "vitest";
import { plan } from "../../../src/plan/plan.ts";
import { planRemoval } from "../../../src/plan/removal.ts";
import { editsToWrite } from "../../../src/plan/verdict.ts";
import {
  BLOCK,
  CLASS,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  schemaOf,
  STALE_BLOCK,
  table,
  USER,
} from "../../support/app.mjs";
import { linkTo, memoryApp } from "../../support/memory.mjs";

const SPEC = "spec/models/user_spec.rb";
const FACTORY = "spec/factories/users.rb";
const SKIP = "# -*- SkipSchemaAnnotations\n";
const MAGIC = "# frozen_string_literal: true\n\n";
const all = { all: true };
const below = (block) => `${CLASS}\n${block}`;
const applied = (verdict, text) => `${verdict.applyTo(Buffer.from(text))}`;

async function verdictOn(path, files, options) {
  return (await memoryApp(files).plan({ ...all, ...options })).verdicts.find((verdict) => verdict.path === path);
}

test("a stale block has its line, its table and what differs", async () => {
  expect(await verdictOn(USER, { [USER]: MAGIC + STALE_BLOCK + CLASS })).toMatchObject({
    status: "stale",
    table: "users",
    line: 3,
    differences: [{ name: "name" }, { name: "gone" }],
  });
  expect(await verdictOn(USER, { [USER]: MAGIC + CLASS })).toMatchObject({ status: "missing", line: 3 });
});

test("a second block is drift, though the first is right", async () => {
  expect(`${(await verdictOn(SPEC, { [SPEC]: `${BLOCK}x\n${BLOCK}y\n` })).after}`).toBe(`${BLOCK}x\ny\n`);
});

test("a related file that asks to be left alone, or is excluded, has no verdict", async () => {
  const files = { [SPEC]: SKIP + STALE_BLOCK, [FACTORY]: STALE_BLOCK, ".schemanote.yml": `exclude: [${FACTORY}]\n` };
  expect(await memoryApp(files).statuses(all)).toEqual({ [POST]: "ok", [USER]: "ok" });
});

test.each([
  ["asks to be left alone", { [USER]: SKIP + CLASS }],
  ["is excluded", { ".schemanote.yml": `exclude: [${USER}]\n` }],
])("a model that %s gives its spec no block", async (_, files) => {
  expect(await memoryApp({ ...files, [SPEC]: "x\n" }).statuses(all)).toEqual({ [POST]: "ok" });
});

test.each([
  ["a link", SPEC, { [SPEC]: linkTo("../../lib/a.rb"), "lib/a.rb": "x\n" }, "it is a symbolic link"],
  [
    "a name that no block can show",
    USER,
    { [SCHEMA]: schemaOf(table("posts"), table("users", ['t.string "a\\n:b"'])) },
    /a block cannot show/,
  ],
  ["a block below a ^Z", SPEC, { [SPEC]: "x\x1a\n", ".annotaterb.yml": "position: after\n" }, /control character/],
])("%s is skipped", async (_, path, files, reason) => {
  expect(await verdictOn(path, files)).toMatchObject({ status: "skipped", reason: expect.stringMatching(reason) });
});

test("a block above a ^Z is written", async () => {
  expect(await verdictOn(USER, { [USER]: `${CLASS}\x1a\n` })).toMatchObject({ status: "missing" });
});

test("a related file that is bad input is an error of its own, and nothing is then written", async () => {
  const { verdicts } = await memoryApp({ [SPEC]: "x\n(", ...MIGRATION }).plan(all);
  expect(verdicts.map(({ status }) => status)).toEqual(["ok", "stale", "error"]);
  expect(verdicts[2]).toMatchObject({ path: SPEC, line: 2, reason: expect.stringContaining("syntax error") });
  expect([editsToWrite(verdicts), editsToWrite(verdicts.slice(0, 2))]).toEqual([[], [verdicts[1]]]);
});

test("a file that two models claim may have either's block, and is given the last one's", async () => {
  const member = {
    "app/models/member.rb": model("Member", 'self.table_name = "users"\n  self.ignored_columns += %w[name]'),
  };
  const repo = await memoryApp({ ...member, [FACTORY]: "x\n" }).fix(all);
  expect(repo.read(FACTORY)).toBe(`${BLOCK}x\n`);
  const [ofMember] = repo.read("app/models/member.rb").split("class");
  expect(
    await repo
      .commit()
      .stage({ [FACTORY]: `${ofMember}x\n` })
      .statuses(),
  ).toEqual({ [FACTORY]: "ok" });
});

test("a model's own file is not another model's related file", async () => {
  const config = { ".annotaterb.yml": "additional_file_patterns: ['app/models/post.rb']\n" };
  const repo = memoryApp({ ...config, [POST]: BLOCK + model("Post") });
  expect(await repo.statuses(all)).toEqual({ [POST]: "stale", [USER]: "ok" });
});

test.each([
  ["position_in_class", USER, CLASS],
  ["position_in_test", SPEC, "x\n"],
  ["position_in_additional_file_patterns", "lib/user_form.rb", "x\n"],
])("%s places the block of its own kind of file alone", async (option, path, code) => {
  const config = `${option}: after\nadditional_file_patterns: ['lib/%MODEL_NAME%_form.rb']\n`;
  const repo = await memoryApp({ ".annotaterb.yml": config, [path]: code, [FACTORY]: "x\n" }).fix(all);
  expect([repo.read(path), repo.read(FACTORY)]).toEqual([`${code}\n${BLOCK}`, `${BLOCK}x\n`]);
});

test("nested_position puts a model's block inside its module, and no other file's", async () => {
  const nested = `module Shop\n  class User < ::User\n  end\nend\n`;
  const [path, spec] = ["app/models/shop/user.rb", "spec/models/shop/user_spec.rb"];
  const textsUnder = async (config) => {
    const repo = await memoryApp({ ".annotaterb.yml": config, [path]: nested, [spec]: nested }).fix(all);
    return [path, spec].map((file) => repo.read(file).split("\n")[0]);
  };
  expect(await textsUnder("nested_position: true\n")).toEqual(["module Shop", "# == Schema Information"]);
  expect(await textsUnder("")).toEqual(["# == Schema Information", "# == Schema Information"]);
});

describe("force", () => {
  const force = { force: true };

  test("moves a right block to its position, in the working copy too", async () => {
    expect(await verdictOn(USER, { [USER]: below(BLOCK) })).toMatchObject({ status: "ok" });
    const verdict = await verdictOn(USER, { [USER]: below(BLOCK) }, force);
    expect([verdict.status, `${verdict.after}`]).toEqual(["stale", BLOCK + CLASS]);
    expect(applied(verdict, `x\n${below(BLOCK)}`)).toBe(`${BLOCK}x\n${CLASS}`);
  });

  test("leaves the blank lines around a block that is in its place", async () => {
    for (const end of ["\n", "\r\n"]) {
      const text = `${MAGIC}\n${BLOCK}\n\n${CLASS}`.replaceAll("\n", end);
      expect(await verdictOn(USER, { [USER]: text }, force)).toMatchObject({ status: "ok" });
    }
  });

  test("does not blame a change for a block that was out of place before", async () => {
    const repo = memoryApp({ [USER]: below(BLOCK) }).stage({ ".annotaterb.yml": "show_indexes: false\n" });
    expect(await repo.statuses(force)).toEqual({});
  });
});

describe("a working copy", () => {
  const stale = { [USER]: STALE_BLOCK + CLASS };

  test("gets the block and keeps its other edits, even beside a syntax error", async () => {
    for (const files of [stale, { [USER]: CLASS }, {}])
      expect(applied(await verdictOn(USER, files), `${STALE_BLOCK}${CLASS}def x(\n`)).toBe(`${BLOCK}${CLASS}def x(\n`);
  });

  test("gets a new block, but not one that the user has taken out", async () => {
    const edited = `${CLASS}x\n`;
    expect(applied(await verdictOn(USER, { [USER]: CLASS }), edited)).toBe(BLOCK + edited);
    for (const files of [stale, {}]) expect(applied(await verdictOn(USER, files), edited)).toBe(edited);
  });

  test("that asks to be left alone is left alone", async () => {
    expect(applied(await verdictOn(USER, stale), SKIP + stale[USER])).toBe(SKIP + stale[USER]);
  });

  test("keeps a block that is right in its own way, and where it stands", async () => {
    const spaced = below(BLOCK.replace("users", "users "));
    for (const files of [stale, {}]) expect(applied(await verdictOn(USER, files), spaced)).toBe(spaced);
  });

  test("loses the block of a dropped table", async () => {
    const { verdicts } = await memoryApp()
      .stage({ [SCHEMA]: schemaOf(table("posts")) })
      .plan();
    expect(applied(verdicts[0], `${BLOCK}${CLASS}def x(\n`)).toBe(`${CLASS}def x(\n`);
  });
});

describe("remove", () => {
  const removalOf = async (files, more) => {
    const { producers, snapshot } = await memoryApp(files).open({ all: true, paths: [USER] });
    return planRemoval(producers, { snapshot, paths: [], ...more });
  };

  test("lists the files that have a block and may lose it", async () => {
    const verdicts = await removalOf({
      [USER]: MAGIC + BLOCK + CLASS,
      [POST]: SKIP + BLOCK,
      [SPEC]: `${BLOCK}(`,
      [FACTORY]: linkTo("/elsewhere.rb"),
      "lib/a.rb": BLOCK,
      "app/models/tag.rb": `<<A\n${BLOCK}A\n`,
      "app/models/plain.rb": "(",
    });
    expect(verdicts).toMatchObject([
      { path: USER, status: "orphaned", line: 3, after: Buffer.from(MAGIC + CLASS) },
      { path: SPEC, status: "error" },
    ]);
    expect(applied(verdicts[0], `${BLOCK}def x(\n`)).toBe("def x(\n");
  });

  test("takes out the wrappers, and the blank line that the position added", async () => {
    const config = "position_in_test: after\nwrapper_open: open\nwrapper_close: shut\n";
    const repo = await memoryApp({ ".annotaterb.yml": config, [SPEC]: "x\n" }).fix(all);
    expect(repo.read(SPEC)).toBe(`x\n\n# open\n${BLOCK}# shut\n`);
    expect((await repo.remove()).read(SPEC)).toBe("x\n");
  });
});

test.each([
  ["a check", plan],
  ["a removal", planRemoval],
])("%s counts each file once, and gives the screen the last word", async (_, planner) => {
  const { producers, snapshot } = await memoryApp({ [SPEC]: `${BLOCK}x\n` }).open(all);
  const counts = { due: 0, done: 0 };
  const progress = { expect: (steps) => (counts.due += steps), step: () => counts.done++ };
  const screen = async (verdicts) => verdicts.filter(({ path }) => path !== POST);
  const planned = await planner(producers, { snapshot, paths: [], progress, screen });
  expect((planned.verdicts ?? planned).map(({ path }) => path)).toEqual([USER, SPEC]);
  expect(counts.done).toBe(counts.due);
  expect(counts.done).toBeGreaterThanOrEqual(3);
});
