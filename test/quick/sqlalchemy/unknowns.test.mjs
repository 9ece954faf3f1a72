// What only Python could tell is an unknown cell or a skip, and never a guess.
import { describe, expect, test } from "vitest";
import { blockOf, config, ID, IMPORTS, model, SHOP, TAG } from "../../sqlalchemy/shop.mjs";
import { MemoryRepo } from "../../support/memory.mjs";

const shopWith = (code, more) => new MemoryRepo().commit({ ...SHOP, [TAG]: `import far\n${IMPORTS}${code}`, ...more });
const findingOf = async (repo) => (await repo.check({ all: true })).files.find(({ path }) => path === TAG);

const CHOOSER = `class Shy(sa.TypeDecorator):
    impl = sa.Text
    def load_dialect_impl(self, dialect):
        return sa.Text() if dialect.server_version_info > (9,) else sa.String(5)
`;

describe("an unknown cell", () => {
  test.each([
    ["a type that chooses at run time", CHOOSER, "sa.Column(Shy)", "text", "the type of tags.xy"],
    ["another library's type", "", "sa.Column(far.Choice(1))", "x(1, 2), enum(a, b)", "far.Choice()"],
    ["a length from the environment", "", 'sa.Column(sa.String(int(os.environ["N"])))', "varchar(9)", "environment"],
    ["a default from a library", "", "sa.Column(sa.Text, default=far.VALUE)", "text, default='a, b'", "far.VALUE"],
    ["nullability", "", 'sa.Column(sa.Text, nullable=os.getenv("N"))', "text, not null", "nullability"],
    [
      "one of two classes",
      "T = int if far.NEW else str\n",
      "mapped_column(); xy: Mapped[T]",
      "text, not null",
      "SQL type",
    ],
    ["a server default", "", "sa.Column(sa.Text, server_default=far.sql())", "text, server_default=f()", "far.sql()"],
  ])("%s is kept, said, and never made up", async (_, preamble, column, text, cause) => {
    const code = preamble + model("Tag", `xy = ${column}`);
    expect(await findingOf(shopWith(code))).toMatchObject({
      status: "skipped",
      reason: expect.stringContaining(cause),
    });

    const repo = shopWith(code + blockOf("tags", ID, `xy : ${text}`));
    expect(await findingOf(repo)).toMatchObject({ status: "ok", reason: expect.stringContaining(cause) });
    await repo.stage({ [TAG]: (old) => old.replace("    xy =", "    longer: Mapped[bool]\n    xy =") }).fix();
    expect(repo.read(TAG)).toContain(`# xy     : ${text}\n`);
    expect(repo.read(TAG)).toContain("# longer : boolean, not null\n");
  });

  test("does not hide the known cells of its row", async () => {
    const code = model("Tag", "xy = sa.Column(far.Choice(), nullable=True)");
    const repo = await shopWith(code + blockOf("tags", ID, "xy : odd(1), not null, default=3")).fix({ all: true });
    expect(repo.read(TAG)).toContain("# xy : odd(1)\n");
  });

  test("is the type of a column whose foreign key leads to no known table", async () => {
    const { reason } = await findingOf(shopWith(model("Tag", 'xy = sa.Column(sa.ForeignKey("far.id"))')));
    expect(reason).toBe("the type of tags.xy depends on far.id, which is not among the known columns");
  });
});

