import { expect, test } from "vitest";
import { dumpOf, table } from "./support.mjs";

test("a qualified name is unreadable where two schemas' tables were dumped under one name", () => {
  const lookup = (tables) => dumpOf(tables, { searchPath: ["public", "old"] }).lookup("old.jars").kind;
  expect([lookup([table("jars")]), lookup([table("jars"), table("jars")])]).toEqual(["table", "unreadable"]);
});

test("the order of a child table's columns is open", () => {
  const isLost = (options) => dumpOf([table("jars", [], options)]).lookup("jars").table.orderIsLost;
  expect([isLost(""), isLost(', options: "INHERITS (pots)"')]).toEqual([false, true]);
});

test("the index behind a constraint with a generated name has a guess for a name too", () => {
  const { indexes } = dumpOf([table("jars", ['t.unique_constraint ["lid"]'])]).lookup("jars").table;
  expect(indexes).toMatchObject([{ nameIsGuess: true }]);
});
