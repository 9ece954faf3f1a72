// install goes by what git really runs, and every hook that ran before still runs.
import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLASS, emptyRepo, MIGRATED_BLOCK, MIGRATION, scratchFolder, USER } from "../support/app.mjs";
import { Repo } from "../support/repo.mjs";
import {
  commitNote,
  HOOK,
  installed,
  link,
  managedBy,
  MANAGERS,
  OWN,
  pathWith,
  runs,
  stopsDrift,
  toolApp,
  writeScripts,
} from "./installing.mjs";

const OWN_HOOK = `#!/bin/sh\n${OWN}\n`;
const BY_NAME = `#!/usr/bin/env node
const { basename, dirname } = require("path");
require(dirname(process.argv[1]) + "/lib/" + basename(process.argv[1]) + ".js");
`;
const RECORDS = 'require("fs").appendFileSync(".git/ran", "ran\\n");\n';

describe("the user's own hook", () => {
  test.each([
    ["that ends by exec", { [HOOK]: `#!/bin/sh\nexec sh -c '${OWN}'\n` }],
    [
      "that hands over to a file",
      { [HOOK]: '#!/bin/sh\n. "$(dirname "$0")/run.sh"\n', ".git/hooks/run.sh": `${OWN}\nexit\n` },
    ],
    ["that goes by its name and folder", { [HOOK]: BY_NAME, ".git/hooks/lib/pre-commit.js": RECORDS }],
  ])("%s still runs, and comes back on uninstall", (_, scripts) => {
    const repo = writeScripts(toolApp(), scripts);
    const listing = () => repo.must("sh", ["-c", "ls -d .git/hooks* .git/hooks/*"]);
    const before = listing();
    installed(installed(repo, "--fix"), "--fix").stage(MIGRATION).git("commit", "-m", "x");
    expect([repo.committed(USER), runs(repo)]).toEqual([MIGRATED_BLOCK + CLASS, 1]);
    repo.run("uninstall");
    expect([repo.read(HOOK), listing()]).toEqual([scripts[HOOK], before]);
  });

  test("that is a relative link still runs, and its target is not edited", () => {
    const repo = writeScripts(toolApp(), { "script/hook": OWN_HOOK }).commit();
    link("../../script/hook", repo.path(HOOK));
    repo.run("install");
    expect([repo.status(), runs(commitNote(repo)), stopsDrift(repo)]).toEqual(["", 1, true]);
    repo.run("uninstall");
    expect(readlinkSync(repo.path(HOOK))).toBe("../../script/hook");
  });

  test.each([
    ["shell", '#!/bin/sh\nbasename "$0" >> .git/ran\n'],
    [
      "Node",
      '#!/usr/bin/env node\nrequire("fs").appendFileSync(".git/ran", require("path").basename(process.argv[1]) + "\\n");\n',
    ],
  ])("in %s that serves another event through a link runs schemanote only before a commit", (_, script) => {
    const repo = writeScripts(toolApp(), { [HOOK]: script });
    link("pre-commit", repo.path(".git/hooks/post-checkout"));
    repo.run("install", "--fix");
    repo.stage(MIGRATION).git("switch", "--create", "side");
    expect(repo.status()).toBe("M  db/schema.rb\n");
    repo.git("commit", "-m", "x");
    expect([repo.committed(USER), repo.read(".git/ran")]).toEqual([
      MIGRATED_BLOCK + CLASS,
      "post-checkout\npre-commit\n",
    ]);
    repo.run("uninstall");
    expect([repo.read(HOOK), existsSync(repo.path(".git/hooks.before-schemanote"))]).toEqual([script, false]);
  });

  test("that git ignored stays switched off", () => {
    const repo = installed(toolApp().write({ [HOOK]: OWN_HOOK }));
    expect([runs(commitNote(repo)), stopsDrift(repo)]).toEqual([0, true]);
  });

  test("for post-commit is not put aside by lefthook", () => {
    const repo = writeScripts(managedBy("lefthook"), { ".git/hooks/post-commit": OWN_HOOK });
    installed(repo, "--fix");
    expect(repo.read(".git/hooks/post-commit")).toContain('"$schemanote" post-commit');
    expect(runs(repo) + 2).toBe(runs(commitNote(commitNote(repo))));
    repo.run("uninstall");
    expect(repo.read(".git/hooks/post-commit")).toBe(OWN_HOOK);
  });
});

