// The SQL type that each adapter gives to a type of schema.rb.
import { asOptions, isKind } from "../../ruby/values.js";
import { columnTypeOf, parseSqlType, type SqlType } from "../column-types.js";
import { Unreadable, type Adapter, type ColumnType, type Dialect } from "../table.js";
import { words, type StatementOptions } from "./options.js";

interface Sizes {
  readonly limit: number | undefined;
  readonly size: string | undefined;
}

const SAME_IN_SQL = words(
  "bigint boolean date datetime decimal float integer json jsonb numeric text time timestamp blob " +
    "bigserial serial bit box cidr circle citext cube daterange halfvec hstore inet int4range int8range interval line " +
    "lseg ltree macaddr money numrange oid path point polygon sparsevec timestamptz tsrange tstzrange tsvector uuid " +
    "vector xml tinytext mediumtext longtext tinyblob mediumblob longblob",
);
const SPATIAL = words(
  "geometry geography st_point st_polygon line_string multi_point multi_line_string multi_polygon geometry_collection spatial",
);
const MYSQL_INTEGERS = ["tinyint", "smallint", "mediumint", "int"];

function mysqlLargeObject(base: string, { limit, size }: Sizes): string {
  if (size !== undefined || limit === undefined) return `${size ?? ""}${base}`;
  return `${limit < 2 ** 8 ? "tiny" : limit < 2 ** 16 ? "" : limit < 2 ** 24 ? "medium" : "long"}${base}`;
}

const SQL_NAMES: Readonly<Record<Adapter, Readonly<Record<string, (sizes: Sizes) => string>>>> = {
  postgresql: {
    string: () => "varchar",
    integer: ({ limit = 4 }) => (limit <= 2 ? "smallint" : limit <= 4 ? "integer" : "bigint"),
    serial: ({ limit = 4 }) => (limit <= 2 ? "smallserial" : "serial"),
    float: ({ limit = 53 }) => (limit <= 24 ? "real" : "float"),
    datetime: () => "timestamp",
    binary: () => "bytea",
    bit_varying: () => "varbit",
  },
  mysql: {
    string: () => "varchar",
    integer: ({ limit = 4 }) => MYSQL_INTEGERS[limit - 1] ?? "bigint",
    float: ({ limit = 24 }) => (limit <= 24 ? "float" : "double"),
    text: (sizes) => mysqlLargeObject("text", sizes),
    blob: (sizes) => mysqlLargeObject("blob", sizes),
    binary: (sizes) =>
      sizes.limit !== undefined && sizes.limit < 2 ** 16 - 1 ? "varbinary" : mysqlLargeObject("blob", sizes),
  },
  sqlite: { string: () => "varchar", binary: () => "blob" },
};

/** `isSql`: the name came from `t.column`, which takes any SQL type. */
export function typeOfColumn(name: string, isSql: boolean, options: StatementOptions, dialect: Dialect): ColumnType {
  const enumType =
    options.text("enum_type") ?? (name === "enum" ? (options.text("enum_name") ?? options.text("as")) : undefined);
  if (enumType) return { type: "enum", enumType };
  if (SPATIAL.has(name) && dialect.postgis) return columnTypeOf(spatialType(name, options), dialect);
  const unsigned = options.flag("unsigned") || name.startsWith("unsigned_") || undefined;
  const base = name === "datetime" && dialect.datetimeHasZone ? "timestamptz" : name.replace(/^unsigned_/, "");
  const limit = options.number("limit");
  const names = SQL_NAMES[dialect.adapter];
  const sqlName = Object.hasOwn(names, base)
    ? names[base]!({ limit, size: options.text("size") })
    : SAME_IN_SQL.has(base) && base;
  if (!sqlName) {
    if (isSql) return columnTypeOf(parseSqlType(name), dialect);
    throw new Unreadable(`unknown column type "${name}"`);
  }
  const onMysql = dialect.adapter === "mysql";
  const numbers = /^(?:decimal|numeric)$/.test(sqlName)
    ? [options.number("precision") ?? (onMysql ? 10 : undefined), options.number("scale")]
    : [onMysql && sqlName === "varchar" ? (limit ?? 255) : onMysql && base === "integer" ? undefined : limit];
  const args = numbers.filter((number) => number !== undefined).map(String);
  const type = columnTypeOf({ name: sqlName, args, unsigned }, dialect);
  // Rails dumps a bigint as one, so this is a domain over it, unless an older Rails or a person wrote the line.
  const mayBeInteger = dialect.adapter === "postgresql" && base === "integer" && type.type === "bigint";
  return mayBeInteger ? { ...type, mayBeInteger } : type;
}

function spatialType(name: string, options: StatementOptions): SqlType {
  const limit = options.get("limit");
  const details = asOptions(limit);
  if (limit !== undefined && !isKind(limit, "hash")) options.refuse("limit");
  const isGeography = name === "geography" || details.get("geographic") === true || options.flag("geographic");
  const shape = `${details.get("type") ?? (name === "geography" ? "geometry" : name)}`.replace(/^st_|_/g, "");
  const srid = details.get("srid") ?? options.number("srid");
  return {
    name: isGeography ? "geography" : "geometry",
    args: typeof srid === "number" ? [shape, `${srid}`] : [shape],
  };
}
