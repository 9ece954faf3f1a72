// An existing row, split into the cells that may be kept.
import { expect, test } from "vitest";
import { columnIn, itemIn } from "../../../src/block/read-cells.ts";

const cellsOf = (format, ...lines) => columnIn({ lines }, format, ["comment", "remark"]);

test.each([
  [
    "#  age :integer          not null          Years",
    { notNull: "not null", generated: "", comment: "Years", remark: "" },
  ],
  [
    "#  age(Years) :integer          not null -- ours",
    { notNull: "not null", generated: "", comment: "Years", remark: " -- ours" },
  ],
  ["#  age :integer          not null          Years -- all", { generated: "", comment: "Years -- all", remark: "" }],
  ["#  age(Years) :integer          not null -- ours      too", { comment: "Years", remark: " -- ours      too" }],
  ["#  age :integer                             Years", { generated: "", comment: "Years" }],
])("the bare row %j", (line, cells) => {
  expect(cellsOf("bare", line)).toMatchObject(cells);
});

test.each([
  ["bare", "#  (odd"],
  ["rdoc", "# *age*:: <tt>integer</tt> and more"],
  ["markdown", "# **`age`**  | `integer`  | `not null` and more"],
])("a %s row that cannot be split has no cell to keep", (format, line) => {
  expect(cellsOf(format, line)).toEqual({});
});

test("a YARD row with no class at its end has none to keep", () => {
  expect(cellsOf("yard", "# @!attribute age", "#   @return [Integer] or so").rubyClass).toBeUndefined();
});

test.each([
  [["#  ix  (a,b) UNIQUE COMMENT why"], "UNIQUE"],
  [["#  ix  (a,b) COMMENT why"], ""],
  [["# * `ix` (_unique_ _comment_ why):", "#     * **`a`**", "#     * **`b`**"], "_unique_"],
  [["# * `ix` (_comment_ why):", "#     * **`a`**", "#     * **`b`**"], ""],
])("the index %j", (lines, details) => {
  expect(itemIn({ name: "ix", lines })).toEqual({ name: "ix", list: "a,b", details, comment: "why" });
});
