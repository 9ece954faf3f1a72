// The expected values are what Active Record reported on PostgreSQL 15 and 18.
import { describe, expect, test } from "vitest";
import { dump, namesOf, tableOf } from "./dumps.mjs";

const TYPES = `CREATE TYPE public.hue AS ENUM ('red'); CREATE TYPE far.size AS ENUM ('s');
CREATE TYPE public."Tone" AS ENUM ('low'); CREATE TYPE far.span AS RANGE (subtype = double precision);
CREATE DOMAIN public.tint AS public.hue; CREATE DOMAIN public.clock AS time with time zone;
CREATE DOMAIN public.code AS character varying(9) NOT NULL;`;

test.each([
  ["far.citext", { type: "citext" }],
  ["far.ltree[]", { type: "ltree", array: true }],
  ["far.cube", { type: "far.cube" }],
  ["far.span", { type: "span" }],
  ["time(3) with time zone", { type: "time(3) with time zone" }],
  ["numeric(5,-2)", { type: "decimal" }],
  ["public.code", { type: "string" }],
  ["public.clock", { type: "clock" }],
  ["public.tint", { type: "enum", enumType: "tint" }],
  ["public.hue DEFAULT ('red'::text)::public.hue", { type: "enum", enumType: "hue", default: "red" }],
  ["text DEFAULT ('a'::text || 'b'::text)", { type: "text" }],
  ["date DEFAULT ('now'::text)::date", { type: "date" }],
  ["integer GENERATED ALWAYS AS (7) STORED", { type: "integer", limit: 4, default: "7", generated: "7" }],
])("a column of %s", (column, expected) => {
  const [{ isForeign: _, defaultIsComputed: __, ...found }] = tableOf(
    `${TYPES} CREATE TABLE public.t (it ${column});`,
  ).columns;
  expect(found).toEqual({ name: "it", nullable: true, ...expected });
});

test("only an enum with a plain name in the first schema has its labels listed", () => {
  const { columns, enums } = tableOf(`${TYPES} CREATE TABLE public.t (a public.hue, b far.size, c public."Tone");`);
  expect(columns.map(({ enumType }) => enumType)).toEqual(["hue", "far.size", '"Tone"']);
  expect(enums).toEqual([{ name: "hue", labels: ["red"] }]);
});

const withIndex = (sql, options) =>
  tableOf(`CREATE TABLE t (a integer, b text); CREATE INDEX k ON t USING btree ${sql};`, options).indexes[0];

test.each([
  [
    '(b COLLATE "C" DESC, a DESC NULLS LAST)',
    { keys: [{ column: "b", order: undefined }, { order: "DESC NULLS LAST" }] },
  ],
  ['(b COLLATE "C" DESC)', { keys: [{ column: "b", order: "DESC" }] }],
  ["(a, b) INCLUDE (b)", { keys: [{ column: "a" }], include: ["b"] }],
  ["(a) INCLUDE (b) WITH (fillfactor='70')", { keys: [{}, { column: "b" }], include: ["b) WITH (fillfactor='70'"] }],
  ["(lower(b)) WITH (fillfactor='70') WHERE (a > 0)", { keys: "lower(b)) WITH (fillfactor='70'", where: "(a > 0)" }],
  ["(a) NULLS NOT DISTINCT WITH (fillfactor='70')", { nullsNotDistinct: false }],
])("an index on %s", (sql, expected) => expect(withIndex(sql)).toMatchObject(expected));

test("an operator class outside the search path is seen from Rails 8.1.4", () => {
  const opclass = (rails) => withIndex("(b far.gin_trgm_ops)", { rails }).keys[0].opclass;
  expect([opclass("8.1.3"), opclass("8.1.4")]).toEqual([undefined, "gin_trgm_ops"]);
});

