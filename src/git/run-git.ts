// Runs one git command through simple-git.
import { simpleGit, type SimpleGit } from "simple-git";
import { timed } from "../util/debug.js";
import { describeFailure } from "./failures.js";

export interface RunOptions {
  readonly input?: Buffer;
  /** The path of another index than the one that git handed to the hook. */
  readonly index?: string;
  /** For commands whose exit code is an answer, not a failure. */
  readonly accept?: (exitCode: number) => boolean;
}

export interface GitOutput {
  readonly stdout: Buffer;
  readonly exitCode: number;
}

interface Ending {
  readonly stdOut: Buffer[];
  readonly stdErr: Buffer[];
  readonly exitCode: number;
}

const LONGEST_TRACED_COMMAND = 200;

function environment(index: string | undefined): NodeJS.ProcessEnv {
  return {
    // simple-git waits 50 ms after a command that printed nothing. With this, git ends each with a line on stderr.
    GIT_TRACE_PERFORMANCE: "1",
    ...process.env,
    // Failures are told apart by their English text.
    LANGUAGE: "en",
    ...(index && { GIT_INDEX_FILE: index }),
  };
}

function client(cwd: string, { input, index }: RunOptions, onEnd: (ending: Ending) => void): SimpleGit {
  const env = environment(index);
  return simpleGit({
    baseDir: cwd,
    // git must see what the user's own git sees. By default simple-git drops GIT_INDEX_FILE, and would read the
    // wrong index under `commit -a`, and it refuses the settings of `git -c`.
    allowEnvironment: Object.keys(env),
    allowConfig: ["*"],
    unsafe: { allowUnsafeConfigEnvCount: true },
    completion: { onClose: true, onExit: false },
    ...(input && { input: () => input }),
    // `raw` gives neither the exit code nor bytes that are not UTF-8.
    errors(error, ending) {
      onEnd(ending);
      return error;
    },
  }).env(env);
}

async function execute(cwd: string, args: readonly string[], options: RunOptions): Promise<GitOutput> {
  let ending: Ending | undefined;
  let refusal = "";
  const git = client(cwd, options, (ended) => (ending = ended));
  // Blobs are the one large output, and `raw` would decode them as text.
  const running = args[0] === "cat-file" ? git.binaryCatFile(args.slice(1)) : git.raw([...args]);
  const output: unknown = await running.catch((error: unknown) => (refusal = String(error)));
  if (!ending) throw describeFailure(args, refusal);
  const { stdOut, stdErr, exitCode } = ending;
  if (exitCode === 0 || (exitCode > 0 && options.accept?.(exitCode)))
    return { stdout: Buffer.isBuffer(output) ? output : Buffer.concat(stdOut), exitCode };
  // Where git will not open the repository, `git diff` acts as if there were none, and blames its options.
  if (args[0] === "diff") await runGit(cwd, ["rev-parse", "--git-dir"]);
  throw describeFailure(args, Buffer.concat(stdErr).toString() || refusal);
}

export function runGit(cwd: string, args: readonly string[], options: RunOptions = {}): Promise<GitOutput> {
  return timed(
    () => `git ${args.join(" ").slice(0, LONGEST_TRACED_COMMAND)}`,
    () => execute(cwd, args, options),
  );
}
