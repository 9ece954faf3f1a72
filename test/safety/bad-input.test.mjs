import { symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import {
  app,
  APP_FILES,
  BLOCK,
  CLASS,
  emptyRepo,
  generated,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  schemaOf,
  table,
  USER,
} from "../support/app.mjs";

const CONFLICT = "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other\n";
const nested = (depth) => `${"[".repeat(depth)}${"]".repeat(depth)}`;
const bomb = Array.from(
  { length: 12 },
  (_, level) => `k${level}: &k${level} [${Array(9).fill(level ? `*k${level - 1}` : "a")}]`,
).join("\n");

test.each([
  ["a missing schema", { [SCHEMA]: null }, /db\/schema.rb: the schema is missing/],
  ["an empty schema", { [SCHEMA]: "" }, /db\/schema.rb:1: the schema is empty/],
  ["a truncated schema", { [SCHEMA]: MIGRATION[SCHEMA].slice(0, -20) }, /db\/schema.rb:\d+: syntax error/],
  [
    "a schema with conflict markers",
    { [SCHEMA]: schemaOf(table("users"), CONFLICT) },
    /db\/schema.rb:6: .*conflict markers/,
  ],
  [
    "a truncated dump",
    { [SCHEMA]: null, "db/structure.sql": "SET a = 1;\nCREATE TABLE users (\n" },
    /db\/structure.sql:2: .*truncated/,
  ],
  ["a syntax error in a model", { [POST]: "class Post\n  def\n" }, /app\/models\/post.rb:\d+: syntax error/],
  ["a syntax error in a related file", { "spec/models/user_spec.rb": "describe(\n" }, /user_spec.rb:1: syntax error/],
  ["conflict markers in a fixture", { "test/fixtures/users.yml": CONFLICT }, /users.yml:1: .*conflict markers/],
  ["a malformed config", { ".annotaterb.yml": "a: 1\nb: [\n" }, /.annotaterb.yml:\d: malformed YAML/],
  [
    "a config value of the wrong kind",
    { ".schemanote.yml": "\nposition: sideways\n" },
    /.schemanote.yml:2: position is "sideways"/,
  ],
  ["aliases that explode", { ".annotaterb.yml": bomb }, /aliases expand/],
  [
    "a model_dir outside the repository",
    { ".annotaterb.yml": "model_dir: ../elsewhere\n" },
    /leads outside the repository/,
  ],
  ["a UTF-16 model", { [POST]: Buffer.from(`\uFEFF${model("Post")}`, "utf16le") }, /post.rb:1: .*UTF-16/],
  [
    "a schema in a code page",
    { [SCHEMA]: Buffer.from(schemaOf(table("caf\xe9")), "latin1") },
    /schema.rb:2: .*not valid UTF-8/,
  ],
  ["a huge model", { [POST]: model("Post") + "# filler\n".repeat(1_000_000) }, /post.rb: .*the limit is 8 MiB/],
  [
    "a model with CR line endings",
    { [POST]: `# A.\n${model("Post")}`.replaceAll("\n", "\r") },
    /post.rb:1: .*CR alone/,
  ],
  ["an endless number", { [POST]: model("Post", "9".repeat(600_000)) }, /post.rb:2: .*50000 digits/],
  ["deep nesting", { [POST]: model("Post", nested(500)) }, /post.rb: .*nested too deeply/],
  [
    "a pattern that would hang",
    {
      ".annotaterb.yml": "ignore_columns: '^(a+)+$'\n",
      [SCHEMA]: schemaOf(table("users", [`t.string "${"a".repeat(60)}b"`])),
    },
    /.annotaterb.yml:1: ignore_columns .* takes over/,
  ],
])("%s exits 2, names the cause and writes nothing", (_, files, message) => {
  const repo = app().stage({ ...MIGRATION, ...files });
  const tree = repo.git("write-tree");
  const { status, stderr } = repo.run("--fix");
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, repo.git("write-tree"), repo.git("diff")]).toEqual([2, tree, ""]);
});

