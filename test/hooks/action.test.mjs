import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { createLinter } from "actionlint";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import {
  app,
  APP_FILES,
  BLOCK,
  CLASS,
  emptyRepo,
  MIGRATION,
  model,
  SCHEMA,
  schemaOf,
  scratchFolder,
  table,
  under,
  USER,
} from "../support/app.mjs";
import { PROJECT, Repo } from "../support/repo.mjs";

const ACTION = readFileSync(join(PROJECT, "action.yml"), "utf8");
// This build of actionlint is older than they are.
const NEWER_RUNNERS = /^label "(?:ubuntu-24\.04-arm|macos-15-intel)" is unknown/;

/** Runs the action's own steps as the runner would. `context` holds the values of its expressions. */
function runAction(repo, context = {}, actionPath = PROJECT) {
  const { inputs, runs } = load(ACTION);
  const values = {
    ...Object.fromEntries(Object.entries(inputs).map(([name, input]) => [`inputs.${name}`, input.default])),
    ...context,
  };
  const evaluate = (text = "") =>
    text.replace(
      /\$\{\{ (.*?) \}\}/g,
      (_, expression) =>
        expression
          .split(" || ")
          .map((name) => values[name])
          .find(Boolean) ?? "",
    );
  const runner = {
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: actionPath,
    GITHUB_STEP_SUMMARY: repo.write({ "../summary.md": "" }).path("../summary.md"),
  };
  const results = runs.steps.map((step) => {
    const env = {
      ...runner,
      ...Object.fromEntries(Object.entries(step.env ?? {}).map(([name, value]) => [name, evaluate(value)])),
    };
    return repo.exec("bash", ["--noprofile", "--norc", "-eo", "pipefail", "-c", evaluate(step.run)], {
      env,
      cwd: evaluate(step["working-directory"]),
    });
  });
  return { ...(results.find(({ status }) => status !== 0) ?? results.at(-1)), summary: repo.read("../summary.md") };
}

function shallowClone(repo, depth = 1) {
  repo.git("clone", "--quiet", `--depth=${depth}`, `file://${repo.root}`, "../clone");
  return new Repo(repo.path("../clone"), { init: false });
}

test("the action and the workflows pass the linters", async () => {
  const lint = await createLinter();
  expect(validateAction(ACTION).errors).toEqual([]);
  expect(validateAction(ACTION.replace("shell: bash", "shel: bash")).errors).not.toEqual([]);
  for (const name of readdirSync(join(PROJECT, ".github/workflows"))) {
    const workflow = readFileSync(join(PROJECT, ".github/workflows", name), "utf8");
    expect([
      validateWorkflow(workflow).errors,
      lint(workflow, name).filter(({ message }) => !NEWER_RUNNERS.test(message)),
    ]).toEqual([[], []]);
  }
});

test("by default it checks the whole of a shallow checkout", () => {
  const { status, stdout, summary } = runAction(
    shallowClone(app({ [USER]: `# Doc.\n${BLOCK + CLASS}` }).commit(MIGRATION)),
  );
  expect([status, stdout]).toEqual([
    1,
    `::error file=${USER},line=2,title=schemanote%3A stale::the block for users is stale: column age added\n`,
  ]);
  expect(summary).toMatch(/```diff\n.*\+# {2}age {2}:integer\n.*```/s);
  expect(runAction(app())).toMatchObject({
    status: 0,
    stdout: "",
    summary: expect.stringContaining("no drift in 2 files"),
  });
});

test("changed-only passes over older drift, and explains a missing merge base", () => {
  const repo = app(MIGRATION);
  const context = {
    "inputs.changed-only": "true",
    "github.event.pull_request.base.sha": repo.git("rev-parse", "HEAD").trim(),
  };
  expect(runAction(repo.commit({ "README.md": "x" }), context).status).toBe(0);
  expect(runAction(shallowClone(repo), context)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^::error .*no merge base.*fetch-depth: 0/),
  });
  expect(runAction(repo, { "inputs.changed-only": "true", "github.event.before": "0".repeat(40) }).status).toBe(1);
});

