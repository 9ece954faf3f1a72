// The dumps are what Rails wrote for the views of test/oracle/views/, and the columns are what it reported for them.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compare, schemaOf } from "../../oracle/views/compare.mjs";
import { viewsOf } from "../../oracle/views/lists.mjs";
import * as postgresql from "../../oracle/views/postgresql.mjs";

const recorded = (name) => readFileSync(new URL(`recordings/${name}`, import.meta.url), "utf8");

test.each([
  ["postgresql", "structure.sql", "postgresql", 473, 0],
  ["postgresql", "schema.rb", "postgresql", 440, 0],
  ["mysql", "structure.sql", "mysql", 446, 70],
  ["mariadb", "structure.sql", "mysql", 403, 113],
  ["sqlite", "structure.sql", "sqlite", 148, 10],
])("on %s, no cell that %s settles differs from Active Record's", (server, dump, adapter, exact, unknown) => {
  const lines = recorded(`${server}.columns.jsonl`).trim().split("\n");
  const fitsSchemaRb = viewsOf(postgresql, { all: false });
  const reported = lines.map((line) => JSON.parse(line)).filter(([view]) => dump !== "schema.rb" || fitsSchemaRb[view]);
  const result = compare(schemaOf(recorded(`${server}.${dump}`), dump, adapter), Object.fromEntries(reported));
  expect({ ...result, unknown: result.unknown.length }).toEqual({ exact, unknown, wrong: [], skipped: [] });
});
