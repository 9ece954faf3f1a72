import { execute, oddity, sqlTable } from "./common.mjs";

const withColumn = (column) => oddity(sqlTable(`id integer PRIMARY KEY NOT NULL, "it" ${column}`));
const withIndex = (index) => oddity(sqlTable("a int, b text", `CREATE INDEX TABLE_index ON TABLE_ ${index}`));

const COLUMNS = [
  ["", "BIGINT", "VARCHAR(20)", "REAL", "real", "UUID", "uuid", "Money(4)", "DECIMAL(8, 2)", "NUMERIC(8,2)", "any"],
  ["UNSIGNED BIG INT", "DOUBLE PRECISION", "DATETIME", "JSONB", "BOOLEAN DEFAULT TRUE", "boolean(1)", "bigint(8)"],
  ["int DEFAULT (3)", "int DEFAULT +3", "int DEFAULT (1 + 2)", "float DEFAULT 1e3", "blob DEFAULT X'504B'"],
  ['text DEFAULT "quoted"', "text DEFAULT bare", "text DEFAULT ('a')", "text DEFAULT ('a' || 'b')"],
  ["text DEFAULT NULL COLLATE NOCASE", "int NOT NULL ON CONFLICT REPLACE DEFAULT 1", "int UNIQUE CHECK (it > 0)"],
  ["int REFERENCES parents", "int REFERENCES parents (id) ON DELETE SET NULL DEFERRABLE INITIALLY DEFERRED"],
  ["int CONSTRAINT TABLE_c CHECK (it > 0)"],
].flat();
const INDEXES = [
  ["(a desc)", "(a DESC, b)", '("a" DESC, "b" desc)', "(b COLLATE NOCASE)", "([a], `b`)", "(a + 1, b)"],
  ["(a) where a > 0", "(lower(b)) WHERE (a > 0)"],
].flat();

export const sqlite = {
  columns: [
    ["json", 'default: { "a" => 1 }'],
    ["text", 'default: "a\\nb"'],
    ["string", 'collation: "NOCASE"'],
  ],
  constraints: [
    't.index "lower(word)", name: "TABLE_expression"',
    't.index %w[word], name: "TABLE_some", where: "low > 0"',
    't.foreign_key "parents", column: "late_id", deferrable: :deferred',
  ],
  oddities: [
    ...COLUMNS.map(withColumn),
    ...INDEXES.map(withIndex),
    // With names of their own, because Active Record mixes up columns that differ only in being generated.
    oddity(sqlTable("n int, more int AS (n + 1)")),
    oddity(sqlTable('n int, "seven" int GENERATED ALWAYS AS (7) VIRTUAL')),
    oddity(sqlTable("a int", "CREATE INDEX TABLE_index ON TABLE_ (a) WHERE a > 0;")),
    oddity(execute("CREATE TABLE TABLE_ (name text PRIMARY KEY, body text) STRICT")),
    oddity(execute("CREATE TABLE TABLE_ (id integer PRIMARY KEY, body any) STRICT")),
    oddity(execute("CREATE TABLE TABLE_ (a text, b int, c int, PRIMARY KEY (a, b DESC)) WITHOUT ROWID")),
    oddity(sqlTable("[a b] int, -- it's a; remark\n `c` text /* another */, UNIQUE (c)")),
    oddity(sqlTable('a int, CONSTRAINT "TABLE_quoted" CHECK (a > 0), CONSTRAINT TABLE_tight CHECK(a < 9)')),
    oddity(sqlTable("a int, FOREIGN KEY (a) REFERENCES parents (id) DEFERRABLE INITIALLY DEFERRED")),
    oddity(sqlTable("a int", "CREATE TRIGGER TABLE_t AFTER INSERT ON TABLE_ BEGIN DELETE FROM TABLE_; SELECT 1; END")),
    oddity(
      sqlTable("a int", "ALTER TABLE TABLE_ ADD b text DEFAULT 'b'", "CREATE VIRTUAL TABLE TABLE_words USING fts5 (b)"),
    ),
  ],
};
