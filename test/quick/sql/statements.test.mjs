import { describe, expect, test } from "vitest";
import { dump, namesOf, tableOf } from "./dumps.mjs";

const TABLES = `CREATE TYPE public.hue AS ENUM ('red');
CREATE TABLE public.t (id bigint NOT NULL, hue public.hue);
CREATE INDEX t_hue ON public.t USING btree (hue);
CREATE TABLE public.other (id bigint);
`;
const kinds = (text, options) => ["t", "other"].map((name) => dump(text, options).lookup(name)?.kind);

describe("a later statement", () => {
  test.each([
    "ALTER TABLE public.t DROP COLUMN hue",
    "ALTER TABLE public.t INHERIT public.elder",
    "ALTER TABLE public.t ALTER COLUMN id TYPE integer",
    "ALTER TABLE public.t ALTER COLUMN id SET EXPRESSION AS (1)",
    "ALTER TABLE public.t ALTER CONSTRAINT k DEFERRABLE",
    "ALTER TABLE public.t ADD CONSTRAINT k SPARKLE (id)",
    "ALTER TABLE public.t ADD COLUMN n integer NOT NULL SPARKLING",
    "ALTER TABLE public.t RENAME TO u",
    "ALTER TABLE public.whole DETACH PARTITION public.t",
    "ALTER INDEX public.t_hue RENAME TO t_tint",
    "DROP INDEX public.t_hue",
    "CREATE INDEX ON public.t (id)",
    "CREATE CLUSTERED INDEX k ON public.t (id)",
    "ALTER TYPE public.hue ADD VALUE 'blue'",
    "DO $$ BEGIN ALTER TABLE t ADD n integer; END $$",
    "SELECT AddGeometryColumn('t', 'spot', 4326, 'POINT', 2)",
  ])("makes only its table unreadable: %s", (statement) => {
    expect(kinds(`${TABLES}${statement};\n`)).toEqual(["unreadable", "table"]);
  });

  test.each(["\\ir more.sql", "DROP TYPE public.hue CASCADE;", "DO $$ BEGIN EXECUTE 'ALTER TABLE ' || name; END $$;"])(
    "makes every table unreadable: %s",
    (statement) => expect(kinds(`${TABLES}${statement}\n`)).toEqual(["unreadable", "unreadable"]),
  );

  test.each([
    "ALTER TABLE public.t OWNER TO app",
    "ALTER TABLE ONLY public.t ENABLE ROW LEVEL SECURITY, REPLICA IDENTITY FULL, SET (fillfactor = 70)",
    "ALTER TABLE ONLY public.t ALTER COLUMN id SET STATISTICS 5",
    "ALTER TABLE public.t_id_seq OWNER TO t",
    "ALTER TYPE public.hue OWNER TO app",
    "ALTER INDEX public.t_hue ATTACH PARTITION public.t_1_hue",
    "ALTER SEQUENCE public.t_id_seq OWNED BY public.t.id",
    "GRANT SELECT ON TABLE public.t TO reader",
    "COMMENT ON CONSTRAINT k ON public.t IS 't'",
    "CREATE TRIGGER k BEFORE INSERT ON public.t FOR EACH ROW EXECUTE FUNCTION public.f()",
    "CREATE FUNCTION f() RETURNS bigint BEGIN ATOMIC DELETE FROM t; SELECT count(*) FROM t WHERE hue = 'red'; END",
    "SELECT pg_catalog.setval('public.t', 1)",
  ])("changes nothing: %s", (statement) => {
    expect(tableOf(`${TABLES}${statement};\n`)).toEqual(tableOf(TABLES));
  });

  test("can drop a table, or replace it", () => {
    expect(kinds(`${TABLES}DROP TABLE IF EXISTS public.gone, public.t;`)).toEqual([undefined, "table"]);
    expect(tableOf(`${TABLES}DROP TABLE t; CREATE TABLE t (n integer);`)).toMatchObject({ indexes: [] });
    expect(tableOf(`${TABLES}CREATE TABLE IF NOT EXISTS t (n integer);`)).toEqual(tableOf(TABLES));
  });

  test.each(["RENAME TABLE `t` TO `u`;", "/*!50100 ALTER TABLE `t` MODIFY `id` bigint */;"])("on MySQL: %s", (sql) => {
    const tables = "CREATE TABLE `t` (`id` int);\nCREATE TABLE `other` (`id` int);\n";
    expect(kinds(tables + sql, { adapter: "mysql" })).toEqual(["unreadable", "table"]);
  });
});

test("what --clean drops before it creates has no effect", () => {
  const preamble = `ALTER TABLE IF EXISTS ONLY public.t DROP CONSTRAINT IF EXISTS t_pkey;
DROP INDEX IF EXISTS public.t_hue; DROP TABLE IF EXISTS public.t; DROP TYPE IF EXISTS public.hue CASCADE;\n`;
  expect(tableOf(preamble + TABLES)).toEqual(tableOf(TABLES));
});

