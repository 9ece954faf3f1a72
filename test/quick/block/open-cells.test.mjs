import { describe, expect, test } from "vitest";
import { columnIn } from "../../../src/block/read-cells.ts";
import { after, blockIn, column, expected, FORMATS, held, index, key, rowOf, written } from "./support.mjs";

describe("a person's remark", () => {
  const table = (more) => ({ columns: [column("mass", "integer", more)] });

  test.each([" - net", "  -- net", "      # net", " \u2014 net", " <- net", " // net", " - no default(yet) - ever"])(
    "%j stays on its row as the column changes",
    (remark) => {
      for (const more of [{}, { default: "-1", nullable: false }, { comment: "Net - in (grams) :x" }]) {
        const edited = written(table(more)).replace(/# {2}mass.*/, `$&${remark}`);
        const kept = ["a remark on the row of mass, which a person has added"];
        expect(held(expected(table(more)), edited)).toMatchObject({ agrees: true, text: edited, kept });
        expect(held(expected(table({ unsigned: true })), edited)).toMatchObject({
          agrees: false,
          text: written(table({ unsigned: true })).replace("unsigned", `$&${remark}`),
        });
      }
    },
  );

  test.each([
    ["a comment", { comment: "Net - in grams" }],
    ["a comment with a colon", { comment: "(a) :b - c" }],
    ["a comment on an unlisted type", { type: "point", comment: "a: b - c" }],
    ["a comment that is cut short", { comment: "a\nb - c\nd\ne # f" }],
    ["a default", { type: "string", default: '") - b' }],
    ["a default that is no string", { type: "interval", default: "P1D" }],
    ["an expression", { generated: "a - b" }, { show_virtual_columns: true }],
    ["a rightmost comment", { comment: "Net - in grams" }, { position_of_column_comment: "rightmost_column" }],
  ])("is not made of %s that has gone", (_, more, options) => {
    expect(held(expected(table()), written(table(more), { options }))).toMatchObject({
      agrees: false,
      text: written(table()),
    });
  });

  test("is not looked for in a row that has no mark of one", () => {
    const [row] = blockIn(written(table())).rows;
    expect(columnIn(row, "bare", ["remark"])).toEqual({});
    expect(columnIn(row, "bare", ["remark", "type"])).toMatchObject({ type: "bigint", remark: "" });
  });

  test("any other addition is drift", () => {
    expect(held(expected(table()), written(table()).replace(":integer", "$&  net")).agrees).toBe(false);
  });
});

describe("what the dump does not settle of a column", () => {
  const view = (...more) => ({
    columns: [column("total", "", { unknown: ["type", "default", "nullable"] }), ...more],
  });

  test.each(FORMATS)("keeps a %s block's text, while drift beside it is mended", (format) => {
    for (const truth of [
      column("total", "decimal", { precision: 32, default: "0", nullable: false, unsigned: true }),
      column("total", "text", { array: true }),
      column("total", "time with time zone"),
      column("total", "enum", { enumType: "state" }),
      column("total", "geometry", { spatial: { shape: "point", srid: 0 } }),
      column("total", ""),
    ]) {
      const setup = { format, options: { show_enums: true } };
      const block = written({ columns: [truth] }, setup);
      expect(held(expected(view(), setup), block)).toMatchObject({ agrees: true, text: block });
      expect(held(expected(view(column("longer_name")), setup), block)).toMatchObject({
        agrees: false,
        unwritable: undefined,
        text: written({ columns: [truth, column("longer_name")] }, setup),
      });
    }
  });

  test("is named where there is no text to keep", () => {
    const expectation = expected({ columns: [column("total", "", { unknown: ["type"] })] });
    const unwritable = "a block for things needs the type of total, which the dump does not settle";
    for (const block of [undefined, written({}), written({ columns: [column("total")] }, { format: "yard" })])
      expect(held(expectation, block)).toMatchObject({ agrees: false, unwritable });
    expect(held(expected(view())).unwritable).toMatch(
      /type of total.*; the default of total.*; the null rule of total/,
    );
  });

  test("leaves the row's other cells checked", () => {
    const expectation = expected({ columns: [column("total", "", { unknown: ["type"] })] });
    const { agrees, text, kept } = held(
      expectation,
      written({ columns: [column("total", "date", { nullable: false })] }),
    );
    expect([agrees, rowOf(text, "total")]).toEqual([false, "#  total :date"]);
    expect(kept).toEqual(["the type of total, which the dump does not settle"]);
  });

  test("is a part of what the block says", () => {
    const fingerprintOf = (unknown) => expected({ columns: [column("total", "", { unknown })] }).fingerprint();
    expect(new Set([[], ["type"], ["default"]].map(fingerprintOf)).size).toBe(3);
  });
});

describe("comments that the dump leaves out", () => {
  const table = (comment, ...more) => ({
    comment,
    columns: [column("name", "string", { comment, default: "x" }), ...more],
    indexes: [index("by_name", ["name"], { comment: comment?.replaceAll("\n", " "), unique: true })],
  });
  const lost = (...more) => ({ ...table(undefined, ...more), commentsAreUnknown: true });
  const rightmost = { position_of_column_comment: "rightmost_column" };

  test.each([...FORMATS.map((format) => [format, {}]), ["bare", rightmost], ["markdown", rightmost]])(
    "are kept in %s, %j",
    (format, options) => {
      const setup = { format, options: { ...options, show_indexes_comments: true } };
      for (const comment of [
        "On (the) door - 名前",
        "a\nb",
        ...(format === "rdoc" ? [] : ["a\nb\nc\nd\ne"]),
        undefined,
      ]) {
        expect(after(table(comment), lost(), setup).agrees).toBe(true);
        expect(after(table(comment), lost(column("age")), setup)).toMatchObject({
          agrees: false,
          text: written(table(comment, column("age")), setup),
        });
      }
    },
  );

  test("are drift where the app hides comments", () => {
    expect(held(expected(lost(), { options: { with_comment: false } }), written(table("x"))).text).toBe(
      written(table()),
    );
  });
});

test("a computed primary key keeps the block's marks, and a new row follows the table", () => {
  const table = { columns: [column("code")] };
  const computed = expected(table, { subject: { primaryKey: undefined } });
  const block = written(table, { subject: { primaryKey: ["code"] } });
  expect(held(computed, block)).toMatchObject({ agrees: true, text: block });
  expect(held(computed, block).kept).toEqual(
    ["id", "code"].map((name) => `the primary key mark of ${name}, which the model computes`),
  );
  expect(held(computed).text).toBe(written(table));
  expect(held(expected(table), block).agrees).toBe(false);
});

test("a lost order is the block's, with the key first and a new column last", () => {
  const setup = { options: { classified_sort: false } };
  const table = (names, orderIsLost) => ({ columns: [...names].map((name) => column(name)), orderIsLost });
  expect(after(table("zm"), table("mz", true), setup)).toMatchObject({
    agrees: true,
    kept: ["the order of the columns, which the dump has lost"],
  });
  const keyless = written(table("zm"), setup).replace(/# {2}id.*\n/, "");
  expect(held(expected(table("abmz", true), setup), keyless).text).toBe(written(table("zmab"), setup));
  expect(after(table("zm"), table("mz", false), setup).agrees).toBe(false);
  expect(held(expected(table("mz", true)), written(table("zm"), setup)).agrees).toBe(false);
  expect(expected(table("mz", true), setup).fingerprint()).not.toBe(expected(table("mz"), setup).fingerprint());
});

test.each([
  // The name, whether it is one of several, the gem; the lines that are accepted; what a new block gets.
  ["main", true, "4.26.0", ["main"], "main"],
  ["main", true, null, ["main", undefined], "main"],
  ["main", true, "4.19.0", [undefined], undefined],
  ["main", false, null, [undefined], undefined],
  ["main", undefined, "4.26.0", ["main", "other", undefined], undefined],
  [undefined, true, null, ["main", "other", undefined], undefined],
  [undefined, true, "4.26.0", ["main", "other", undefined], "nothing"],
])("the Database name line for %s, several: %s, under %s", (name, isOneOfSeveral, gem, accepted, fresh) => {
  const expectation = expected({}, { gem, subject: { database: { name, isOneOfSeveral } } });
  const blockWith = (line) => written({}).replace("things\n", line ? `$&# Database name: ${line}\n` : "$&");
  expect(["main", "other", undefined].filter((line) => held(expectation, blockWith(line)).agrees)).toEqual(accepted);
  const { text, unwritable } = held(expectation);
  expect(unwritable ? "nothing" : /Database name: (.*)/.exec(text)?.[1]).toBe(fresh);
});

describe.each(["bare", "markdown"])("a name that the dump leaves out, in %s", (format) => {
  const setup = { format, options: { show_complete_foreign_keys: true, show_check_constraints: true } };
  const [A, B, C, D] = [..."abcd"].map((digit) => `fk_rails_${digit.repeat(10)}`);
  const guessed = (...rest) => ({ ...key(...rest), nameIsGuess: true });
  const keys = (...foreignKeys) => ({ foreignKeys });

  test("is that of the block's row for the same thing", () => {
    const old = keys(key(B, "a_id", "as"), key(A, "b_id", "bs"));
    expect(after(old, keys(guessed(C, "a_id", "as"), guessed(D, "b_id", "bs")), setup)).toMatchObject({
      agrees: true,
      kept: ["a_id => as.id", "b_id => bs.id"].map((it) => `the name of (${it}), which the dump leaves out`),
    });
    const cascade = { onDelete: "cascade" };
    expect(after(old, keys(guessed(C, "a_id", "as", cascade), guessed(D, "c_id", "cs")), setup).text).toBe(
      written(keys(key(B, "a_id", "as", cascade), key(D, "c_id", "cs")), setup),
    );
    const check = (digit, more) => ({
      checks: [{ name: `chk_rails_${digit.repeat(10)}`, expression: "f(a) <> ')'", validated: false, ...more }],
    });
    expect(after(check("1"), check("2", { nameIsGuess: true }), setup).agrees).toBe(true);
    expect(after(check("1"), check("2"), setup).agrees).toBe(false);
  });

  test("must be one that Rails makes up", () => {
    expect(after(keys(key("by_hand", "a_id", "as")), keys(guessed(A, "a_id", "as")), setup).agrees).toBe(false);
  });

  test("serves one row only, and not where another key has it", () => {
    for (const more of [{}, { onDelete: "cascade" }]) {
      const old = keys(key(A, "a_id", "as"), key(B, "a_id", "as", more));
      expect(after(old, keys(guessed(C, "a_id", "as", more), guessed(D, "a_id", "as")), setup).agrees).toBe(true);
      expect(after(old, keys(guessed(C, "a_id", "as", more), key(A, "a_id", "as")), setup).agrees).toBe(true);
    }
  });

  test("is never made up for a key that PostgreSQL has cloned", () => {
    const cloned = keys(key("guess", "a_id", "as_0", { nameIsUnknown: true }));
    expect(after(keys(key("things_a_id_fkey", "a_id", "as_0")), cloned, setup).agrees).toBe(true);
    expect(after(keys(key("things_a_id_fkey", "a_id", "as_1")), cloned, setup)).toMatchObject({
      agrees: false,
      unwritable: "a block for things needs the name of (a_id => as_0.id), which the dump leaves out",
    });
  });
});

test("a spatial type may have any adapter's name, and has its limit before annotate 3.1", () => {
  const table = { columns: [column("spot", "geography", { spatial: { shape: "multipolygon", srid: 4326 } })] };
  const types = ["geography", "multi_polygon", "spatial", "geometry", "string", "geography({srid:"];
  const accepted = (gem) =>
    types.filter(
      (type) => held(expected(table, { gem }), written(table).replace("geography".padEnd(16), type.padEnd(16))).agrees,
    );
  expect(accepted("3.1.0")).toEqual(types.slice(0, 3));
  expect(accepted("3.0.3")).toEqual([...types.slice(0, 3), "geography({srid:"]);
  expect(rowOf(written(table, { gem: "3.0.3" }), "spot")).toBe("#  spot :geography({:srid multipolygon, 4326");
  expect(written(table, { gem: "3.0.3", format: "markdown" })).toContain(
    'geography({:srid=>4326, :type=>"multi_polygon", :geographic=>true})',
  );
});

test("a composite key with no name has a cut array for one before annotaterb 4.25", () => {
  const table = { foreignKeys: [{ name: "", columns: ["bay", "tier"], toTable: "slots", toColumns: ["x", "y"] }] };
  expect(["4.24.0", "4.25.0"].map((gem) => rowOf(written(table, { gem }), "["))).toEqual([
    '#  ["b ([bay, tier] => slots[x, y])',
    "#  [bay, tier]  ([bay, tier] => slots[x, y])",
  ]);
  expect(after(table, table, { gem: "4.24.0" }).agrees).toBe(true);
});

test("a bigint that may be a domain may be called an integer", () => {
  const table = (type, mayBeInteger) => ({ columns: [column("n", type, { limit: 8, mayBeInteger })] });
  const types = ["bigint", "integer", "float"];
  expect(types.map((type) => after(table(type), table("bigint", true)).agrees)).toEqual([true, true, false]);
  expect(after(table("integer"), table("bigint")).agrees).toBe(false);
});

test("a generated constant is a default, which annotaterb 4.24 prints as NULL", () => {
  const table = { columns: [column("n", "integer", { generated: "7", default: "7" })] };
  expect(["4.24.0", "4.25.0"].map((gem) => /default.*/.exec(written(table, { gem }))[0])).toEqual([
    "default(NULL)",
    "default(7)",
  ]);
});

test("a key that schema.rb has first stays where the block has it, and the other columns keep their order", () => {
  const setup = { options: { classified_sort: false } };
  const expectation = (names) =>
    expected({ columns: [...names].map((name) => column(name)), keyPlaceIsLost: true }, setup);
  const rows = { i: "#  id :bigint           not null, primary key\n" };
  const blockOf = (names) =>
    written({}).replace(rows.i, [...names].map((it) => rows[it] ?? `#  ${it}  :string\n`).join(""));
  const mended = (old, now) => held(expectation(now), blockOf(old));
  expect(mended("iab", "ab")).toMatchObject({ agrees: true, kept: [] });
  expect(mended("aib", "ab")).toMatchObject({ agrees: true, kept: ["the place of id, which the dump has lost"] });
  expect([mended("bai", "ab"), mended("abi", "bc"), mended("ab", "ab")].map(({ text }) => text)).toEqual(
    ["abi", "bic", "iab"].map(blockOf),
  );
  const hidden = { options: { classified_sort: false, ignore_columns: "id" } };
  const table = (names) => ({ columns: [...names].map((name) => column(name)), keyPlaceIsLost: true });
  expect(after(table("ba"), table("ab"), hidden).agrees).toBe(false);
});

test("the condition that schema.rb loses of an exclusion's index is kept, and never left out", () => {
  const table = (where, using) => ({ indexes: [index("apart", ["a"], { where, using })] });
  expect(after(table("b", "gist"), table("", "gist")).agrees).toBe(true);
  expect(after(table("b"), table("", "gist")).unwritable).toMatch(/the condition of apart/);
});

test("a column is not filled from an index of the same name", () => {
  const table = (more) => ({ columns: [column("total", "date", more)], indexes: [index("total", ["total"])] });
  expect(after(table(), table({ unknown: ["type"] })).agrees).toBe(true);
});

test("an unknown cell is said to be kept even where it is as guessed, and a known spelling is not", () => {
  const table = { indexes: [index("some", ["a"], { where: "a = ANY (ARRAY[1])" })] };
  expect(after(table, table, { subject: { primaryKey: undefined } }).kept).toEqual([
    "the primary key mark of id, which the model computes",
  ]);
});

test("a block that agrees is never called unwritable", () => {
  const table = { columns: [column("at", "datetime", { default: "2020-01-02 03:04:05" })] };
  const expectation = expected(table, { timeZone: null });
  expect(held(expectation, written(table))).toMatchObject({ agrees: true, unwritable: undefined });
});

test("a new block names its database where the app's others do, and an old one need not", () => {
  const subject = { database: { name: "main", isOneOfSeveral: undefined }, likelyNamesDatabase: true };
  expect(written({}, { subject })).toContain("# Database name: main\n");
  expect(held(expected({}, { subject }), written({})).agrees).toBe(true);
});
