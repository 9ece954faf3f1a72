// Seeded SQLAlchemy projects. Each can be imported, and holds only what the text settles.
import { randomFrom } from "../support/random.mjs";

const PREAMBLE = `import datetime as dt
import enum
import uuid
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, List, Literal, NewType, Optional, Union

import sqlalchemy as sa
from sqlalchemy import Column, ForeignKey, Index, UniqueConstraint, func, orm, types
from sqlalchemy.dialects import mysql, postgresql as pg, sqlite
from sqlalchemy.ext.mutable import MutableDict
from sqlalchemy.orm import Mapped, declared_attr, mapped_column, relationship
`;

const SHARED = `
SIZE = 8 * 5
PREFIX = "t"
Short = Annotated[str, 30]
Key = Annotated[int, mapped_column(primary_key=True)]
Slug = Annotated[str, mapped_column(sa.String(SIZE), unique=True, default="slug")]
Moment = Annotated[datetime, mapped_column(nullable=False, server_default=func.current_timestamp(), index=True)]
Loose = Annotated[Optional[int], mapped_column(sa.SmallInteger)]
Mood = Literal["calm", "cross"]
UserId = NewType("UserId", int)
type Speed = Literal["slow", "quick"]
type Remark = str | None


class Tier(enum.Enum):
    plain = 1
    gold = 2
    usual = 1

    def label(self):
        return self.name


class Order(str, enum.Enum):
    UP = "it's up"
    DOWN = "down"


class Colour(enum.StrEnum):
    RED = enum.auto()
    DARK_BLUE = enum.auto()


class Guid(sa.TypeDecorator):
    impl = sa.CHAR
    cache_ok = True

    def load_dialect_impl(self, dialect):
        if dialect.name == "postgresql":
            return dialect.type_descriptor(pg.UUID())
        return dialect.type_descriptor(sa.CHAR(32))


class Trimmed(types.TypeDecorator[str]):
    impl = sa.Unicode


class Money(sa.TypeDecorator):
    impl = sa.Numeric

    def __init__(self, places=2, **kw):
        super().__init__(precision=14, scale=places, **kw)


class Point(types.UserDefinedType):
    def __init__(self, size):
        self.size = size

    def get_col_spec(self, **kw):
        return "POINT(%d)" % self.size


def now():
    return dt.datetime.now()


def text_column(length=SIZE, **options):
    options.setdefault("nullable", False)
    return mapped_column(sa.String(length), **options)


class Stamped:
    created: Mapped[Moment]
    changed = Column(sa.DateTime, default=now)
    note: Mapped[Optional[str]] = mapped_column(sa.Text, sort_order=5)


class Owned:
    @declared_attr
    def owner_id(cls) -> Mapped[Optional[int]]:
        return mapped_column(ForeignKey("owners.id", ondelete="set null"))

    rank: Mapped[int] = mapped_column(sort_order=-1, index=True)


class Coded:
    code = Column(sa.String(9))

    @declared_attr.directive
    def __table_args__(cls):
        return (Index(f"by_code_{cls.__tablename__}", cls.code, unique=True),)


class Named:
    @declared_attr.directive
    def __tablename__(cls) -> str:
        return re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__).lower() + "s"
`;

