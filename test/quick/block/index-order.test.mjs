// Rails reports an order that all of an index's columns share as one value, which older gems do not expect.
import { expect, test } from "vitest";
import { index, rowOf, written } from "./support.mjs";

const ordered = (name, keys) => ({
  ...index(name, []),
  keys: Object.entries(keys).map(([column, order]) => ({ column, order })),
});
const indexes = [
  ordered("i_same", { a: "DESC", b: "DESC" }),
  ordered("i_mixed", { a: "DESC", b: undefined }),
  ordered("i_named", { desc: "DESC" }),
  index("i_plain", ["a"]),
  index("i_text", "lower(a)"),
];
const listsUnder = (setup) => {
  const text = written({ indexes }, setup);
  return indexes.map(({ name }) => / (\(.*\))$/.exec(rowOf(text, name))[1]);
};
const WHOLE = ["(a DESC,b DESC)", "(a DESC,b)", "(desc DESC)", "(a)", "(lower(a))"];

test.each([
  [{ gem: "4.25.0" }, WHOLE],
  [{ gem: "4.24.0", rails: "5.1" }, WHOLE],
  [{ gem: "4.24.0" }, WHOLE.with(0, "(a,b)")],
])("the orders shown under %j", (setup, lists) => {
  expect(listsUnder(setup)).toEqual(lists);
});
