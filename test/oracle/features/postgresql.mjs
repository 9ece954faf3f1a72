import { execute, LOADS_WRONGLY, LOSES_A_DETAIL, MISLEADS, oddity, sqlTable } from "./common.mjs";

const from18 = { when: ({ server }) => server === "postgresql-18" };
const withColumn = (column, options) => oddity(sqlTable(`id bigserial PRIMARY KEY, it ${column}`), options);
const withDomain = (base, rest = "", options = {}) =>
  oddity(execute(`CREATE DOMAIN TABLE_kind AS ${base}`, `CREATE TABLE TABLE_ (it TABLE_kind${rest})`), options);
const withIndex = (index, options) =>
  oddity(sqlTable('a int, b text, "C c" int', `CREATE INDEX TABLE_index ON TABLE_ ${index}`), options);

const TYPES = [
  ["timetz", "macaddr8", "tsquery", "int4multirange", "pg_lsn", "regclass", '"char"', "name", "jsonpath"],
  ["numeric(5,-2)", "numeric(5,0) DEFAULT 3", "char(3) DEFAULT 'ab'", "varchar(9)[]", "int[][]", "bigint[]"],
  ["interval day to second(2)", "time(3) with time zone", "timestamp(3) with time zone[]", "smallserial"],
  ["addons.ltree", "addons.ltree[]", "addons.cube", "addons.shade DEFAULT 'dark'", "addons.shade[]"],
].flat();
const DEFAULTS = [
  ["mood DEFAULT 'sad'::text::mood", "text DEFAULT 'a' || 'b'", "int DEFAULT 1 + 2", "bigint DEFAULT 5::bigint"],
  ["varchar DEFAULT NULL", "varchar(3) DEFAULT 'abc'::varchar(3)", "numeric DEFAULT 0::numeric", "real DEFAULT 1e3"],
  ["text[] DEFAULT ARRAY['a']", "int[] DEFAULT ARRAY[]::int[]", "date DEFAULT 'now'::text::date"],
  ["text DEFAULT 'a' COLLATE \"C\"", "text DEFAULT E'a\\nb'", "float DEFAULT 'Infinity'", "bit(3) DEFAULT B'101'"],
  ["timestamp DEFAULT (now() AT TIME ZONE 'utc')", "timestamp DEFAULT 'infinity'", "text DEFAULT 'public.x'"],
  ["boolean DEFAULT (1 IS NOT NULL)", "numrange DEFAULT '(,5.0]'", "point DEFAULT '(1,2)'"],
  "int GENERATED ALWAYS AS IDENTITY",
  "int GENERATED ALWAYS AS (7) STORED",
  "mood GENERATED ALWAYS AS ('sad') STORED",
  "text GENERATED ALWAYS AS ('x') STORED",
  "text GENERATED ALWAYS AS (CASE WHEN id > 1 THEN 'a' ELSE 'b' END) STORED",
].flat();
const INDEXES = [
  '(b COLLATE "C" DESC, a)',
  '(b COLLATE "C" text_pattern_ops)',
  "(a, b) INCLUDE (b)",
  '(a) INCLUDE ("C c")',
  '("C c" DESC NULLS LAST, a NULLS FIRST)',
  "(a DESC) WITH (fillfactor = 70)",
  "(a) WITH (fillfactor = 70) WHERE a > 0",
  "(a) INCLUDE (b) WITH (fillfactor = 70)",
  "(lower(b)) WITH (fillfactor = 70)",
  "((a + 1) DESC, b text_pattern_ops)",
  "((b::int))",
  "USING gin (to_tsvector('english', b))",
  "USING brin (a int4_minmax_multi_ops)",
  "(a) WHERE b = 'public.x' AND a IN (1, 2)",
];

const partitioned = (name, by = "RANGE (id)") =>
  `CREATE TABLE ${name} (id bigserial PRIMARY KEY, parent_id bigint REFERENCES parents, n int DEFAULT 2 CHECK (n > 0)) PARTITION BY ${by}`;
const partition = (name, of, bounds) => `CREATE TABLE ${name} PARTITION OF ${of} ${bounds}`;

