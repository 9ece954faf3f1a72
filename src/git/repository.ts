import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { SchemanoteError } from "../errors.js";
import { runGit, type GitOutput, type RunOptions } from "./run-git.js";

export type { RunOptions };

const SHALLOW_ADVICE =
  ". In a shallow clone, fetch the history first (git fetch --unshallow, or fetch-depth: 0 for actions/checkout), " +
  "or check the whole commit with --rev HEAD";

const fold = (path: string) => path.normalize().toLowerCase();

/** On macOS git composes the accents that the disk may keep apart. */
function asGitSpellsIt(path: string): string {
  return (process.platform === "darwin" ? path.normalize() : path).split(sep).join("/");
}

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
    const { stdout } = await runGit(cwd, ["rev-parse", "--show-toplevel"]);
    return new Repository(realpathSync.native(stdout.toString().replace(/\n$/, "")), cwd);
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

  async mergeBaseWithHead(ref: string, head = "HEAD"): Promise<string> {
    const commits = await Promise.all([
      this.commitOf(ref, `, so there is no merge base${SHALLOW_ADVICE}`),
      this.commitOf(head),
    ]);
    const base = (await this.text(["merge-base", ...commits], { accept: (code) => code === 1 })).trim();
    if (base) return base;
    throw new SchemanoteError(`no merge base between "${ref}" and ${head}${SHALLOW_ADVICE}`);
  }

  absolute(path: string): string {
    return join(this.root, path);
  }

  /** A path argument as a path from the repository root. */
  pathOf(argument: string): string {
    const typed = resolve(this.cwd, argument);
    // The repository may be reached through a link, as /tmp is on macOS, and the disk may not care about case.
    const real = existsSync(typed) ? realpathSync.native(typed) : typed;
    const isRespelled = process.platform !== "linux" && fold(real) === fold(typed);
    const paths = (isRespelled ? [real] : [typed, real]).map((spelling) =>
      asGitSpellsIt(relative(this.root, spelling)),
    );
    // On Windows, a path on another drive stays absolute.
    const inside = paths.find((path) => path !== ".." && !path.startsWith("../") && !isAbsolute(path));
    if (inside === undefined) throw new SchemanoteError("the path is outside the repository", { path: argument });
    return inside;
  }
}

/** Does work once the git calls already asked for have started, which takes simple-git a few turns. */
export function whileGitRuns<T>(work: () => T | Promise<T>): Promise<T> {
  return new Promise((start) => setImmediate(start)).then(work);
}