export const TYPES =
  `sa.Integer; sa.BigInteger(); sa.SmallInteger; sa.INT; sa.BIGINT; sa.String; sa.String(SIZE); sa.Text;
sa.String(length=5, collation="C"); sa.Unicode(12); sa.UnicodeText; sa.Text(300); sa.CHAR(2); sa.NCHAR(3); sa.NVARCHAR(4);
sa.NVARCHAR; sa.VARCHAR(7); sa.CLOB; sa.Numeric; sa.Numeric(9); sa.Numeric(9, 0); sa.DECIMAL(precision=8, scale=3); sa.Float;
sa.Float(53); sa.FLOAT(7); sa.Double; sa.DOUBLE; sa.DOUBLE_PRECISION; sa.REAL; sa.Boolean; sa.BOOLEAN(create_constraint=True, name="b");
sa.Date; sa.DateTime; sa.DateTime(timezone=True); sa.DATETIME; sa.Time(True); sa.TIME; sa.TIMESTAMP; sa.TIMESTAMP(timezone=True);
sa.Interval; sa.Interval(native=False); sa.Interval(second_precision=3); sa.LargeBinary; sa.LargeBinary(99); sa.BLOB; sa.BINARY(16);
sa.VARBINARY(8); sa.VARBINARY; sa.PickleType; sa.JSON; sa.JSON(none_as_null=True); sa.Uuid; sa.Uuid(native_uuid=False); sa.UUID(as_uuid=True);
sa.Enum(Tier); sa.Enum(Order); sa.Enum(Colour, name="Hue", schema="x"); sa.Enum("a", "b%", name="ab"); sa.Enum("one", "three");
sa.Enum(Tier, native_enum=False); sa.Enum(Tier, native_enum=False, length=20); sa.Enum(Tier, omit_aliases=False);
sa.Enum(Order, values_callable=lambda e: [m.value for m in e]); sa.Enum(*[c.value for c in Colour], name="c"); pg.ENUM(Colour, create_type=False);
sa.ARRAY(sa.String(3)); pg.ARRAY(sa.Integer, dimensions=2); pg.ARRAY(sa.Enum(Tier)); sa.ARRAY(sa.Text(collation="C")); pg.JSONB; pg.JSON; pg.UUID; pg.BYTEA; pg.INET;
pg.CITEXT; pg.HSTORE; pg.TSVECTOR; pg.TSTZRANGE; pg.INT4MULTIRANGE; pg.MONEY; pg.BIT; pg.BIT(5); pg.INTERVAL(fields="day"); pg.TIMESTAMP(precision=3);
pg.TIME(timezone=True, precision=0); mysql.TINYINT(1); mysql.INTEGER(unsigned=True); mysql.BIGINT(20, unsigned=True, zerofill=True); mysql.MEDIUMINT;
mysql.LONGTEXT; mysql.MEDIUMTEXT(charset="utf8mb4", collation="utf8mb4_bin"); mysql.VARCHAR(9, charset="ascii"); mysql.LONGBLOB; mysql.DATETIME(fsp=6);
mysql.TIMESTAMP(fsp=3); mysql.TIME(fsp=2); mysql.DOUBLE(8, 2); mysql.FLOAT(6, 2); mysql.DECIMAL(6, 1, unsigned=True); mysql.YEAR; mysql.BIT(3);
mysql.ENUM("x", "y"); mysql.SET("p", "q"); sqlite.DATETIME; sqlite.JSON; sa.JSON().with_variant(pg.JSONB, "postgresql");
sa.Text().with_variant(mysql.LONGTEXT(), "mysql", "mariadb"); sa.BigInteger().with_variant(sa.Integer, "sqlite").with_variant(sa.CHAR(3), "mariadb");
sa.String(5).with_variant(sa.String(), "mysql"); sa.Enum(Tier).with_variant(sa.String(9), "sqlite"); MutableDict.as_mutable(sa.JSON);
Guid; Trimmed(40); Trimmed; Money(4); Money; Point(2)`.split(/;\s+/);

const ANNOTATIONS =
  `int; str; bool; float; bytes; Decimal; uuid.UUID; dt.date; datetime; dt.time; dt.timedelta; Tier; Order; Colour; Mood;
Literal["x", "yy"]; Short; Slug; Moment; Loose; UserId; Speed; Remark; dict[str, Any]`.split(/;\s+/);

const DEFAULTS =
  `0; -3; 1.5; 1e-7; True; None; ""; "it's"; 'a "b" \\\\ \\'c\\''; "né\\t"; b"\\x00a"; SIZE; f"{PREFIX}_{SIZE}"; Tier.gold; Tier.usual; Order.UP;
Colour.RED.value; dict; list; now; uuid.uuid4; datetime.utcnow; lambda: 1; partial(int, "1"); Decimal("0.50"); dt.timedelta(hours=25); [1, "a"];
{"k": (1,)}; func.now(); func.lower("A"); sa.text("1"); sa.false(); sa.Sequence("s")`.split(/;\s+/);

const SERVER_DEFAULTS =
  `"0"; ""; " x "; "y" * 70; sa.text("'{}'::jsonb"); func.now(); func.CURRENT_TIMESTAMP(); func.gen_random_uuid();
func.timezone("utc", func.now()); sa.true(); sa.null(); sa.FetchedValue(); Colour.RED; Order.UP; Tier.gold.name; str(SIZE); sa.sql.expression.false()`.split(
    /;\s+/,
  );

const CONVENTIONS = [
  "None",
  '{"ix": "ix_%(column_0_label)s", "uq": "uq_%(table_name)s_%(column_0_name)s", "fk": "fk_%(table_name)s_%(column_0_name)s_%(referred_table_name)s"}',
  '{"ix": "%(table_name)s_%(column_0_N_name)s_idx", "uq": "%(column_0N_key)s_key", "pk": "%(table_name)s_pkey"}',
  '{"uq": "u_%(column_0_N_label)s"}',
];

const TYPE_MAPS = [
  "",
  "Short: sa.String(30), Decimal: sa.Numeric(12, 2), ",
  "str: sa.Text, datetime: sa.DateTime(timezone=True), int: sa.BigInteger, enum.Enum: sa.Enum(enum.Enum, native_enum=False), ",
  'Tier: sa.Enum(Tier, name="tiers"), Literal: sa.String(11), uuid.UUID: Guid, Mood: sa.CHAR(5), ',
];

