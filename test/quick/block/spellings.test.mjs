import { describe, expect, test } from "vitest";
import { sqlCell } from "../../../src/block/sql-spelling.ts";
import { after, column, expected, held, index, written } from "./support.mjs";

const MIGRATED = "((kind)::text = ANY ((ARRAY['a'::character varying, 'b'::character varying])::text[]))";
const LOADED = "((kind)::text = ANY (ARRAY[('a'::character varying)::text, ('b'::character varying)::text]))";

test("MySQL's chain of one connective has two spellings, and a change of connective is none of them", () => {
  const { accepts } = sqlCell("((a > 1) and (b > 1)) and (c > 1)");
  const others = ["(a > 1) and (b > 1) and (c > 1)", "((a > 1) or (b > 1)) and (c > 1)"];
  expect(others.map(accepts)).toEqual([true, false]);
});

describe("SQL", () => {
  const areSame = (a, b) => [sqlCell(a, true).accepts(b), sqlCell(b, true).accepts(a)];

  test.each([
    [MIGRATED, LOADED],
    [
      "k <> ALL (ARRAY['a'::char, 'b'::char]::text[]) AND x",
      "(k <> ALL (ARRAY['a'::char::text, 'b'::char::text])) AND x",
    ],
    ["ARRAY[a]::text[] || ARRAY[b]::text[]", "ARRAY[a::text] || ARRAY[b::text]"],
    ["((a >= 1) AND (a <= 5)) AND b", "a >= 1 AND a <= 5 AND b"],
    ["a AND (b AND c)", "a AND b AND c"],
    ["a OR (b OR (c AND (NOT d)))", "a OR b OR c AND NOT d"],
    ["NOT (a IS NOT NULL)", "NOT a IS NOT NULL"],
    ["(a = b) IS TRUE", "a = b IS TRUE"],
    ["((a - b) - (c * d)) > (e || f)", "a - b - c * d > e || f"],
    ["(a + b) || c", "a + b || c"],
    ["f((a OR b), (c))", "f(a OR b, c)"],
    ["(CASE WHEN (a OR b) THEN (1) ELSE (2) END) > 1", "CASE WHEN a OR b THEN 1 ELSE 2 END > 1"],
  ])("%s is %s", (a, b) => expect(areSame(a, b)).toEqual([true, true]));

  test.each(
    [
      [MIGRATED, LOADED.replace("'b'", "'c'")],
      [MIGRATED, LOADED.replace("ANY", "ALL")],
      ["ARRAY[a]::text[]", "ARRAY[a::name]"],
      ["ARRAY[a]::text", "ARRAY[a::text]"],
      ["(a OR b) AND c", "a OR b AND c"],
      ["a AND (b OR c)", "a AND b OR c"],
      ["NOT (a AND b)", "NOT a AND b"],
      ["(NOT a) IS NULL", "NOT a IS NULL"],
      ["a - (b - c)", "a - b - c"],
      ["(a + b) * c", "a + b * c"],
      ["(a * b) ^ c", "a * b ^ c"],
      ["(a || b) + c", "a || b + c"],
      ["(a + b)::text", "a + b::text"],
      ["(a + b) AT TIME ZONE c", "a + b AT TIME ZONE c"],
      ["(a || b)[1]", "a || b[1]"],
      ["a IN (b)", "a IN b"],
      ["f(a, (b, c))", "f(a, b, c)"],
      ["f(a)", "f a"],
      ["a = '(x) y'", "a = 'x y'"],
      ["a = 'x y'", "a = 'x  y'"],
      ['"a b" > 0', '"a  b" > 0'],
      ["a <> b", "a < > b"],
      ["(a", "a"],
      ["(a", "(b"],
      [`${"(".repeat(20_000)}a${")".repeat(20_000)}`, "b"],
    ].map((pair, at) => [at, ...pair]),
  )("pair %i differs", (_, a, b) => expect(areSame(a, b)).toEqual([false, false]));

  test("that has one spelling is a known cell", () => {
    expect(sqlCell("(a > 0)")).toBe("(a > 0)");
    expect(sqlCell("((a) AND (b))").accepts("a AND b")).toBe(true);
  });

  test.each(["bare", "markdown"])("keeps the block's spelling wherever it stands, in %s", (format) => {
    const options = { show_check_constraints: true, show_exclusion_constraints: true, show_virtual_columns: true };
    const table = (sql, ...columns) => ({
      columns: [column("flag", "boolean", { generated: sql, nullable: false }), ...columns],
      indexes: [index("partial", ["a", "b"], { where: sql, unique: true, using: "gin" }), index("computed", sql)],
      checks: [{ name: "rule", expression: sql, validated: false }],
      exclusions: [{ name: "apart", expression: `${sql} WITH =`, where: sql, using: "gist" }],
    });
    const setup = { format, options };
    expect(after(table(LOADED), table(MIGRATED), setup).agrees).toBe(true);
    expect(after(table(LOADED), table(MIGRATED, column("more")), setup).text).toBe(
      written(table(LOADED, column("more")), setup),
    );
  });
});

