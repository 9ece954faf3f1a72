// What the real gems wrote on real databases, from `npm run test:oracle -- --record`.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { emptyRepo } from "../support/app.mjs";

describe.each(["postgresql", "mysql", "sqlite"])("on %s", (database) => {
  const { files, dumps, cases } = JSON.parse(readFileSync(new URL(`${database}.json`, import.meta.url), "utf8"));

  test.each(Object.entries(cases))("%s", (_, { config, expected }) => {
    for (const [path, dump] of Object.entries(dumps)) {
      const repo = emptyRepo().write({ ...files, ...config, [path]: dump });
      repo.run("generate");
      expect(Object.fromEntries(Object.keys(expected).map((file) => [file, repo.read(file)]))).toEqual(expected);
    }
  });
});
