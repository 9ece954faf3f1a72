// Real husky, lefthook and pre-commit, through `schemanote install`.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  app,
  BLOCK,
  CLASS,
  MIGRATED_BLOCK,
  MIGRATION,
  model,
  POST,
  SCHEMA,
  scratchFolder,
  USER,
} from "../support/app.mjs";
import { PROJECT } from "../support/repo.mjs";

const HAS_PRE_COMMIT = spawnSync("pre-commit", ["--version"]).status === 0;
const CONFIGS = {
  git: {},
  husky: { ".husky/pre-commit": "true\n" },
  lefthook: { "lefthook.yml": "pre-commit:\n  jobs:\n    - run: 'true'\n" },
  "pre-commit": { ".pre-commit-config.yaml": "repos: []\n" },
};

function managed(manager, ...flags) {
  const repo = app(CONFIGS[manager]);
  repo.env.PATH = join(PROJECT, "node_modules/.bin") + delimiter + repo.env.PATH;
  repo.env.PRE_COMMIT_HOME = scratchFolder();
  expect(repo.run("install", ...flags)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`${manager} now runs`),
  });
  return repo.commit();
}

const STAGED = model("User", "a\n  b");
const UNSTAGED = {
  "far from the block": (block) => block + model("User", "a\n  inserted\n  b"),
  "next to the block": (block) => `${block}# Doc.\n${STAGED}`,
  "above the block": (block) => `# Licence.\n${block}${STAGED}`,
  "in the block": (block) => block.replace(":string", ":string  - as typed") + STAGED,
};

function partlyStage(repo, unstaged) {
  repo.stage({ ...MIGRATION, [USER]: BLOCK + STAGED });
  return repo.write({ [USER]: unstaged(BLOCK), [POST]: (text) => `${text}# other\n` });
}

describe.each(["git", "husky", "lefthook"])("under %s", (manager) => {
  test.each(Object.entries(UNSTAGED))("an unstaged line %s stays where it was when the block grows", (_, unstaged) => {
    const repo = partlyStage(managed(manager, "--fix"), unstaged);
    repo.git("commit", "-m", "x");
    expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + STAGED);
    expect(repo.read(USER)).toBe(unstaged(MIGRATED_BLOCK));
    expect(repo.read(POST)).toMatch(/# other\n$/);
    expect([repo.status(), repo.git("stash", "list")]).toEqual([` M ${POST}\n M ${USER}\n`, ""]);
  });

  test.each(["-a", SCHEMA])("git commit %s ends fixed and clean", (argument) => {
    const repo = managed(manager, "--fix").write(MIGRATION);
    repo.git("commit", "-m", "x", argument);
    expect([repo.committed(USER), repo.status()]).toEqual([MIGRATED_BLOCK + CLASS, ""]);
  });

  test("without --fix, drift stops the commit", () => {
    const { status, stdout, stderr } = managed(manager).stage(MIGRATION).tryGit("commit", "-m", "x");
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("users: column age added")]);
  });
});

describe.runIf(HAS_PRE_COMMIT)("under pre-commit", () => {
  test("the fix goes to the working tree and the commit fails, to be staged and made again", () => {
    const repo = managed("pre-commit", "--fix").stage(MIGRATION);
    expect(repo.tryGit("commit", "-m", "x").status).toBe(1);
    expect([repo.staged(USER), repo.read(USER)]).toEqual([BLOCK + CLASS, MIGRATED_BLOCK + CLASS]);
    repo.git("commit", "-am", "x");
    expect(repo.committed(USER)).toBe(MIGRATED_BLOCK + CLASS);
  });

  test.each(Object.entries(UNSTAGED))("an unstaged line %s is not lost", (_, unstaged) => {
    const repo = partlyStage(managed("pre-commit", "--fix"), unstaged);
    expect(repo.tryGit("commit", "-m", "x").status).toBe(1);
    expect([unstaged(BLOCK), unstaged(MIGRATED_BLOCK)]).toContain(repo.read(USER));
    expect(repo.read(POST)).toMatch(/# other\n$/);
  });

  test("the hook manifest is valid", () => {
    expect(
      app().exec("pre-commit", ["validate-manifest", join(PROJECT, ".pre-commit-hooks.yaml")], {
        env: { PRE_COMMIT_HOME: scratchFolder() },
      }).status,
    ).toBe(0);
  });
});

test("a hook is silent when it has nothing to say, and says what to do without Node", () => {
  const repo = managed("git").stage({ [USER]: `${BLOCK + CLASS}\n` });
  const onlyGit = scratchFolder();
  symlinkSync(repo.must("sh", ["-c", "command -v git"]).trim(), join(onlyGit, "git"));
  expect(repo.exec("git", ["commit", "-qm", "x"], { env: { PATH: onlyGit } }).stderr).toContain(
    "Node was not found. Install Node 20",
  );
  expect(repo.tryGit("commit", "-qm", "x")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test.each([
  ["pre-commit", {}, ".git/hooks/pre-commit"],
  ["lefthook.yml", { "lefthook.yml": "" }, "lefthook.yml"],
  ["pre-commit-config.yaml", { ".pre-commit-config.yaml": "" }, ".pre-commit-config.yaml"],
])("hooks/%s is what install writes", (name, files, written) => {
  const repo = app(files);
  repo.env.PRE_COMMIT_HOME = scratchFolder();
  repo.run("install", "--fix");
  const code = (text) => text.replace(/^ *#.*\n| # .*/gm, "");
  expect(code(repo.read(written))).toBe(code(readFileSync(join(PROJECT, "hooks", name), "utf8")));
});
