import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distance, withoutPadding } from "../../../src/block/distance.ts";
import { after, blockIn, column, expected, FORMATS, held, index, key, written } from "./support.mjs";

const EVERYTHING = {
  show_check_constraints: true,
  show_unique_constraints: true,
  show_exclusion_constraints: true,
  show_enums: true,
  show_indexes_include: true,
  show_indexes_comments: true,
  show_virtual_columns: true,
};

describe("any one change to what a known cell says", () => {
  const flag = fc.boolean();
  const maybe = (...values) => fc.constantFrom(undefined, ...values);
  const prose = maybe("a", "a b", "Net - in grams", "see (this) :too", "名前", 'a 5" disk', "x # y");
  const sql = [
    "a > 0",
    "a > 1",
    "(a OR b) AND c",
    "a OR b AND c",
    "(a) AND b = 'x y'",
    "(a) AND b = 'xy'",
    "a = ANY (ARRAY[1, 2])",
    "a = ANY (ARRAY[2, 1])",
    "(a + b) * c",
    "a + b * c",
  ];
  const expression = fc.constantFrom(...sql);
  const deferral = maybe("immediate", "deferred");
  const facts = fc.record({
    tableComment: prose,
    name: fc.constantFrom("label", "title", "größe"),
    type: fc.constantFrom("string", "text", "citext"),
    limit: maybe(8, 80),
    nullable: flag,
    text: maybe("", "a", "a b", "a  b", "a - b", "a), not null", '"', "a=>b", "a => b"),
    comment: prose,
    number: maybe("0", "1", "-1"),
    unsigned: flag,
    array: flag,
    time: maybe("2020-01-02 03:04:05", "2020-01-02 03:04:06", "2021-01-02 03:04:05"),
    generated: maybe(...sql),
    srid: fc.constantFrom(0, 4326),
    spatial: fc.constantFrom("geometry", "geography"),
    indexName: fc.constantFrom("by_a", "by-b"),
    keys: fc.constantFrom(["a"], ["a", "b"], ["b", "a"], "lower(a)"),
    unique: flag,
    where: maybe(...sql),
    using: maybe("gin"),
    indexComment: prose,
    toTable: fc.constantFrom("boats", "ports"),
    onDelete: maybe("cascade", "nullify"),
    check: expression,
    validated: flag,
    deferral,
    exclusion: expression,
    labels: fc.constantFrom(["on"], ["on", "off"], ["off", "on"]),
  });
  const tableOf = (it) => ({
    comment: it.tableComment,
    columns: [
      column(it.name, it.type, { limit: it.limit, nullable: it.nullable, default: it.text, comment: it.comment }),
      column("count", "integer", { default: it.number, unsigned: it.unsigned }),
      column("tags", "text", { array: it.array }),
      column("at", "datetime", { default: it.time }),
      column("sum", "integer", { generated: it.generated }),
      column("spot", it.spatial, { spatial: { shape: "point", srid: it.srid } }),
    ],
    indexes: [
      index(it.indexName, it.keys, { unique: it.unique, where: it.where, using: it.using, comment: it.indexComment }),
    ],
    foreignKeys: [key("fk_rails_0123456789", "a_id", it.toTable, { nameIsGuess: true, onDelete: it.onDelete })],
    checks: [{ name: "rule", expression: it.check, validated: it.validated, spellingIsGuess: true }],
    uniques: [{ name: "uniq_rails_0123456789", nameIsGuess: true, columns: ["a"], deferrable: it.deferral }],
    exclusions: [{ name: "apart", expression: "a WITH =", where: it.exclusion }],
    enums: [{ name: "state", labels: it.labels }],
  });
  const setups = fc.record({
    gem: fc.constantFrom("3.2.0", "4.13.0", "4.24.0", "4.26.0", null),
    format: fc.constantFrom("bare", ...FORMATS),
    options: fc
      .record({
        position_of_column_comment: fc.constantFrom("with_name", "rightmost_column"),
        show_complete_foreign_keys: flag,
        simple_indexes: flag,
      })
      .map((options) => ({ ...EVERYTHING, ...options })),
  });

  test("is reported, and the block is mended to a fresh one", () => {
    let reported = 0;
    const property = fc.property(facts, facts, fc.nat(), setups, (old, other, pick, setup) => {
      const changeable = Object.keys(old).filter((name) => `${old[name]}` !== `${other[name]}`);
      const name = changeable[pick % changeable.length];
      const [before, now] = [old, { ...old, [name]: other[name] }].map((it) => expected(tableOf(it), setup));
      const isShown = before.exactText !== now.exactText;
      const { agrees, text, unwritable } = held(now, before.exactText);
      expect({ agrees, text, unwritable }).toEqual({ agrees: !isShown, text: now.exactText, unwritable: undefined });
      expect(held(now, text).agrees).toBe(true);
      expect(before.fingerprint() !== now.fingerprint()).toBe(isShown);
      reported += Number(isShown);
    });
    fc.assert(property, { seed: 9, numRuns: 250 });
    expect(reported).toBeGreaterThan(180);
  });
});

const TABLE = { columns: [column("name")], indexes: [index("by_name", ["name"])] };
const BLOCK = `# == Schema Information
#
# Table name: things
#
#  id   :bigint           not null, primary key
#  name :string
#
# Indexes
#
#  by_name  (name)
#
`;

test("a file with no block gets the whole of one", () => {
  expect(held(expected(TABLE))).toEqual({ agrees: false, text: BLOCK, kept: [], unwritable: undefined });
  expect(held(expected(TABLE), BLOCK)).toEqual({ agrees: true, text: BLOCK, kept: [], unwritable: undefined });
});

