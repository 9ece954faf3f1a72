// Workflow commands and the job summary of GitHub Actions.
import type { Finding, Result } from "../api.js";
import { isDrift } from "./result.js";
import { printable } from "../util/printable.js";
import { describeFinding, driftByTable, plural } from "./words.js";

// GitHub shows ten errors for a step, cuts a message at 4 KiB, and drops a summary over 1 MiB.
const MOST_ANNOTATIONS = 10;
const LONGEST_MESSAGE = 4000;
export const SUMMARY_BYTES = 1024 * 1024;

const percent = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
const keepingBreaks = (text: string) => text.replace(/[^\r\n]+/g, printable);
const asMessage = (text: string) => keepingBreaks(text.slice(0, LONGEST_MESSAGE)).replace(/[%\r\n]/g, percent);
const asProperty = (text: string) => keepingBreaks(text).replace(/[%\r\n:,]/g, percent);

/** The runner also obeys `::` at the start of a log line, and `##[` anywhere in it. */
export function asLogLine(line: string): string {
  return line.replace(/^(\s*):(?=:)/, "$1\\:").replaceAll("##[", "##\\[");
}

function failuresOf({ files }: Result, strict: boolean): Finding[] {
  return files.filter((file) => isDrift(file) || file.status === "error" || (strict && file.status === "skipped"));
}

export function errorCommand(message: string): string {
  return `::error title=schemanote::${asMessage(message)}\n`;
}

export function workflowCommands(result: Result, strict: boolean): string {
  const failures = failuresOf(result, strict);
  const shown = failures.length > MOST_ANNOTATIONS ? failures.slice(0, MOST_ANNOTATIONS - 1) : failures;
  const commands = shown.map(
    (file) =>
      `::error file=${asProperty(file.path)},line=${file.line ?? 1},title=${asProperty(`schemanote: ${file.status}`)}::${asMessage(describeFinding(file))}\n`,
  );
  const others = failures.length - shown.length;
  return (
    commands.join("") +
    (others > 0 ? errorCommand(`${plural(others, "more file")} failed; the job summary lists them`) : "")
  );
}

function asMarkdown(text: string): string {
  return printable(text).replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

function fenced(diff: string): string {
  const longestRun = (diff.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `\n${fence}diff\n${diff.trimEnd().split(/\r?\n/).map(printable).join("\n")}\n${fence}\n`;
}

/** Whole entries only, as many as fit in `room` bytes. */
export function jobSummary(result: Result, strict: boolean, remedy: string, room: number): string {
  const failures = failuresOf(result, strict);
  const heading =
    failures.length > 0
      ? `${plural(failures.length, "file")} failed`
      : `no drift in ${plural(result.files.length, "file")}`;
  const parts = [
    `### schemanote: ${heading}\n\n`,
    ...(failures.some(isDrift) ? [`To fix, run: ${asMarkdown(remedy)}\n\n`] : []),
    ...driftByTable(failures).map((line) => `- ${asMarkdown(line)}\n`),
    ...failures.map(
      (file) => `- **${file.status}** ${asMarkdown(file.path + (file.reason ? `: ${file.reason}` : ""))}\n`,
    ),
    ...failures.flatMap(({ diff }) => (diff ? fenced(diff) : [])),
  ];
  const cutNote = "\nThe rest is left out, because a job summary holds at most 1 MiB.\n";
  let left = room - cutNote.length;
  const fitting = parts.filter((part) => (left -= Buffer.byteLength(part)) >= 0);
  return fitting.join("") + (fitting.length < parts.length && room >= cutNote.length ? cutNote : "");
}
