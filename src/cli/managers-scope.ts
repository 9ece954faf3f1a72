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
  if (scope.kind === "all")
    return { ...invocation, options: { ...options, all: true }, has: (flag) => flag === "all" || has(flag) };
  // A shallow clone may have no merge base. The whole commit is checked then.
  const since = await tolerating(() => repository.mergeBaseWithHead(scope.from, scope.to));
  const isAtHead = (await repository.commitOf(scope.to)) === (await repository.commitOf("HEAD"));
  const range = since && isAtHead ? { since } : { rev: scope.to };
  // Commits cannot be fixed, so they are only checked.
  return {
    ...invocation,
    options: { ...options, ...range },
    has: (flag) => flag in range || (flag !== "fix" && has(flag)),
  };
}
