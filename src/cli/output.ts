// Standard output holds only the diff, JSON or workflow commands. Everything for people goes to standard error.
import { appendFileSync, existsSync, statSync } from "node:fs";
import type { Result } from "../api.js";
import type { SchemanoteError } from "../errors.js";
import { errorVerdict } from "../plan/verdict.js";
import { asLogLine, errorCommand, jobSummary, SUMMARY_BYTES, workflowCommands } from "../report/github.js";
import { jsonReport } from "../report/json.js";
import { isDrift, resultOf } from "../report/result.js";
import { summaryLines } from "../report/summary.js";
import { colorsFor, paintDiff } from "../report/terminal.js";
import { printable } from "../util/printable.js";
import { describeSystemError } from "../util/system-errors.js";
import type { Invocation, OutputFormat } from "./invocation.js";
import { needsSummary } from "./reporting.js";

const writes: Promise<unknown>[] = [];

// A reader such as `head` may leave early, which is no error of ours.
function write(stream: NodeJS.WriteStream, output: string | Uint8Array): void {
  writes.push(new Promise((done) => stream.once("error", done).write(output, done)));
}

export function outputWritten(): Promise<unknown> {
  return Promise.all(writes);
}

export function print(output: string | Uint8Array): void {
  if (output.length > 0) write(process.stdout, output);
}

export function say(lines: readonly string[]): void {
  if (lines.length > 0) write(process.stderr, `${lines.map(asLogLine).join("\n")}\n`);
}

function remedyFor({ command, options, has }: Invocation): string {
  if (command === "remove" || has("delete")) return "schemanote remove";
  const paths = options.paths.map((path) =>
    /^\w[\w./-]*$/.test(path) ? path : `'${path.replace(/^-/, "./-").replaceAll("'", "'\\''")}'`,
  );
  const words =
    command !== "check" ? ["generate"] : has("all") || has("rev") || has("since") ? ["--all", "--fix"] : ["--fix"];
  return ["schemanote", ...words, ...(options.force ? ["--force"] : []), ...paths].join(" ");
}

function printDiffs({ files }: Result): void {
  const drifted = files.filter(isDrift);
  const colors = colorsFor(process.stdout);
  const isForPeople = process.stdout.isTTY || colors.isColorSupported;
  print(
    isForPeople
      ? drifted.map(({ diff = "" }) => paintDiff(diff, colors)).join("")
      : Buffer.concat(drifted.flatMap(({ diffBytes }) => diffBytes ?? [])),
  );
}

function printForGithub(result: Result, strict: boolean, remedy: string): void {
  print(workflowCommands(result, strict));
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file)
      appendFileSync(
        file,
        jobSummary(result, strict, remedy, SUMMARY_BYTES - (existsSync(file) ? statSync(file).size : 0)),
      );
  } catch (error) {
    say([printable(`schemanote: ${file}: cannot write the job summary: ${describeSystemError(error)}`)]);
  }
}

export function printResult(result: Result, invocation: Invocation): void {
  const { command, format, has } = invocation;
  const remedy = remedyFor(invocation);
  if (format === "json") print(jsonReport(result));
  else if (format === "github") printForGithub(result, has("strict"), remedy);
  else if (result.files.some(isDrift)) printDiffs(result);

  const verbose = has("verbose") || has("strict") || command === "resolve";
  if (needsSummary(result, invocation))
    say(summaryLines(result, { colors: colorsFor(process.stderr), verbose, remedy }));
}

export function printError(error: SchemanoteError, format: OutputFormat): void {
  const result = resultOf([errorVerdict(error, "")], {});
  if (format === "json") print(jsonReport(result));
  if (format === "github") print(error.path ? workflowCommands(result, false) : errorCommand(error.message));
  say([`${colorsFor(process.stderr).red("schemanote:")} ${printable(error.message)}`]);
}
