// Turns a manager's call for every file, or for a range of commits, into the flags that say the same.
import { Repository } from "../git/repository.js";
import { scopeOfRun } from "../git/scope.js";
import { tolerating } from "../errors.js";
import type { Invocation } from "./invocation.js";

/** Any invocation but a `check` of the staged change comes back as it is. */
export async function withManagersScope(invocation: Invocation): Promise<Invocation> {
  const { command, options, has } = invocation;
  if (command !== "check" || options.paths.length > 0 || has("all") || has("rev") || has("since")) return invocation;
  const repository = await Repository.open(options.cwd ?? ".");
  const scope = scopeOfRun(repository);
  if (scope.kind === "staged") return invocation;
  const flags = scope.kind === "all" ? { all: true } : await rangeFlags(repository, scope.from, scope.to);
  // Commits cannot be fixed. Nor may a fix of every file pass in CI, and only pre-commit and prek fail after one.
  const mayFix = scope.kind === "all" && process.env.PRE_COMMIT === "1";
  return {
    ...invocation,
    options: { ...options, ...flags },
    has: (flag) => flag in flags || (has(flag) && (flag !== "fix" || mayFix)),
  };
}

/** A shallow clone may have no merge base. The whole commit is checked then. */
async function rangeFlags(repository: Repository, from: string, to: string) {
  const since = await tolerating(() => repository.mergeBaseWithHead(from, to));
  return since ? { since, until: to } : { rev: to };
}
