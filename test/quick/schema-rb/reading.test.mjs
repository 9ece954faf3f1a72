import { describe, expect, test } from "vitest";
import { dumpOf, table } from "./support.mjs";

const tableIn = (dump, name = "things") => dump.lookup(name).table;
const namesOf = (items) => items.map(({ name }) => name);

test.each([
  ['t.numrange "x", default: -::Float::INFINITY.."5.0"', "(,5.0]"],
  ['t.daterange "x", default: "2020-01-01"..."2020-02-01"', "[2020-01-01,2020-02-01)"],
  ['t.numrange "x", default: -Infinity.."5.0"', "(,5.0]"],
  ['t.tsrange "x", default: "2020-01-01 10:00:00"...nil', "[2020-01-01 10:00:00,)"],
  ['t.point "x", default: [1.0, 2.5]', "(1.0,2.5)"],
  ['t.cidr "x", default: "2001:db8::"', "2001:db8::/32"],
  ['t.inet "x", default: "10.0.0.1"', "10.0.0.1"],
])("%s", (line, stored) => {
  expect(tableIn(dumpOf([table("things", [line])])).columns[1].default).toBe(stored);
});

test.each([
  '  add_foreign_key "things", "bs"; add_foreign_key "things", "cs"\n',
  '  add_foreign_key "others", "as"; add_foreign_key "things", "bs"; add_foreign_key "things", "cs"\n',
  '  # é\n  add_foreign_key "things", "xs" if false\n  add_foreign_key("things", "bs")\n  add_foreign_key "things", "cs"\n',
])("each key of %j is read once", (lines) => {
  const dump = dumpOf([table("things"), table("others"), '  add_foreign_key "things", "as"\n', lines]);
  expect(tableIn(dump).foreignKeys.map(({ toTable }) => toTable)).toEqual(["as", "bs", "cs"]);
});

test.each([
  ["postgresql", 't.virtual "x", type: :integer, as: "7", stored: true', { default: "7", generated: "7" }],
  [
    "postgresql",
    `t.virtual "x", type: :enum, as: "'a'::kind", enum_type: "kind"`,
    { default: "a", generated: "'a'::kind" },
  ],
  ["postgresql", 't.virtual "x", type: :integer, as: "(id + 1)", stored: true', { default: undefined }],
  ["postgresql", 't.enum "x", as: "kind"', { enumType: "kind", generated: undefined }],
  ["postgresql", 't.integer "x", limit: 8', { type: "bigint", mayBeInteger: true }],
  ["postgresql", 't.serial "x", limit: 2', { type: "integer", limit: 2 }],
  ["sqlite", `t.virtual "x", type: :string, as: "'a'"`, { default: "a" }],
  ["sqlite", 't.time "x", default: "2000-01-01 05:06:07"', { default: "2000-01-01 05:06:07" }],
  ["mysql", 't.virtual "x", type: :integer, as: "7"', { default: undefined }],
  ["mysql", 't.binary "x", limit: 5000', { type: "binary", limit: 5000 }],
  ["mysql", 't.datetime "x", default: "2021-03-04 05:06:07"', { default: "2021-03-04 05:06:07.000000" }],
  ["mysql", 't.datetime "x", precision: nil, default: "2021-03-04 05:06:07"', { default: "2021-03-04 05:06:07" }],
  ["mysql", 't.time "x", precision: 2, default: "2000-01-01 05:06:07"', { default: "05:06:07.00" }],
])("on %s, %s", (adapter, line, facts) => {
  expect(tableIn(dumpOf([table("things", [line])], { adapter })).columns[1]).toMatchObject(facts);
});

test("a partition is read as it is listed", () => {
  const dump = dumpOf([
    table("things", ['t.date "day"', 't.index ["day"], name: "by_day"'], ', options: "INHERITS (all)"'),
  ]);
  expect([namesOf(tableIn(dump).columns), namesOf(tableIn(dump).indexes)]).toEqual([["id", "day"], ["by_day"]]);
});

