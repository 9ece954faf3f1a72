// The config, and bad input.
import { describe, expect, test } from "vitest";
import { BASE, blockOf, config, ID, IMPORTS, model, SHOP, TAG, USER } from "../../sqlalchemy/shop.mjs";
import { MemoryRepo } from "../../support/memory.mjs";

const shop = (more) => new MemoryRepo().commit({ ...SHOP, ...more });
const under = (folder) => Object.fromEntries(Object.entries(SHOP).map(([path, text]) => [`${folder}/${path}`, text]));
const SECRET = 'engine = "mysql+pymysql://me:hunter2@localhost/shop"';

describe("the config", () => {
  test("with no section, Python files are left alone", async () => {
    const repo = shop().stage({
      "pyproject.toml": '[project]\ndependencies = ["sqlalchemy-annotate==0.1.1"]\n',
      [TAG]: "(",
    });
    expect(await repo.statuses()).toEqual({});
    await expect(repo.check({ all: true })).rejects.toThrow("no pyproject.toml with [tool.sqlalchemy-annotate]");
  });

  test(".schemanote.yml can hold the section, wins over pyproject.toml, and loses to the caller", async () => {
    const own = "sqlalchemy:\n  models: shop.models\n  sort: alphabetical\n";
    const wanted = { [USER]: "stale", [TAG]: "ok" };
    expect(await shop({ "pyproject.toml": null, ".schemanote.yml": own }).statuses({ all: true })).toEqual(wanted);
    const both = shop({ "pyproject.toml": config('sort = "definition"'), ".schemanote.yml": own });
    expect(await both.statuses({ all: true })).toEqual(wanted);
    expect((await both.check({ all: true, sqlalchemy: { sort: "definition" } })).exitCode).toBe(0);
  });

  test("the exclude of .schemanote.yml names files", async () => {
    expect(await shop({ ".schemanote.yml": "exclude: [shop/models/t*.py]\n" }).statuses({ all: true })).toEqual({
      [USER]: "ok",
    });
  });

  test("each folder with a section is an app, and a broken one stops only the commits that touch it", async () => {
    const repo = new MemoryRepo().commit({ ...under("a"), ...under("b"), "b/pyproject.toml": config("sort = 1") });
    expect(await repo.stage({ [`a/${TAG}`]: (text) => `${text}\n` }).statuses()).toEqual({ [`a/${TAG}`]: "ok" });
    await expect(repo.stage({ [`b/${TAG}`]: "" }).check()).rejects.toThrow("b/pyproject.toml:3: sort must be");
  });

  test.each([
    [config("include_index = true"), 'pyproject.toml:3: unknown key "include_index"; did you mean "include_indexes"?'],
    [config('position = "before"'), 'pyproject.toml:3: position must be "top" or "bottom"'],
    [config('normalize_types = "yes"'), "pyproject.toml:3: normalize_types must be true or false"],
    [config(`${SECRET} oops`), "pyproject.toml:3: malformed TOML"],
    [config('engine = ["hunter2"]'), "pyproject.toml:3: engine must be a string"],
    ["\n[tool.sqlalchemy-annotate]\n", "pyproject.toml:2: models is not set"],
    [config().replace("shop.models", "shop.modles"), "pyproject.toml:2: git has no module shop.modles"],
    [config().replace("shop.models", "shop.base"), "found no mapped class in shop.base"],
  ])("is refused with its file and line, and without the engine: %s", async (text, message) => {
    const error = await shop({ "pyproject.toml": text })
      .check({ all: true })
      .catch((thrown) => thrown);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain("hunter2");
  });

  test("explain gives the engine's dialect, and never the engine", async () => {
    const explanation = await shop({ "pyproject.toml": config(SECRET) }).explain(USER);
    expect(explanation).toMatchObject({ status: "ok", class: "User", table: "users", definedAt: `${USER}:7` });
    expect(explanation.options).toContainEqual({ name: "dialect", value: "mysql", from: "pyproject.toml:3" });
    expect(JSON.stringify(explanation)).not.toContain("hunter2");
  });

  test("a dialect that the tool does not know is PostgreSQL, with a note", async () => {
    const { notes, exitCode } = await shop({ "pyproject.toml": config('engine = "db2://me:hunter2@localhost"') }).check(
      { all: true },
    );
    expect([notes, exitCode]).toEqual([[expect.stringMatching(/^engine \(pyproject.toml\) names none of [^:]*$/)], 0]);
  });
});

