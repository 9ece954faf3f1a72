// Ways of hiding unstaged lines that schemanote has never heard of, and hooks that only look as if they did.
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BLOCK, MIGRATED_BLOCK, MIGRATION, model, USER } from "../support/app.mjs";
import { CLI, PROJECT } from "../support/repo.mjs";
import { commit, managed } from "./set-ups.mjs";

const STAGED = model("User", "a\n  b");
const WORKING = model("User", "a\n  unstaged\n  b");

const HIDE = 'git diff --unified=0 >"$1"; git checkout -- .';
const PUT_BACK = 'git apply --unidiff-zero "$1"';
const around = (patch) =>
  `set -- ${patch}\n${HIDE}\nschemanote --fix && git add --update\ncode=$?\n${PUT_BACK}\nexit $code\n`;

function partlyStaged(hook, files = {}) {
  const repo = managed("git").write({ ".git/hooks/pre-commit": hook, ...files });
  return repo.stage({ ...MIGRATION, [USER]: BLOCK + STAGED }).write({ [USER]: BLOCK + WORKING });
}

// It keeps the lines in memory, puts them back by number and restores the file's time, so it leaves no trace.
const TRACELESS_MANAGER = `#!/usr/bin/env node
const { execSync, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const [input, { atime, mtime }] = [execSync("git diff --unified=0"), fs.statSync("${USER}")];
fs.writeFileSync("${USER}", execSync("git show :${USER}"));
fs.utimesSync("${USER}", atime, mtime);
process.exitCode = spawnSync("schemanote", ["--fix"], { stdio: "inherit" }).status;
execSync("git apply --unidiff-zero", { input });
`;

const HIDERS = {
  "a program that leaves no trace": [TRACELESS_MANAGER],
  "a script with its patch outside the repository": [`#!/bin/sh\n${around("../hidden")}`],
  "a script that leaves the hiding to others": [
    '#!/bin/sh\nsh "$(dirname "$0")/a.sh" ../hidden\nschemanote --fix\ncode=$?\nsh .git/hooks/b.sh ../hidden\nexit $code\n',
    { ".git/hooks/a.sh": HIDE, ".git/hooks/b.sh": PUT_BACK },
  ],
  "a script that stashes and resets": [
    "#!/bin/sh\ngit stash -qk\nschemanote --fix\ncode=$?\ngit reset -q --hard\ngit stash pop -q --index\nexit $code\n",
  ],
  "a script that stashes through aliases": [
    "#!/bin/sh\ngit away\nschemanote --fix\ncode=$?\ngit back\nexit $code\n",
    {
      ".git/config": (text) =>
        `${text}[alias]\naway = stash -qk\nback = !git reset -q --hard && git stash pop -q --index\n`,
    },
  ],
};

test.each(Object.entries(HIDERS))("under %s, nothing is written and the commit stops", (_, [hook, files]) => {
  const repo = partlyStaged(hook, files);
  expect(commit(repo)).toEqual({ status: 1, output: expect.stringContaining("run schemanote --fix yourself") });
  expect([repo.staged(USER), repo.read(USER)]).toEqual([BLOCK + STAGED, BLOCK + WORKING]);
});

const HARMLESS = {
  "a program that hides nothing":
    '#!/usr/bin/env node\nprocess.exit(require("node:child_process").spawnSync("schemanote", ["--fix"]).status);\n',
  "a script that only mentions a stash": "#!/bin/sh\necho git stash >/dev/null\nschemanote --fix\n",
  "a script in which lint-staged has run and ended": "#!/bin/sh\nlint-staged -q\nschemanote --fix\n",
};

test.each(Object.entries(HARMLESS))("under %s, both copies are fixed", (_, hook) => {
  const repo = partlyStaged(hook, { ".lintstagedrc.json": '{ "*.rb": "true" }' });
  expect(commit(repo).status).toBe(0);
  expect([repo.committed(USER), repo.read(USER)]).toEqual([MIGRATED_BLOCK + STAGED, MIGRATED_BLOCK + WORKING]);
});

test("after a script's formatter, the commit is fixed, and the working copy by post-commit", () => {
  const repo = partlyStaged(`#!/bin/sh\nsleep 0.1\necho '# formatted' >>${USER}\ngit add ${USER}\nschemanote --fix\n`);
  expect(commit(repo)).toEqual({ status: 0, output: expect.stringContaining("run schemanote post-commit") });
  expect(repo.committed(USER)).toBe(`${MIGRATED_BLOCK + WORKING}# formatted\n`);
  expect([repo.run("post-commit").status, repo.status()]).toEqual([0, ""]);
});

describe("where the commit's process cannot be seen, as on Windows or in a container", () => {
  const dated = (repo) => {
    const now = Math.floor(Date.now() / 1000);
    utimesSync(repo.path(".git/COMMIT_EDITMSG"), now - 9, now - 9);
    return { GIT_INDEX_FILE: ".git/index", GIT_AUTHOR_DATE: `@${now} +0000` };
  };

  test("the commit's date tells a hidden file from one that was saved earlier", async () => {
    const [hiding, plain] = [partlyStaged(""), partlyStaged("")];
    await new Promise((done) => setTimeout(done, 1100));
    expect(plain.runWith({ env: dated(plain) }, "--fix").status).toBe(0);
    expect(plain.read(USER)).toBe(MIGRATED_BLOCK + WORKING);
    expect(hiding.exec("sh", ["-c", around("../hidden")], { env: dated(hiding) }).status).toBe(1);
    expect(hiding.read(USER)).toBe(BLOCK + WORKING);
  });

  test.each([
    ["a file that git has checked out", "../hidden", { GIT_INDEX_FILE: ".git/index" }],
    ["a patch of any name in git's folder", ".git/info/anything", {}],
  ])("with no date, %s stops the fix", (_, patch, env) => {
    const repo = partlyStaged("");
    expect(repo.exec("sh", ["-c", around(patch)], { env }).status).toBe(1);
    expect(repo.read(USER)).toBe(BLOCK + WORKING);
    // The patch is still there, but its lines are back.
    expect([repo.run("--fix").status, repo.read(USER)]).toEqual([0, MIGRATED_BLOCK + WORKING]);
  });
});

test("a fix that another job of the manager writes over stops the commit", () => {
  const manager = `#!/usr/bin/env node
const args = ${JSON.stringify(["--require", join(PROJECT, "test/support/interfere.cjs"), CLI, "--fix"])};
process.exit(require("node:child_process").spawnSync(process.execPath, args, { stdio: "inherit" }).status);
`;
  const repo = partlyStaged(manager, { "../old.rb": BLOCK + WORKING });
  // The sixth write is that of the index, which follows the working copy's.
  Object.assign(repo.env, { INTERFERE_AT: "6", INTERFERE_WITH: `cp ../old.rb ${USER}` });
  expect(commit(repo)).toEqual({ status: 1, output: expect.stringContaining("may have undone the fix") });
});
