// The seven ways to run a hook, each with the real tool and an entry such as a person would write.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll } from "vitest";
import { APP_FILES, scratchFolder } from "../support/app.mjs";
import { CLI, PROJECT, Repo } from "../support/repo.mjs";

const isInstalled = (tool) => spawnSync(tool, ["--version"]).status === 0;
const script = (text) => `#!/bin/sh\n${text}\n`;

const preCommitConfig = (command) => `repos:
  - repo: local
    hooks:
      - { id: schemanote, name: schemanote, entry: ${command}, language: system, pass_filenames: false, always_run: true }
`;

const overcommitConfig = (command) => `verify_signatures: false
CommitMsg: { ALL: { enabled: false } }
PreCommit:
  ALL: { enabled: false }
  Schemanote: { enabled: true, requires_files: false, command: ${JSON.stringify(command.split(" "))} }
`;

/** `files` takes the command that the hook runs, and `hookIn` makes git run the manager. */
const SET_UPS = {
  git: { files: (command) => ({ ".git/hooks/pre-commit": script(command) }), hookIn: "chmod +x .git/hooks/pre-commit" },
  husky: {
    files: (command) => ({ ".husky/pre-commit": `${command}\n` }),
    // husky ignores its own folder, so a linked worktree would have no hooks.
    hookIn: "husky && git add --force .husky",
  },
  lefthook: {
    files: (command) => ({
      "lefthook.yml": `pre-commit:\n  jobs:\n    - run: ${command}\npost-commit:\n  jobs:\n    - run: schemanote post-commit\n`,
    }),
    hookIn: "lefthook install",
  },
  "lint-staged": {
    files: (command) => ({
      ".git/hooks/pre-commit": script("lint-staged"),
      ".lintstagedrc.mjs": `export default { "*.rb": () => "${command}" };\n`,
    }),
    hookIn: "chmod +x .git/hooks/pre-commit",
  },
  prek: { files: (command) => ({ ".pre-commit-config.yaml": preCommitConfig(command) }), hookIn: "prek install" },
  "pre-commit": {
    files: (command) => ({ ".pre-commit-config.yaml": preCommitConfig(command) }),
    hookIn: "pre-commit install",
    isOptional: true,
  },
  overcommit: {
    files: (command) => ({ ".overcommit.yml": overcommitConfig(command) }),
    hookIn: "overcommit --install",
    isOptional: true,
  },
};

/** A config as `install` of the released version left it. */
export const releasedEntry = (name) => readFileSync(join(PROJECT, `test/released/hooks/${name}.txt`), "utf8");

export const MANAGERS = Object.keys(SET_UPS);

/** pre-commit and overcommit do not come from npm. */
export function skipUnlessInstalled(manager, { skip }) {
  if (SET_UPS[manager].isOptional && !(SET_UPS[manager].isPresent ??= isInstalled(manager)))
    skip(`${manager} is not installed`);
}

let tools;
afterAll(() => tools && rmSync(tools, { recursive: true, force: true }));

function environment() {
  if (!tools) {
    tools = mkdtempSync(join(tmpdir(), "schemanote-tools-"));
    writeFileSync(join(tools, "schemanote"), script(`exec "${process.execPath}" "${CLI}" "$@"`));
    chmodSync(join(tools, "schemanote"), 0o755);
  }
  const PATH = [tools, join(PROJECT, "node_modules/.bin"), process.env.PATH].join(delimiter);
  return { PATH, PRE_COMMIT_HOME: join(tools, "pre-commit-home"), PREK_HOME: join(tools, "prek-home") };
}

export function repoAt(folder, options) {
  const repo = new Repo(folder, options);
  Object.assign(repo.env, environment());
  return repo;
}

const prepared = new Map();

/** A committed app whose commits run `command`. Each kind is set up once, and then copied. */
export function managed(manager, { command = "schemanote --fix", files = {} } = {}) {
  const key = JSON.stringify([manager, command, files]);
  if (!prepared.has(key)) {
    environment();
    const repo = repoAt(join(tools, `app-${prepared.size}`));
    repo.write({ ...APP_FILES, ...SET_UPS[manager].files(command), ...files });
    repo.must("sh", ["-c", SET_UPS[manager].hookIn]);
    repo.stage().git("-c", "core.hooksPath=none", "commit", "--quiet", "--message", "app");
    prepared.set(key, repo.root);
  }
  const folder = join(scratchFolder(), "repo");
  cpSync(prepared.get(key), folder, { recursive: true });
  const repo = repoAt(folder, { init: false });
  repo.git("update-index", "--refresh");
  return repo;
}

export function linkedWorktreeOf(repo) {
  repo.git("-c", "core.hooksPath=none", "worktree", "add", "--quiet", "../side");
  return repoAt(repo.path("../side"), { init: false });
}

/** As a person would: not within the same few milliseconds as the last edit, which a hook could not tell from hiding. */
export function commit(repo, ...args) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40);
  const { status, stdout, stderr } = repo.tryGit("commit", "--message", "change", ...args);
  return { status, output: stdout + stderr };
}