describe("a default", () => {
  /** What a new block gets, and which of `texts` an old one may have. */
  function defaultsOf(type, stored, texts, setup = {}) {
    const { attribute, ...rest } = setup;
    const table = { columns: [column("x", type, { default: stored, nullable: false, array: setup.array })] };
    const expectation = expected(table, { ...rest, attributes: { x: attribute } });
    const { text, unwritable } = held(expectation);
    const blockWith = (shown) => text.replace(/default\(.*\), /, () => (shown ? `default(${shown}), ` : ""));
    return {
      fresh: unwritable ? undefined : /default\((.*)\)/.exec(text)[1],
      accepted: [...texts, undefined].filter((shown) => held(expectation, blockWith(shown)).agrees),
    };
  }
  const labels = [["low", 5]];
  const TEXTS = ["3", "5", "7", '"low"', '"5"'];

  test.each([
    [null, undefined, "5", ["5"]],
    [null, { type: "integer" }, "5", ["5"]],
    [null, { override: 7 }, "5", ["5", "7"]],
    [null, { labels }, '"low"', ["5", '"low"']],
    ["4.26.0", { labels }, '"low"', ['"low"']],
    ["4.23.0", { override: 7 }, "7", ["7"]],
    ["4.23.0", { override: { kind: "unknown" } }, "5", TEXTS],
    ["4.23.0", { isCoded: true }, "5", TEXTS],
    ["4.23.0", { labels: "unknown" }, undefined, TEXTS],
    ["4.24.0", { labels: "unknown" }, "5", ["5"]],
  ])("of 5 under %s, with %j", (gem, attribute, fresh, accepted) => {
    expect(defaultsOf("integer", "5", TEXTS, { gem, attribute })).toEqual({ fresh, accepted });
  });

  test.each([
    ["low", { labels: "unknown" }, '"low"'],
    ["--- []\n", { isCoded: true }, "[]"],
    ['{"a":1}', { isCoded: true }, '{"a"=>1}'],
    ["---\n- a\n", { isCoded: true }, undefined],
  ])("of %j that code reads is written only as a fair guess", (stored, attribute, fresh) => {
    expect(defaultsOf("text", stored, [], { attribute }).fresh).toBe(fresh);
  });

  test("that is shown raw may have any spelling of its value", () => {
    const texts = ['"5"', '"5.0"', '"5.1"', "5.0"];
    expect(defaultsOf("float", "5.0", texts, { gem: "3.1.0" }).accepted).toEqual(['"5"', '"5.0"']);
  });

  test("that is a hash may have either Ruby's arrows", () => {
    const texts = ['{"a"=>1}', '{"a" => 1}', '{"a" => 2}'];
    const options = { hide_default_column_types: ["none"] };
    expect(defaultsOf("jsonb", '{"a": 1}', texts, { options }).accepted).toEqual(texts.slice(0, 2));
  });

  test("that is a time may have a fraction, unless the dump has one", () => {
    const texts = ["05.000000000", "05.250000000", "06.000000000"].map((it) => `2020-03-01 03:04:${it} UTC +00:00`);
    const accepted = (stored) => defaultsOf("datetime", stored, texts, { rails: "8.0" }).accepted;
    expect(accepted("2020-03-01 03:04:05")).toEqual(texts.slice(0, 2));
    expect(accepted("2020-03-01 03:04:05.25")).toEqual([texts[1]]);
    expect(accepted("2020-03-01 05:34:05.25+02:30")).toEqual([texts[1]]);
  });

  test("that is a time in an unknown zone must be the same moment, and is never made up", () => {
    const right = [
      "Sun, 01 Mar 2020 01:00:00.000000000 CET +01:00",
      "Sat, 29 Feb 2020 21:00:00.000000000 -03 -03:00",
      "2020-03-01 05:30:00.000000000 IST +05:30",
      "Sun, 01 Mar 2020 00:00:00.000000000 CET +01:00",
    ];
    const texts = [...right, "Sun, 01 Mar 2020 02:00:00.000000000 CET +01:00", "Wed, 01 Apr 2020 01:00:00 CET +01:00"];
    const zoned = defaultsOf("datetime", "2020-03-01 00:00:00", texts, { timeZone: null });
    expect(zoned).toEqual({ fresh: undefined, accepted: right });
    expect(defaultsOf("datetime", "2020-03-01 00:00:00", texts).accepted).toEqual([]);
  });

  test.each([
    ["Berlin", "2020-03-01 00:00:00", "Sun, 01 Mar 2020 01:00:00.000000000 CET +01:00"],
    ["Europe/London", "2020-07-31 23:30:00.5", "Sat, 01 Aug 2020 00:30:00.500000000 BST +01:00"],
    ["London", "2020-01-01 00:00:00", "Wed, 01 Jan 2020 00:00:00.000000000 GMT +00:00"],
    ["Eastern Time (US & Canada)", "1970-01-01 00:00:00", "Wed, 31 Dec 1969 19:00:00.000000000 EST -05:00"],
    ["Buenos Aires", "2020-03-01 12:00:00", "Sun, 01 Mar 2020 09:00:00.000000000 -03 -03:00"],
    ["Kathmandu", "2020-03-01 12:00:00", "Sun, 01 Mar 2020 17:45:00.000000000 +0545 +05:45"],
    ["Moscow", "2012-01-01 00:00:00", undefined],
    ["Berlin", "1945-06-01 00:00:00", undefined],
    ["Asia/Berlin", "2020-03-01 00:00:00", undefined],
  ])("that is a time in %s, at %s", (timeZone, stored, fresh) => {
    expect(defaultsOf("datetime", stored, [], { timeZone }).fresh).toBe(fresh);
  });

  test("that is a time of day is in the app's zone, or a plain Time", () => {
    const texts = [
      "10:00:00.000000000 CET +01:00",
      "09:00:00 UTC",
      "09:00:00.000000000 UTC +00:00",
      "10:00:00 UTC",
    ].map((it) => `2000-01-01 ${it}`);
    const setup = { timeZone: "Berlin", rails: "8.0" };
    expect(defaultsOf("time", "09:00:00", texts, setup)).toEqual({ fresh: texts[0], accepted: texts.slice(0, 2) });
    const late = ["01 00:30", "02 00:30", "01 00:31"].map((it) => `2000-01-${it}:00.000000000 CET +01:00`);
    expect(defaultsOf("time", "23:30:00", late, setup)).toEqual({ fresh: undefined, accepted: late.slice(0, 2) });
  });

  // As annotaterb 4.26.0 printed them under Rails 8.1.4.
  test.each([
    ["interval", "P1Y2M3DT4H5M6.5S", "1 year, 2 months, 3 days, 4 hours, 5 minutes, and 6.5 seconds"],
    ["interval", "-1 days -02:00:00", "-1 days and -2 hours"],
    ["interval", "00:00:00", "0 seconds"],
    ["int8range", "(,5)", "-Infinity...5"],
    ["numrange", "[1.5,20]", "0.15e1..0.2e2"],
    ["daterange", "[2020-01-01,)", "Wed, 01 Jan 2020...Infinity"],
    ["tstzrange", '["2020-01-01 10:00:00+00",)', "2020-01-01 10:00:00 UTC..."],
    ["inet", "10.1.2.3/24", "#<IPAddr: IPv4:10.1.2.0/255.255.255.0>"],
    ["cidr", "2001:db8::/32", `#<IPAddr: IPv6:2001:0db8${":0000".repeat(6)}/ffff:ffff${":0000".repeat(6)}>`],
    ["point", "(1,2)", "#<struct ActiveRecord::Point x=1.0, y=2.0>"],
    ["bit", "101", '"101"'],
  ])("of type %s, %s, is checked", (type, stored, fresh) => {
    expect(defaultsOf(type, stored, [fresh, fresh.replace(/\d/, "7")])).toEqual({ fresh, accepted: [fresh] });
  });

  test("that is an interval may be a string, and an empty range may be missing from the dump", () => {
    const texts = ['"PT1H30M"', '"01:30:00"', '"01:31:00"'];
    expect(defaultsOf("interval", "PT1H30M", texts).accepted).toEqual(texts.slice(0, 2));
    const table = (stored) => ({ columns: [column("span", "int4range", { default: stored })] });
    expect(["empty", "[1,2)"].map((stored) => after(table(stored), table()).agrees)).toEqual([true, false]);
  });
});
