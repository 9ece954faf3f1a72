// output.json holds what format 1 (commit 6d09827) wrote into files, and what it printed for programs.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { emptyRepo } from "../support/app.mjs";

const { files, migration, blocks, runs } = JSON.parse(readFileSync(new URL("output.json", import.meta.url), "utf8"));
const configs = Object.keys(blocks);
const annotated = (config) => emptyRepo().commit({ ...files, ".annotaterb.yml": config, ...blocks[config] });

test.each(configs)("the blocks that it wrote under %j are right, and come out whole", (config) => {
  const repo = annotated(config);
  expect(repo.json("--all").summary).toEqual({ ok: 3, skipped: 1 });
  repo.run("remove");
  for (const path of Object.keys(blocks[config])) expect(repo.read(path)).toBe(files[path]);
});

test("standard output and exit codes are as they were", () => {
  const repo = annotated(configs[0]).stage(migration);
  for (const { args, ...answer } of runs) expect({ args, ...repo.run(...args) }).toMatchObject({ args, ...answer });
});
