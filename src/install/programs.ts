// Finding and running other programs as a git hook would.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { isExecutable } from "./files.js";

const IS_WINDOWS = process.platform === "win32";
const LONGEST_RUN_MS = 60_000;

export interface Outcome {
  readonly succeeded: boolean;
  readonly stdout: string;
  /** One line that says why it failed. */
  readonly complaint: string;
}

const foldersOf = (path = "") => path.split(delimiter).filter(Boolean);

/** The environment without what npx, npm run and bundle exec add for us alone, which a commit will not have. */
export function commitEnvironment(): NodeJS.ProcessEnv {
  const env = new Map(
    Object.entries(process.env).map(([name, value]) => [/^path$/i.test(name) ? "PATH" : name, value]),
  );
  for (const [name, original] of Object.entries(process.env)) {
    if (!name.startsWith("BUNDLER_ORIG_")) continue;
    env.delete(name);
    env.set(name.slice("BUNDLER_ORIG_".length), original?.startsWith("BUNDLER_ENVIRONMENT_") ? undefined : original);
  }
  const isAddedByNpm = (folder: string) => env.has("npm_execpath") && /node_modules[\\/]\.bin$/.test(folder);
  const folders = foldersOf(env.get("PATH")).filter((folder) => !isAddedByNpm(folder));
  return { ...Object.fromEntries(env), PATH: folders.join(delimiter) };
}

export function findOnPath(name: string, path = process.env.PATH): string | undefined {
  const names = IS_WINDOWS ? [".exe", ".cmd", ".bat"].map((extension) => name + extension) : [name];
  return foldersOf(path)
    .flatMap((folder) => names.map((it) => join(folder, it)))
    .find(isExecutable);
}

/** The project's own copy of a tool, or else the machine's. */
export function findTool(name: string, root: string): string | undefined {
  return findOnPath(name, join(root, "node_modules/.bin") + delimiter + process.env.PATH);
}

/** Git for Windows has an sh for hooks, but puts only git on the PATH. */
export function findShell(): string | undefined {
  if (!IS_WINDOWS) return findOnPath("sh") ?? "/bin/sh";
  const git = dirname(findOnPath("git") ?? "");
  return [join(git, "../bin/sh.exe"), join(git, "../../bin/sh.exe")].find(existsSync) ?? findOnPath("sh");
}

export function runProgram(file: string, args: readonly string[], cwd: string, env = process.env): Outcome {
  // Only cmd.exe runs a batch file, and it splits what is not quoted.
  const shell = /\.(?:cmd|bat)$/i.test(file);
  const quoted = (word: string) => (shell ? `"${word}"` : word);
  const { status, stdout, stderr, error } = spawnSync(quoted(file), args.map(quoted), {
    cwd,
    env: { ...env, NO_COLOR: "1" },
    shell,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: LONGEST_RUN_MS,
  });
  const lines = (error?.message ?? (stderr || stdout)).split(/\r?\n/).filter((line) => /\w/.test(line));
  const complaint = lines.find((line) => line.startsWith("schemanote:")) ?? lines[0] ?? `it exited with ${status}`;
  return { succeeded: status === 0, stdout: stdout ?? "", complaint: complaint.trim() };
}