test.each([
  ["NOT NULL a NOT VALID", { columns: [{ nullable: false }, { nullable: true }] }],
  ["PRIMARY KEY (a) INCLUDE (b)", { primaryKey: ["a", "b"], columns: [{ nullable: false }, { nullable: true }] }],
  ["CHECK ((a > 0)) NOT ENFORCED", { checks: [{ expression: "a > 0", validated: false }] }],
  ["UNIQUE (a) WITH (fillfactor='70') DEFERRABLE", { uniques: [{ deferrable: "immediate" }] }],
  [
    "FOREIGN KEY (a, PERIOD b) REFERENCES u(c, PERIOD d)",
    { foreignKeys: [{ columns: ["a", "b"], toColumns: ["c", "d"] }] },
  ],
  ["EXCLUDE USING gist (b WITH &&) WHERE ((a > 0))", { exclusions: [{ expression: "b WITH &&", where: "a > 0" }] }],
])("the constraint %s", (sql, expected) => {
  expect(tableOf(`CREATE TABLE t (a integer, b daterange); ALTER TABLE t ADD CONSTRAINT k ${sql};`)).toMatchObject(
    expected,
  );
});

test.each([
  ["((a OR b) AND c)", "(a OR b) AND c", false],
  ["(a OR (b AND c))", "a OR b AND c", false],
  ["(((j ->> 'k'::text))::integer > 0)", "((j ->> 'k'::text)::integer) > 0", false],
  ["(((a + 1))::bigint > 0)", "(a + 1)::bigint > 0", false],
  ["(((a || b))::code <> c)", "(a || b)::code <> c", true],
])("the check %s", (dumped, expression, spellingIsGuess) => {
  const [check] = tableOf(`CREATE TABLE t (CONSTRAINT k CHECK (${dumped}));`).checks;
  expect(check).toMatchObject({ expression, spellingIsGuess });
});

describe("partitions and heirs", () => {
  const SPLIT = `CREATE TABLE public.logs (id bigint, up bigint) PARTITION BY HASH (id);
CREATE TABLE public.logs_a (id bigint, up bigint) PARTITION BY HASH (id);
CREATE TABLE far.logs_a1 PARTITION OF public.logs_a DEFAULT;
ALTER TABLE ONLY public.logs ATTACH PARTITION public.logs_a DEFAULT;
ALTER TABLE public.logs ADD CONSTRAINT k FOREIGN KEY (up) REFERENCES public.logs(id) ON DELETE CASCADE;`;

  test("a key is copied for each partition of its target, at any depth", () => {
    expect(tableOf(SPLIT, { name: "logs" }).foreignKeys).toMatchObject([
      { name: "k", toTable: "logs" },
      { name: "logs_up_fkey", nameIsUnknown: true, toTable: "logs_a", onDelete: "cascade" },
      { name: "logs_up_fkey1", nameIsUnknown: true, toTable: "far.logs_a1", onDelete: "cascade" },
    ]);
  });

  test("a partition has its parent's key, and none of the copies", () => {
    expect(namesOf(tableOf(SPLIT, { name: "far.logs_a1" }).foreignKeys)).toEqual(["k"]);
  });

  test("a partition has a check that its parent has yet to validate", () => {
    const late = `${SPLIT} ALTER TABLE public.logs ADD CONSTRAINT late CHECK ((id > 0)) NOT VALID;`;
    expect(tableOf(late, { name: "logs_a" }).checks).toMatchObject([{ name: "late", validated: false }]);
  });

  test("an heir merges its columns with its parent's, and takes no NO INHERIT check", () => {
    const heir =
      tableOf(`CREATE TABLE elder (a integer NOT NULL, CONSTRAINT own CHECK (a) NO INHERIT, CONSTRAINT all_ CHECK (a));
CREATE TABLE t (b date, a integer DEFAULT 4) INHERITS (elder);`);
    expect(heir.columns).toMatchObject([{ name: "a", nullable: false, default: "4" }, { name: "b" }]);
    expect(namesOf(heir.checks)).toEqual(["all_"]);
    expect(heir.orderIsLost).toBe(true);
  });

  test("a table that inherits from itself is unreadable", () => {
    const schema = dump("CREATE TABLE t () INHERITS (u); CREATE TABLE u () INHERITS (t);");
    expect(schema.lookup("t").reason).toContain("inherits from itself");
  });
});
