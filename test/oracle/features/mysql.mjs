import { execute, LOADS_WRONGLY, LOSES_A_DETAIL, oddity, sqlTable } from "./common.mjs";

const onMysql = { when: ({ server }) => server === "mysql" };
const onMariadb = { when: ({ server }) => server === "mariadb" };
const withColumn = (column, options) => oddity(sqlTable(`id int PRIMARY KEY, it ${column}`), options);
const withElement = (element, options) => oddity(sqlTable(`a int, b varchar(20), ${element}`), options);

const COLUMNS = [
  ["binary(3) DEFAULT 'ab'", "bit"],
  ["point", "geometry", "multipoint", "linestring", "year DEFAULT 2020"],
  [
    "enum('a','it''s') DEFAULT 'it''s'",
    "enum('text','int')",
    "set('a','b') DEFAULT 'a,b'",
    "char(2) CHARACTER SET ascii",
  ],
  ["tinyint(1) unsigned DEFAULT 1", "decimal(6,2) unsigned", "double unsigned"],
  ["timestamp(3) NULL DEFAULT CURRENT_TIMESTAMP(3) ON UPDATE CURRENT_TIMESTAMP(3)"],
  ["varchar(40) DEFAULT (uuid())", "text DEFAULT ('it''s')", "varchar(9) DEFAULT 'f(x)'", "int INVISIBLE"],
  ["varchar(9) DEFAULT 'a\\nb'", "int AS (id + 1) VIRTUAL", "date DEFAULT (CURRENT_DATE)", "json DEFAULT ('[]')"],
].flat();

export const mysql = {
  columns: [
    ["integer", "unsigned: true", "limit: 1", "limit: 3"],
    ["text", "size: :medium", "size: :tiny", "size: :long"],
    ["binary", "size: :medium"],
    ["string", 'collation: "utf8mb4_bin"'],
    ["float", "limit: 53"],
    ["timestamp", ""],
  ],
  constraints: [
    't.index %w[word], name: "TABLE_text", type: :fulltext',
    't.index %w[word], name: "TABLE_prefix", length: 5, comment: "short"',
  ],
  oddities: [
    ...COLUMNS.map((column) => withColumn(column)),
    ...["uuid", "inet6", "text COMPRESSED"].map((column) => withColumn(column, onMariadb)),
    withColumn("blob DEFAULT 'ab'", { ...onMariadb, ...LOADS_WRONGLY }),
    withColumn("text DEFAULT 'a\\nb'", { ...onMariadb, ...LOADS_WRONGLY }),
    // Rails cannot read such a table on MariaDB.
    withColumn("varbinary(4) DEFAULT 0xff00ff", { ...onMysql, ...LOADS_WRONGLY }),
    withColumn("varbinary(5000)", LOADS_WRONGLY),
    // The gems that print a default as the database spells it show more than schema.rb holds.
    ...["int(5) zerofill DEFAULT 7", "float(7,2) DEFAULT 1", "int DEFAULT (1 + 2)"].map((it) =>
      withColumn(it, LOSES_A_DETAIL),
    ),
    withColumn("bit(3) DEFAULT b'101'", LOADS_WRONGLY),
    withColumn("point NOT NULL SRID 4326, SPATIAL KEY TABLE_at (it)", onMysql),
    withElement("KEY TABLE_k ((a * 2)), KEY TABLE_l ((lower(b)))", onMysql),
    withElement("KEY TABLE_k ((a + 1) DESC, b(3) DESC), KEY TABLE_l ((concat(b, 'x')))", onMysql),
    withElement("KEY TABLE_k (a) INVISIBLE, CONSTRAINT TABLE_c CHECK (a > 0) NOT ENFORCED", onMysql),
    withElement("KEY TABLE_k (a) IGNORED, c text, UNIQUE KEY TABLE_l (c)", onMariadb),
    withElement("KEY TABLE_k (a) USING HASH, UNIQUE KEY TABLE_l (b) USING HASH"),
    withElement(String.raw`CONSTRAINT TABLE_c CHECK (b REGEXP '^\\d+  x$')`, LOADS_WRONGLY),
    withElement("CONSTRAINT TABLE_c CHECK (b <> 'it''s')"),
    withElement("CONSTRAINT TABLE_c CHECK (b <> 'a\\nb')", LOADS_WRONGLY),
    withElement("CONSTRAINT TABLE_c CHECK ((a + 1) * 2 > (a - 1) * (a + 3))"),
    withElement("KEY TABLE_k ((replace(b, '\\\\', 'x')))", { ...onMysql, ...LOADS_WRONGLY }),
    withElement("c int CHECK (c > 0)"),
    oddity(
      execute("CREATE TABLE TABLE_ (a int, b int, KEY TABLE_k (a), KEY TABLE_l (b) USING BTREE) ENGINE=MEMORY"),
      LOADS_WRONGLY,
    ),
    oddity(execute("CREATE TABLE TABLE_ (id int PRIMARY KEY) COMMENT 'split' PARTITION BY HASH (id) PARTITIONS 2")),
    oddity(execute("CREATE TABLE TABLE_ (id int) PARTITION BY LIST (id) (PARTITION p VALUES IN (1) COMMENT 'one')")),
    oddity(execute("CREATE TABLE TABLE_ (id int PRIMARY KEY, a int) WITH SYSTEM VERSIONING"), onMariadb),
    oddity(sqlTable("a int NOT NULL, b int, UNIQUE KEY TABLE_k (a)")),
    oddity(sqlTable("a int", "CREATE TRIGGER TABLE_t BEFORE INSERT ON TABLE_ FOR EACH ROW BEGIN SET NEW.a = 1; END")),
  ],
};
