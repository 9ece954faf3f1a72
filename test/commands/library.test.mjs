import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { app, CLASS, MIGRATED_BLOCK, MIGRATION, SCHEMA, USER } from "../support/app.mjs";

const { attachComments, check, docComments, fix, generate, remove, SchemanoteError } = createRequire(import.meta.url)(
  "../../dist/index.js",
);

test("check, fix, generate and remove return findings", async () => {
  const repo = app().stage(MIGRATION);
  const cwd = repo.root;
  expect(await check({ cwd })).toMatchObject({
    exitCode: 1,
    summary: { stale: 1 },
    files: [
      {
        path: USER,
        status: "stale",
        line: 1,
        differences: [{ thing: "column", name: "age", before: undefined, after: "integer" }],
      },
    ],
  });
  expect((await fix({ cwd })).summary).toEqual({ fixed: 1 });
  expect((await remove({ cwd, paths: [USER] })).exitCode).toBe(0);
  expect(repo.read(USER)).toBe(CLASS);
  await generate({ cwd, settings: { position: "after" } });
  expect(repo.read(USER)).toBe(`${CLASS}\n${MIGRATED_BLOCK}`);
});

test("a run that cannot be made rejects with the place and the cause", async () => {
  const error = await check({ cwd: app({ [SCHEMA]: "create_table (" }).root, all: true }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SchemanoteError);
  expect(error).toMatchObject({ path: SCHEMA, line: 1, reason: expect.stringContaining("syntax error") });
});

test("progress counts up to its total", async () => {
  const calls = [];
  await check({ cwd: app().root, all: true, onProgress: (done, total) => calls.push([done, total]) });
  expect(calls.at(-1)).toEqual([calls.length, calls.length]);
});

test("attachComments gives each comment to its nearest node", () => {
  const nodes = attachComments("# leads\na = 1 # trails\nclass B\n  # inside\n  def c; end\nend\n# last\n");
  const texts = (comments) => comments.map(({ text }) => text);
  expect(nodes.map(({ type, line, leading, trailing }) => [type, line, texts(leading), texts(trailing)])).toEqual([
    ["LocalVariableWriteNode", 2, ["# leads"], ["# trails"]],
    ["ClassNode", 3, [], ["# last"]],
    ["DefNode", 5, ["# inside"], []],
  ]);
  expect(docComments("# Doc.\nmodule A; end\n")).toEqual({ A: "Doc." });
});
