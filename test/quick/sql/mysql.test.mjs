// The expected values are what Active Record reported on MySQL 8.4 and MariaDB 10.11.
import { expect, test } from "vitest";
import { dump, tableOf } from "./dumps.mjs";

const HEADS = { MySQL: "/*!50503 SET NAMES utf8mb4 */;\n", MariaDB: "/*!40101 SET NAMES utf8mb4 */;\n" };
const read = (server, definition, options) =>
  tableOf(`${HEADS[server]}CREATE TABLE \`t\` ${definition};`, { adapter: "mysql", ...options });

test.each([
  ["MySQL", "binary(3) DEFAULT 'ab\\0'", { default: "0x6162" }],
  ["MySQL", "varbinary(4) DEFAULT 0xF00F00FF", { default: "0xF00F" }],
  ["MySQL", "int DEFAULT ((1 + 2))", { default: undefined, defaultIsComputed: true }],
  ["MySQL", "point NOT NULL /*!80003 SRID 4326 */", { type: "integer" }],
  ["MariaDB", "binary(3) DEFAULT 'ab\\0'", { default: "ab\0" }],
  ["MariaDB", "int(11) DEFAULT (1 + 2)", { default: "(1 + 2)" }],
  ["MariaDB", "blob DEFAULT 'ab'", { default: "'ab'" }],
  ["MariaDB", "text DEFAULT 'it\\'s\\n'", { default: "it's\\n" }],
  ["MariaDB", "tinyint(1) unsigned DEFAULT 1", { type: "boolean", unsigned: true }],
])("on %s, a column of %s", (server, column, expected) => {
  expect(read(server, `(\`it\` ${column})`).columns).toMatchObject([expected]);
});

test("a bit's default is read from Rails 8.1.4", () => {
  const found = (rails) => read("MySQL", "(`it` bit(3) DEFAULT b'101')", { rails }).columns[0].default;
  expect([found("8.1.3"), found("8.1.4")]).toEqual([undefined, "b'101'"]);
});

test("a functional key gets one pair of parentheses", () => {
  const [{ keys }] = read("MySQL", "(KEY `k` (((`a` * 2)) DESC,(lower(`b`)),`c`(3)))").indexes;
  expect(keys).toBe("(`a` * 2) DESC, (lower(`b`)), `c`(3)");
});

test("MySQL doubles the backslashes of a check, and MariaDB does not", () => {
  const found = (server) => read(server, "(CONSTRAINT `k` CHECK ((`b` <> 'it\\'s')))").checks[0].expression;
  expect([found("MySQL"), found("MariaDB")]).toEqual(["`b` <> 'it\\\\'s'", "`b` <> 'it\\'s'"]);
});

test.each([
  ["MEMORY", ["hash", undefined, "hash"]],
  ["InnoDB", [undefined, undefined, undefined]],
])("the hash indexes of %s", (engine, expected) => {
  const keys = "(KEY `a` (`a`), KEY `b` (`b`) USING BTREE, KEY `c` (`c`) USING HASH)";
  expect(read("MySQL", `${keys} ENGINE=${engine}`).indexes.map(({ using }) => using)).toEqual(expected);
});

test("a partition's comment is not the table's", () => {
  expect(read("MariaDB", "(`a` int) PARTITION BY LIST (`a`) (PARTITION p COMMENT = 'x')").comment).toBeUndefined();
});

test("a view's query may hold the end of a comment", () => {
  const view = "VIEW `v` AS select '*/;' AS `a` ";
  expect(dump(`/*!50001 ${view}*/;\n`, { adapter: "mysql" }).viewStatement("v")).toBe(view);
});

test("two minus signs are a comment only before a space", () => {
  const { checks, columns } = read("MariaDB", "(`a` int, -- or (\n CONSTRAINT `k` CHECK (--`a` in (1,2)))");
  expect([columns.length, checks[0].expression]).toEqual([1, "--`a` in (1,2)"]);
});
