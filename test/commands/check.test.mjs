import { expect, test } from "vitest";
import {
  app,
  APP_FILES,
  BLOCK,
  CLASS,
  emptyRepo,
  MIGRATED_BLOCK,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  schemaOf,
  STALE_BLOCK,
  table,
  under,
  USER,
} from "../support/app.mjs";

test("a clean staged run prints nothing", () => {
  const run = app()
    .stage({ [USER]: (text) => `${text}# more\n` })
    .run();
  expect(run).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("drift prints a diff that git applies, and the remedy on standard error", () => {
  const repo = app().stage(MIGRATION);
  const { status, bytes, stderr } = repo.run();
  expect(status).toBe(1);
  expect(stderr).toContain("To fix: schemanote --fix");
  expect(repo.read(USER)).toBe(BLOCK + CLASS);
  repo.must("git", ["apply", "--index"], { input: bytes });
  expect(repo.staged(USER)).toBe(MIGRATED_BLOCK + CLASS);
});

test("JSON has each file looked at, and a count for each status", () => {
  const repo = app().stage({
    ...MIGRATION,
    "spec/models/user_spec.rb": "describe User do\nend\n",
    "app/models/tag.rb": model("Tag"),
  });
  expect(repo.json("--all")).toEqual({
    files: [
      { path: POST, status: "ok", table: "posts" },
      { path: "app/models/tag.rb", status: "skipped", table: "tags", reason: "no table tags in db/schema.rb" },
      { path: USER, status: "stale", table: "users", diff: expect.stringContaining("+#  age  :integer\n") },
      {
        path: "spec/models/user_spec.rb",
        status: "missing",
        table: "users",
        diff: expect.stringContaining("+# Table name: users"),
      },
    ],
    summary: { ok: 1, stale: 1, missing: 1, skipped: 1 },
  });
});

test("old drift blocks only --all, or a commit that touches the file", () => {
  const repo = app({ [USER]: STALE_BLOCK + CLASS }).stage({
    [SCHEMA]: schemaOf(table("posts"), table("tags"), table("users")),
  });
  expect(repo.statuses()).toEqual({});
  expect(repo.run("--all").status).toBe(1);
  expect(repo.stage({ [USER]: `${STALE_BLOCK + CLASS}\n` }).statuses()).toEqual({ [USER]: "stale" });
});

test("--since checks what HEAD changes from the merge base, whatever is staged", () => {
  const repo = app({ [POST]: model("Post") });
  repo.git("checkout", "-qb", "topic");
  repo.commit(MIGRATION).stage({ [USER]: MIGRATED_BLOCK + CLASS });
  expect(repo.statuses("--since", "main")).toEqual({ [USER]: "stale" });
});

test("--rev checks every file of that commit", () => {
  const repo = app().commit(MIGRATION);
  expect(repo.statuses("--rev", "HEAD~")).toEqual({ [POST]: "ok", [USER]: "ok" });
  expect(repo.statuses("--rev", "HEAD")).toEqual({ [POST]: "ok", [USER]: "stale" });
});

test("paths narrow a run, from any folder, in an app below the repository's root", () => {
  const repo = emptyRepo().commit(under("backend", { ...APP_FILES, ...MIGRATION }));
  const run = (...args) => repo.runWith({ cwd: "backend/app" }, "--all", ...args);
  expect(run("models/post.rb").status).toBe(0);
  expect(run("models/").stdout).toContain(`--- a/backend/${USER}`);
  expect(run("models/usre.rb")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no such command, file or folder"),
  });
});

test("skips are folded into one line unless --verbose, and fail under --strict", () => {
  const repo = app({ "app/models/tag.rb": model("Tag"), "app/models/log.rb": model("Log") });
  expect(repo.run("--all")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("2 files (--verbose says why)"),
  });
  expect(repo.run("--all", "--verbose").stderr).toContain("app/models/log.rb: no table logs in db/schema.rb");
  expect(repo.run("--all", "--strict").status).toBe(1);
});

test("a block is orphaned only by the change that drops its table", () => {
  const dropped = { [SCHEMA]: schemaOf(table("posts")) };
  expect(app(dropped).statuses("--all")[USER]).toBe("skipped");
  const repo = app().stage(dropped);
  expect(repo.statuses()).toEqual({ [USER]: "orphaned" });
  expect(repo.run("--fix").status).toBe(0);
  expect(repo.staged(USER)).toBe(CLASS);
});

test("drift is put into words once for each table", () => {
  const users = (...lines) => ({ [SCHEMA]: schemaOf(table("posts"), table("users", lines)) });
  const index = 't.index ["email"], name: "by_email"';
  const repo = app({
    ...users('t.string "email"', 't.string "bio"', 't.text "old"', index),
    "spec/factories/users.rb": "factory :user\n",
  });
  repo.run("generate");
  repo
    .commit()
    .stage(users('t.string "email", null: false', 't.text "bio"', 't.integer "age"', `${index}, unique: true`));
  expect(
    repo
      .run()
      .stderr.split("\n")
      .filter((line) => line.startsWith("users:")),
  ).toEqual([
    "users: column age added; column bio is now text (was string); column email is now not null; index on email is now unique; column old removed",
  ]);
});

test("colour is for terminals, unless FORCE_COLOR asks for it and NO_COLOR does not forbid it", () => {
  const repo = app().stage(MIGRATION);
  const isColoured = (env) => repo.runWith({ env }).stdout.includes("\x1b[32m+#  age");
  expect(
    [{ CI: "true" }, { FORCE_COLOR: "1" }, { FORCE_COLOR: "0" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColoured),
  ).toEqual([false, true, false, false]);
});

test.each([
  [["--fxi"], "did you mean --fix?"],
  [["--since"], "--since needs a value"],
  [["--fix", "--rev", "HEAD"], "cannot be combined"],
  [["--since", "main", "--all"], "cannot be combined"],
  [["--format", "jsno"], 'did you mean "json"?'],
  [["generate", "--all"], "generate does not take --all"],
  [["explain"], "explain takes one file"],
])("%j is a usage error", (args, message) => {
  expect(app().run(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("--help and --version need no repository", () => {
  const folder = emptyRepo({ init: false });
  expect(folder.run("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Usage") });
  expect(folder.run("--version").stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});
