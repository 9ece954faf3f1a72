import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { railsTraitsOf } from "../../../src/app/traits.ts";
import { schemaOf, typeText } from "../../oracle/views/compare.mjs";
import { schemaOf as schemaRb, table } from "../../support/app.mjs";

const BOATS = "CREATE TABLE boats (id bigint NOT NULL, name varchar(9), built timestamp);\n";

/** Each column as "name type", with "?" for an unknown type; or why the view is skipped. */
function described(schema, name = "v") {
  const { table: view, reason } = schema.lookup(name);
  const row = (column) => `${column.name} ${column.unknown?.includes("type") ? "?" : typeText(column)}`;
  return reason ?? view.columns.map(row).join(", ");
}

const inSql = (statements, adapter = "postgresql", more = {}) =>
  schemaOf(BOATS + statements, "db/structure.sql", adapter, more);
const of = (query, before = "", more = {}) =>
  described(inSql(`${before}CREATE VIEW v AS ${query};\n`, "postgresql", more));
const inRb = (...statements) => schemaOf(schemaRb(table("boats"), ...statements), "db/schema.rb", "postgresql");
const heredoc = (head, sql) => `  ${head} <<-SQL\n    ${sql}\n  SQL\n`;

describe("what cannot be worked out is unknown", () => {
  test.each([
    ["SELECT mystery(id) AS a, name FROM boats", "a ?, name string(9)"],
    ["SELECT (mystery(id))::date AS a, (mystery(id) > 1) AS b FROM boats", "a date, b boolean"],
    ["SELECT (id ?? THEN) AS a, id FROM boats", "a ?, id bigint(8)"],
    ["SELECT c.relname, b.name, relkind FROM pg_class c, boats b", "relname ?, name string(9), relkind ?"],
    ["SELECT (SELECT name FROM pg_settings) AS a FROM boats", "a ?"],
    ["SELECT f.a, f.b, id FROM boats, mystery() f(a, b)", "a ?, b ?, id bigint(8)"],
    ["SELECT (name)::geography AS a, gone FROM boats", "a ?, gone ?"],
    ["SELECT id FROM boats UNION SELECT mystery() AS id", "id ?"],
    ["SELECT COALESCE(mystery(), (0)::bigint) AS a, COALESCE(mystery(), 0) AS b", "a bigint(8), b ?"],
    ["SELECT COALESCE(mystery(), ('a')::varchar(3)) AS a", "a ?"],
    ["SELECT round((id)::double precision, 2) AS a, max(name) AS b FROM boats", "a ?, b ?"],
  ])("%s", (query, columns) => {
    expect(of(query)).toBe(columns);
  });

  test("as is a function whose overloads disagree", () => {
    const define = (name, from, to) => `CREATE FUNCTION ${name}(a ${from}) RETURNS ${to} LANGUAGE sql AS $$ $$;\n`;
    const functions = define("f", "text", "date") + define("f", "uuid", "text") + define("md5", "uuid", "uuid");
    const agreeing = define("g", "text", "date") + define("g", "uuid", "date");
    expect(of("SELECT f(1) AS a, md5(1) AS b, g(1) AS c", functions + agreeing)).toBe("a ?, b ?, c date");
  });
});

