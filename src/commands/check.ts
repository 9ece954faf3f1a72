import type { CheckOptions, Result } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { resultOf } from "../report/result.js";
import { planIndex, planRevision, planSince } from "./staged.js";
import { openWorkspace } from "./workspace.js";

/** `until` is the commit that `since` looks at. */
export async function check(options: CheckOptions & { readonly until?: string } = {}): Promise<Result> {
  const { since, until = "HEAD", rev, all } = options;
  if (since !== undefined && (rev !== undefined || all))
    throw new SchemanoteError("--since cannot be combined with --rev or --all");
  const workspace = await openWorkspace(options);
  const planning =
    since !== undefined
      ? planSince(workspace, since, until, options)
      : rev !== undefined
        ? planRevision(workspace, rev, options)
        : planIndex(workspace, options);
  const { verdicts, notes, unclaimed } = await planning;
  return resultOf(verdicts, { strict: options.strict, notes, unclaimed });
}