const FOLLOWERS = [
  "\n\n",
  "\n\n",
  "\n",
  "",
  "\n\n# About the next.\n",
  "    # Of the class.\n\n\n",
  "\n\ndef helper():\n    yield\n\n\n",
  "\nLIMIT = 1\n\n",
];

export const DIALECTS = ["postgresql", "mysql", "mariadb", "sqlite"];

function column(name, { chance, pick }) {
  const written = pick(ANNOTATIONS);
  const quoted = JSON.stringify(written);
  const annotation = pick([
    written,
    written,
    `Optional[${written}]`,
    `Union[None, ${written}]`,
    `${written} | None`,
    quoted,
  ]);
  const style = pick(["implied", "implied", "bare", "typed", "typed", "plain", "old", "helper"]);
  if (style === "bare") return `${name}: Mapped[${annotation}]`;
  const options = [
    chance(0.15) && `nullable=${pick(["True", "False"])}`,
    chance(0.12) && "index=True",
    chance(0.12) && "unique=True",
    chance(0.3) && `${style !== "old" && chance(0.2) ? "insert_default" : "default"}=${pick(DEFAULTS)}`,
    chance(0.2) && `server_default=${pick(SERVER_DEFAULTS)}`,
  ].filter(Boolean);
  if (style === "helper") return `${name} = text_column(${options.join(", ")})`;
  const extra =
    options.length === 0 &&
    chance(0.1) &&
    pick(["sa.Identity()", "sa.Identity(start=5, always=True)", 'sa.Computed("1")']);
  const args = [style !== "implied" && pick(TYPES), extra, ...options].filter(Boolean).join(", ");
  if (style === "old") return chance(0.1) ? `${name} = orm.deferred(Column(${args}))` : `${name} = Column(${args})`;
  return style === "plain"
    ? `${name} = mapped_column(${args})`
    : `${name}: Mapped[${annotation}] = mapped_column(${args})`;
}

function reference(model, target, { chance, pick }) {
  const key = `ForeignKey("${target.table}.id"${pick(["", ', ondelete="cascade"', `, name="to_${pick(["a", "z"])}"`])})`;
  const name = `to_${target.name.toLowerCase()}`;
  const lines = [
    pick([`${name}_id: Mapped[int] = mapped_column(${key})`, `${name}_id = Column("${name}_ref", ${key}, index=True)`]),
  ];
  const options = [`foreign_keys=${pick([`[${name}_id]`, `"${model.name}.${name}_id"`])}`];
  if (target === model && chance(0.5)) options.push(`remote_side="${model.name}.id"`);
  if (target !== model && chance(0.4))
    options.push(`backref=${pick([(it) => it, (it) => `orm.backref(${it})`])(`"from_${model.name.toLowerCase()}"`)}`);
  const link = pick([
    `${name} = relationship("${target.name}", `,
    `${name}: Mapped[Optional["${target.name}"]] = relationship(`,
  ]);
  return chance(0.7) ? [...lines, `${link}${options.join(", ")})`] : lines;
}

function rootClass(name, earlier, random) {
  const { chance, pick } = random;
  const mixins = ["Stamped", "Owned", "Coded", "Named"].filter(() => chance(0.25));
  const model = {
    name,
    table: mixins.includes("Named")
      ? `${name.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase()}s`
      : `${name.toLowerCase()}_table`,
  };
  const isComposite = chance(0.12);
  const body = [
    ...(mixins.includes("Named") ? [] : [`__tablename__ = "${model.table}"`]),
    pick([
      "id: Mapped[Key]",
      "id = Column(sa.BigInteger, primary_key=True)",
      "id: Mapped[uuid.UUID] = mapped_column(primary_key=True)",
      "id = mapped_column(sa.Integer, primary_key=True, autoincrement=False)",
    ]),
    ...(isComposite ? ["part = Column(sa.CHAR(1), primary_key=True)"] : []),
    "a = Column(sa.Integer)",
    'b: Mapped[str] = mapped_column("bé", sa.String(9))',
    ...["c", "dd", "e_e", "_f", "G"].filter(() => chance(0.8)).map((it) => column(it, random)),
    ...[...new Set([pick([model, ...earlier]), pick([model, ...earlier])])]
      .filter(() => chance(0.6))
      .flatMap((it) => reference(model, it, random)),
  ];
  if (mixins.includes("Stamped") && chance(0.3)) body.push(pick(["changed = None", "note = Column(sa.CHAR(4))"]));
  const constraints = [
    `Index("${name}_ab", "bé", "a")`,
    `Index("${name}_low", func.lower(b), a.desc(), unique=True)`,
    `Index("${name}_text", sa.text("a + 1"))`,
    'UniqueConstraint("a", "bé")',
    `UniqueConstraint(b, name="${name}_b")`,
    `sa.CheckConstraint("a > 0", name="up")`,
    'sa.ForeignKeyConstraint(["a", "bé"], ["far.things.x", "far.things.y"], ondelete="RESTRICT")',
  ].filter((it) => chance(0.2) && !(it.includes("far.") && body.some((line) => line.includes("relationship"))));
  if (!mixins.includes("Coded") && constraints.length > 0)
    body.push(`__table_args__ = (${constraints.join(", ")}, ${pick(["", '{"comment": "x"}'])})`);
  const after = chance(0.1) ? `\nIndex("${name}_late", ${name}.a)\n` : "";
  const bases = [...mixins, pick(["Base", "Base", "Abstract"])];
  return {
    ...model,
    isComposite,
    isNamed: mixins.includes("Named") || mixins.includes("Coded"),
    text: classText(name, bases, body) + after,
  };
}

