import { describe, expect, test } from "vitest";
import { model, POST, SCHEMA, schemaOf, table, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

const TALLY = "app/models/tally.rb";
const STRUCTURE = "db/structure.sql";
const block = (...rows) =>
  `# == Schema Information\n#\n# Table name: tallies\n#\n${rows.map((row) => `#${row}\n`).join("")}#\n${model("Tally")}`;
const view = (name, query, options = "") =>
  `  create_view "${name}", ${options}sql_definition: <<-SQL\n    ${query};\n  SQL\n`;
const VOTES = table("votes", ['t.integer "weight"', 't.string "ward", limit: 9, null: false']);

const appWith = (statements, text) =>
  memoryApp({ [SCHEMA]: schemaOf(table("posts"), table("users"), VOTES, ...statements), [TALLY]: text });
const edited = (path, from, to) => ({ [path]: (text) => text.replace(from, to) });

test("a materialized view gets a block, with its indexes", async () => {
  const query = "SELECT ward, sum(weight) AS total FROM votes GROUP BY ward";
  const index = '  add_index "tallies", ["ward"], name: "one_a_ward", unique: true\n';
  const repo = appWith([view("tallies", query, "materialized: true, "), index], block("  gone :text"));
  const rows = ["  total :bigint", "  ward  :string(9)", "", " Indexes", "", "  one_a_ward  (ward) UNIQUE"];
  expect((await repo.fix({ all: true })).read(TALLY)).toBe(block(...rows));
});

describe("a change reaches a view", () => {
  const stacked = [view("wards", "SELECT ward FROM votes"), view("tallies", "SELECT ward FROM wards")];

  test("from a table, through another view", async () => {
    const repo = appWith(stacked, block("  ward :string(9)")).stage(edited(SCHEMA, "limit: 9", "limit: 12"));
    expect(await repo.statuses()).toEqual({ [TALLY]: "stale" });
    expect((await repo.fix()).read(TALLY)).toBe(block("  ward :string(12)"));
  });

  test("but not from a column that it does not pass on", async () => {
    const repo = appWith(stacked, block("  drifted :text")).stage(
      edited(SCHEMA, 't.integer "weight"', 't.float "weight"'),
    );
    expect(await repo.statuses()).toEqual({});
  });

  test.each([
    ["a function", "RETURNS date", "RETURNS text"],
    ["a domain", "AS integer", "AS boolean"],
    ["a table", "ward text", "ward uuid"],
    ["a comment", "-- more", "COMMENT ON COLUMN public.tallies.ward IS 'where';"],
  ])("from %s in structure.sql", async (_, from, to) => {
    const dump = `CREATE DOMAIN public.score AS integer;
CREATE FUNCTION public.closing() RETURNS date LANGUAGE sql AS $$ $$;
CREATE TABLE public.votes (ward text);
CREATE VIEW public.tallies AS SELECT public.closing() AS closes, (1)::public.score AS score, ward FROM public.votes;
-- more\n`;
    const text = block("  closes :date", "  score  :integer", "  ward   :text");
    const repo = memoryApp({ [SCHEMA]: null, [USER]: null, [POST]: null, [STRUCTURE]: dump, [TALLY]: text });
    expect(await repo.statuses({ all: true })).toEqual({ [TALLY]: "ok" });
    expect(await repo.stage(edited(STRUCTURE, from, to)).statuses()).toEqual({ [TALLY]: "stale" });
  });
});

describe("a column of an unknown type", () => {
  const statements = [view("tallies", "SELECT mystery(weight) AS odds, ward FROM votes")];

  test("keeps its text while the rest of the block is fixed", async () => {
    const repo = appWith(statements, block("  odds :decimal(4, 2)    is an Array", "  ward :text"));
    expect((await repo.fix({ all: true })).read(TALLY)).toBe(
      block("  odds :decimal(4, 2)    is an Array", "  ward :string(9)"),
    );
  });

  test("makes the file a skip that names it, if the block lacks it", async () => {
    const { files } = await appWith(statements, block("  ward :string(9)")).check({ all: true, paths: [TALLY] });
    expect(files).toMatchObject([
      { path: TALLY, status: "skipped", reason: expect.stringContaining("the type of odds") },
    ]);
  });
});

test("a comment on a view's column stays, since scenic dumps none", async () => {
  const repo = appWith([view("tallies", "SELECT ward FROM votes")], block("  ward(where) :string(9)"));
  expect(await repo.statuses({ all: true, paths: [TALLY] })).toEqual({ [TALLY]: "ok" });
});
