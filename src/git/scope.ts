// A manager's entry is one fixed command, which the manager runs for a commit and for CI alike. In CI nothing is
// staged, so a look at the staged change would pass whatever has been committed.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { SchemanoteError } from "../errors.js";
import { debug } from "../util/debug.js";
import { findCallers, managerOf, wordsOf, type Callers, type Manager } from "./callers.js";
import { gitFolder } from "./git-folder.js";
import type { Repository } from "./repository.js";

export type Scope =
  | { readonly kind: "staged" }
  | { readonly kind: "all" }
  /** What `to` has done since its merge base with `from`. */
  | { readonly kind: "range"; readonly from: string; readonly to: string };

const STAGED: Scope = { kind: "staged" };
const ALL: Scope = { kind: "all" };

/** pre-commit and prek set one of these for the hooks that follow a checkout, a merge or a rewrite, or precede a rebase. */
const OTHER_EVENTS = ["CHECKOUT_TYPE", "IS_SQUASH_MERGE", "REWRITE_COMMAND", "PRE_REBASE_UPSTREAM"];

/** What a bare `schemanote` or `schemanote --fix` is asked to look at. Outside a commit only: see `isInsideCommit`. */
export function scopeOfRun(repository: Repository): Scope {
  const callers = findCallers(repository.root);
  if (callers.commit) refuseHiddenIndex(repository, callers.commit.pid);
  const scope = callers.commit ? STAGED : managersScope(callers);
  debug(() => `scope: ${JSON.stringify(scope)}`);
  return scope;
}

/** `commit -a` and `commit PATH` commit another index, which only GIT_INDEX_FILE names. */
function refuseHiddenIndex({ root }: Repository, commitPid: number): void {
  const folder = gitFolder(root);
  if (!["index.lock", `next-index-${commitPid}.lock`].some((name) => existsSync(join(folder, name)))) return;
  throw new SchemanoteError(
    "something between git and schemanote drops GIT_INDEX_FILE, so what is being committed cannot be seen. " +
      "Pass that variable on, or stage the files with git add and run a plain git commit",
  );
}

function managersScope({ between }: Callers): Scope {
  const argumentsOf = (...managers: Manager[]) =>
    between.filter((caller) => managers.some((manager) => manager === managerOf(caller))).flatMap(wordsOf);
  if (process.env.PRE_COMMIT) return preCommitScope(argumentsOf("pre-commit", "prek"));
  const lefthook = argumentsOf("lefthook");
  const overcommit = argumentsOf("overcommit");
  const from = valueOf(overcommit, "--diff") ?? valueOf(argumentsOf("lint-staged"), "--diff");
  if (from) return rangeOf(from);
  const isWhole =
    lefthook.some((word) => /^--(?:all-files|files?|files-from-stdin)(?:=|$)/.test(word)) ||
    overcommit.some((word) => word === "--run" || word === "-r");
  return isWhole ? ALL : STAGED;
}

function preCommitScope(words: readonly string[]): Scope {
  const { PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to } = process.env;
  if (OTHER_EVENTS.some((name) => process.env[`PRE_COMMIT_${name}`] !== undefined)) return STAGED;
  if (from && to) return { kind: "range", from, to };
  // Only a call that is seen to name no files is about the staged ones. One that cannot be seen gets every file.
  const namesFiles = words.some((word) => /^(?:--(?:all|fi|dir|glob)|-[a-z]*[ad][a-z]*$)/.test(word));
  return words.length > 0 && !namesFiles && !process.env.PRE_COMMIT_REMOTE_NAME ? STAGED : ALL;
}

function valueOf(words: readonly string[], flag: string): string | undefined {
  const joined = words.find((word) => word.startsWith(`${flag}=`));
  return joined?.slice(flag.length + 1) ?? (words.includes(flag) ? words[words.indexOf(flag) + 1] : undefined);
}

/** As `git diff` takes it: `main`, `main..topic`, `main...topic` or `main topic`. */
function rangeOf(text: string): Scope {
  const [from, to] = text.split(/\.{2,3}| +/);
  return { kind: "range", from: from || "HEAD", to: to || "HEAD" };
}
