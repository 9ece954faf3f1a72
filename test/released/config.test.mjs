// config/schemanote.yml has every key that 0.1.0 took, and config/files.json the lines of an app as 0.1.0 left it.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { emptyRepo } from "../support/app.mjs";

const fixture = (name) => readFileSync(new URL(`config/${name}`, import.meta.url), "utf8");

test("a .schemanote.yml of 0.1.0 gives the same blocks in the same places", () => {
  const files = Object.entries(JSON.parse(fixture("files.json"))).map(([path, lines]) => [path, lines.join("\n")]);
  const repo = emptyRepo()
    .write({ ...Object.fromEntries(files), ".schemanote.yml": fixture("schemanote.yml") })
    .commit();
  expect(repo.json("--all", "--strict")).toHaveProperty("summary", { ok: 4 });
  repo.run("remove");
  expect(repo.git("diff")).not.toBe("");
  repo.run("generate");
  // 0.1.0 wrote a line here that the real annotaterb 4.22 does not write under Rails 7.2.
  const changed = repo.git("diff").match(/^[-+](?![-+]{2} ).*/gm);
  expect(changed).toEqual(Array(4).fill("-# Schema version: 20260101000000"));
});
