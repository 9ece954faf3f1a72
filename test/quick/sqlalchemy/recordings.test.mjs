// What sqlalchemy-annotate wrote, as recorded by test/sqlalchemy-oracle/run.mjs.
import { readFileSync } from "node:fs";
import { applyPatch, parsePatch } from "diff";
import { expect, test } from "vitest";
import { CASES, RECORDINGS } from "../../sqlalchemy-oracle/cases.mjs";
import { steady } from "../../sqlalchemy-oracle/compare.mjs";
import { MemoryRepo } from "../../support/memory.mjs";

test.each(Object.entries(CASES))("%s: the tool's bytes are written, and pass", async (name, files) => {
  const patches = parsePatch(readFileSync(new URL(`${name}.patch`, RECORDINGS), "utf8").replaceAll("\r\n", "\n"));
  const recorded = Object.fromEntries(patches.map((it) => [it.oldFileName, applyPatch(files[it.oldFileName], it)]));
  const repo = await new MemoryRepo().commit(files).fix({ all: true });
  for (const [path, text] of Object.entries({ ...files, ...recorded }))
    expect(steady(repo.read(path))).toBe(steady(text));

  const { summary } = await repo.commit(recorded).check({ all: true });
  expect(summary).toEqual({ ok: patches.length });
});
