// Files whose blob is not their working copy: Git LFS, git-crypt and working-tree-encoding.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { app, BLOCK, CLASS, MIGRATED_BLOCK, MIGRATION, SCHEMA, schemaOf, table, USER } from "../support/app.mjs";

const FIXTURE = "test/fixtures/users.yml";
const ROWS = "ada:\n  name: Ada\n";

/** Each stores a file as its namesake does. */
const FILTERS = {
  pointer: {
    clean: 'echo "version https://example.com/spec/v1"; echo "oid $(git hash-object -w --stdin)"',
    smudge: "git cat-file blob $(tail -n 1 | cut -c 5-)",
  },
  cipher: { clean: String.raw`printf '\0CRYPT\0'; tr a-z b-za`, smudge: "tail -c +8 | tr b-za a-z" },
};

function filtered(name, path, files = {}) {
  const repo = app(files);
  for (const [step, command] of Object.entries(FILTERS[name])) repo.git("config", `filter.${name}.${step}`, command);
  repo.stage({ ".gitattributes": `${path} filter=${name}\n` }).git("add", "--renormalize", ".");
  return repo;
}

const skipped = (path, name) => ({ path, status: "skipped", reason: expect.stringContaining(`filter "${name}"`) });
const findingFor = (repo, path, ...args) => repo.json(...args).files.find((file) => file.path === path);

describe.each(Object.keys(FILTERS))("behind a %s", (name) => {
  test("a fixture is skipped with the reason, and the model beside it is fixed", () => {
    const repo = filtered(name, FIXTURE, { [FIXTURE]: ROWS }).stage(MIGRATION);
    expect(findingFor(repo, FIXTURE, "--fix")).toMatchObject(skipped(FIXTURE, name));
    expect([repo.git("cat-file", "--filters", `:${FIXTURE}`), repo.staged(USER)]).toEqual([
      ROWS,
      MIGRATED_BLOCK + CLASS,
    ]);
  });

  test("a model is skipped, not a syntax error, by the attributes of the commit that is checked", () => {
    const repo = filtered(name, USER).commit().stage({ ".gitattributes": null });
    expect(findingFor(repo, USER, "--rev", "HEAD")).toMatchObject(skipped(USER, name));
  });

  test("a dump is an error that names the filter", () => {
    const { status, stderr } = filtered(name, SCHEMA).run("--all");
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(`${SCHEMA}: git stores it through the filter "${name}"`),
    ]);
  });

  test("generate writes a working copy that is text, and skips one that is still as it is stored", () => {
    const repo = filtered(name, FIXTURE, { [FIXTURE]: ROWS });
    const stored = repo.staged(FIXTURE);
    expect([repo.run("generate").status, repo.read(FIXTURE)]).toEqual([
      0,
      expect.stringContaining("Table name: users"),
    ]);
    expect(findingFor(repo.write({ [FIXTURE]: stored }), FIXTURE, "generate")).toMatchObject(skipped(FIXTURE, name));
    expect(repo.read(FIXTURE)).toBe(stored);
  });
});

test("a file in Git LFS keeps its pointer", ({ skip }) => {
  if (spawnSync("git", ["lfs", "version"]).status !== 0) skip("git-lfs is not installed");
  const repo = app();
  repo.git("lfs", "install", "--local", "--skip-repo");
  const pointer = repo
    .stage({ ".gitattributes": "*.yml filter=lfs\n.annotaterb.yml -filter\n", [FIXTURE]: ROWS })
    .staged(FIXTURE);
  expect(findingFor(repo, FIXTURE, "--fix")).toMatchObject(skipped(FIXTURE, "lfs"));
  expect([repo.staged(FIXTURE), pointer]).toEqual([pointer, expect.stringContaining("oid sha256:")]);
});

test.each([
  ["UTF-16LE", "utf16le"],
  ["ISO-8859-1", "latin1"],
])("a working copy in %s is fixed in that encoding, around its unstaged lines", (name, encoding) => {
  const repo = app({
    ".gitattributes": `${USER} working-tree-encoding=${name}\n`,
    [USER]: Buffer.from(BLOCK + CLASS, encoding),
  });
  repo.stage({ [SCHEMA]: schemaOf(table("posts"), table("users", ['t.string "name", default: "Zoë"'])) });
  repo.write({ [USER]: Buffer.from(`${BLOCK + CLASS}# é\n`, encoding) });
  expect(findingFor(repo, USER, "generate")).toMatchObject({
    status: "skipped",
    reason: expect.stringContaining(name),
  });
  expect(repo.run("--fix").status).toBe(0);
  expect(repo.staged(USER)).toContain('default("Zoë")');
  expect(repo.read(USER, encoding)).toBe(`${repo.staged(USER)}# é\n`);
});
