import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { simpleGit } from "simple-git";
import { SchemanoteError } from "../errors.js";

export interface RunOptions {
  readonly input?: Buffer;
  /** Another index than the one that git handed to the hook. */
  readonly index?: { readonly file: string; readonly gitDir: string };
  /** For commands whose exit code is an answer, not a failure. */
  readonly accept?: (exitCode: number) => boolean;
}

export interface GitOutput {
  readonly stdout: Buffer;
  readonly exitCode: number;
}

const OBJECT_VARIABLES = /^(?:PATH|HOME|USERPROFILE|SYSTEMROOT|XDG_CONFIG_HOME|GIT_\w*OBJECT_DIRECTOR\w+)$/i;

const SHALLOW_ADVICE =
  ". In a shallow clone, fetch the history first (git fetch --unshallow, or fetch-depth: 0 for actions/checkout), " +
  "or check the whole commit with --rev HEAD";

export class Repository {
  private constructor(
    /** The top of the working tree. Every command runs there. */
    readonly root: string,
    /** Where the user stands, to resolve path arguments. */
    private readonly cwd: string,
  ) {}

  static async open(folder: string): Promise<Repository> {
    if (!existsSync(folder)) throw new SchemanoteError("no such folder", { path: folder });
    const cwd = realpathSync.native(folder);
    // Looking for .git saves a process. It is also right where git is not: a hook in a linked worktree
    // has GIT_DIR set, and git then takes whatever folder the hook has changed to for the top.
    const workTree = process.env.GIT_WORK_TREE;
    let top = cwd;
    while (!existsSync(join(top, ".git")) && dirname(top) !== top) top = dirname(top);
    if (existsSync(join(top, ".git")) && (!workTree || workTree === ".")) return new Repository(top, cwd);
    const { stdout } = await runGit(cwd, ["rev-parse", "--show-toplevel"], {});
    return new Repository(resolve(stdout.toString().trimEnd()), cwd);
  }

  run(args: readonly string[], options: RunOptions = {}): Promise<GitOutput> {
    return runGit(this.root, args, options);
  }

  async text(args: readonly string[], options?: RunOptions): Promise<string> {
    return (await this.run(args, options)).stdout.toString();
  }

  /** Absolute paths of files in the git folder, which differs in a linked worktree. */
  async gitPaths<const Names extends readonly string[]>(...names: Names): Promise<{ [K in keyof Names]: string }> {
    const lines = await this.text(["rev-parse", ...names.flatMap((name) => ["--git-path", name])]);
    const paths = lines.split("\n", names.length).map((line) => resolve(this.root, line));
    return paths as { [K in keyof Names]: string };
  }

  async commitOf(ref: string, advice = ""): Promise<string> {
    const args = ["rev-parse", "--quiet", "--verify", "--end-of-options", `${ref}^{commit}`];
    const commit = ref.startsWith("-") ? "" : (await this.text(args, { accept: (code) => code === 1 })).trim();
    if (!commit) throw new SchemanoteError(`bad ref: "${ref}" is not a commit in this repository${advice}`);
    return commit;
  }

  async mergeBaseWithHead(ref: string): Promise<string> {
    const commits = await Promise.all([
      this.commitOf(ref, `, so there is no merge base${SHALLOW_ADVICE}`),
      this.commitOf("HEAD"),
    ]);
    const base = (await this.text(["merge-base", ...commits], { accept: (code) => code === 1 })).trim();
    if (base) return base;
    throw new SchemanoteError(`no merge base between "${ref}" and HEAD${SHALLOW_ADVICE}`);
  }

  absolute(path: string): string {
    return join(this.root, path);
  }

  /** A path argument as a path from the repository root. */
  pathOf(argument: string): string {
    const typed = resolve(this.cwd, argument);
    // The repository may be reached through a link, as /tmp is on macOS.
    const spellings = [typed, ...(existsSync(typed) ? [realpathSync.native(typed)] : [])];
    const paths = spellings.map((spelling) => relative(this.root, spelling).split(sep).join("/"));
    const inside = paths.find((path) => path !== ".." && !path.startsWith("../"));
    if (inside === undefined) throw new SchemanoteError("the path is outside the repository", { path: argument });
    return inside;
  }
}

/** Does work once the git calls already asked for have started, which takes simple-git a few turns. */
export function whileGitRuns<T>(work: () => T | Promise<T>): Promise<T> {
  return new Promise((start) => setImmediate(start)).then(work);
}

async function runGit(cwd: string, args: readonly string[], { input, index, accept }: RunOptions): Promise<GitOutput> {
  let result: { stdout: Buffer; stderr: Buffer; exitCode: number } | undefined;
  const git = simpleGit({
    baseDir: cwd,
    // simple-git drops these by default, and would then read the wrong index under `commit -a`.
    allowEnvironment: [
      "GIT_INDEX_FILE",
      "GIT_DIR",
      ...Object.keys(process.env).filter((name) => name.startsWith("GIT_")),
    ],
    allowConfig: ["schemanote.*"],
    completion: { onClose: true, onExit: false },
    ...(input && { input: () => input }),
    // The only place where simple-git shows the raw bytes and the exit code of any command.
    errors(_, { stdOut, stdErr, exitCode }) {
      result = { stdout: Buffer.concat(stdOut), stderr: Buffer.concat(stdErr), exitCode };
      stdOut.length = 0;
      return undefined;
    },
  });
  // simple-git waits 50 ms after a command that printed nothing; an empty chunk counts as output.
  git.outputHandler((_, stdout) => stdout.once("end", () => stdout.emit("data", Buffer.alloc(0))));
  if (index) {
    const inherited = Object.entries(process.env).filter(([name]) => OBJECT_VARIABLES.test(name));
    git.env({ ...Object.fromEntries(inherited), GIT_INDEX_FILE: index.file, GIT_DIR: index.gitDir });
  }
  const thrown = await git.raw([...args]).then(() => "", String);
  if (result && (result.exitCode === 0 || (result.exitCode > 0 && accept?.(result.exitCode)))) return result;
  throw describeFailure(args, result?.stderr.toString() || thrown);
}

function describeFailure(args: readonly string[], message: string): SchemanoteError {
  if (message.includes("ENOENT")) return new SchemanoteError("git was not found; install it, or add it to PATH");
  if (/not a git repository/i.test(message)) return new SchemanoteError("not a git repository; run this inside one");
  return new SchemanoteError(`git ${args[0]} failed: ${message.trim().split("\n")[0] || "it gave no reason"}`);
}
