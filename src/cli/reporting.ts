// The course of a command that ends in findings.
import { isatty } from "node:tty";
import type { Result } from "../api.js";
import { check } from "../commands/check.js";
import { fix } from "../commands/fix.js";
import { isInsideHook } from "../git/hook.js";
import { ProgressLine } from "../report/progress.js";
import type { Invocation } from "./invocation.js";

export type Finder = (options: Invocation["options"], invocation: Invocation) => Promise<Result>;

export const checkOrFix: Finder = (options, { has }) => (has("fix") ? fix(options) : check(options));

export function withProgress(find: Finder, invocation: Invocation): Promise<Result> {
  const progress = isatty(2) ? new ProgressLine(process.stderr) : undefined;
  return find({ ...invocation.options, onProgress: progress?.update }, invocation).finally(() => progress?.clear());
}

/** A hook or a program hears nothing on standard error when all is well. */
export function needsSummary({ notes, files }: Result, { command, format, has }: Invocation): boolean {
  const isStagedRun = command === "check" && !has("all") && !has("rev") && !has("since");
  const isQuiet = !has("verbose") && (isInsideHook() || format === "json" || (isStagedRun && !isatty(2)));
  return !isQuiet || notes.length > 0 || files.some(({ status }) => status !== "ok");
}

export async function runHook(invocation: Invocation, report: (result: Result) => Promise<number>): Promise<number> {
  const result = await withProgress(checkOrFix, invocation);
  return needsSummary(result, invocation) ? report(result) : result.exitCode;
}
