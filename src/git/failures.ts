import { SchemanoteError } from "../errors.js";

// 12:04:31.201773 trace.c:411             performance: 0.000631 s: git command: git diff --cached
const TRACE_LINE = /^\d\d:\d\d:\d\d\.\d+ /;

/** Words the failure of a git command from what it wrote to standard error. */
export function describeFailure(args: readonly string[], stderr: string): SchemanoteError {
  const lines = stderr.split(/\r?\n/).filter((line) => line.trim() && !TRACE_LINE.test(line));
  const message = lines.join("\n");
  if (/spawn \S+ ENOENT/.test(message)) return new SchemanoteError("git was not found; install it, or add it to PATH");
  const untrusted = /(?:dubious ownership in repository at|unsafe repository \()\s?'(.*)'/.exec(message)?.[1];
  if (untrusted)
    return new SchemanoteError(
      "git refuses this repository, because another user owns it (dubious ownership). " +
        `If you trust it, run: git config --global --add safe.directory '${untrusted.replaceAll("'", "'\\''")}'`,
    );
  if (/not a git repository/i.test(message)) return new SchemanoteError("not a git repository; run this inside one");
  const cause = lines.find((line) => /^(?:fatal|error):/.test(line)) ?? lines[0] ?? "it gave no reason";
  return new SchemanoteError(`git ${args[0]} failed: ${cause}`);
}
