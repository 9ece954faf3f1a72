// How SQLAlchemy 2.0 spells each of its types, in lower case.
//
// In a spelling, {name} is an argument of the type, and {name?} only asks that it be true. What stands in [brackets] is
// left out unless all its arguments are there. A dialect has no spelling for a type if its entry is null or needs an
// argument that is absent; the type is then shown in its `plain` spelling, which belongs to no dialect.

export const DIALECTS = ["postgresql", "mysql", "sqlite"] as const;
export type Dialect = (typeof DIALECTS)[number];

export type Version = "2.0" | "2.1";

export interface TypeEntry extends Partial<Record<Dialect, string | null>> {
  /** In the order in which the type takes them. */
  readonly parameters: readonly string[];
  /** Also that of each dialect that is not named. */
  readonly plain: string;
}

function type(parameters: string, plain: string, dialects: Omit<TypeEntry, "parameters" | "plain"> = {}): TypeEntry {
  return { parameters: parameters.split(" "), plain, ...dialects };
}

/** One that only `dialect` has. */
function only(dialect: Dialect, parameters: string, plain: string, spelling = plain): TypeEntry {
  return type(parameters, plain, { postgresql: null, mysql: null, sqlite: null, [dialect]: spelling });
}

const COLLATE = '[ collate "{collation}"]';
const CHARSET = "[ character set {charset}][ collate {collation}]";
const SIGN = "[ unsigned{unsigned?}][ zerofill{zerofill?}]";
const DIGITS = "[({precision}[, {scale}])]";

const text = (word: string, mysql = `${word}[({length})]`, parameters = "length collation") =>
  type(parameters, `${word}[({length})]${COLLATE}`, { mysql: mysql + CHARSET });
const integer = (word: string) => type("display_width", word, { mysql: `${word}[({display_width})]${SIGN}` });
const decimal = (word: string) => type("precision scale", word + DIGITS, { mysql: word + DIGITS + SIGN });
const zoned = (word: string) => `${word}[({precision})] {zone} time zone`;
const time = (word: string, second: string) =>
  type(`timezone ${second}`, word, { postgresql: zoned(word), mysql: `${word}[({fsp})]` });
const mysqlFloat = (word: string) => type("precision scale", word, { mysql: `${word}[({precision}, {scale})]${SIGN}` });
const each = (words: string, entry: (word: string) => TypeEntry, prefix: string) =>
  Object.fromEntries(words.split(/\s+/).map((word) => [prefix + word.toUpperCase(), entry(word)]));

const VARCHAR = text("varchar", "varchar({length})");
const NCHAR = text("nchar", "national char[({length})]");
const NVARCHAR = text("nvarchar", "national varchar({length})");
const BOOLEAN = type("create_constraint name", "boolean", { mysql: "bool" });
const FLOAT = type("precision", "float", { postgresql: "float[({precision})]", mysql: "float[({precision})]" });
const DOUBLE = type("precision", "double", { postgresql: "double precision" });
const BLOB = type("length", "blob", { mysql: "blob[({length})]" });
const DATETIME = type("timezone", "datetime", { postgresql: "timestamp {zone} time zone" });