function heirClass(name, parent, random) {
  const isJoined = random.chance(0.5);
  const own = [
    `__tablename__ = "${name.toLowerCase()}"`,
    `id = mapped_column(ForeignKey("${parent.table}.id"), primary_key=True)`,
  ];
  return classText(name, [parent.name], [...(isJoined ? own : []), column(`of_${name.toLowerCase()}`, random)]);
}

function classText(name, bases, body) {
  return `class ${name}(${bases.join(", ")}):\n${body.map((line) => `    ${line}\n`).join("")}`;
}

function baseText({ pick }) {
  const metadata = `sa.MetaData(naming_convention=${pick(CONVENTIONS)})`;
  const map = `{${pick(TYPE_MAPS)}dict[str, Any]: sa.JSON, UserId: sa.SmallInteger}`;
  const base = pick([
    `class Base(orm.DeclarativeBase):\n    metadata = ${metadata}\n    type_annotation_map = ${map}\n`,
    `Base = orm.declarative_base(metadata=${metadata}, type_annotation_map=${map})\n`,
    `class Base(orm.DeclarativeBase):\n    registry = orm.registry(metadata=${metadata}, type_annotation_map=${map})\n`,
  ]);
  const abstract = classText(
    "Abstract",
    ["Base"],
    ["__abstract__ = True", "version: Mapped[int] = mapped_column(default=1)"],
  );
  const owner = classText(
    "Owner",
    ["Base"],
    ['__tablename__ = "owners"', "id = Column(sa.SmallInteger, primary_key=True)"],
  );
  return `import re\n${PREAMBLE}${SHARED}\n\n${base}\n\n${abstract}\n\n${owner}`;
}

function configText(seed, { chance, pick }) {
  const dialect = DIALECTS[seed % DIALECTS.length];
  const lines = [
    'models = "shop.models"',
    pick([`dialect = "${dialect}"`, `engine = "${dialect}+driver://localhost/app"`]),
    chance(0.15) && "include_indexes = false",
    chance(0.15) && "include_foreign_keys = false",
    chance(0.5) && "include_relationships = true",
    chance(0.3) && "normalize_types = true",
    chance(0.3) && 'sort = "alphabetical"',
    chance(0.4) && 'position = "top"',
    chance(0.2) && 'exclude = ["item?x[1-3]*"]',
  ];
  return `[tool.sqlalchemy-annotate]\n${lines.filter(Boolean).join("\n")}\n`;
}

/** By path. The dialect goes round with the seed. */
export function projectOf(seed, { modules = 6, classes = 6 } = {}) {
  const random = randomFrom(seed);
  const files = {
    "pyproject.toml": configText(seed, random),
    "shop/__init__.py": "",
    "shop/base.py": baseText(random),
  };
  const names = Array.from({ length: modules }, (_, at) => `part${at}`);
  const roots = [];
  for (const [at, module] of names.entries()) {
    let text = `${random.chance(0.4) ? "from __future__ import annotations\n" : ""}${random.pick(["from ..base", "from shop.base"])} import *\n\n\n`;
    const own = [];
    for (let count = 0; count < classes; count++) {
      const name = `Item${at}X${count}`;
      const parent =
        random.chance(0.25) && random.pick(own.filter(({ isComposite, isNamed }) => !isComposite && !isNamed));
      if (!parent) own.push(rootClass(name, roots, random));
      text += parent ? heirClass(name, parent, random) : own.at(-1).text;
      if (count < classes - 1 || random.chance(0.3)) text += random.pick(FOLLOWERS);
    }
    roots.push(...own);
    files[`shop/models/${module}.py`] = random.chance(0.1) ? text.trimEnd() : text;
  }
  files["shop/models/__init__.py"] = `from . import ${random.pick(names)}\n`;
  return files;
}
