import { expect, test } from "vitest";
import {
  APP_FILES,
  BLOCK,
  CLASS,
  hookedApp,
  MIGRATED_BLOCK,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  USER,
} from "../support/app.mjs";

test.each([[["-a"]], [[SCHEMA]], [["--include", SCHEMA]], [["--amend", "-a"]]])(
  "git commit %j ends fixed and clean",
  (args) => {
    const repo = hookedApp().write(MIGRATION);
    repo.git("commit", "-m", "x", ...args);
    expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
    expect(repo.status()).toBe("");
  },
);

test("git commit PATH keeps other staged work, even in a file that it fixes", () => {
  const repo = hookedApp().stage({ [USER]: BLOCK + model("User", "later"), [POST]: (text) => `${text}# later\n` });
  repo.write(MIGRATION).git("commit", "-m", "x", SCHEMA);
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
  expect(repo.staged(USER)).toBe(MIGRATED_BLOCK + model("User", "later"));
  expect(repo.status()).toBe(`M  ${POST}\nM  ${USER}\n`);
});

test("a checking hook reads the index of commit -a", () => {
  expect(hookedApp({}, "check").write(MIGRATION).tryGit("commit", "-am", "x")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("+#  age"),
  });
});

test("a first commit", () => {
  const repo = hookedApp();
  repo.git("checkout", "--orphan", "fresh");
  repo.stage({ ...APP_FILES, [USER]: CLASS }).git("commit", "-m", "x");
  expect(repo.committed(USER)).toBe(BLOCK + CLASS);
});

test("a merge that git commit finishes", () => {
  const repo = hookedApp();
  repo.git("checkout", "-qb", "topic");
  repo.commit(MIGRATION).git("checkout", "-q", "main");
  repo.commit({ "README.md": "x" }).git("merge", "--no-commit", "topic");
  repo.git("commit", "-m", "x");
  expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
  expect(repo.git("show", "-s", "--format=%p").split(" ")).toHaveLength(2);
});