describe("a view that cannot be read is skipped with the reason", () => {
  test.each([
    ["SELECT * FROM pg_class", "it takes every column of pg_class, and those are not known"],
    ["SELECT f.* FROM mystery() f", "it takes every column of mystery(), and those are not known"],
    ["SELECT x.* FROM boats", 'its query is not understood at "x.*"'],
    ["EXPLAIN boats", 'its query is not understood at "EXPLAIN boats"'],
    ["SELECT id FROM boats a b", 'its query is not understood at "b"'],
    ["SELECT id FROM boats JOIN", "its query is not understood where a part of it ends"],
    ["SELECT id, (id)::text FROM boats", "the name of its column 2 is not known"],
    ["SELECT id FROM boats UNION SELECT 1, 2", "the parts of its query differ in their number of columns"],
    ["SELECT id FROM v", "it reads itself"],
    [
      "WITH RECURSIVE a AS (SELECT * FROM b), b AS (SELECT * FROM a) SELECT * FROM a",
      "a in its query is defined by itself",
    ],
    [`SELECT 1 AS a FROM ${"(".repeat(300)}boats${")".repeat(300)}`, "its query is nested more than 200 levels deep"],
    [
      `SELECT * FROM ${"(SELECT *, * FROM ".repeat(40)}boats${") b".repeat(40)}`,
      "its query has more than 4096 columns",
    ],
    [
      `WITH w AS (SELECT * FROM ${"(SELECT *, * FROM ".repeat(10)}boats${") b".repeat(10)}) SELECT 1 AS a FROM w${", w".repeat(12)}`,
      "its query joins too many columns",
    ],
  ])("case %#", (query, reason) => {
    expect(of(query)).toBe(reason);
  });

  test("every view of a cycle, whichever is asked for first, but not one that reads them", () => {
    const views = ["a b", "b a", "c a"]
      .map((pair) => `CREATE VIEW ${pair[0]} AS SELECT id FROM ${pair[2]};\n`)
      .join("");
    for (const order of ["abc", "cba"]) {
      const schema = inSql(views);
      const found = Object.fromEntries([...order].map((name) => [name, described(schema, name)]));
      expect(found).toEqual({ a: "it reads itself", b: "it reads itself", c: "id ?" });
    }
  });

  test("on MySQL, one that passes on a column of an unknown table, which may have a comment", () => {
    const view = (item) =>
      described(inSql(`/*!50001 VIEW \`v\` AS select ${item} AS \`a\` from \`far\`.\`boats\` */;\n`, "mysql"));
    expect(view("`id`")).toBe("its column a may have a comment that the dump does not show");
    expect(view("count(`id`)")).toBe("a bigint(8)");
  });

  test("one that schema.rb only names", () => {
    expect(described(inRb('  create_view "v", version: 1\n'))).toBe("the dump does not have its query");
  });
});

describe("no query overflows the stack", () => {
  const DEPTH = 6000;
  test.each([
    ["calls", `${"abs(".repeat(DEPTH)}id${")".repeat(DEPTH)}`, "a ?"],
    ["parentheses", `${"(".repeat(DEPTH)}id${")".repeat(DEPTH)}`, "a bigint(8)"],
    ["sums", `id${" + 1".repeat(DEPTH)}`, "a ?"],
    ["signs", `${"- ".repeat(DEPTH)}id`, "a ?"],
    ["negations", `${"true = NOT ".repeat(DEPTH)}true`, "a ?"],
  ])("%s", (_, expression, columns) => {
    expect(of(`SELECT ${expression} AS a FROM boats`)).toBe(columns);
  });

  test("nor does a long chain of views", () => {
    const link = (_, at) => `CREATE VIEW v${at + 1} AS SELECT name FROM ${at === 0 ? "boats" : `v${at}`};\n`;
    expect(of("SELECT name FROM v1000", Array.from({ length: 1000 }, link).join(""))).toBe("name string(9)");
  });
});

test.each(["postgresql", "mysql", "sqlite"])("any jumble of words is a view or a skip on %s", (adapter) => {
  const word = fc.constantFrom(
    ..."SELECT|FROM|boats|id|name|AS|,|*|.|::|[|]|-|1|'a'|CASE|THEN|END|JOIN|LEFT|USING|ON|UNION|WITH|VALUES|CAST|ARRAY|NOT|IS|sum|coalesce|unnest|OVER|NULL|INTERVAL".split(
      "|",
    ),
  );
  const { words } = fc.letrec((tie) => ({
    words: fc
      .array(
        fc.oneof(
          { maxDepth: 3 },
          { arbitrary: word, weight: 6 },
          { arbitrary: tie("words").map((it) => `(${it})`), weight: 1 },
        ),
        { maxLength: 6 },
      )
      .map((all) => all.join(" ")),
  }));
  const isAnswered = fc.property(words, words, (list, from) => {
    const { kind } = inSql(`CREATE VIEW v AS SELECT ${list} AS a FROM boats ${from};\n`, adapter).lookup("v");
    return kind === "table" || kind === "unreadable";
  });
  fc.assert(isAnswered, { numRuns: 100, seed: 1 });
});

test("a timestamp is named as the app's Rails names it", () => {
  const query =
    "SELECT now() AS a, (built AT TIME ZONE 'UTC'::text) AS b, date_trunc('day'::text, built) AS c FROM boats";
  expect(of(query)).toBe("a timestamptz, b timestamptz, c datetime");
  expect(of(query, "", { datetimeHasZone: true })).toBe("a datetime, b datetime, c timestamp");
  expect(of(query, "", { rails: railsTraitsOf("6.1.7") })).toBe("a datetime, b datetime, c datetime");
});

test("a query without the server's parentheses is read by precedence", () => {
  const query = "SELECT id + 1 > 2 a, 1 + id * 1.5 b, id IS DISTINCT FROM 1 c, 2*-id d, lower(name), 1 + 1 FROM boats";
  expect(of(query)).toBe("a boolean, b decimal(,), c boolean, d bigint(8), lower text, ?column? integer(4)");
});

