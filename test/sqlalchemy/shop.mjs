// A small SQLAlchemy app, and the blocks that sqlalchemy-annotate writes for it.

export const config = (more = "") => `[tool.sqlalchemy-annotate]\nmodels = "shop.models"\n${more}`;

export const blockOf = (table, ...rows) =>
  ["== Schema Information", "", `Table name: ${table}`, "", ...rows, "", "== End Schema Information"]
    .map((line) => `${`# ${line}`.trimEnd()}\n`)
    .join("");

export const IMPORTS =
  "import os\nimport sqlalchemy as sa\nfrom sqlalchemy.orm import *\nfrom ..base import Base, Stamped\n\n\n";

export const model = (name, body = "", bases = "Base") =>
  `class ${name}(${bases}):\n    __tablename__ = "${name.toLowerCase()}s"\n${body.replace(/^(?=.)/gm, "    ")}${body && "\n"}`;

export const ID = "id : integer, primary key";
export const USER = "shop/models/user.py";
export const TAG = "shop/models/tag.py";
export const BASE = "shop/base.py";

export const BARE_SHOP = {
  "pyproject.toml": config(),
  "shop/__init__.py": "",
  "shop/models/__init__.py": "",
  [BASE]: `from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column


class Base(DeclarativeBase):
    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)


class Stamped:
    at: Mapped[int]
`,
  [USER]: IMPORTS + model("User", "", "Stamped, Base"),
  [TAG]: IMPORTS + model("Tag"),
};

/** With its blocks current. */
export const SHOP = {
  ...BARE_SHOP,
  [USER]: `${BARE_SHOP[USER]}\n${blockOf("users", ID, "at : integer, not null")}\n`,
  [TAG]: `${BARE_SHOP[TAG]}\n${blockOf("tags", ID)}\n`,
};
