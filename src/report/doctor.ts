// What `doctor` has found, as data and in words.
import type { Finding, Result } from "../api.js";
import { SchemanoteError } from "../errors.js";
import type { Examination, HookFacts } from "../install/examine.js";
import type { AppFacts } from "../plan/producer.js";
import { unique } from "../util/collections.js";
import { printable } from "../util/printable.js";
import { isDrift } from "./result.js";
import type { Colors } from "./terminal.js";
import { plural } from "./words.js";

interface Problem {
  readonly what: string;
  readonly remedy: string;
}

export interface Diagnosis {
  readonly hook: HookFacts;
  readonly apps: readonly Omit<AppFacts, "problems">[];
  /** Numbers of files. Those that have drifted are among the checked. */
  readonly blocks: Readonly<Record<"checked" | "drifted" | "skipped" | "unclaimed" | "failed", number>>;
  readonly problems: readonly Problem[];
  /** Worth knowing, and no cause to fail. */
  readonly notes: readonly string[];
  readonly exitCode: 0 | 1;
}

interface Surveyed {
  readonly apps: readonly AppFacts[];
  readonly result: Result;
}

const MOST_NAMED = 3;
const NOTHING: Surveyed = { apps: [], result: { files: [], summary: {}, notes: [], exitCode: 0 } };
const CORRECT_IT = "correct that, and stage it: a commit is checked by what is in the index";

function named(files: readonly { readonly path: string }[]): string {
  const rest = files.length - MOST_NAMED;
  const paths = files.slice(0, MOST_NAMED).map(({ path }) => path);
  return paths.join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

function problemOf({ path, line, reason }: Finding): Problem {
  const place = path && `${path}${line ? `:${line}` : ""}: `;
  return { what: `${place}${reason}`, remedy: CORRECT_IT };
}

function skipNotes(skipped: readonly Finding[]): string[] {
  const reasons = unique(skipped.map(({ reason }) => reason));
  const notes = reasons
    .slice(0, MOST_NAMED)
    .map((reason) => `skipped ${named(skipped.filter((file) => file.reason === reason))}: ${reason}`);
  return reasons.length > MOST_NAMED
    ? [...notes, "schemanote --all --verbose says why each other file is skipped"]
    : notes;
}

function appProblems({ apps, result: { files } }: Surveyed, checked: number): Problem[] {
  const drifted = files.filter(isDrift);
  const failed = files.filter(({ status }) => status === "error");
  const problems = failed.map(problemOf);
  if (drifted.length > 0)
    problems.push({
      what: `drift in ${named(drifted)}`,
      remedy: "run schemanote --all to see it, and schemanote --all --fix to mend it",
    });
  if (checked === 0 && failed.length === 0)
    problems.push(
      apps.length === 0
        ? { what: "no app was found", remedy: "git add the app's models and its schema" }
        : files.length > 0
          ? { what: "every file is skipped", remedy: "run schemanote explain FILE, which says what that file lacks" }
          : {
              what: "there is no block to check",
              remedy: "git add the app's models, or set model_dir in .schemanote.yml",
            },
    );
  return problems;
}

export function diagnosisOf(examination: Examination, surveyed: Surveyed | SchemanoteError): Diagnosis {
  const found = surveyed instanceof SchemanoteError ? NOTHING : surveyed;
  const { files, summary, notes, unclaimed = [] } = found.result;
  const skipped = files.filter(({ status }) => status === "skipped");
  const [drifted, failed] = [files.filter(isDrift).length, summary.error ?? 0];
  const checked = (summary.ok ?? 0) + drifted;
  const problems = [
    ...examination.problems.map(({ what, remedy }) => ({ what, remedy })),
    ...(surveyed instanceof SchemanoteError
      ? [{ what: surveyed.message, remedy: CORRECT_IT }]
      : appProblems(found, checked)),
  ];
  const unclaimedNote = `no model claims the block in ${named(unclaimed)}, so it is never checked; rename the file after its model, or delete the block`;
  return {
    hook: examination.hook,
    apps: found.apps.map(({ framework, root, tool, dumps, configs }) => ({ framework, root, tool, dumps, configs })),
    blocks: { checked, drifted, skipped: skipped.length, unclaimed: unclaimed.length, failed },
    problems,
    notes: unique([
      ...examination.notes,
      ...found.apps.flatMap((app) => app.problems),
      ...notes.map((note) => note.replace(/^note: /, "")),
      ...skipNotes(skipped),
      ...(unclaimed.length > 0 ? [unclaimedNote] : []),
    ]),
    exitCode: problems.length > 0 ? 1 : 0,
  };
}

function hookInWords({ checksCommits, manager, file, mode, version }: HookFacts): string {
  if (!file) return "a commit here is not checked";
  const entry = `schemanote ${mode === "fix" ? "--fix" : "check"}${version ? ` (${version})` : ""}, from ${file}`;
  return checksCommits
    ? `a commit here is checked: ${manager} runs ${entry}`
    : `a commit here is not checked as it should be: ${manager} is to run ${entry}`;
}

export function diagnosisText({ hook, apps, blocks, problems, notes }: Diagnosis, colors: Colors): string {
  const row = (label: string, text: string, paint = colors.bold) => `${paint(label.padEnd(8))} ${printable(text)}`;
  const counts = [
    `${blocks.checked} checked${blocks.drifted > 0 ? ` (${blocks.drifted} with drift)` : ""}`,
    `${blocks.skipped} skipped`,
    `${blocks.unclaimed} unclaimed`,
    ...(blocks.failed > 0 ? [`${blocks.failed} with an error`] : []),
  ];
  const lines = [
    row("Hook", hookInWords(hook)),
    ...apps.flatMap(({ framework, root, tool, dumps, configs }) => [
      row("App", `${framework} in ${root || "."}`),
      row("  writes", `as ${tool.name} ${tool.version} (${tool.from})`, String),
      ...(dumps.length > 0 ? [row("  schema", dumps.join(", "), String)] : []),
      row("  config", configs.join(", ") || "none", String),
    ]),
    row("Blocks", counts.join(", ")),
    ...notes.map((note) => row("Note", note, colors.yellow)),
    ...problems.flatMap(({ what, remedy }) => [row("Problem", what, colors.red), row("  to do", remedy, String)]),
    problems.length > 0 ? colors.red(`${plural(problems.length, "problem")}.`) : colors.green("No problems."),
  ];
  return `${lines.join("\n")}\n`;
}
