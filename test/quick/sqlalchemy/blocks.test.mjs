// Only comments change.
import { expect, test } from "vitest";
import { BARE_SHOP, blockOf, config, ID, IMPORTS, model, SHOP, TAG } from "../../sqlalchemy/shop.mjs";
import { MemoryRepo } from "../../support/memory.mjs";

const shopWith = (content, more) => new MemoryRepo().commit({ ...SHOP, [TAG]: content, ...more });
const findingOf = async (repo) => (await repo.check({ all: true })).files.find(({ path }) => path === TAG);
const fixed = async (content, more) => (await shopWith(content, more).fix({ all: true })).read(TAG);
const [TAGS, PINS] = [blockOf("tags", ID), blockOf("pins", ID)];
const [Tag, Pin] = [IMPORTS + model("Tag"), model("Pin")];
const ON_TOP = { "pyproject.toml": config('position = "top"') };

test.each([
  ["", ""],
  ["\n\n", "\n\n\ndef after():\n    pass\n"],
  ["\n# A remark.\n \t\n", "x = 1"],
])("blank lines around a block are never drift, and stay when it is rewritten", async (before, after) => {
  expect((await findingOf(shopWith(Tag + before + TAGS + after))).status).toBe("ok");
  expect(await fixed(Tag + before + blockOf("tags", "old : text") + after)).toBe(Tag + before + TAGS + after);
});

test("a block on the wrong side of its class is moved, also between two classes", async () => {
  const [below, above] = [
    `${Tag}\n${TAGS}\n\n${Pin}\n${PINS}\n`,
    `${IMPORTS}${TAGS}\n${model("Tag")}\n\n${PINS}\n${Pin}`,
  ];
  expect(await fixed(below, ON_TOP)).toBe(above);
  expect(await fixed(above)).toBe(below);
});

test("a class that comes between another and its block does not take that block", async () => {
  expect(await fixed(`${Tag}\n\n${Pin}\n${TAGS}\n`)).toBe(`${Tag}\n${TAGS}\n\n${Pin}\n${PINS}\n`);
});

test("a second copy of a block goes, and so does the block of a class that is no model any more", async () => {
  expect(await fixed(`${Tag}\n${TAGS}\n${TAGS}\n`)).toBe(`${Tag}\n${TAGS}`);
  const abstract = `${Tag}    __abstract__ = True\n`;
  expect(await findingOf(shopWith(`${abstract}\n${TAGS}\n`))).toMatchObject({
    status: "orphaned",
    table: "tags",
    line: 11,
  });
  expect(await fixed(`${abstract}\n${TAGS}\n`)).toBe(abstract);
});

test("the block of an excluded table is left alone, unless the tool would write to its file", async () => {
  const excluding = { "pyproject.toml": config('exclude = ["t?[e-h]*", "[!p]ins"]') };
  const alone = shopWith(`${Tag}\n${blockOf("tags", "old : text")}`, excluding);
  expect(await alone.check({ all: true })).toMatchObject({ summary: { ok: 1 }, exitCode: 0 });
  expect(await fixed(`${Tag}\n${TAGS}\n\n${Pin}`, excluding)).toBe(`${Tag}\n\n${Pin}\n${PINS}\n`);
});

test("differences name the row, and its table where a file has several", async () => {
  const stale = `${Tag}${blockOf("old", "id : text", "", "Indexes", "  gone (id)")}`;
  expect((await findingOf(shopWith(stale))).differences).toEqual([
    { thing: "table name", name: "", before: "old", after: "tags" },
    { thing: "column", name: "id", before: "text", after: "integer, primary key" },
    { thing: "index", name: "on id", before: "gone (id)", after: undefined },
  ]);
  const both = await findingOf(shopWith(`${Tag}${blockOf("tags", "id : text")}${Pin}${blockOf("pins", "id : text")}`));
  expect(both.differences.map(({ name }) => name)).toEqual(["id of tags", "id of pins"]);
});

test("CRLF and a byte order mark stay", async () => {
  const windows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const repo = await shopWith(windows(`${Tag}    s = """\n"""\n`)).fix({ all: true });
  expect(repo.read(TAG)).toBe(windows(`${Tag}    s = """\n"""\n\n${TAGS}\n`));
  expect((await findingOf(repo)).status).toBe("ok");
  expect((await repo.remove()).read(TAG)).toBe(windows(`${Tag}    s = """\n"""\n`));
});

test("a block is written in the encoding of the coding line, or not at all", async () => {
  const latin = (value) =>
    Buffer.from(
      `# coding: latin-1\n${IMPORTS}${model("Tag", `xy = sa.Column(sa.Text, default="${value}")`)}`,
      "latin1",
    );
  const [{ after }] = (await shopWith(latin("é")).plan({ all: true })).verdicts;
  expect(after.toString("latin1")).toContain("# xy : text, default='é'\n");
  expect((await findingOf(shopWith(after))).status).toBe("ok");
  expect(await findingOf(shopWith(latin("\\u4e00")))).toMatchObject({
    status: "skipped",
    reason: expect.stringContaining("encoding"),
  });
});

test("lines of a string that look like comments are part of its value", async () => {
  const code = IMPORTS + model("Tag", 'xy = sa.Column(sa.Text, default="""\n# a\n# b\n""")');
  expect(await fixed(code)).toContain(String.raw`default='\n    # a\n    # b\n    '`);
});

test("a line break in a default never reaches a comment", async () => {
  const code = IMPORTS + model("Tag", 'xy = sa.Column(sa.Text, server_default="a\\nimport os")');
  expect(await findingOf(shopWith(code))).toMatchObject({
    status: "skipped",
    reason: expect.stringContaining("cannot hold"),
  });
});

test.each([[{}], [ON_TOP]])("remove undoes generate, and leaves a string that looks like a block", async (more) => {
  const code = `${Tag}    text = """\n${TAGS}"""\n\n\n# About it.\n${Pin}\n\nx = 1\n`;
  const repo = await new MemoryRepo().commit({ ...BARE_SHOP, [TAG]: code, ...more }).fix({ all: true });
  expect(repo.read(TAG).split(TAGS)).toHaveLength(3);
  expect((await repo.remove()).read(TAG)).toBe(code);
});

test("a working copy gets the same blocks, and keeps those of classes that only it has", async () => {
  const [{ applyTo }] = (await shopWith(Tag + blockOf("tags", "old : text")).plan({ all: true })).verdicts;
  const draft = (block) => `${Tag}${block}\n${Pin}${PINS}def broken(:\n`;
  const headless = (block) => draft(block).replace("class Tag(Base):", "class Tag(Base");
  for (const version of [draft, headless])
    expect(applyTo(Buffer.from(version(blockOf("tags", "old : text")))).toString()).toBe(version(TAGS));
});