test.each([
  ["another table's name", "things", "others"],
  ["no table's name", "# Table name: things\n", ""],
  ["a database's name", "things\n", "things\n# Database name: primary\n"],
  ["a row too few", "#  name :string\n", ""],
  ["a row twice", "#  name :string\n", "$&$&"],
  ["an empty section", /$/, "# Enums\n#\n#\n"],
  ["a row under another title", "Indexes", "Unique Constraints"],
  ["padding that the gem would mend", "name :", "name  :"],
  ["Markdown's header", "==", "##", { columns: [] }, { options: { ignore_columns: "id" } }],
])("a block with %s disagrees", (_, from, to, table = TABLE, setup = {}) => {
  const right = written(table, setup);
  expect(held(expected(table, setup), right.replace(from, to))).toMatchObject({ agrees: false, text: right });
});

test("a block in another format disagrees, unless it has no row to show that", () => {
  for (const from of FORMATS) {
    const agreeing = FORMATS.filter(
      (format) => held(expected(TABLE, { format }), written(TABLE, { format: from })).agrees,
    );
    expect(agreeing).toEqual([from]);
  }
  const options = { ignore_columns: "id" };
  const agreeing = FORMATS.filter((format) => held(expected({}, { format, options }), written({}, { options })).agrees);
  expect(agreeing).toEqual(["bare", "rdoc", "yard"]);
});

test("the rows' order counts only where the gem counts it, and their sections always", () => {
  const swapped = BLOCK.replace(/(# {2}id.*\n)(.*\n)/, "$2$1");
  expect(["4.21.0", "4.22.0"].map((gem) => held(expected(TABLE, { gem }), swapped).agrees)).toEqual([true, false]);
  const table = (a, b) => ({ indexes: [index(a, ["x"])], uniques: [{ name: b, columns: ["x"] }] });
  expect(after(table("a", "b"), table("b", "a"), { gem: "4.21.0", options: EVERYTHING }).agrees).toBe(false);
  const unsorted = { gem: "4.21.0", options: { classified_sort: false } };
  expect(after({ columns: [column("a"), column("b")] }, { columns: [column("b"), column("a")] }, unsorted).agrees).toBe(
    true,
  );
});

test("padding is free in a row that the gem does not compare, but what the row says is not", () => {
  const table = { columns: [column("name", "string", { comment: "Full", default: "a b" })] };
  const agreesAfter = (gem, from, to) => held(expected(table, { gem }), written(table).replace(from, to)).agrees;
  expect(agreesAfter("3.2.0", /(?<=Full\)) :string +/, ":string ")).toBe(true);
  expect(agreesAfter("4.26.0", /(?<=Full\) :string) +/, " ")).toBe(false);
  expect(agreesAfter("3.2.0", "a b", "a  b")).toBe(false);
  expect(withoutPadding('# *a*::   <tt>b,   default("\\"  ")</tt>  ')).toBe('# *a*::<tt>b, default("\\"  ")</tt>');
});

test("what the file needs escaped is compared as it would be written", () => {
  const table = { comment: "a\rb", indexes: [index("by_case", "CASE\nEND")] };
  const setup = { subject: { database: { name: "d\rb", isOneOfSeveral: true } } };
  const text = written(table, setup);
  expect(text).toMatch(/things\(a\\rb\)\n# Database name: d\\rb\n.*\(CASE\\nEND\)/s);
  expect(held(expected(table, setup), text).agrees).toBe(true);
  expect(expected(table, setup).exactText).toBeUndefined();
});

test("a block that would not be read back whole is not written", () => {
  const reason = "things has a name or a type that a block cannot show";
  expect(held(expected({ columns: [column(" odd", "Odd")] })).unwritable).toBe(reason);
  const options = { ignore_columns: "id" };
  expect(
    held(expected({ columns: [column("Table name: x")] }, { format: "yard", options })).unwritable,
  ).toBeUndefined();
  expect(held(expected({}, { subject: { tableName: "`things`" } })).unwritable).toMatch(/cannot show/);
});

test("the schema's version is written, but is no part of what a block says", () => {
  const at = (version) =>
    expected(TABLE, { options: { include_version: true }, subject: { schemaVersion: () => version } });
  expect(at("2").exactText).toBe(BLOCK.replace("\n", "\n# Schema version: 2\n"));
  expect(at("0").exactText).toBe(BLOCK);
  expect(at("2").fingerprint()).toBe(at("3").fingerprint());
  expect(held(at("3"), at("2").exactText).agrees).toBe(true);
});

test.each([
  ["padding", "name :", "name    :", 0],
  ["the columns' order", /(# {2}id.*\n)(.*\n)/, "$2$1", 1],
  ["a row less", "#  name :string\n", "", 2],
  ["a row more", "#  name :string\n", "$&#  more :string\n", 2],
  ["a row twice", "#  name :string\n", "$&$&", 0],
  ["a changed row", "string", "text", 4],
  ["the table's name", "things", "others", 4],
  ["a database's name", "things\n", "things\n# Database name: primary\n", 4],
  ["an index named as a column is", /(# {2}id.*\n)([^]*)by_name/, "$2id", 6],
])("the distance to a block with %s", (_, from, to, far) => {
  expect(distance(blockIn(BLOCK.replace(from, to)), blockIn(BLOCK))).toBe(far);
});

test("a generated name is not worked out where it is shortened", () => {
  const unnamed = { ...key("", "a_id", "as"), nameIsGuess: true };
  let reads = 0;
  Object.defineProperty(unnamed, "name", { get: () => `fk_rails_${`${++reads}`.padStart(10, "0")}` });
  expect(written({ foreignKeys: [unnamed] })).toContain("fk_rails_...  (a_id => as.id)");
  expect(reads).toBe(0);
});