test("files after one that kills Prism's instance are still checked", () => {
  expect(app({ [POST]: model("Post", nested(500)) }).statuses("--all")).toEqual({ [POST]: "error", [USER]: "ok" });
});

test("a broken file that the run does not need blocks nothing", () => {
  const repo = app({ [POST]: "class Post <", "spec/models/post_spec.rb": "(", "lib/x.rb": "(" }).stage(MIGRATION);
  expect(repo.statuses("--fix")).toEqual({ [USER]: "fixed" });
  expect(
    app({ [SCHEMA]: "(" })
      .stage({ "README.md": "x", "app/jobs/a_job.rb": "(" })
      .run().status,
  ).toBe(0);
});

test("a commit that repairs a broken schema is checked in full", () => {
  expect(
    app({ [SCHEMA]: "(" })
      .stage(MIGRATION)
      .statuses(),
  ).toEqual({ [POST]: "ok", [USER]: "stale" });
});

test("no repository, no git, no app and a bad ref each say so", () => {
  const failure = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(emptyRepo({ init: false }).write(APP_FILES).run()).toMatchObject(failure("not a git repository"));
  expect(app().runWith({ env: { PATH: "" } })).toMatchObject(failure("git was not found"));
  expect(emptyRepo().commit({ "a.rb": "" }).run("--all")).toMatchObject(failure("found no Rails app"));
  const repo = app();
  expect(repo.run("--rev", "nope")).toMatchObject(failure('bad ref: "nope"'));
  expect(repo.run("--since=--output=written")).toMatchObject(failure("bad ref"));
  expect(repo.status()).toBe("");
});

test("a symbolic link is never written through", () => {
  const repo = app()
    .write({ "../outside.rb": BLOCK + CLASS, "../specs/user_spec.rb": "x\n" })
    .stage({ ...MIGRATION, "spec/models/user_spec.rb": "x\n" });
  repo.write({ [USER]: null }).exec("rm", ["-r", "spec/models"]);
  symlinkSync(repo.path("../outside.rb"), repo.path(USER));
  symlinkSync(repo.path("../specs"), repo.path("spec/models"));
  expect(repo.statuses("--fix")).toEqual({ [USER]: "fixed", "spec/models/user_spec.rb": "fixed" });
  repo.run("generate");
  repo.run("remove");
  expect([repo.read("../outside.rb"), repo.read("../specs/user_spec.rb")]).toEqual([BLOCK + CLASS, "x\n"]);
});

test("text from the schema stays inside comments", () => {
  const comment = String.raw`a\nsystem(1)\rb\e[2J\u2028 <%= x %> -*- coding: binary -*-`;
  const lines = [
    `t.string "name", comment: "${comment}", default: "${comment}"`,
    `t.index "lower(\nname)", name: "i", where: "${comment}"`,
  ];
  const repo = generated({
    [SCHEMA]: schemaOf(table("users", lines, `comment: "${comment}", `)),
    "test/fixtures/users.yml": "",
  });
  const fixture = repo.read("test/fixtures/users.yml");
  expect(fixture).toMatch(/^(?:#[ -~]*\n)+$/);
  expect(fixture).not.toMatch(/<%|-\*-/);
  expect(repo.read(USER).replace(/^#[ -~]*\n/gm, "")).toBe(CLASS);
  expect(repo.run("generate", "--dry-run").status).toBe(0);
});

test("control characters in a file or its name do not reach the terminal", () => {
  const repo = app().stage({
    ...MIGRATION,
    [USER]: `${BLOCK}# \x1b]0;title\x07\n${CLASS}`,
    "app/models/\x1b[2J/tag.rb": model("Tag"),
  });
  const { stdout, stderr } = repo.runWith({ env: { FORCE_COLOR: "1" } });
  expect(stdout).toContain(String.raw`# \x1b]0;title\x07`);
  expect(stderr).toContain(String.raw`app/models/\x1b[2J/tag.rb`);
});
