// The built command and the library, on real repositories that hold SQLAlchemy models.
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { APP_FILES } from "../support/app.mjs";
import { CLI, PROJECT, Repo } from "../support/repo.mjs";
import { BARE_SHOP, BASE, blockOf, config, ID, SHOP, TAG, USER } from "./shop.mjs";

function repoWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "schemanote-shop-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return new Repo(folder).write(files).commit();
}

const withColumn = (name) => (text) => text.replace(/^ {4}__tablename__.*\n/m, `$&    ${name}: Mapped[str]\n`);
const widen = (text) => text.replace("at: Mapped[int]", "at: Mapped[int | None]");

test("generate writes the blocks, and remove takes them out again", () => {
  const repo = repoWith(BARE_SHOP);
  expect([repo.run("generate", "--dry-run").status, repo.status()]).toEqual([1, ""]);
  expect(repo.run("generate").status).toBe(0);
  expect([repo.read(USER), repo.read(TAG)]).toEqual([SHOP[USER], SHOP[TAG]]);
  expect([repo.run("remove").status, repo.status()]).toEqual([0, ""]);
});

test("a hook fixes an heir in the commit, and leaves its unstaged edit unstaged", () => {
  const repo = repoWith(SHOP);
  repo
    .write({ ".git/hooks/pre-commit": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" --fix\n` })
    .must("chmod", ["+x", ".git/hooks/pre-commit"]);
  repo.stage({ [BASE]: widen }).write({ [USER]: (text) => `${text}unfinished(\n` });
  repo.git("commit", "--quiet", "--message", "Widen");
  const wanted = SHOP[USER].replace("at : integer, not null", "at : integer");
  expect([repo.committed(USER), repo.read(USER)]).toEqual([wanted, `${wanted}unfinished(\n`]);
});

test("--since and --rev judge commits, in every format", () => {
  const repo = repoWith(SHOP).commit({ [BASE]: widen });
  expect(repo.statuses("--since", "HEAD~")).toEqual({ [USER]: "stale" });
  expect(repo.statuses("--rev", "HEAD~")).toEqual({ [USER]: "ok", [TAG]: "ok" });
  expect(repo.run("--rev", "HEAD", "--format", "github").stdout).toContain(`::error file=${USER},line=10`);
  const { bytes, status } = repo.run("--all");
  repo.must("git", ["apply", "--cached"], { input: bytes });
  expect([status, repo.run("--all").status]).toEqual([1, 0]);
});

test("one bad file is exit 2 with its line, and nothing is written", () => {
  const repo = repoWith({ ...BARE_SHOP, [TAG]: `${BARE_SHOP[TAG]}# == Schema Information\n` });
  for (const args of [["generate"], ["--all", "--fix"], ["remove"]]) {
    const { status, stderr } = repo.run(...args);
    expect([status, repo.status()]).toEqual([2, ""]);
    expect(stderr).toContain(`${TAG}:9`);
  }
});

test("the tool's flags win over the config, and --models needs none", () => {
  const repo = repoWith({ ...BARE_SHOP, "pyproject.toml": null, "ci/other.toml": config('position = "top"') });
  const flags = [
    "--normalize-types",
    "--no-indexes",
    "--sort",
    "alphabetical",
    "--position",
    "top",
    "--exclude-table",
    "t*",
  ];
  expect(repo.run("generate", "--models", "shop.models", "--engine", "sqlite://", ...flags).status).toBe(0);
  expect(repo.read(USER)).toContain(
    `${blockOf("users", "at : integer, not null", "id : bigint, primary key")}\nclass User`,
  );
  expect(repo.read(TAG)).toBe(BARE_SHOP[TAG]);
  expect(repo.run("generate", "--config", "ci/other.toml").status).toBe(0);
  expect(repo.read(TAG)).toContain(`${blockOf("tags", ID)}\nclass Tag`);
});

test("resolve recomputes a block that two branches changed", () => {
  const repo = repoWith(SHOP);
  const change = (files) => (repo.write(files).run("generate"), repo.commit());
  repo.git("switch", "--quiet", "--create", "other");
  change({ [USER]: withColumn("nickname") });
  repo.git("switch", "--quiet", "main");
  change({ [BASE]: widen });
  expect(repo.tryGit("merge", "other").status).toBe(1);
  expect(repo.run("resolve").status).toBe(0);
  expect(repo.staged(USER)).toContain(
    blockOf("users", "id       : integer, primary key", "nickname : varchar, not null", "at       : integer"),
  );
  expect(repo.run("--all", "--strict").status).toBe(0);
});

test("explain and doctor describe the app, and no output shows the engine", () => {
  const repo = repoWith({ ...SHOP, "pyproject.toml": config('engine = "sqlite://me:hunter2@localhost/x"') });
  const outputs = [["explain", USER], ["doctor"], ["doctor", "--format", "json"], ["--all", "--debug", "--verbose"]]
    .map((args) => repo.run(...args))
    .map(({ stdout, stderr }) => stdout + stderr);
  expect(outputs[0]).toContain("User < Stamped < Base < DeclarativeBase");
  expect(outputs[1]).toContain("sqlalchemy-annotate");
  expect(outputs.join("")).not.toContain("hunter2");
});

test("a Rails app and a Python app are fixed in one run", () => {
  const repo = repoWith({ ...APP_FILES, ...SHOP });
  const addAge = (text) => text.replace(/create_table "users".*\n/, '$&    t.integer "age"\n');
  repo.stage({ "db/schema.rb": addAge, [TAG]: withColumn("label") });
  expect(repo.statuses("--fix")).toMatchObject({ "app/models/user.rb": "fixed", [TAG]: "fixed" });
  expect(repo.run("--all", "--strict").status).toBe(0);
  expect(
    repo
      .stage({ "app/models/user.rb": (text) => `${text}\n` })
      .commit()
      .stage({ "db/schema.rb": (text) => `${text}\n` })
      .run("--debug").stderr,
  ).not.toContain("Python");
});

test("the library takes the tool's options", async () => {
  const { check } = createRequire(import.meta.url)(PROJECT);
  const { root } = repoWith(SHOP);
  expect((await check({ cwd: root, all: true })).summary).toEqual({ ok: 2 });
  expect((await check({ cwd: root, all: true, sqlalchemy: { sort: "alphabetical" } })).summary).toEqual({
    ok: 1,
    stale: 1,
  });
});
