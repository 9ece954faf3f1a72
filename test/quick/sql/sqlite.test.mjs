// The expected values are what Active Record reported on SQLite.
import { expect, test } from "vitest";
import { namesOf, tableOf } from "./dumps.mjs";

const read = (sql, options) => tableOf(sql, { adapter: "sqlite", ...options });

test.each([
  ["blob DEFAULT x'4869'", { default: "Hi" }],
  ["blob DEFAULT X'4869'", { default: undefined }],
  ["text DEFAULT 'a|b'", { default: undefined }],
  ["text DEFAULT ('a')", { default: "a" }],
  ["integer DEFAULT (1 + 2)", { default: undefined }],
  ["integer NOT NULL ON CONFLICT REPLACE DEFAULT (4)", { default: "4", nullable: false }],
  ["BIGINT", { type: "integer" }],
  ["bigint", { type: "bigint" }],
  ["real", { type: "REAL" }],
  ["Money(4)", { type: "Money(4)" }],
])("a column of %s", (column, expected) => {
  expect(read(`CREATE TABLE t ([it is] ${column});`).columns).toMatchObject([{ name: "it is", ...expected }]);
});

test("TRUE is a default from Rails 8.1", () => {
  const found = (rails) => read("CREATE TABLE t (it boolean DEFAULT TRUE);", { rails }).columns[0].default;
  expect([found("8.0.5"), found("8.1.3")]).toEqual([undefined, "TRUE"]);
});

test.each([
  ["(it text PRIMARY KEY)", true],
  ["(it text PRIMARY KEY) STRICT", false],
  ["(it integer PRIMARY KEY) STRICT", true],
  ["(it integer, PRIMARY KEY (it DESC)) WITHOUT ROWID", false],
])("whether the key of %s can be null", (definition, nullable) => {
  expect(read(`CREATE TABLE t ${definition};`).columns[0].nullable).toBe(nullable);
});

test("an order, a check and a deferral are seen only as Rails writes them", () => {
  const { indexes, checks, foreignKeys } = read(`CREATE TABLE t (a int REFERENCES u (id) DEFERRABLE INITIALLY DEFERRED,
    b int, CONSTRAINT seen CHECK (a > 0), CONSTRAINT "unseen" CHECK (a > 0),
    CONSTRAINT "k" FOREIGN KEY ("b") REFERENCES "u" ("id") DEFERRABLE INITIALLY DEFERRED);
    CREATE INDEX k ON t ("a" DESC, "b" desc, c DESC);`);
  expect(indexes[0].keys.map(({ order }) => order)).toEqual(["DESC", undefined, undefined]);
  expect(namesOf(checks)).toEqual(["seen"]);
  expect(foreignKeys.map(({ deferrable }) => deferrable)).toEqual([undefined, "deferred"]);
});

test("a condition that ends in a line break is seen from Rails 8.1.4", () => {
  const where = (rails) =>
    read("CREATE TABLE t (a int); CREATE INDEX k ON t (a) WHERE a > 0\n;", { rails }).indexes[0].where;
  expect([where("8.1.3"), where("8.1.4")]).toEqual([undefined, "a > 0"]);
});
