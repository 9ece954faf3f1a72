// What doctor says of a hook is held against what a real commit then does.
import { chmodSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BLOCK, emptyRepo, model, SCHEMA, STALE_BLOCK, CLASS, USER } from "../support/app.mjs";
import {
  HOOK,
  hookIn,
  installed,
  managedBy,
  MANAGERS,
  needs,
  OWN,
  pathWith,
  runs,
  stopsDrift,
  toolApp,
  withOwnCopy,
  writeScripts,
} from "./installing.mjs";

const diagnose = (repo) => repo.json("doctor");
const everyFile = (repo) => repo.must("sh", ["-c", "find . -type f -exec cksum {} + | sort"]);
const edit = (path, from, to) => (repo) => repo.commit({ [path]: (text) => text.replace(from, to) });
const setting = (name, value) => (repo) => Object.assign(repo.env, { [name]: value });

test.for(Object.keys(MANAGERS))("under %s it finds the hook, and changes nothing", (manager, context) => {
  needs(manager, context);
  const repo = installed(managedBy(manager), "--fix");
  const before = everyFile(repo);
  expect(diagnose(repo)).toMatchObject({
    hook: {
      checksCommits: true,
      manager,
      file: MANAGERS[manager].file,
      mode: "fix",
      version: repo.run("-v").stdout.trim(),
    },
    problems: [],
    exitCode: 0,
  });
  expect(everyFile(repo)).toBe(before);
});

test("it runs no hook of the user's, above the entry or in it", () => {
  const repo = writeScripts(toolApp(), {
    [HOOK]: "#!/bin/sh\n. .git/env.sh\n. .git/env.sh\n",
    ".git/env.sh": `${OWN}\n`,
  });
  repo.run("install");
  repo.write({ [HOOK]: (text) => text.replace("# schemanote: end", `${OWN}\n$&`) });
  expect([repo.run("doctor").status, runs(repo)]).toEqual([0, 0]);
});

describe("a hook that lets drift through", () => {
  test.for([
    ["git", "git finds no pre-commit hook", (repo) => repo.run("uninstall")],
    ["git", "not executable", (repo) => chmodSync(repo.path(HOOK), 0o644)],
    ["git", "pre-commit:2 ends the hook", (repo) => repo.write({ [HOOK]: (text) => text.replace("\n", "\nexit 0\n") })],
    ["git", "no pre-commit hook in elsewhere", (repo) => repo.git("config", "core.hooksPath", "elsewhere")],
    ["git", "cannot start schemanote", (repo) => repo.git("config", "schemanote.path", repo.path("gone"))],
    ["git", "Node was not found", (repo) => setting("PATH", pathWith(repo, "git", "sh"))(repo)],
    ["husky", "git does not run husky", (repo) => rmSync(repo.path(".husky/_"), { recursive: true })],
    ["husky", "HUSKY=0", setting("HUSKY", "0")],
    ["lefthook", "git does not run lefthook", (repo) => repo.must("lefthook", ["uninstall"])],
    ["lefthook", "LEFTHOOK=0", setting("LEFTHOOK", "0")],
    ["lefthook", "LEFTHOOK_EXCLUDE", setting("LEFTHOOK_EXCLUDE", "a,schemanote")],
    ["lefthook", '"files"', edit("lefthook.yml", "  jobs:", "  files: 'true'\n$&")],
    [
      "lefthook",
      '"skip"',
      (repo) =>
        repo.write({ "lefthook-local.yml": "pre-commit:\n  jobs:\n    - name: schemanote\n      skip: true\n" }),
    ],
    ["lefthook", "malformed YAML", edit("lefthook.yml", "  jobs:", "  jobs: [")],
    ["prek", "runs for manual", edit(".pre-commit-config.yaml", "[pre-commit]", "[manual]")],
    ["prek", "SKIP=schemanote", setting("SKIP", "schemanote")],
    [
      "overcommit",
      "until its config is signed",
      (repo) => repo.stage({ ".overcommit.yml": (text) => `${text}quiet: true\n` }),
    ],
    ["overcommit", "OVERCOMMIT_DISABLE=1", setting("OVERCOMMIT_DISABLE", "1")],
    ["overcommit", "ONLY=AuthorName", setting("ONLY", "AuthorName")],
  ])("under %s is reported: %s", ([manager, words, spoil], context) => {
    needs(manager, context);
    const repo = installed(managedBy(manager));
    spoil(repo);
    const { status, stdout } = repo.run("doctor", "--format", "json");
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        hook: { checksCommits: false },
        problems: [{ what: expect.stringContaining(words), remedy: expect.any(String) }],
      },
    ]);
    expect(stopsDrift(repo)).toBe(false);
  });

  test("is lefthook's when lefthook is gone", () => {
    const repo = installed(managedBy("lefthook"));
    repo.write({ [HOOK]: (text) => text.replace(/\/\S+\/bin\/lefthook/g, "/gone/lefthook") });
    repo.env.PATH = pathWith(repo, "git", "sh", "node", "uname", "tr", "sed");
    expect([diagnose(repo).problems[0].what, stopsDrift(repo)]).toEqual([
      expect.stringContaining("lefthook was not found"),
      false,
    ]);
  });

  test("is pre-commit's when it was installed over prek", (context) => {
    needs("pre-commit", context);
    const repo = hookIn(installed(managedBy("prek")), "pre-commit");
    expect(diagnose(repo).problems).toMatchObject([{ what: expect.stringContaining("installed over prek") }]);
    expect(repo.stage({ "a.txt": "" }).tryGit("commit", "-m", "x").status).toBe(1);
  });
});

