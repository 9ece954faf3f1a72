import type { CheckOptions, Result } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { resultOf } from "../report/result.js";
import { planIndex, planRevision, planSince } from "./staged.js";
import { openWorkspace } from "./workspace.js";

export async function check(options: CheckOptions = {}): Promise<Result> {
  const { since, rev, all } = options;
  if (since !== undefined && (rev !== undefined || all))
    throw new SchemanoteError("--since cannot be combined with --rev or --all");
  const workspace = await openWorkspace(options);
  const planning =
    since !== undefined
      ? planSince(workspace, since, options)
      : rev !== undefined
        ? planRevision(workspace, rev, options)
        : planIndex(workspace, options);
  return resultOf((await planning).verdicts, options);
}
