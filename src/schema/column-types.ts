// From a column's SQL type to what Active Record reports. schema.rb's types are turned into SQL types first.
import type { Adapter, ColumnType, Dialect } from "./table.js";

export interface SqlType {
  /** Lower case, without its arguments, as in "timestamp without time zone". */
  readonly name: string;
  readonly args: readonly string[];
  readonly unsigned?: boolean | undefined;
  /** The whole type as structure.sql spells it. */
  readonly written?: string | undefined;
}

/** A fixed type, or one that takes its limit, or its precision and scale, from the arguments. */
type Rule = ColumnType | { readonly sized: string } | "decimal";

function rules(table: Readonly<Record<string, Rule>>): Map<string, Rule> {
  return new Map(Object.entries(table).flatMap(([names, rule]) => names.split("|").map((name) => [name, rule])));
}

const POSTGRESQL = rules({
  "smallint|int2|smallserial": { type: "integer", limit: 2 },
  "integer|int|int4|serial": { type: "integer", limit: 4 },
  "bigint|int8|bigserial": { type: "bigint", limit: 8 },
  "real|float4": { type: "float", limit: 24 },
  "double precision|float|float8": { type: "float" },
  "numeric|decimal": "decimal",
  "character varying|varchar|character|char|bpchar|name": { sized: "string" },
  "boolean|bool": { type: "boolean" },
  bytea: { type: "binary" },
  "timestamp|timestamp without time zone": { type: "datetime" },
  "timestamptz|timestamp with time zone": { type: "timestamptz" },
  "time|time without time zone": { type: "time" },
  bit: { sized: "bit" },
  "bit varying|varbit": { sized: "bit_varying" },
  vector: { sized: "vector" },
  halfvec: { sized: "halfvec" },
  sparsevec: { sized: "sparsevec" },
  interval: { type: "interval" },
});

/** Active Record's types that have the name of their SQL type. */
const POSTGRESQL_NAMESAKES = new Set(
  (
    "text date oid money point hstore json jsonb cidr inet uuid xml tsvector macaddr citext ltree line lseg box path " +
    "polygon circle int4range int8range numrange daterange tsrange tstzrange"
  ).split(" "),
);

/** Active Record knows such a PostgreSQL type in whichever schema it is. */
export function isKnownByBareName(name: string, { postgis }: Dialect): boolean {
  return POSTGRESQL.has(name) || POSTGRESQL_NAMESAKES.has(name) || (postgis && /^(?:geometry|geography)$/.test(name));
}

const MYSQL = rules({
  tinyint: { type: "integer", limit: 1 },
  smallint: { type: "integer", limit: 2 },
  mediumint: { type: "integer", limit: 3 },
  "int|integer|year": { type: "integer", limit: 4 },
  bigint: { type: "bigint", limit: 8 },
  "boolean|bool": { type: "boolean" },
  float: { type: "float", limit: 24 },
  "double|double precision|real": { type: "float", limit: 53 },
  "decimal|numeric": "decimal",
  "varchar|char": { sized: "string" },
  "enum|set": { type: "string" },
  "varbinary|binary|bit": { sized: "binary" },
  tinytext: { type: "text", limit: 2 ** 8 - 1 },
  text: { type: "text", limit: 2 ** 16 - 1 },
  mediumtext: { type: "text", limit: 2 ** 24 - 1 },
  longtext: { type: "text", limit: 2 ** 32 - 1 },
  tinyblob: { type: "binary", limit: 2 ** 8 - 1 },
  blob: { type: "binary", limit: 2 ** 16 - 1 },
  mediumblob: { type: "binary", limit: 2 ** 24 - 1 },
  longblob: { type: "binary", limit: 2 ** 32 - 1 },
  "datetime|timestamp": { type: "datetime" },
  time: { type: "time" },
  // Active Record finds "int" in these names.
  "point|multipoint": { type: "integer" },
});

