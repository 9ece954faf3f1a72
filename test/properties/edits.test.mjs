import { loadPrism } from "@ruby/prism";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { app, POST, SCHEMA, schemaOf, table, USER } from "../support/app.mjs";
import { configs, SEED, sourceOf, sources, tableLines } from "./arbitraries.mjs";

const parse = await loadPrism();
const RUNS = { seed: Number(process.env.SEED ?? SEED), numRuns: Number(process.env.RUNS ?? 10), endOnFailure: true };
const manySources = fc.array(sources, { minLength: 20, maxLength: 20 });

/** One repository holds many models, so that a few runs of the command try many files. */
function appOf(layouts, lines, config, hasBlocks) {
  const files = Object.fromEntries(
    layouts.map((layout, at) => [`app/models/m${at}.rb`, sourceOf(layout, `M${at}`, hasBlocks)]),
  );
  const repo = app({
    ...files,
    [USER]: null,
    [POST]: null,
    [SCHEMA]: schemaOf(table("users", lines)),
    ".annotaterb.yml": config,
  });
  return { repo, files };
}

function syntaxOf(source) {
  const { value, errors } = parse(Buffer.from(source));
  return JSON.stringify([errors.length, value], (key, item) =>
    /loc(?:ation)?$|^nodeID$/i.test(key) ? undefined : item,
  );
}

test("a fix is idempotent, equals its diff, and keeps the syntax tree and every other line", () => {
  fc.assert(
    fc.property(manySources, tableLines, configs, (layouts, lines, config) => {
      const { repo, files } = appOf(layouts, lines, config, true);
      repo.must("git", ["apply", "--cached", "--allow-empty"], { input: repo.run("--all").bytes });
      const patched = repo.git("write-tree");
      repo.git("reset", "--quiet");
      expect(repo.run("--all", "--fix").status).toBe(0);
      expect([repo.git("write-tree"), repo.git("diff")]).toEqual([patched, ""]);
      expect(repo.run("--all")).toMatchObject({ status: 0, stdout: "" });
      for (const [at, [path, before]] of Object.entries(files).entries()) {
        expect(syntaxOf(repo.read(path))).toBe(syntaxOf(before));
        expectOnlyBlockAdded(sourceOf(layouts[at], `M${at}`, false), repo.read(path));
      }
    }),
    RUNS,
  );
});

/** The bare file's lines all stand, in order, around one run of comments. */
function expectOnlyBlockAdded(bare, annotated) {
  const [before, after] = [bare, annotated].map((text) => text.replace(/^\uFEFF/, "").split("\n"));
  const start = before.findIndex((line, at) => line !== after[at]);
  const added = after.splice(start, after.length - before.length);
  expect(after).toEqual(before);
  expect(added.filter((line) => !line.startsWith("#"))).toEqual([]);
}

test("remove undoes generate", () => {
  fc.assert(
    fc.property(manySources, tableLines, configs, (layouts, lines, config) => {
      const { repo } = appOf(layouts, lines, config, false);
      expect(repo.json("generate").summary).toEqual({ fixed: layouts.length });
      expect(repo.run("generate", "--dry-run")).toMatchObject({ status: 0, stdout: "" });
      repo.run("remove");
      expect(repo.git("diff")).toBe("");
    }),
    RUNS,
  );
});