describe("a manager that git does not run", () => {
  test.each(["husky", "lefthook", "prek", "overcommit"])("%s does not displace the user's hook", (manager) => {
    const repo = writeScripts(toolApp(MANAGERS[manager].files), { [HOOK]: OWN_HOOK });
    expect(repo.run("install")).toMatchObject({ status: 0, stderr: expect.stringContaining("is left alone") });
    expect([repo.status(), runs(commitNote(repo)), stopsDrift(repo)]).toEqual(["", 1, true]);
    repo.run("uninstall");
    expect([repo.read(HOOK), repo.tryGit("config", "core.hooksPath").status]).toEqual([OWN_HOOK, 1]);
  });

  test.each([
    ["husky", { ".husky/pre-commit": "true\n" }],
    ["lefthook", { "lefthook.yml": "commit-msg:\n  jobs:\n    - run: 'true'\n" }],
  ])("%s does not displace the user's hook for another event", (_, files) => {
    const repo = writeScripts(toolApp(files), { ".git/hooks/commit-msg": OWN_HOOK });
    repo.run("install");
    expect([runs(commitNote(repo)), stopsDrift(repo)]).toEqual([1, true]);
  });

  test("is passed over for the one that git runs", () => {
    const repo = managedBy("prek", { ...MANAGERS.husky.files, ...MANAGERS.lefthook.files });
    repo.run("install");
    expect(repo.status()).toBe(" M .pre-commit-config.yaml\n");
  });

  test("and that is not installed leaves git's own hook to check, until it takes over", () => {
    const repo = toolApp(MANAGERS.lefthook.files);
    const { status, stderr } = repo.runWith({ env: { PATH: pathWith(repo, "git", "node") } }, "install");
    expect([status, stderr]).toEqual([0, expect.stringContaining("run lefthook install (it was not found)")]);
    expect(stopsDrift(repo)).toBe(true);
    expect(repo.run("install").stderr).toContain("ran lefthook install");
    expect([stopsDrift(repo), existsSync(repo.path(`${HOOK}.old`))]).toEqual([true, false]);
  });

  test("husky is hooked into a new worktree, which lacks its untracked folder", () => {
    const repo = installed(managedBy("husky"));
    repo.git("worktree", "add", "--quiet", "../side");
    const side = Object.assign(new Repo(repo.path("../side"), { init: false }), { env: repo.env });
    expect(side.run("install").stderr).toContain("ran husky");
    expect(stopsDrift(side)).toBe(true);
  });
});

describe("core.hooksPath", () => {
  test("is honoured, and a hook that install made is removed", () => {
    const repo = toolApp();
    repo.git("config", "core.hooksPath", "githooks");
    expect(repo.runWith({ cwd: "app" }, "install").stderr).toMatch(/^schemanote: githooks\/pre-commit created/);
    expect(stopsDrift(repo)).toBe(true);
    repo.run("uninstall");
    expect(existsSync(repo.path("githooks/pre-commit"))).toBe(false);
  });

  test("that is no folder is refused", () => {
    const repo = toolApp({ "no-hooks": "" });
    repo.git("config", "core.hooksPath", "no-hooks");
    expect(repo.run("install")).toMatchObject({ status: 2, stderr: expect.stringContaining("switches all hooks off") });
  });

  test("that is global and leads into this repository stops no commit in another", () => {
    const [repo, notes, config] = [toolApp(), emptyRepo(), join(scratchFolder(), "config")];
    writeFileSync(config, `[core]\nhooksPath = ${repo.path("githooks")}\n`);
    for (const it of [repo, notes]) it.env.GIT_CONFIG_GLOBAL = config;
    installed(repo);
    expect([notes.tryGit("commit", "--allow-empty", "-m", "x").status, stopsDrift(repo)]).toEqual([0, true]);
  });

  test("that is global checks only the repositories that asked, each until its own uninstall", () => {
    const [hooks, config] = [scratchFolder(), join(scratchFolder(), "config")];
    writeFileSync(config, `[core]\nhooksPath = ${hooks}\n`);
    writeFileSync(join(hooks, "pre-commit"), OWN_HOOK, { mode: 0o755 });
    const [first, second, unasked, notes] = [toolApp(MANAGERS.husky.files), toolApp(), toolApp(), emptyRepo()];
    for (const repo of [first, second, unasked, notes]) repo.env.GIT_CONFIG_GLOBAL = config;
    for (const repo of [first, second]) installed(repo);

    notes.must("git", ["commit", "--allow-empty", "-m", "x"], { env: { PATH: pathWith(notes, "git") } });
    expect([runs(notes), ...[first, second, unasked].map(stopsDrift)]).toEqual([1, true, true, false]);
    first.run("uninstall");
    expect([first, second].map(stopsDrift)).toEqual([false, true]);
    second.run("uninstall");
    expect([readdirSync(hooks), readFileSync(join(hooks, "pre-commit"), "utf8")]).toEqual([["pre-commit"], OWN_HOOK]);
  });
});
