// How a hook starts schemanote. What is committed must work on a teammate's machine, so it holds no absolute path.
import { gemLines, LAUNCHER } from "./gem-launcher.js";
import { indented } from "./marked-lines.js";

/** Where `install` records its own file, for a hook that finds schemanote nowhere else. */
export const PATH_SETTING = "schemanote.path";
export const BIN_FOLDER = "node_modules/.bin";

export type Launch =
  /** The project's own copy. `binFolder` is from the repository root. */
  | { readonly from: "project"; readonly binFolder: string }
  | { readonly from: "PATH" }
  /** The PATH, or else the file that `install` recorded. */
  | { readonly from: "setting" }
  | { readonly from: "gem"; readonly gemfile: string };

export interface Hook {
  readonly fixes: boolean;
  readonly launch: Launch;
  /** Not so for the standalone executable. */
  readonly needsNode: boolean;
}

export type HookEvent = "pre-commit" | "post-commit";

export function argumentFor({ fixes }: Hook, event: HookEvent): string {
  return event === "post-commit" ? event : fixes ? "--fix" : "check";
}

const LOOK_UP = `$(command -v schemanote || git config ${PATH_SETTING} || echo schemanote)`;

/** One line for `sh -c`, with no quotes: lefthook on Windows wraps it in double ones, and we in single ones. */
export function commandLine(launch: Launch, argument: string): string {
  if (launch.from === "project") return `${launch.binFolder}/schemanote ${argument}`;
  if (launch.from === "gem") return `sh ${LAUNCHER} ${argument}`;
  // An empty IFS keeps a path with a space in one piece.
  return launch.from === "PATH" ? `schemanote ${argument}` : `IFS=; ${LOOK_UP} ${argument}`;
}

/** For a manager that uses no shell. On Windows only sh can run npm's node_modules/.bin/schemanote. */
export function commandWords(launch: Launch, argument: string): string[] {
  const line = commandLine(launch, argument);
  return launch.from === "PATH" || launch.from === "gem" ? line.split(" ") : ["sh", "-c", line];
}

/** One line for a committed script, whose other lines must not get our IFS. */
export function scriptLine(launch: Launch, argument: string): string {
  return `${launch.from === "setting" ? `"${LOOK_UP}" ${argument}` : commandLine(launch, argument)} || exit $?`;
}

/** For git's own hook, which every worktree and branch runs, with or without a copy of its own. */
export function searchingLines({ launch, needsNode }: Omit<Hook, "fixes">, argument: string): string[] {
  if (launch.from === "gem") return ["(", ...indented(gemLines(launch.gemfile, argument), 2), ") || exit $?"];
  const fail = (message: string) => `  { echo "schemanote: ${message}" >&2; exit 2; }`;
  const binFolder = launch.from === "project" ? launch.binFolder : BIN_FOLDER;
  const nodeCheck = [
    "command -v node >/dev/null ||",
    fail("Node was not found. Install Node 20 or newer, and put it on the PATH that git hooks get."),
  ];
  return [
    ...(needsNode ? nodeCheck : []),
    `schemanote=$(PATH="${binFolder}:$PATH"; command -v schemanote || git config ${PATH_SETTING}) ||`,
    fail("it is not installed here. Install it, or skip hooks once with git commit --no-verify."),
    `"$schemanote" ${argument} || exit $?`,
  ];
}