test("the locked SQLAlchemy settles what 2.0 and 2.1 spell differently; with no lockfile either passes", async () => {
  const columns =
    'a: Mapped[float] = mapped_column()\nb = sa.Column(sa.Text(collation="abc"))\nc: Mapped[Annotated[int, mapped_column(default=1)]] = mapped_column(default=2)';
  const code = `from typing import Annotated\n${IMPORTS}${model("Tag", columns)}\n`;
  const older = blockOf(
    "tags",
    ID,
    "a  : float, not null",
    'b  : text collate "abc"',
    "c  : integer, not null, default=1",
  );
  const newer = blockOf(
    "tags",
    ID,
    "a  : double precision, not null",
    "b  : text collate abc",
    "c  : integer, not null, default=2",
  );
  const lock = (version) => ({ "uv.lock": `[[package]]\nname = "sqlalchemy"\nversion = "${version}"\n` });
  for (const block of [older, newer])
    expect((await shop({ [TAG]: code + block }).statuses({ all: true }))[TAG]).toBe("ok");
  const repo = shop({ [TAG]: code + newer, ...lock("2.1.4") });
  expect((await repo.stage(lock("2.0.54")).fix()).read(TAG)).toBe(code + older);
  expect((await repo.commit().stage(lock("2.1.4")).fix()).read(TAG)).toBe(code + newer);
});

describe("a Python file", () => {
  const tag = IMPORTS + model("Tag");
  test.each([
    ["an open bracket", `${tag}    x = (1,\n`, 9, "syntax error"],
    ["an open string", `${tag}    x = "a\n`, 9, "syntax error"],
    ["a missing colon", `${tag}def f()\n    pass\n`, 9, "syntax error"],
    ["a stray indent", `${tag}    def f():\n        a\n      b\n`, 11, "indentation"],
    ["no body", `${tag}class A:\nx = 1\n`, 9, "indented block"],
    ["Python 2", `${tag}print "a"\n`, 9, "Python 2"],
    ["a start marker with no end", `${tag}\n# == Schema Information\n# more\n`, 10, "End Schema"],
    [
      "code before the end marker",
      `${tag}# == Schema Information\nx = 1\n# == End Schema Information\n`,
      9,
      "End Schema",
    ],
    ["two start markers", `${tag}# == Schema Information\n${blockOf("tags", ID)}`, 9, "End Schema"],
    ["conflict markers", `${tag}<<<<<<< ours\n=======\n>>>>>>> theirs\n`, 9, "conflict markers"],
    ["bytes that are not UTF-8", Buffer.from(`${tag}# é\n`, "latin1"), 9, "UTF-8"],
    ["CR alone", tag.replaceAll("\n", "\r"), 1, "CR alone"],
    ["UTF-16", Buffer.from(tag, "utf16le"), 1, "null byte"],
    [
      "deep indentation",
      Array.from({ length: 110 }, (_, at) => `${" ".repeat(at)}if 1:\n`).join("") + `${" ".repeat(110)}pass\n`,
      101,
      "100 levels",
    ],
  ])("with %s is an error at its line", async (_, content, line, reason) => {
    const { files, exitCode } = await shop()
      .stage({ [TAG]: content })
      .check();
    expect(files).toEqual([{ path: TAG, status: "error", line, reason: expect.stringContaining(reason) }]);
    expect(exitCode).toBe(2);
  });

  test("that is a broken base is blamed for its heirs", async () => {
    const { files } = await shop({ [BASE]: "class (:\n" })
      .stage({ [TAG]: (text) => `${text}\n` })
      .check();
    expect(files).toMatchObject([{ path: BASE, status: "error", line: 1 }]);
  });

  test("may use any syntax of today's Python", async () => {
    const modern = `type P[T: int = int, *Ts = *tuple[int]] = T
def f(a, /, *b: *Ts):
    for *_, x in a: yield
    with (a as c, b as d): x = f"{a["k"]!r:>{1.}}" t"{c}"
    match a:
        case [{"k": str()}, *_] if (y := 1): pass
    try: pass
    except* A: pass
    x = 1; y = \\
  2
`;
    expect(
      await shop()
        .stage({ [TAG]: modern + SHOP[TAG] })
        .statuses(),
    ).toEqual({ [TAG]: "ok" });
  });
});