test.each([
  `SELECT ' WHERE (' AS a, (1 + 1) AS "b ON (c)" FROM boats WHERE ((name = ')') AND (id > 1))`,
  String.raw`SELECT E'\' WHERE (' AS a, (1 + 1) AS "b ON (c)", ')'::text AS d FROM boats`,
  `SELECT 'x' AS a, -- WHERE (\n 1 AS "b ON (c)" -- )\n FROM boats`,
])("what only looks like a condition is not dropped from %s", (query) => {
  expect(of(query)).toMatch(/^a text, b ON \(c\) integer\(4\)/);
});

test("a name means the relation that the search path leads to", () => {
  const others = "CREATE TABLE old.boats (name date);\nCREATE VIEW old.v AS SELECT name FROM old.boats;\n";
  const schema = inSql(`${others}CREATE VIEW public.v AS SELECT b.name, o.name AS was FROM public.boats b, old.v o;\n`);
  expect([described(schema), described(schema, "old.v")]).toEqual(["name string(9), was date", "name date"]);
});

test("an old pg_dump leaves out the schema of a table where it is the view's own", () => {
  const old =
    "SET search_path = old, pg_catalog;\nCREATE TABLE boats (name date);\nCREATE VIEW v AS SELECT name FROM boats;\n";
  expect(described(inSql(old), "old.v")).toBe("name date");
});

describe("schema.rb", () => {
  test.each([
    heredoc('create_view "v", sql_definition:', "SELECT name FROM boats;"),
    heredoc("create_view :v, materialized: true, sql_definition:", "SELECT boats.name FROM boats WITH NO DATA;"),
    heredoc('create_view "public.v",', "CREATE VIEW v AS SELECT name FROM boats"),
    `  create_materialized_view "v" do |v|\n${heredoc("v.sql_definition", "SELECT name FROM boats")}  end\n`,
  ])("holds a view as %j", (statement) => {
    expect(described(inRb(statement))).toBe("name string");
  });

  test("has functions from the fx gem", () => {
    const define = heredoc(
      "create_function :knots, sql_definition:",
      "CREATE OR REPLACE FUNCTION public.knots(a bigint)\n RETURNS real\n LANGUAGE sql AS $f$ $f$",
    );
    expect(
      described(inRb(define, heredoc('create_view "v", sql_definition:', "SELECT knots(id) AS a FROM boats"))),
    ).toBe("a float(24)");
  });

  test("does not say whether a key of MySQL's counts up", () => {
    const dump = schemaRb(
      table("boats"),
      heredoc('create_view "v", sql_definition:', "select `id` AS `id`,`name` AS `name` from `boats`"),
    );
    const { columns } = schemaOf(dump, "db/schema.rb", "mysql").lookup("v").table;
    expect(columns.map(({ unknown }) => unknown)).toEqual([["default"], undefined]);
  });

  test("may have lost the order of the columns that a star of SQLite's stands for", () => {
    const dump = schemaRb(table("boats"), heredoc('create_view "v", sql_definition:', "SELECT *, name FROM Boats"));
    const under = (version) =>
      schemaOf(dump, "db/schema.rb", "sqlite", { rails: railsTraitsOf(version, version.slice(0, 3)) });
    expect(described(under("8.0.2"))).toBe("id integer, name string, name:1 string");
    expect(["8.0.2", "8.1.3"].map((version) => under(version).lookup("v").table.orderIsLost)).toEqual([false, true]);
  });
});

test("new names for the columns of a table whose order is lost cannot be matched to their types", () => {
  const query = "SELECT k.first FROM kayaks k(first)";
  expect(of(query, "CREATE TABLE kayaks (seats integer);\n")).toBe("first integer(4)");
  expect(of(query, "CREATE TABLE kayaks (seats integer) INHERITS (boats);\n")).toBe("first ?");
});

test("a view of MySQL's may show the default of a bit, which Active Record misses on its table", () => {
  const flags = "/*!50503 SET NAMES utf8mb4 */;\nCREATE TABLE `flags` (\n  `bits` bit(3) DEFAULT b'101'\n);\n";
  const view = "/*!50001 VIEW `v` AS select `flags`.`bits` AS `bits` from `flags` */;\n";
  const [bits] = inSql(flags + view, "mysql", { rails: railsTraitsOf("8.0.1") }).lookup("v").table.columns;
  expect(bits.unknown).toContain("default");
});