test("after a force push, changed-only checks the whole commit", () => {
  const context = { "inputs.changed-only": "true", "github.event.before": "f".repeat(40) };
  expect(runAction(app(), context).status).toBe(0);
  const repo = app(MIGRATION).commit({ "README.md": "x" });
  expect(runAction(repo, context)).toMatchObject({ status: 1, stderr: expect.stringContaining("the whole commit") });
  expect(runAction(repo, { ...context, "github.event.before": repo.git("rev-parse", "HEAD^").trim() }).status).toBe(0);
  expect(runAction(repo, { ...context, "inputs.base": "no-such-branch" }).status).toBe(2);
});

test("a pull request is blamed for its own drift, and not for what the base branch has gained", () => {
  const pullRequest = ({ onBase, onBranch, into }) => {
    const repo = app();
    const tip = (ref) => repo.git("rev-parse", ref).trim();
    const base = tip("main");
    repo.git("branch", "topic");
    repo.commit(onBase).git("checkout", "--quiet", "topic");
    repo.commit(onBranch).git("checkout", "--quiet", ...(into === "base" ? ["--detach", "main"] : ["topic"]));
    repo.git("merge", "--quiet", "--no-edit", into === "base" ? "topic" : "main");
    const event = { "github.event.pull_request.base.sha": base, "github.event.pull_request.head.sha": tip("topic") };
    return runAction(shallowClone(repo, into === "base" ? 2 : 9), { "inputs.changed-only": "true", ...event }).status;
  };
  const harmless = { "README.md": "x" };
  expect(pullRequest({ onBase: MIGRATION, onBranch: harmless, into: "base" })).toBe(0);
  expect(pullRequest({ onBase: harmless, onBranch: MIGRATION, into: "base" })).toBe(1);
  expect(pullRequest({ onBase: harmless, onBranch: MIGRATION, into: "branch" })).toBe(1);
});

test("it builds itself from the bundler and the bundled libraries alone", () => {
  const action = new Repo(scratchFolder(), { init: false });
  for (const path of ["LICENSE", "package.json", "package-lock.json", "tsconfig.json", "scripts", "src"])
    cpSync(join(PROJECT, path), action.path(path), { recursive: true });
  const repo = app(MIGRATION);
  // `npm ci` has left the packages in npm's cache.
  repo.env.npm_config_prefer_offline = "true";
  expect(runAction(repo, {}, action.root)).toMatchObject({ status: 1, stdout: expect.stringContaining("age added") });
  const installed = readdirSync(action.path("node_modules"));
  expect(installed).toContain("simple-git");
  expect(installed.filter((name) => /vitest|typescript|oxlint|lefthook|prettier/.test(name))).toEqual([]);
});

test("inputs and file names stay text", () => {
  const folder = "$(touch pwned) a,b:%\n::warning::<b>`";
  const repo = emptyRepo().commit(
    under(folder, { ...APP_FILES, ...MIGRATION, [USER]: `${BLOCK}# \`\`\`\`\n${CLASS}` }),
  );
  const { stdout, stderr, summary } = runAction(repo);
  expect(stdout).toMatch(/^::error file=\$\(touch pwned\) a%2Cb%3A%25%0A%3A%3Awarning%3A%3A<b>`\/app[^\n]*\n$/);
  expect(stderr).not.toMatch(/^\s*::/m);
  expect(summary).toMatch(/\\<b\\>.*\n`{5}diff\n/s);
  expect(runAction(repo, { "inputs.paths": "$(touch pwned)", "inputs.base": "`touch pwned`" }).status).toBe(2);
  expect(runAction(repo, { "inputs.strict": "maybe" }).stdout).toContain("must be true or false");
  expect(repo.status()).toBe("");
});

test("output stays within GitHub's limits", () => {
  const names = Array.from("abcdefghijkl", (letter) => `${letter}_item`);
  const wide = Array.from({ length: 100 }, (_, at) => `t.string "c${at}", default: "${"x".repeat(1000)}"`);
  const models = names.map((name) => [`app/models/${name}.rb`, model(`${name[0].toUpperCase()}Item`)]);
  const { stdout, summary } = runAction(
    app({ ...Object.fromEntries(models), [SCHEMA]: schemaOf(...names.map((name) => table(`${name}s`, wide))) }),
  );
  expect(stdout.match(/^::error/gm)).toHaveLength(10);
  expect(stdout).toContain("3 more files failed");
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1024 * 1024);
  expect(summary).toMatch(/l\\_item.*```\n\nThe rest is left out/s);
});