describe("with several schemas on the search path", () => {
  const column = (name, type) => `t.enum "${name}", enum_type: "${type}"`;
  const statements = [
    ...["public.stage", "attic.stage", "attic.shade"].map((name) => `  create_enum "${name}", ["${name}"]\n`),
    table("attic.things", ['t.date "there"', 't.index ["there"], name: "by_there"']),
    table("public.things", [column("a", "public.stage"), column("b", "attic.stage"), column("c", "attic.shade")]),
    table("attic.boxes"),
    table("cellar.crates"),
    ...["attic.things", "attic.boxes", "public.things", "cellar.crates"].map(
      (name) => `  add_foreign_key "public.things", "${name}"\n`,
    ),
  ];
  const setup = { searchPath: ["public", "attic"] };
  const dump = dumpOf(statements, setup);

  test("a bare name means the first table that has it, and a qualified name its own", () => {
    const columnsOf = (name) => dump.lookup(name) && namesOf(tableIn(dump, name).columns).join();
    expect(["things", "public.things", "attic.things", "boxes", "public.boxes", "crates"].map(columnsOf)).toEqual([
      "id,a,b,c",
      "id,a,b,c",
      "id,there",
      "id",
      undefined,
      undefined,
    ]);
    expect(["things", "public.things"].map((name) => tableIn(dump, name).indexes.length)).toEqual([1, 0]);
    expect(dumpOf([table("things")], setup).has("attic.things")).toBe(true);
  });

  test("a table or a type is printed bare where that leads to it", () => {
    const { columns, enums, foreignKeys } = tableIn(dump);
    expect(columns.map(({ enumType }) => enumType)).toEqual([undefined, "stage", "attic.stage", "shade"]);
    expect(enums).toEqual([{ name: "stage", labels: ["public.stage"] }]);
    expect(foreignKeys.map(({ toTable }) => toTable)).toEqual(["attic.things", "boxes", "things", "cellar.crates"]);
  });

  test("a generated name is made from the table's name without the first schema", () => {
    const nameOf = (name, path) =>
      tableIn(dumpOf([table(name), `  add_foreign_key "${name}", "others"\n`], { searchPath: path }), name)
        .foreignKeys[0].name;
    expect(nameOf("public.things", setup.searchPath)).toBe(nameOf("things", ["public"]));
    expect(nameOf("attic.things", setup.searchPath)).toBe(nameOf("attic.things", ["public"]));
  });

  test("a table's source changes when a namesake hides what it refers to", () => {
    for (const namesake of [table("public.boxes"), '  create_enum "public.shade", []\n'])
      expect(dumpOf([namesake, ...statements], setup).sourceOf("things")).not.toBe(dump.sourceOf("things"));
  });
});

describe("the columns' order", () => {
  const tableOf = (name, columns) =>
    table(name, [...[...columns].map((it) => `t.string "${it}"`), 't.index ["a"], name: "a"']);

  test.each([
    ["8.0.2", "8.0", ["abcd"], false],
    ["8.1.4", "8.0", ["abcd"], false],
    ["8.1.3", "8.1", ["ba"], true],
    ["8.1.4", "8.1", ["abcd"], true],
    ["8.1.4", "8.1", ["ab"], true],
    ["8.1.4", "8.1", ["ab", "abc", "abcd", "ba"], false],
    ["8.1.4", "8.1", ["ba", "abcd", "abcd"], true],
    [null, "8.1", ["ba"], false],
  ])("under Rails %s, in a dump by %s with %j, is lost: %s", (rails, dumpedBy, tables, isLost) => {
    const statements = tables.map((columns, at) => tableOf(`t${at}`, columns));
    for (const laidOut of [statements, statements.map((it) => it.replaceAll("    t.", "\tt."))])
      expect(tableIn(dumpOf(laidOut, { rails, dumpedBy }), "t0").orderIsLost).toBe(isLost);
  });
});

describe("a table's source", () => {
  const statements = {
    used: '  create_enum "mood", ["sad"]\n',
    unused: '  create_enum "size", ["big"]\n',
    things: table("things", ['t.enum "feels", enum_type: "mood"', 't.string "size"', 't.text "a"']),
    others: table("others", ['t.enum "b", enum_type: "size"', 't.string "a"']),
    key: '  add_foreign_key "things", "others"\n',
    otherKey: '  add_foreign_key "others", "things"\n',
  };
  const sourceWith = (changes, name = "things") =>
    dumpOf(Object.values({ ...statements, ...changes }), { rails: "8.1.4" }).sourceOf(name);

  test.each([
    [{ used: '  create_enum "mood", ["glad"]\n' }, true],
    [{ used: "" }, true],
    [{ things: statements.things.replace("text", "date") }, true],
    [{ key: "" }, true],
    [
      {
        more: ["x", "y", "z"]
          .map((name) =>
            table(
              name,
              [..."abcd"].map((it) => `t.text "${it}"`),
            ),
          )
          .join(""),
      },
      true,
    ],
    [{ unused: '  create_enum "size", ["small"]\n' }, false],
    [{ others: table("others") }, false],
    [{ otherKey: "" }, false],
  ])("after %j, changes: %s", (changes, isChanged) => {
    expect(sourceWith(changes) !== sourceWith({})).toBe(isChanged);
  });

  test("tells a table that Rails could not dump from one that is gone", () => {
    const failed = { more: '# Could not dump table "odds" because of following StandardError\n' };
    expect(sourceWith(failed, "odds")).not.toBe(sourceWith({}, "odds"));
  });
});
