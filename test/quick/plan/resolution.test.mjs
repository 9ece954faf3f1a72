// Conflicted files, merged with their blocks recomputed. The text is merged by git itself.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { mergeFile } from "../../../src/git/merge-file.ts";
import { planResolutions } from "../../../src/plan/resolution.ts";
import {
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
  USER,
} from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const SPEC = "spec/models/user_spec.rb";
const OTHER_BLOCK = BLOCK.replace("name :string", "town :string");
const git = {
  run(args) {
    const { stdout, status } = spawnSync("git", args);
    return { stdout, exitCode: status };
  },
};
const merges = new Map();

function merge(sides) {
  const key = sides.join("\0");
  if (!merges.has(key)) merges.set(key, mergeFile(git, sides, ["base", "ours", "theirs"]));
  return merges.get(key);
}

/** Each conflict is its base, ours and theirs. The merged schema is that of MIGRATION. */
async function resolved(conflicts, files = {}) {
  const entries = Object.entries(conflicts);
  const repo = memoryApp({ ...MIGRATION, ...files, ...Object.fromEntries(entries.map(([path]) => [path, "<<<<<<<"])) });
  const { producers, snapshot } = await repo.open({ rev: true });
  const list = entries.map(([path, sides]) => ({ path, sides: sides.map((text) => Buffer.from(text)), merge }));
  const resolutions = await planResolutions(producers[0], snapshot, list);
  return Object.fromEntries(
    Array.from(resolutions, ([path, it]) => [path, it.bytes ? { ...it, bytes: `${it.bytes}` } : it]),
  );
}

const clash = (code) => [BLOCK, STALE_BLOCK, OTHER_BLOCK].map((block) => block + code);
const clean = (bytes) => ({ bytes, isClean: true, table: "users" });

test("blocks that clash are recomputed, in a model and in its spec", async () => {
  expect(await resolved({ [USER]: clash(CLASS), [SPEC]: clash("x\n") })).toEqual({
    [USER]: clean(MIGRATED_BLOCK + CLASS),
    [SPEC]: clean(`${MIGRATED_BLOCK}x\n`),
  });
});

test("the block follows the merged code, not ours", async () => {
  const hides = model("User", "self.ignored_columns += %w[age]");
  expect(await resolved({ [USER]: [BLOCK + CLASS, STALE_BLOCK + CLASS, OTHER_BLOCK + hides] })).toEqual({
    [USER]: clean(BLOCK + hides),
  });
});

test("our block names the table where the code does not", async () => {
  const code = model("User", "self.table_name = Lookup.call").trimEnd();
  expect(await resolved({ [USER]: clash(code) })).toEqual({ [USER]: clean(MIGRATED_BLOCK + code) });
});

test("a clash in the code stays, below the right block", async () => {
  const sides = [BLOCK + CLASS, STALE_BLOCK + model("User", "a"), OTHER_BLOCK + model("User", "b")];
  const bytes = `${MIGRATED_BLOCK}class User < ApplicationRecord\n<<<<<<< ours\n  a\n=======\n  b\n>>>>>>> theirs\nend\n`;
  expect(await resolved({ [USER]: sides })).toEqual({ [USER]: { bytes, isClean: false, table: "users" } });
});

test("a block stays where all sides have it, and is written once where they disagree", async () => {
  const below = (block) => `${CLASS}\n${block}`;
  expect(await resolved({ [USER]: [BLOCK, STALE_BLOCK, OTHER_BLOCK].map(below) })).toEqual({
    [USER]: clean(below(MIGRATED_BLOCK)),
  });
  const [head, tail] = ["a\nb\nc\nd\n", "e\nf\ng\nh\n"];
  const moved = [BLOCK + head + tail, head + STALE_BLOCK + tail, `${head + tail}\n${OTHER_BLOCK}`];
  expect(await resolved({ [SPEC]: moved })).toEqual({ [SPEC]: clean(MIGRATED_BLOCK + head + tail) });
});

test("a block that one side has moved, and the other changed, is written once", async () => {
  const code = "a\nb\nc\nd\n";
  const apart = [BLOCK + code, STALE_BLOCK + code, code.replace("d", `${OTHER_BLOCK}d`)];
  expect((await resolved({ [SPEC]: apart }))[SPEC].bytes.split("# == Schema Information")).toHaveLength(2);
});

test("a side with a syntax error is merged all the same", async () => {
  expect(await resolved({ [SPEC]: clash("def x(\n") })).toEqual({ [SPEC]: clean(`${MIGRATED_BLOCK}def x(\n`) });
});

test("a block that only one side has is recomputed too", async () => {
  expect(await resolved({ [USER]: [CLASS, CLASS, STALE_BLOCK + CLASS] })).toEqual({
    [USER]: clean(MIGRATED_BLOCK + CLASS),
  });
});

test("a remark that only their side has is kept, and one that both have taken out is not", async () => {
  const remarked = BLOCK.replace(":string", ":string           -- in full");
  const textOf = async (...blocks) => (await resolved({ [USER]: blocks.map((block) => block + CLASS) }))[USER].bytes;
  expect(await textOf(BLOCK, STALE_BLOCK, remarked)).toContain("-- in full");
  expect(await textOf(remarked, STALE_BLOCK, OTHER_BLOCK)).toBe(MIGRATED_BLOCK + CLASS);
});

test("files with no block, and files that are not the app's, are left out", async () => {
  expect(await resolved({ [POST]: ["a\n", "b\n", "c\n"], "lib/tool.rb": clash("x\n") })).toEqual({});
  expect(Object.keys(await resolved({ "lib/tool.rb": clash("x\n"), [USER]: clash(CLASS) }))).toEqual([USER]);
});

test.each([
  ["its table is gone", USER, clash(CLASS), { [SCHEMA]: schemaOf(table("posts")) }, /recomputed: no table users in/],
  ["no model claims it", "spec/models/tag_spec.rb", clash("x\n"), {}, /recomputed: no model claims it/],
  ["its model is broken", SPEC, clash("x\n"), { [USER]: "class User <" }, /recomputed: app\/models\/user.rb:1: syntax/],
  [
    "one side asks for it",
    SPEC,
    clash("x\n").with(2, `${BLOCK}x\n# -*- SkipSchemaAnnotations\n`),
    {},
    /has a SkipSchema/,
  ],
  [
    "a side is nested too deeply",
    USER,
    clash(CLASS).with(0, BLOCK + "[".repeat(999)),
    {},
    /^the code is nested too deeply/,
  ],
])("a file is left to the user where %s", async (_, path, sides, files, reason) => {
  expect(await resolved({ [path]: sides }, files)).toEqual({ [path]: expect.stringMatching(reason) });
});
