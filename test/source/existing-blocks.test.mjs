import { expect, test } from "vitest";
import { app, BLOCK, CLASS, generated, lockfile, MIGRATED_BLOCK, MIGRATION, POST, USER } from "../support/app.mjs";

const UNCLOSED = BLOCK.slice(0, -2);
const migrated = (source, files) => generated({ ...MIGRATION, [USER]: source, ...files }).read(USER);

test.each([
  ["paragraphs", "# One.\n#\n# Two.\n#\n"],
  ["an indented example", "#   User.find(1)\n#   validates :name\n"],
  ["a table with bars", "# | role | rights |\n# |------|--------|\n"],
  ["a heading called Indexes", "# Indexes\n#\n# We keep few.\n"],
  ["something like a row", "#  scope :active\n"],
  ["route annotations", "# == Route Map\n#\n#   root GET / home#show\n#\n"],
])("%s survive above and below a block, closed or not", (_, comment) => {
  expect(migrated(comment + BLOCK + comment + CLASS)).toBe(comment + MIGRATED_BLOCK + comment + CLASS);
  expect(migrated(UNCLOSED + comment + CLASS)).toBe(MIGRATED_BLOCK + comment + CLASS);
});

test("a person's line inside a block moves below it, and a remark stays on its row", () => {
  const edited = BLOCK.replace("#  name :string", "# TODO: index this\n#  name :string  - no default(yet)");
  expect(app({ [USER]: edited + CLASS }).run("--all").status).toBe(0);
  expect(migrated(edited + CLASS)).toBe(
    `${MIGRATED_BLOCK.replace(":string", ":string  - no default(yet)")}# TODO: index this\n${CLASS}`,
  );
});

test("two blocks become one", () => {
  expect(generated({ [USER]: `${BLOCK}${CLASS}\n${BLOCK}` }).read(USER)).toBe(BLOCK + CLASS);
  expect(generated({ [USER]: BLOCK + BLOCK + CLASS }).read(USER)).toBe(BLOCK + CLASS);
});

test("wrappers belong to the block", () => {
  const repo = generated({
    ...MIGRATION,
    [USER]: `# Doc.\n# off\n${BLOCK}# on\n${CLASS}`,
    ".annotaterb.yml": "wrapper_open: 'off'\nwrapper_close: 'on'\n",
  });
  expect(repo.read(USER)).toBe(`# Doc.\n# off\n${MIGRATED_BLOCK}# on\n${CLASS}`);
  repo.run("remove");
  expect(repo.read(USER)).toBe(`# Doc.\n${CLASS}`);
});

test.each([
  ["CRLF", BLOCK.replaceAll("\n", "\r\n")],
  ["indentation", BLOCK.replace(/^#/gm, "\t#")],
  ["trailing spaces", BLOCK.replaceAll("\n", "  \n")],
  ["a Schema version line", BLOCK.replace("\n", "\n# Schema version: 1\n")],
  ["a missing closing line", UNCLOSED],
  ["a BOM", `\uFEFF${BLOCK}`],
])("%s alone is no drift", (_, block) => {
  expect(app({ [USER]: block + CLASS }).statuses("--all")).toEqual({ [POST]: "ok", [USER]: "ok" });
});

test("row order is drift only where the locked gem counts it", () => {
  const swapped = { [USER]: BLOCK.replace(/(#  id.*\n)(.*\n)/, "$2$1") + CLASS };
  const statusUnder = (annotaterb) => app({ ...swapped, ...lockfile({ annotaterb }) }).statuses("--all")[USER];
  expect(["4.21.0", "4.22.0"].map(statusUnder)).toEqual(["ok", "stale"]);
});

test("a stale block keeps its indentation and the file's line endings", () => {
  const styled = (block) => (block.replace(/^#/gm, "  #") + CLASS).replaceAll("\n", "\r\n");
  expect(migrated(styled(BLOCK))).toBe(styled(MIGRATED_BLOCK));
});

test.each(["markdown", "yard", "rdoc"])("a %s block is written, accepted, repaired and removed", (format) => {
  const repo = generated({ [USER]: `# Doc.\n${CLASS}`, ".annotaterb.yml": `format_${format}: true\n` });
  const written = repo.read(USER);
  expect(written).not.toContain("#  name :string");
  expect(repo.run("generate", "--dry-run").status).toBe(0);
  expect(repo.write({ [USER]: written.replace(/^.*\bid\b.*\n/m, "") }).statuses("generate")[USER]).toBe("fixed");
  expect(repo.read(USER)).toBe(written);
  repo.run("remove");
  expect(repo.read(USER)).toBe(`# Doc.\n${CLASS}`);
});

test("a section that has lost its last row leaves no line behind", () => {
  expect(migrated(`${BLOCK}# Indexes\n#\n#\n${CLASS}`)).toBe(MIGRATED_BLOCK + CLASS);
  expect(migrated(`${BLOCK}# Indexes\n#\n${CLASS}`)).toBe(MIGRATED_BLOCK + CLASS);
});
