import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { app } from "../support/app.mjs";

const OWN = ".schemanote.yml";

test("init shows its change with --dry-run, makes it once, and stages nothing", () => {
  const repo = app();
  const dry = repo.run("init", "--dry-run");
  expect(dry).toMatchObject({ status: 0, stdout: expect.stringContaining("+gem_version: 4.24.0") });
  expect(existsSync(repo.path(OWN))).toBe(false);

  const { status, stdout } = repo.run("init");
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /4.24.0 \(.schemanote.yml\).*2 checked.*You can now delete:\n {2}gem "annotaterb" in Gemfile/s,
  );
  expect(repo.git("status", "--short").trim()).toBe(`?? ${OWN}`);
  const written = repo.read(OWN);
  expect(repo.json("init")).toMatchObject({ isWritten: false, files: [], affected: [] });
  expect(repo.read(OWN)).toBe(written);
});

test.each([{}, { [OWN]: "sort: true\n" }])("init refuses a path that git ignores, with %j", (files) => {
  const repo = app({ ".gitignore": ".*.yml\n" }).write(files);
  expect(repo.run("init")).toMatchObject({ status: 2, stderr: expect.stringMatching(/schemanote.yml: .*git ignores/) });
  expect(existsSync(repo.path(OWN)) && repo.read(OWN)).toBe(files[OWN] ?? false);
});