const PARTITIONS = [
  oddity(
    `create_table("TABLE_all", id: false, options: "PARTITION BY RANGE (n)") { |t| t.integer "n"; t.references "parent", foreign_key: true }
    create_table("TABLE_", id: false) { |t| t.integer "n"; t.references "parent", foreign_key: true }
    execute "ALTER TABLE TABLE_all ATTACH PARTITION TABLE_ DEFAULT"
    add_check_constraint "TABLE_all", "n > 0", validate: false`,
    { ...LOSES_A_DETAIL, also: ["TABLE_all"] },
  ),
  oddity(
    execute(
      partitioned("TABLE_"),
      partition("TABLE_low", "TABLE_", "FOR VALUES FROM (0) TO (9)"),
      partition("archive.TABLE_rest", "TABLE_", "DEFAULT"),
      "CREATE INDEX TABLE_n ON TABLE_ (n); ALTER TABLE TABLE_ ADD UNIQUE (n, id)",
      "COMMENT ON TABLE TABLE_ IS 'split'; COMMENT ON COLUMN TABLE_.n IS 'count'",
    ),
    { also: ["TABLE_low", "archive.TABLE_rest"] },
  ),
  oddity(
    execute(
      partitioned("TABLE_all", "HASH (id)"),
      partition("TABLE_a", "TABLE_all", "FOR VALUES WITH (modulus 2, remainder 0)"),
      partition("TABLE_b", "TABLE_all", "FOR VALUES WITH (modulus 2, remainder 1) PARTITION BY RANGE (id)"),
      partition("TABLE_b1", "TABLE_b", "DEFAULT"),
    ) +
      '\ncreate_table("TABLE_") { |t| t.references "one", foreign_key: { to_table: "TABLE_all", on_delete: :cascade } }',
    { also: ["TABLE_b", "TABLE_b1"] },
  ),
  oddity(
    execute(
      partitioned("TABLE_"),
      "ALTER TABLE TABLE_ ADD up_id bigint REFERENCES TABLE_",
      partition("TABLE_a", "TABLE_", "DEFAULT"),
    ),
    { also: ["TABLE_a"] },
  ),
  oddity(
    execute(
      partitioned("TABLE_all"),
      "CREATE TABLE TABLE_ (n int CONSTRAINT TABLE_all_n_check CHECK (n > 0), parent_id bigint, id bigint NOT NULL)",
      "ALTER TABLE TABLE_all ATTACH PARTITION TABLE_ DEFAULT",
    ),
    LOSES_A_DETAIL,
  ),
  oddity(
    execute(
      "CREATE TABLE TABLE_base (id bigserial PRIMARY KEY, a int DEFAULT 1 CHECK (a > 0), b int NOT NULL, CHECK (b > 0) NO INHERIT)",
      "CREATE TABLE TABLE_other (c text DEFAULT 'c', a int)",
      "CREATE TABLE TABLE_ (d int, b int DEFAULT 4) INHERITS (TABLE_base, TABLE_other)",
      "ALTER TABLE TABLE_ ALTER c SET NOT NULL, ALTER a SET DEFAULT 2; COMMENT ON COLUMN TABLE_.c IS 'own'",
      "ALTER TABLE TABLE_base ADD CONSTRAINT TABLE_late CHECK (a < 9) NOT VALID",
    ),
    { also: ["TABLE_base"] },
  ),
  oddity(sqlTable("a int", "CREATE TABLE TABLE_heir (b int) INHERITS (TABLE_)", "ALTER TABLE TABLE_ ADD late int"), {
    also: ["TABLE_heir"],
  }),
];

const SCHEMAS = [
  oddity('create_table("public.TABLE_") { |t| t.references "parent", foreign_key: true }', LOSES_A_DETAIL),
  oddity('create_table("TABLE_") { |t| t.string "name", index: true }', { also: ["public.TABLE_"] }),
  oddity(
    `create_table("TABLE_") { |t| t.string "here"; t.index "here", name: "TABLE_same", comment: "in public" }
    create_table("archive.TABLE_") { |t| t.date "there"; t.index "there", name: "TABLE_same", comment: "in archive" }`,
    { also: ["archive.TABLE_"] },
  ),
  oddity(
    `create_table("TABLE_") { |t| t.string "here", index: true }
    create_table("addons.TABLE_") { |t| t.date "there"; t.index "there", name: "TABLE_there" }
    create_table("TABLE_user") { |t| t.references "it", foreign_key: { to_table: "addons.TABLE_", name: "TABLE_key" } }`,
    { also: ["addons.TABLE_", "TABLE_user"] },
  ),
  oddity(
    `create_table("addons.TABLE_far") { |t| t.references "parent", foreign_key: true; t.enum "mood", enum_type: "mood" }
    create_table("TABLE_") { |t| t.references "far", foreign_key: { to_table: "addons.TABLE_far" } }`,
    { ...LOSES_A_DETAIL, also: ["addons.TABLE_far"] },
  ),
  oddity(
    execute(
      "CREATE TYPE \"TABLE_Kind\" AS ENUM ('it''s', 'b c'); CREATE TABLE \"TABLE_Up\" (id int PRIMARY KEY)",
      'CREATE TABLE TABLE_ (kind "TABLE_Kind" DEFAULT \'b c\', up_id int REFERENCES "TABLE_Up")',
    ),
    // Before that, Rails dumps such a type's name as invalid Ruby.
    { also: ["TABLE_Up"], when: ({ rails }) => rails.startsWith("8.1") },
  ),
];

