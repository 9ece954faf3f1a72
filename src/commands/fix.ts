import type { FixOptions, Result } from "../api.js";
import type { Guard as FixGuard } from "../apply/guard/guard.js";
import { SchemanoteError } from "../errors.js";
import { editsToWrite } from "../plan/verdict.js";
import { resultOf } from "../report/result.js";
import { planIndex } from "./staged.js";
import { openWorkspace } from "./workspace.js";

const ATTEMPTS = 3;

export async function fix(options: FixOptions = {}): Promise<Result> {
  const { strict } = options;
  const workspace = await openWorkspace(options);
  let guard: FixGuard | undefined;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { verdicts, notes, unclaimed, entries, changes } = await planIndex(workspace, options);
    const edits = editsToWrite(verdicts);
    if (edits.length === 0) return resultOf(verdicts, { strict, notes, unclaimed });
    const [{ stage }, { Guard }] = await Promise.all([import("../apply/stage.js"), import("../apply/guard/guard.js")]);
    guard ??= new Guard(workspace.repository);
    const staged = await stage({ ...workspace, entries, changes }, edits, guard);
    if (!staged) continue;
    const { isWritten, stopsCommit: fails } = staged;
    return resultOf(verdicts, { strict, unclaimed, isWritten, fails, notes: [...notes, ...staged.notes] });
  }
  throw new SchemanoteError("the index keeps changing while schemanote runs; nothing was written");
}
