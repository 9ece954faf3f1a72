// A staged run goes by an expected block's fingerprint, and the quick test by its exact text.
import { expect, test } from "vitest";
import { column, expected, held, written } from "./support.mjs";

const among = (isOneOfSeveral, name = "primary") => ({ subject: { database: { name, isOneOfSeveral } } });

test("a cell that becomes unknown makes another block, though it is written the same", () => {
  const [known, open] = [expected({}, among(false)), expected({}, among(undefined))];
  expect(open.exactText).toBe(known.exactText);
  expect(open.fingerprint()).not.toBe(known.fingerprint());
  const lostComments = expected(
    { commentsAreUnknown: true },
    { options: { with_comment: true, with_column_comments: false } },
  );
  expect(lostComments.fingerprint()).not.toBe(open.fingerprint());
});

test("a block with no column has no exact text", () => {
  expect(expected({}, { options: { ignore_columns: "id" } }).exactText).toBeUndefined();
});

test("a Database name line that nothing settles is kept, and said to be", () => {
  const text = written({}, among(true));
  expect(held(expected({}, among(undefined)), text)).toMatchObject({
    agrees: true,
    kept: ["the Database name line of things, which the committed files do not settle"],
  });
});

test("a comment stands beside its name, or in the last column where the config says so", () => {
  const table = { columns: [column("name", "string", { comment: "Full" })] };
  const under = (position_of_column_comment) =>
    written(table, { options: { with_comment: true, position_of_column_comment } });
  expect(under("with_name")).toContain("name(Full)");
  expect(under("rightmost_column")).toMatch(/name +:string +Full/);
});