const CONSTRAINTS = [
  oddity(sqlTable("a int, b int, PRIMARY KEY (a) INCLUDE (b)"), LOADS_WRONGLY),
  oddity(sqlTable("a int, b int, UNIQUE (a) INCLUDE (b)"), MISLEADS),
  oddity(sqlTable("a int, b int, UNIQUE NULLS NOT DISTINCT (a, b) WITH (fillfactor = 70) DEFERRABLE"), MISLEADS),
  oddity(sqlTable("a int4range, b int, EXCLUDE USING gist (a WITH &&) WITH (fillfactor = 70) WHERE (b > 0)")),
  oddity(sqlTable("a int, b boolean, EXCLUDE (a WITH =) WHERE (b)")),
  oddity(sqlTable("a int, b int4range, EXCLUDE USING gist (a WITH =, b WITH &&) DEFERRABLE INITIALLY DEFERRED")),
  oddity(sqlTable("a bigint REFERENCES parents MATCH FULL ON DELETE SET DEFAULT ON UPDATE RESTRICT DEFERRABLE")),
  oddity(sqlTable("a int, b int, FOREIGN KEY (a, b) REFERENCES pairs ON DELETE SET NULL (b)")),
  oddity(
    sqlTable(
      "a bigint",
      "ALTER TABLE TABLE_ ADD CHECK (a > 0) NOT VALID, ADD FOREIGN KEY (a) REFERENCES parents NOT VALID",
    ),
  ),
  oddity(sqlTable("a int, CHECK (CASE WHEN a > 1 AND a < 5 THEN a + 1 > 2 ELSE a IS NULL END)")),
  oddity(sqlTable("a text, b jsonb, CHECK (a COLLATE \"C\" > 'x' AND (b -> 'k' ->> 'j')::int > 0 AND b ? 'k')")),
  oddity(sqlTable("a int[], b timestamptz, CHECK (a[1] + 1 > 0 AND extract(hour FROM b AT TIME ZONE 'utc') = 1)")),
  oddity(sqlTable("a int", "ALTER TABLE TABLE_ ADD CONSTRAINT TABLE_there NOT NULL a NOT VALID"), from18),
  oddity(sqlTable("a int CONSTRAINT TABLE_there NOT NULL, b int NOT NULL NO INHERIT"), from18),
  oddity(sqlTable("a bigint REFERENCES parents NOT ENFORCED, CHECK (a > 0) NOT ENFORCED"), from18),
  oddity(
    execute(
      "CREATE TABLE TABLE_span (id int, during daterange, PRIMARY KEY (id, during WITHOUT OVERLAPS))",
      "CREATE TABLE TABLE_ (a int, b daterange, UNIQUE (a, b WITHOUT OVERLAPS), FOREIGN KEY (a, PERIOD b) REFERENCES TABLE_span (id, PERIOD during))",
    ),
    { ...from18, ...MISLEADS, also: ["TABLE_span"] },
  ),
];

