// Who started this run: a commit, a hook manager, or neither.
import { sep } from "node:path";
import { ancestors, type Process } from "./processes.js";

const MANAGERS = ["lefthook", "lint-staged", "overcommit", "pre-commit", "prek"] as const;
const SHELLS = new Set(["sh", "ash", "bash", "dash", "ksh", "mksh", "zsh"]);
/** These start one command, wait for it and do nothing else. */
const LAUNCHERS = new Set(
  "npm npx npm-cli npx-cli pnpm pnpx yarn corepack bunx bundle uv uvx pipx poetry mise env timeout time nice flock git".split(
    " ",
  ),
);
const INTERPRETER = /^(?:node|bun|deno|ruby|python)/i;

export type Manager = (typeof MANAGERS)[number];

export interface Callers {
  /** The `git commit` under way in this repository, if it can be seen. */
  readonly commit: Process | undefined;
  /** From the parent up to that commit or, without one, to the outermost manager. Empty for a run by hand. */
  readonly between: readonly Process[];
}

/** A program that sets its own title may put its whole command line into the first word. */
export function wordsOf({ words }: Process): string[] {
  return words.length === 1 ? words[0]!.split(" ") : [...words];
}

function nameOf(word = ""): string {
  return word.replace(/^.*[\\/]/, "").replace(/\.(?:exe|[cm]?js)$/, "");
}

export function isShell(caller: Process): boolean {
  return SHELLS.has(nameOf(caller.words[0]));
}

/** The script, where an interpreter runs one: `python -mpre_commit`, or `node .../bin/lint-staged.js`. */
function programOf(caller: Process): string {
  const [first = "", ...rest] = wordsOf(caller);
  return INTERPRETER.test(nameOf(first)) ? (rest.find((word) => /^(?:-m.|[^-])/.test(word)) ?? first) : first;
}

export function isLauncher(caller: Process): boolean {
  return LAUNCHERS.has(nameOf(programOf(caller)));
}

export function managerOf(caller: Process): Manager | undefined {
  const program = programOf(caller);
  // A hook that is written in Python or Ruby is called pre-commit too. The framework is known by its variable.
  const name = nameOf(program).replace(/^(?:-m)?pre_commit$/, "pre-commit");
  if (name === "pre-commit" && !process.env.PRE_COMMIT) return undefined;
  return /[\\/]lefthook[\\/]bin[\\/]index\.js$/.test(program)
    ? "lefthook"
    : MANAGERS.find((manager) => manager === name);
}

export function findCallers(root: string): Callers {
  // A test suite that runs in another repository's hook has that commit and its manager among its ancestors.
  const isHere = ({ folder }: Process) => folder === undefined || `${folder}${sep}`.startsWith(`${root}${sep}`);
  const chain = ancestors();
  const gits = chain.filter((caller) => nameOf(caller.words[0]) === "git" && isHere(caller));
  // An alias for `commit` may go by another name, and a merge runs hooks too.
  const commit =
    gits.find(({ words }) => words.includes("commit")) ?? (process.env.GIT_INDEX_FILE ? gits[0] : undefined);
  const end = commit ? chain.indexOf(commit) : chain.findLastIndex((caller) => managerOf(caller) && isHere(caller)) + 1;
  return { commit, between: chain.slice(0, end) };
}
