// A real git repository in a temporary folder, and the built command run in it.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(PROJECT, "dist/cli.js");

const INHERITED =
  /^(?!GIT_|GITHUB_|npm_|NODE_EXTRA_CA_CERTS$|NO_COLOR$|FORCE_COLOR$|CI$|HUSKY|LEFTHOOK|PRE_COMMIT|INIT_CWD$)/;

export const CLEAN_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.com",
  GIT_EDITOR: "true",
};

export class Repo {
  env = { ...CLEAN_ENV };

  constructor(folder, { init = true } = {}) {
    mkdirSync(folder, { recursive: true });
    this.root = realpathSync(folder);
    if (init) this.git("init", "--quiet", "--initial-branch=main");
  }

  path(path) {
    return join(this.root, path);
  }

  /** Runs any program. `bytes` is its standard output, undecoded. */
  exec(command, args, { cwd = "", env, ...options } = {}) {
    const done = spawnSync(command, args, {
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
      maxBuffer: 2 ** 28,
      ...options,
    });
    if (done.error) throw done.error;
    return {
      status: done.status,
      signal: done.signal,
      bytes: done.stdout,
      stdout: `${done.stdout}`,
      stderr: `${done.stderr}`,
    };
  }

  /** Standard output of a program that must succeed. */
  must(command, args, options) {
    const { status, stdout, stderr } = this.exec(command, args, options);
    if (status !== 0) throw new Error(`${command} ${args.join(" ")} exited ${status}\n${stdout}${stderr}`);
    return stdout;
  }

  git(...args) {
    return this.must("git", args);
  }

  tryGit(...args) {
    return this.exec("git", args);
  }

  run(...args) {
    return this.runWith({}, ...args);
  }

  runWith(options, ...args) {
    return this.exec(process.execPath, [CLI, ...args], options);
  }

  json(...args) {
    return JSON.parse(this.run("--format", "json", ...args).stdout);
  }

  /** The status of each file that a run looks at. */
  statuses(...args) {
    return Object.fromEntries(this.json(...args).files.map(({ path, status }) => [path, status]));
  }

  /** null deletes a file; a function edits it. */
  write(files) {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      if (content === null) rmSync(this.path(path), { force: true });
      else writeFileSync(this.path(path), typeof content === "function" ? content(this.read(path)) : content);
    }
    return this;
  }

  /** With no files, stages everything. */
  stage(files = {}) {
    this.write(files).git("--literal-pathspecs", "add", "--all", "--", ...Object.keys(files));
    return this;
  }

  /** Passes by any hook. */
  commit(files) {
    this.stage(files).git("commit", "--quiet", "--no-verify", "--allow-empty", "--message", "change");
    return this;
  }

  read(path, encoding = "utf8") {
    return readFileSync(this.path(path), encoding);
  }

  staged(path) {
    return this.git("show", `:${path}`);
  }

  committed(path) {
    return this.git("show", `HEAD:${path}`);
  }

  status() {
    return this.git("status", "--porcelain");
  }
}