export const postgresql = {
  preamble: `create_schema "addons"; create_schema "archive"; enable_extension "citext"; enable_extension "hstore"
    create_enum "mood", %w[sad glad]
${execute(
  ...["ltree", "cube", "pg_trgm"].map((name) => `CREATE EXTENSION ${name} SCHEMA addons`),
  "CREATE EXTENSION btree_gist; CREATE TYPE addons.shade AS ENUM ('dark', 'light')",
)}`,
  columns: [
    ["string", 'array: true, default: ["a", "b c"]', "array: true, default: []", 'collation: "C"'],
    ["integer", "array: true, default: [1, 2]"],
    ["decimal", "array: true, default: [1.5]"],
    ["jsonb", 'default: { "a" => [1, nil, 1.0] }', "default: []"],
    ["enum", 'enum_type: "mood"', 'enum_type: "mood", default: "glad"', 'enum_type: "mood", array: true'],
    ["uuid", "", 'default: -> { "gen_random_uuid()" }'],
    ["citext", 'default: "Hi"'],
    ["hstore", 'default: { "k" => "v" }'],
    ["inet", 'default: "10.1.2.0/24"'],
    ["interval", ""],
    ["timestamptz", ""],
    ["money", "default: 2.5"],
    ["bit", "limit: 4"],
    ["int4range", "default: 1...5"],
    ["float", "limit: 24"],
    ...["tsvector", "xml", "oid", "cidr", "macaddr", "bigserial", "tstzrange"].map((type) => [type, ""]),
  ],
  constraints: [
    't.index "lower(word), low", name: "TABLE_expression", where: "low > 0"',
    't.index %w[word], name: "TABLE_pattern", opclass: :varchar_pattern_ops, comment: "for LIKE"',
    't.index %w[word], name: "TABLE_covering", include: %w[low high], unique: true, nulls_not_distinct: true',
    't.index %w[low], name: "TABLE_hashed", using: :hash',
    `t.index %w[low], name: "TABLE_among", where: "word IN ('a', 'b')"`,
    't.unique_constraint %w[word low], name: "TABLE_once", deferrable: :deferred',
    "t.unique_constraint %w[high]",
    't.exclusion_constraint "int4range(low, high) WITH &&", using: :gist, where: "low > 0", deferrable: :immediate, name: "TABLE_apart"',
    't.foreign_key "parents", column: "late_id", deferrable: :deferred',
  ],
  oddities: [
    ...[...TYPES, ...DEFAULTS].map((column) => withColumn(column)),
    withColumn("int GENERATED ALWAYS AS (id + 1) VIRTUAL", from18),
    oddity('create_table("TABLE_", id: :uuid) { |t| t.interval "wait", default: "PT1H30M" }'),
    oddity('create_table("TABLE_", id: :serial) { |t| t.integer "n", limit: 2 }'),
    oddity(sqlTable("id smallserial PRIMARY KEY")),
    ...["varchar(20)", "numeric(8,2) DEFAULT 1", "mood", "timetz"].map((it) => withDomain(it)),
    withDomain("bigint NOT NULL", "", LOSES_A_DETAIL),
    withDomain("text[]", "", MISLEADS),
    withDomain("int", "[]"),
    withDomain("text", " DEFAULT 'x'"),
    oddity(execute("CREATE TYPE TABLE_pair AS (a int, b text); CREATE TABLE TABLE_ (it TABLE_pair)")),
    oddity(execute("CREATE TYPE TABLE_pair AS (a int, b text); CREATE TABLE TABLE_ OF TABLE_pair (a NOT NULL)")),
    oddity(
      execute("CREATE TYPE addons.TABLE_span AS RANGE (subtype = float8); CREATE TABLE TABLE_ (it addons.TABLE_span)"),
    ),
    oddity(
      execute(
        "CREATE UNLOGGED TABLE TABLE_ (id int PRIMARY KEY, body text COMPRESSION pglz) WITH (fillfactor = 70)",
        "ALTER TABLE TABLE_ ENABLE ROW LEVEL SECURITY, REPLICA IDENTITY FULL, CLUSTER ON TABLE_pkey",
        "ALTER TABLE TABLE_ ALTER body SET STORAGE EXTERNAL, ALTER body SET STATISTICS 50, ALTER id SET (n_distinct = 1)",
        "CREATE POLICY TABLE_own ON TABLE_ USING (id > 0); CREATE STATISTICS TABLE_stats ON id, body FROM TABLE_",
        "CREATE FUNCTION TABLE_f() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN DROP TABLE TABLE_; END $$",
        "CREATE TRIGGER TABLE_t BEFORE INSERT ON TABLE_ EXECUTE FUNCTION TABLE_f(); ALTER TABLE TABLE_ DISABLE TRIGGER TABLE_t",
        "CREATE FUNCTION TABLE_g() RETURNS int LANGUAGE sql BEGIN ATOMIC DELETE FROM TABLE_; SELECT CASE WHEN true THEN 1 END; END",
        "CREATE RULE TABLE_r AS ON UPDATE TO TABLE_ DO ALSO (SELECT 1; SELECT 2)",
      ),
    ),
    ...INDEXES.map((index) => withIndex(index)),
    // Rails 8.1.3 leaves such a class out of schema.rb, even where the app's connection reports it.
    ...["USING gin (b addons.gin_trgm_ops)", "USING gist (b addons.gist_trgm_ops (siglen = 32))"].flatMap((index) => [
      withIndex(index, { when: ({ rails }) => !rails.startsWith("8.1.3") }),
      withIndex(index, { when: ({ rails }) => rails.startsWith("8.1.3"), ...MISLEADS }),
    ]),
    ...CONSTRAINTS,
    ...PARTITIONS,
    ...SCHEMAS,
  ],
};