describe("a class is skipped, and its block left alone", () => {
  const maybe = (code) => `if os.getenv("A"):\n    ${code}`;
  test.each([
    ["a mixin from a library", model("Tag", "", "far.Mixin, Base"), "far.Mixin"],
    ["a base from a library", model("Tag", "", "far.Base"), "far.Base"],
    ["a base that may be a model", "class Tag(far.Base):\n    pass\n", "far.Base"],
    ["a decorator from a library", `@far.versioned\n${model("Tag")}`, "far.versioned"],
    ["an attribute from a library", model("Tag", "x = far.field()"), "far.field()"],
    ["a column under a condition", model("Tag", maybe("x = sa.Column(sa.Text)")), "os.getenv()"],
    ["an annotation under a condition", model("Tag", maybe("x: Mapped[int]")), "os.getenv()"],
    ["a column in a loop", `${model("Tag")}for n in far.ALL:\n    setattr(Tag, n, sa.Column(sa.Text))\n`, "a loop"],
    ["an index under a condition", `${model("Tag")}${maybe('sa.Index("i", Tag.id)')}\n`, "os.getenv()"],
    [
      "arguments that grow",
      `A = []\n${maybe('A.append(sa.Index("i", "id"))')}\n${model("Tag", "__table_args__ = tuple(A)")}`,
      "os.getenv()",
    ],
    ["unknown keywords", model("Tag", "x = sa.Column(sa.Text, **far.OPTIONS)"), "** mapping"],
    ["an unknown index flag", model("Tag", "x = sa.Column(sa.Text, index=far.on())"), "far.on()"],
    ["an unknown column name", model("Tag", 'x = sa.Column(os.environ["A"], sa.Text)'), "environment"],
    ["an unknown table name", model("Tag", '__tablename__ = far.plural("tag")'), "far.plural()"],
    ["reflection", model("Tag", '__table_args__ = {"autoload_with": far.engine}'), "reflected"],
    ["a changed column", `${model("Tag")}Tag.__table__.c.id.nullable = True\n`, "nullable"],
    [
      "a metaclass",
      `class M(type):\n    def __init__(c, *a): pass\n${model("Tag", "", "Base, metaclass=M")}`,
      "metaclass",
    ],
    [
      "a listener",
      `sa.event.listen(sa.Column, "after_parent_attach", far.f)\n${model("Tag")}`.replace(
        "sa.event",
        "import sqlalchemy.event as e; e",
      ),
      "listener",
    ],
    [
      "an heir that may share its table",
      `${model("Tag")}class Sub(Tag):\n    __tablename__ = far.n()\n    x: Mapped[int]\n`,
      "far.n()",
    ],
    [
      "an import that may fail",
      `try:\n    import near\n    A = True\nexcept ImportError:\n    A = False\n${model("Tag", "x = sa.Column(sa.Text, unique=A)")}`,
      "try",
    ],
    ["endless recursion", `def f(): return f()\n${model("Tag", "x = f()")}`, "too deep"],
    ["an endless loop", `def f():\n    while True: pass\n${model("Tag", "x = f()")}`, "too long"],
    ["deep brackets", model("Tag", `x = ${"(".repeat(300)}1${")".repeat(300)}`), "nested more than 200"],
  ])("for %s", async (_, code, cause) => {
    const repo = shopWith(code + blockOf("tags", "whatever : text"), {
      "shop/models/user.py": null,
      "shop/models/a.py": SHOP["shop/models/user.py"],
    });
    expect(await findingOf(repo)).toMatchObject({ status: "skipped", reason: expect.stringContaining(cause) });
    expect((await repo.check({ all: true, strict: true })).exitCode).not.toBe(0);
  });
});

test("a class with a library's base and no block is reported if it looks like a model, and else not", async () => {
  expect(await findingOf(shopWith("class Tag(far.Base):\n    name: Mapped[str]\n"))).toMatchObject({
    status: "skipped",
  });
  expect(await findingOf(shopWith("class Tag(far.Form):\n    name: str\n"))).toBeUndefined();
});

test("a module that protoc has generated is not read", async () => {
  const code = `from wire_pb2 import N\n${model("Tag", "xy = sa.Column(sa.String(N))")}`;
  const { reason } = await findingOf(shopWith(code, { "wire_pb2.py": "N = (" }));
  expect(reason).toBe("the type of tags.xy depends on the generated module wire_pb2.py");
});

test("a skipped class hides no drift in the other blocks of its file, and does not let the file pass", async () => {
  const skipped = `${model("Tag", "", "far.Mixin, Base")}\n${blockOf("tags", "whatever : text")}\n\n`;
  const repo = shopWith(`${skipped}${model("Pin")}\n${blockOf("pins", ID, "no : text")}`);
  expect(await findingOf(repo)).toMatchObject({
    status: "stale",
    table: "pins",
    reason: expect.stringContaining("not checked: the block of Tag"),
  });
  await repo.fix({ all: true });
  expect(repo.read(TAG)).toContain(`${skipped}${model("Pin")}\n${blockOf("pins", ID)}`);
  expect(await findingOf(repo)).toMatchObject({ status: "skipped", table: "tags" });
});

test("a run fails if every block is skipped, and not if one class beside them is checked", async () => {
  const skipped = model("Tag", "", "far.Mixin, Base") + blockOf("tags", ID);
  const exitCodeOf = async (code) =>
    (await shopWith(code, { "shop/models/user.py": null }).check({ all: true })).exitCode;
  expect([await exitCodeOf(skipped), await exitCodeOf(skipped + model("Pin") + blockOf("pins", ID))]).toEqual([2, 0]);
});

test("a dialect with no spellings still has the rest of its blocks checked", async () => {
  const repo = shopWith(model("Tag") + blockOf("tags", "id : number, not null"), {
    "pyproject.toml": config('dialect = "oracle"'),
  });
  expect((await repo.fix({ all: true })).read(TAG)).toContain(blockOf("tags", "id : number, primary key"));
});

test("what the tool prints differently on each run is no drift", async () => {
  const code = model(
    "Tag",
    'a = sa.Column(sa.ForeignKey("tags.id"), default=sa.func.now())\nb = sa.Column(sa.ForeignKey("users.id"))',
  );
  const rows = [
    ID,
    "a  : integer, default=<sqlalchemy.sql.functions.now at 0x7f12ab; now>, -> tags.id",
    "b  : integer, -> users.id",
  ];
  const keys = ["  a -> tags.id", "  b -> users.id"];
  for (const order of [keys, keys.toReversed()])
    expect((await findingOf(shopWith(code + blockOf("tags", ...rows, "", "Foreign Keys", ...order)))).status).toBe(
      "ok",
    );
  expect(
    (await findingOf(shopWith(code + blockOf("tags", ...rows, "", "Foreign Keys", keys[0], keys[0])))).status,
  ).toBe("stale");
});
