// Each shortcut gives what Prism gives for the whole file, and is seen to run.
import { afterEach, expect, test, vi } from "vitest";
import { ColumnReader } from "../../../src/schema/rb/columns.ts";
import { Shapes } from "../../../src/schema/rb/shapes.ts";
import { dumpOf, table } from "./support.mjs";

afterEach(() => vi.restoreAllMocks());

const LINES = [
  't.string "a", default: "x", null: false',
  't.string "b", default: "x", null: false',
  't.string "c", default: 0, null: false',
  't.string "r", default: "0", null: false',
  't.string "d", default: "say \\"1\\"", comment: "#1"',
  't.float "m", default: -0.5, limit: 24',
  't.float "n", default: 2.0, limit: 53',
  't.bigint "o", default: 12345678901234567890',
  't.integer "p", default: 010, comment: "limit: 2, x"',
  't.integer "q", "default" => 1',
  't.text "e", default: ["1", "b c"], array: true',
  't.jsonb "f", default: { "1" => "0" }',
  't.numrange "g", default: "1.5"..."2.5"',
  't.numrange "h", default: -::Float::INFINITY.."5.0"',
  't.index ["b", "a"], name: "by_b", order: { b: :desc }',
];

test("cut tables and filled shapes read as the whole file does", () => {
  const statements = [table("things", LINES), '  add_foreign_key "things", "others", column: "a"\n'];
  const read = vi.spyOn(Shapes.prototype, "read");
  const whole = dumpOf(statements.map((it) => ` ${it}`)).lookup("things");
  expect([whole.kind, read.mock.calls.length]).toEqual(["table", 0]);
  expect(dumpOf(statements).lookup("things")).toEqual(whole);
  expect(read.mock.results.map(({ value }) => value.name)).toEqual(["create_table", "add_foreign_key"]);
});

test("a table is not parsed until it is asked for", () => {
  const dump = dumpOf([table("things"), table("broken", ['t.string "a", ,'])]);
  expect(dump.lookup("things").kind).toBe("table");
  expect([dump.has("broken"), dump.lineOf("broken")]).toEqual([true, 5]);
  expect(() => dump.lookup("broken")).toThrow("db/schema.rb:6: syntax error");
});

test("lines that differ in their literals are parsed once, and those that differ in their name are read once", () => {
  const [parse, read] = [vi.spyOn(Shapes.prototype, "parse"), vi.spyOn(ColumnReader.prototype, "read")];
  const dump = dumpOf([table("things", LINES.slice(0, 3)), table("others", LINES.slice(0, 3))]);
  for (const name of ["things", "others"])
    expect(dump.lookup(name).table.columns.map((it) => `${it.name}=${it.default ?? ""}`)).toEqual([
      "id=",
      "a=x",
      "b=x",
      "c=0",
    ]);
  expect([parse.mock.calls.length, read.mock.calls.length]).toEqual([2, 3]);
});