describe("several schemas", () => {
  const TWINS = `CREATE TABLE old.t (was date); CREATE TABLE public.t (id bigint);
CREATE TABLE public.users (a bigint, b bigint);
CREATE INDEX same ON old.t USING btree (was); CREATE INDEX same ON public.t USING btree (id);
COMMENT ON INDEX old.same IS 'old';
ALTER TABLE ONLY public.users ADD CONSTRAINT a FOREIGN KEY (a) REFERENCES public.t(id);
ALTER TABLE ONLY public.users ADD CONSTRAINT b FOREIGN KEY (b) REFERENCES old.t(was);
`;
  const BOTH = `${TWINS}\nSET search_path TO public, old;\n`;

  test("a bare name has the columns of the first table on the path, and the indexes of all", () => {
    const { columns, indexes } = tableOf(BOTH);
    expect(namesOf(columns)).toEqual(["id"]);
    expect(indexes.map(({ comment }) => comment)).toEqual([undefined, "old"]);
    expect(tableOf(TWINS).indexes).toHaveLength(1);
  });

  test("a qualified name means its own table, whichever is read first", () => {
    const schema = dump(BOTH);
    const columns = ["public.t", "t", "old.t"].map((name) => namesOf(schema.lookup(name).table.columns));
    expect(columns).toEqual([["id"], ["id"], ["was"]]);
  });

  test("a key names the schema of a table that another one hides", () => {
    expect(tableOf(BOTH, { name: "users" }).foreignKeys.map(({ toTable }) => toTable)).toEqual(["t", "old.t"]);
  });

  test("an old pg_dump sets the schema of bare names", () => {
    const text = `SET search_path = old, pg_catalog; CREATE TABLE t (was date);
SET search_path = public, pg_catalog; CREATE TABLE t (id bigint);`;
    expect([tableOf(text), tableOf(text, { name: "old.t" })].map((it) => it.columns[0].name)).toEqual(["id", "was"]);
  });
});

test("comments are unknown only in a dump that has none, and a reason to have none", () => {
  const unknown = (text, options) => tableOf(text, options).commentsAreUnknown === true;
  const extension = "\nSET row_security = off;\nCREATE EXTENSION citext;\n";
  expect(unknown(TABLES)).toBe(false);
  expect(unknown(TABLES, { dumpsNoComments: true })).toBe(true);
  expect(unknown(extension + TABLES)).toBe(true);
  expect(unknown(`${TABLES}COMMENT ON TABLE other IS 'x';`, { dumpsNoComments: true })).toBe(false);
});

describe("a table's source", () => {
  // Each is [the text, an edit of it, the tables that the edit changes].
  const PARTS = [
    ["CREATE TYPE public.hue AS ENUM ('red');", ["red", "blue"], "t"],
    ["CREATE TYPE public.unused AS ENUM ('x');", ["x", "y"], ""],
    ["CREATE DOMAIN public.inner_kind AS integer;", ["integer", "text"], "t"],
    ["CREATE DOMAIN public.outer_kind AS public.inner_kind;", ["public.inner_kind", "date"], "t"],
    ["CREATE TABLE public.t (hue public.hue, kind public.outer_kind, w bigint);", ["bigint", "integer"], "t"],
    ["CREATE TABLE public.whole (id bigint) PARTITION BY HASH (id);", ["bigint", "integer"], "whole"],
    ["CREATE TABLE public.part (id bigint);", ["bigint", "integer"], "part"],
    ["CREATE TABLE public.elder (a date);", ["date", "text"], "elder heir"],
    ["CREATE TABLE public.heir () INHERITS (public.elder);", ["()", "(b date)"], "heir"],
    ["CREATE TABLE old.lone (a date);", ["old.lone", "old.elder"], ""],
    ["ALTER TABLE ONLY public.whole ATTACH PARTITION public.part DEFAULT;", [/.*/, ""], "t part"],
    ["CREATE INDEX k ON public.t USING btree (w);", ["(w)", "(hue)"], "t"],
    ["COMMENT ON INDEX public.k IS 'fast';", ["fast", "slow"], "t"],
    ["ALTER TABLE public.t ADD CONSTRAINT f FOREIGN KEY (w) REFERENCES public.whole(id);", [" f ", " g "], "t"],
    ["ALTER TABLE public.whole ADD CONSTRAINT e FOREIGN KEY (id) REFERENCES elder(a);", [" e ", " g "], "whole part"],
    ["DO $$ BEGIN NULL; END $$;", ["NULL", "DROP TABLE heir"], "heir"],
  ];
  const NAMES = ["t", "whole", "part", "elder", "heir"];
  const before = dump(PARTS.map(([text]) => text).join("\n"));

  test.each(PARTS)("changes just when the table does: %s", (edited, edit, changed) => {
    const after = dump(PARTS.map(([text]) => (text === edited ? text.replace(...edit) : text)).join("\n"));
    const differing = (read) => NAMES.filter((name) => read(before, name) !== read(after, name)).join(" ");
    expect(differing((schema, name) => JSON.stringify(schema.lookup(name)))).toBe(changed);
    expect(differing((schema, name) => schema.sourceOf(name))).toBe(changed);
  });
});