/** A dialect's own type has the dialect before its name. One that it merely passes on is found without. */
export const TYPES: Readonly<Record<string, TypeEntry>> = {
  ...each("integer bigint smallint", integer, ""),
  ...each("numeric decimal", decimal, ""),
  ...each("date json real double clob uuid", (word) => type("", word), ""),
  Integer: integer("integer"),
  INT: integer("integer"),
  BigInteger: integer("bigint"),
  SmallInteger: integer("smallint"),
  Numeric: decimal("numeric"),
  Float: FLOAT,
  FLOAT,
  Double: DOUBLE,
  // Not SQLAlchemy's name: what `Mapped[float]` stands for.
  PythonFloat: FLOAT,
  DOUBLE_PRECISION: type("precision", "double precision"),
  Boolean: BOOLEAN,
  BOOLEAN,
  String: VARCHAR,
  Unicode: VARCHAR,
  VARCHAR,
  Text: text("text"),
  UnicodeText: text("text"),
  TEXT: text("text"),
  CHAR: text("char"),
  NCHAR,
  NVARCHAR,
  Date: type("", "date"),
  DateTime: DATETIME,
  DATETIME: type("timezone fsp", "datetime", { mysql: "datetime[({fsp})]" }),
  Time: time("time", ""),
  TIME: time("time", "precision"),
  TIMESTAMP: time("timestamp", "precision"),
  Interval: type("native second_precision", "datetime", { postgresql: "interval[ ({second_precision})]" }),
  LargeBinary: { ...BLOB, postgresql: "bytea" },
  PickleType: type("protocol pickler comparator impl", "blob", { postgresql: "bytea" }),
  BLOB,
  BINARY: type("length", "binary[({length})]"),
  VARBINARY: type("length", "varbinary[({length})]", { mysql: "varbinary({length})" }),
  Uuid: type("as_uuid native_uuid", "char(32)", { postgresql: "uuid" }),
  NullType: type("", "null"),
  // These three are spelt by code, from their arguments.
  ARRAY: only("postgresql", "item_type as_tuple dimensions", "array"),
  Enum: type("", `varchar[({length})]`, { mysql: "varchar({length})" }),
  TypeDecorator: type("", ""),
  UserDefinedType: type("", ""),

  ...each(
    `bytea cidr citext hstore inet jsonb jsonpath macaddr macaddr8 money oid regclass regconfig tsquery tsvector
    int4range int8range numrange daterange tsrange tstzrange
    int4multirange int8multirange nummultirange datemultirange tsmultirange tstzmultirange`,
    (word) => only("postgresql", "", word),
    "postgresql.",
  ),
  "postgresql.INTERVAL": only("postgresql", "precision fields", "interval", "interval[ {fields}][ ({precision})]"),
  "postgresql.BIT": type("length varying", "bit", { postgresql: "bit({length})", mysql: "bit({length})" }),

  ...each("tinyint mediumint", (word) => only("mysql", "display_width", word, integer(word).mysql!), "mysql."),
  ...each("tinytext mediumtext longtext", (word) => only("mysql", "", word, word + CHARSET), "mysql."),
  ...each("tinyblob mediumblob longblob", (word) => only("mysql", "length", word), "mysql."),
  ...each("double real", mysqlFloat, "mysql."),
  ...each("time timestamp", (word) => time(word, "fsp"), "mysql."),
  "mysql.FLOAT": { ...FLOAT, parameters: ["precision", "scale"], mysql: `float${DIGITS}${SIGN}` },
  "mysql.BIT": only("mysql", "length", "bit", "bit[({length})]"),
  "mysql.YEAR": only("mysql", "display_width", "year", "year[({display_width})]"),
  "mysql.ENUM": only("mysql", "", "enum"),
  "mysql.SET": only("mysql", "", "set"),

  "sqlite.DATETIME": DATETIME,
};

export const TYPES_OF_2_1: Readonly<Record<string, TypeEntry>> = { PythonFloat: DOUBLE };

export const ALIASES: Readonly<Record<string, string>> = { "postgresql.ENUM": "Enum" };

/** The type that `dialect.type_descriptor` gives in place of another; null where that is not known. */
export const ADAPTED: Readonly<Record<Dialect, readonly (readonly [RegExp, string | null])[]>> = {
  postgresql: [
    [/^DECIMAL$/, "Numeric"],
    [/^(?:mysql\.)?(?:Double|DOUBLE|DOUBLE_PRECISION|REAL)$/, "Float"],
    [/^mysql\.(?:ENUM|SET|\w+TEXT)$|^postgresql\.CITEXT$/, null],
  ],
  mysql: [
    [/^DECIMAL$/, "Numeric"],
    [/^REAL$/, "Float"],
    [/^(?:Double|DOUBLE|DOUBLE_PRECISION|UUID)$/, null],
    [/^postgresql\.JSONB$/, "JSON"],
  ],
  sqlite: [
    [/TIMESTAMP$/, "DateTime"],
    [/^postgresql\.JSONB$/, "JSON"],
  ],
};

/** What `Mapped[...]` makes of a Python type that the app's `type_annotation_map` does not name. */
export const TYPE_FOR_PYTHON: Readonly<Record<string, string>> = {
  "builtins.int": "Integer",
  "builtins.float": "PythonFloat",
  "builtins.bool": "Boolean",
  "builtins.str": "String",
  "builtins.bytes": "LargeBinary",
  "decimal.Decimal": "Numeric",
  "uuid.UUID": "Uuid",
  "datetime.date": "Date",
  "datetime.datetime": "DateTime",
  "datetime.time": "Time",
  "datetime.timedelta": "Interval",
};

/** A PostgreSQL enum with one of these names is written in quotes. */
export const RESERVED_WORDS = new Set(
  `all analyse analyze and any array as asc asymmetric authorization between binary both case cast check collate column
  constraint create cross current_catalog current_date current_role current_schema current_time current_timestamp
  current_user default deferrable desc distinct do else end except false fetch for foreign freeze from full grant group
  having ilike in initially inner intersect into is isnull join leading left like limit localtime localtimestamp natural
  new not notnull null of off offset old on only or order outer over overlaps placing primary references returning right
  select session_user similar some symmetric table then to trailing true union unique user using variadic verbose when
  where window with`.split(/\s+/),
);
