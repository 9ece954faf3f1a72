// Apps with real hook managers at hand, for the tests of install, uninstall and doctor.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { app, MIGRATION, scratchFolder } from "../support/app.mjs";
import { CLEAN_ENV, CLI, PROJECT } from "../support/repo.mjs";

export const HOOK = ".git/hooks/pre-commit";
/** A command for the user's own hook, which `runs` counts. */
export const OWN = "echo ran >> .git/ran";

const NOT_FROM_NPM = ["overcommit", "pre-commit"];
const MISSING = new Set(NOT_FROM_NPM.filter((name) => spawnSync(name, ["--version"], { env: CLEAN_ENV }).status !== 0));

export function needs(manager, { skip }) {
  if (MISSING.has(manager)) skip(`${manager} is not installed; .ci/install-managers installs it`);
}

/** The least config of each manager, and the command that hooks it into git. */
export const MANAGERS = {
  git: { file: HOOK, files: {} },
  husky: { file: ".husky/pre-commit", files: { ".husky/pre-commit": "true\n" }, hookIn: ["husky"] },
  lefthook: {
    file: "lefthook.yml",
    files: { "lefthook.yml": "pre-commit:\n  jobs:\n    - run: 'true'\n" },
    hookIn: ["lefthook", "install"],
  },
  "pre-commit": {
    file: ".pre-commit-config.yaml",
    files: { ".pre-commit-config.yaml": "repos: []\n" },
    hookIn: ["pre-commit", "install"],
  },
  prek: {
    file: ".pre-commit-config.yaml",
    files: { ".pre-commit-config.yaml": "repos: []\n" },
    hookIn: ["prek", "install"],
  },
  overcommit: {
    file: ".overcommit.yml",
    files: { ".overcommit.yml": "CommitMsg:\n  ALL:\n    enabled: false\n" },
    hookIn: ["overcommit", "--install"],
  },
};

export function withTools(repo) {
  const home = scratchFolder();
  repo.env.PATH = join(PROJECT, "node_modules/.bin") + delimiter + repo.env.PATH;
  Object.assign(repo.env, { PRE_COMMIT_HOME: home, PREK_HOME: home, XDG_CONFIG_HOME: home });
  repo.git("config", "user.name", "test user");
  repo.git("config", "user.email", "test@example.com");
  return repo;
}

export const toolApp = (files) => withTools(app(files));

export function hookIn(repo, manager) {
  const [command, ...args] = MANAGERS[manager].hookIn ?? ["true"];
  repo.must(command, args);
  return repo;
}

/** An app whose commits run the manager. */
export const managedBy = (manager, files) => hookIn(toolApp({ ...MANAGERS[manager].files, ...files }), manager);

export function sign(repo) {
  repo.must("overcommit", ["--sign"]);
  repo.must("overcommit", ["--sign", "pre-commit"]);
  return repo;
}

/** Installs as the user would: signs if told to, and commits the config. */
export function installed(repo, ...flags) {
  const { status, stderr } = repo.run("install", ...flags);
  if (status !== 0) throw new Error(`install exited ${status}\n${stderr}`);
  if (stderr.includes("overcommit --sign")) sign(repo);
  return repo.commit();
}

export function writeScripts(repo, scripts) {
  for (const path of Object.keys(scripts)) chmodSync(repo.write(scripts).path(path), 0o755);
  return repo;
}

export function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** As npm leaves it. */
export function withOwnCopy(repo, folder = ".") {
  link(CLI, repo.path(`${folder}/node_modules/.bin/schemanote`));
  return repo.write({ ".git/info/exclude": "node_modules\n" });
}

/** A PATH with nothing but these commands. */
export function pathWith(repo, ...commands) {
  const folder = scratchFolder();
  for (const name of commands) symlinkSync(repo.must("sh", ["-c", `command -v ${name}`]).trim(), join(folder, name));
  return folder;
}

/** Whether a commit with drift is stopped, and by schemanote. Leaves the drift staged. */
export function stopsDrift(repo) {
  const { status, stdout, stderr } = repo.stage(MIGRATION).tryGit("commit", "-m", "Drift");
  return status !== 0 && (stdout + stderr).includes("users: column age added");
}

/** Commits an unrelated file, which must succeed. */
export function commitNote(repo) {
  repo.stage({ "notes.txt": `${repo.git("rev-parse", "HEAD")}` }).git("commit", "-m", "Note");
  return repo;
}

export const runs = (repo) => (existsSync(repo.path(".git/ran")) ? repo.read(".git/ran").split("\n").length - 1 : 0);