describe("an entry that the user wrote", () => {
  const ENTRY = "node_modules/.bin/schemanote";

  test.each([
    [`${ENTRY} check`, {}, true],
    [`set -e\n${ENTRY}\ntrue`, {}, true],
    [`${ENTRY}\ntrue`, {}, false],
    [`${ENTRY} || true`, {}, false],
    [`# ${ENTRY}`, {}, false],
    ["lint-staged", { ".lintstagedrc.json": `{ "*": "sh -c ${ENTRY}" }` }, true],
    ["lint-staged", { ".lintstagedrc.json": '{ "*": "true" }' }, false],
    [
      "lefthook run pre-commit --no-auto-install",
      { "lefthook.yml": `pre-commit:\n  jobs:\n    - run: ${ENTRY}\n` },
      true,
    ],
  ])("as %j with %j checks commits: %s", (script, files, checks) => {
    const repo = writeScripts(withOwnCopy(toolApp(files)), { [HOOK]: `#!/bin/sh\n${script}\n` });
    expect([diagnose(repo).hook.checksCommits, stopsDrift(repo)]).toEqual([checks, checks]);
  });

  test("through npx is not run, and doctor says so", () => {
    const repo = writeScripts(toolApp(), { [HOOK]: "#!/bin/sh\nnpx --no schemanote --fix\n" });
    expect(diagnose(repo)).toMatchObject({
      hook: { mode: "fix" },
      notes: [expect.stringContaining("read but not tried")],
    });
  });
});

describe("the apps", () => {
  test("are listed with their gem, dumps, config and counts", () => {
    const repo = installed(toolApp());
    expect(repo.runWith({ cwd: "app" }, "doctor")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /^Hook +a commit here is checked: git runs schemanote check .*\nApp +Rails in \.\n.*annotaterb 4\.24\.0.*\n.*db\/schema\.rb\n.*\.annotaterb\.yml\nBlocks +2 checked, 0 skipped, 0 unclaimed\nNo problems\.\n$/,
      ),
    });
  });

  test("have a problem in drift, and notes on what is skipped or unclaimed", () => {
    const repo = installed(toolApp()).commit({
      [USER]: STALE_BLOCK + CLASS,
      "app/models/guess.rb": model("Guess", "self.table_name = ENV.fetch('TABLE')"),
      "spec/factories/people.rb": BLOCK,
    });
    expect(diagnose(repo)).toMatchObject({
      hook: { checksCommits: true },
      blocks: { checked: 2, drifted: 1, skipped: 1, unclaimed: 1, failed: 0 },
      problems: [{ what: `drift in ${USER}`, remedy: expect.stringContaining("--all --fix") }],
      notes: [expect.stringContaining("app/models/guess.rb"), expect.stringContaining("spec/factories/people.rb")],
      exitCode: 1,
    });
  });

  test.each([
    ["a broken config", { ".annotaterb.yml": ":position: [\n" }, ".annotaterb.yml"],
    ["a broken model", { [USER]: `${BLOCK}class User < ApplicationRecord\n` }, USER],
    ["no schema", { [SCHEMA]: null }, "schema"],
  ])("with %s are a problem, and the hook is still reported", (_, files, words) => {
    const { status, stdout } = installed(toolApp()).commit(files).run("doctor");
    expect([status, stdout]).toEqual([1, expect.stringMatching(new RegExp(`is checked[^]*Problem[^]*${words}`))]);
  });

  test("are a problem when there is none", () => {
    expect(diagnose(installed(emptyRepo()))).toMatchObject({ apps: [], problems: [expect.anything()], exitCode: 1 });
  });
});
