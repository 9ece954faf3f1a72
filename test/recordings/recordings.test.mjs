// What the real gems wrote on real databases. To record a pair anew, delete its file and run, for example:
//   npm run test:oracle -- --servers sqlite --rails 8.1 --mixed 3 --odd 12 --no-views --keep test/recordings
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FAULTS, judgeAll } from "../oracle/judge.mjs";
import { emptyRepo } from "../support/app.mjs";

const FOLDER = new URL(".", import.meta.url);
const NAMES = readdirSync(FOLDER).filter((name) => /-rails-.*\.json$/.test(name));
const recording = (name) => JSON.parse(readFileSync(new URL(name, FOLDER), "utf8"));

// The judge also fails on any exit code that does not agree with the report.
test.each(NAMES)("%s", (name) => {
  const results = [...judgeAll(emptyRepo(), recording(name))].flatMap((trial) => trial.results);
  expect(results.filter(({ outcome }) => FAULTS.includes(outcome))).toEqual([]);
  const skips = results.filter(({ outcome }) => outcome.startsWith("skipped"));
  expect(skips.filter(({ detail }) => !/could not dump it|^no table |^a block for /.test(detail))).toEqual([]);
  expect(results.filter(({ outcome }) => outcome === "exact").length).toBeGreaterThan(2 * skips.length);
});

test("the judge finds a block that is not the gem's", () => {
  const seen = recording("sqlite-rails-8.1.json");
  const [[name, { config, annotated }]] = Object.entries(seen.cases);
  const path = "app/models/item1.rb";
  const migrations = { [path]: annotated.migrations[path].replace(":integer", ":decimal") };
  const cases = { [name]: { config, annotated: { migrations, "db/schema.rb": {}, "db/structure.sql": {} } } };
  const [{ results }] = judgeAll(emptyRepo(), { ...seen, cases });
  expect(results.map(({ outcome }) => outcome)).toEqual(["false alarm", "wrong write"]);
});