// SQLite takes any word as a type, so Active Record goes by what the word contains.
const SQLITE: readonly (readonly [RegExp, Rule])[] = [
  [/int/, { sized: "integer" }],
  [/decimal|numeric|number/, "decimal"],
  [/^json/, { type: "json" }],
  [/datetime|timestamp/, { type: "datetime" }],
  [/float|double/, { sized: "float" }],
  [/time/, { type: "time" }],
  [/date/, { type: "date" }],
  [/text|clob/, { sized: "text" }],
  [/binary|blob/, { sized: "binary" }],
  [/char/, { sized: "string" }],
  [/boolean/, { type: "boolean" }],
];

const RULE_FOR: Readonly<Record<Adapter, (type: SqlType) => Rule | undefined>> = {
  postgresql: ({ name }) => POSTGRESQL.get(name.startsWith("interval ") ? "interval" : name),
  mysql: ({ name, args }) => MYSQL.get(name === "tinyint" && args[0] === "1" ? "boolean" : name),
  // The gems tell a bigint by its name in lower case.
  sqlite: ({ name, written = name }) =>
    written.startsWith("bigint") ? { sized: "bigint" } : SQLITE.find(([pattern]) => pattern.test(name))?.[1],
};

export function columnTypeOf(sqlType: SqlType, dialect: Dialect): ColumnType {
  const { name, args, unsigned } = sqlType;
  if (dialect.postgis && (name === "geometry" || name === "geography")) return spatialType(name, args);
  const rule = RULE_FOR[dialect.adapter](sqlType);
  const [first, second] = args.map(Number);
  if (!rule) return unlistedType(sqlType, dialect);
  // Active Record reads neither figure of "numeric(5,-2)" or "decimal(8, 2)".
  if (
    rule === "decimal" &&
    /\([^)]*[^\d,)]/.test(sqlType.written ?? "") &&
    (dialect.adapter === "sqlite" || second! < 0)
  )
    return { type: "decimal" };
  if (rule === "decimal") return { type: "decimal", precision: first, scale: second || undefined, unsigned };
  if ("sized" in rule) return { type: rule.sized, limit: first };
  if (rule.type === "timestamptz" && (dialect.datetimeHasZone || !dialect.rails.knowsTimestamptz))
    return { type: "datetime" };
  if (rule.type === "datetime" && dialect.datetimeHasZone) return { type: "timestamp" };
  if (dialect.adapter === "postgresql" && rule.type === "float" && !dialect.rails.realHasLimit)
    return { type: "float" };
  return unsigned ? { ...rule, unsigned } : rule;
}

function unlistedType({ name, args, written }: SqlType, { adapter }: Dialect): ColumnType {
  const plain = args.length > 0 ? `${name}(${args.join(",")})` : name;
  if (adapter === "postgresql" && POSTGRESQL_NAMESAKES.has(name)) return { type: name };
  if (adapter === "mysql") return { type: plain };
  // SQLite keeps a type as it was written, but for its own.
  const isSqlitesOwn = adapter === "sqlite" && /^(?:real|any)$/.test(plain);
  return { type: isSqlitesOwn ? plain.toUpperCase() : (written ?? plain), isForeign: true };
}

function spatialType(name: string, [shape = "geometry", srid]: readonly string[]): ColumnType {
  const plainShape = shape.toLowerCase().replace(/z?m?$/, "");
  return { type: name, spatial: { shape: plainShape, srid: srid ? Number(srid) : name === "geography" ? 4326 : 0 } };
}

/** Splits a type written out as one text, such as "decimal(10,2) unsigned". */
export function parseSqlType(text: string): SqlType {
  const [, before = "", inside, after = ""] = /^([^(]*)(?:\((.*)\))?(.*)$/s.exec(text) ?? [];
  const words = `${before} ${after}`.toLowerCase().split(/\s+/);
  return {
    name: words.filter((word) => word && word !== "unsigned" && word !== "zerofill").join(" "),
    args: inside === undefined ? [] : inside.split(",").map((arg) => arg.trim()),
    unsigned: words.includes("unsigned") || undefined,
    written: text,
  };
}
