// The entries for lefthook and for the pre-commit framework.
import { SchemanoteError } from "../errors.js";
import { editLines, indented, marked, withoutMarked } from "./marked-lines.js";
import { preCommitLines, scriptLines, type Hook } from "./script.js";
import { hasKeys, withEntry, withoutEntries } from "./yaml-edit.js";

/** The config's text with the hook in it, or with no hook. */
export type ConfigEditor = (text: string, hook: Hook | undefined, path: string) => string;

function lefthookJobs(hook: Hook | undefined): [event: string, script: string[]][] {
  if (!hook) return [];
  const jobs: [string, string[]][] = [["pre-commit", preCommitLines(hook)]];
  return hook.fixes ? [...jobs, ["post-commit", scriptLines(hook, "post-commit")]] : jobs;
}

const lefthookYaml: ConfigEditor = (text, hook, path) =>
  editLines(text, (original) => {
    let lines = withoutEntries(original);
    for (const [event, script] of lefthookJobs(hook)) {
      const list = hasKeys(lines, [event, "jobs"]) ? "jobs" : "commands";
      const entry = [list === "jobs" ? "- name: schemanote" : "schemanote:", "  run: |", ...indented(script, 4)];
      lines = withEntry(lines, [event, list], entry, path);
    }
    return lines;
  });

const lefthookToml: ConfigEditor = (text, hook) =>
  editLines(text, (lines) => [
    ...withoutMarked(lines),
    ...lefthookJobs(hook).flatMap(([event, script]) =>
      marked([`[${event}.commands.schemanote]`, "run = '''", ...script, "'''"]),
    ),
  ]);

const lefthookJson: ConfigEditor = (text, hook, path) => {
  let config: Record<string, { commands?: Record<string, unknown> } | undefined>;
  try {
    config = JSON.parse(text) as typeof config;
  } catch {
    if (!hook) return text;
    throw new SchemanoteError("this is not plain JSON; add the jobs from the package's hooks/lefthook.yml by hand", {
      path,
    });
  }
  const before = JSON.stringify(config);
  for (const event of ["pre-commit", "post-commit"]) {
    const section = config[event];
    if (!section?.commands?.schemanote) continue;
    delete section.commands.schemanote;
    if (Object.keys(section.commands).length === 0) delete section.commands;
    if (Object.keys(section).length === 0) delete config[event];
  }
  for (const [event, script] of lefthookJobs(hook))
    ((config[event] ??= {}).commands ??= {}).schemanote = { run: script.join("\n") };
  return JSON.stringify(config) === before
    ? text
    : `${JSON.stringify(config, undefined, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
};

export const editLefthook: ConfigEditor = (text, hook, path) =>
  (path.endsWith(".toml") ? lefthookToml : /\.jsonc?$/.test(path) ? lefthookJson : lefthookYaml)(text, hook, path);

export const editPreCommit: ConfigEditor = (text, hook, path) =>
  editLines(text, (original) => {
    const lines = withoutEntries(original);
    if (!hook) return lines;
    const fields = [
      "name: schemanote",
      "language: system",
      "pass_filenames: false",
      "always_run: true",
      "entry: |",
      "  sh -c '",
      ...indented(preCommitLines(hook), 2),
      "  '",
    ];
    return withEntry(
      lines,
      ["repos"],
      ["- repo: local", "  hooks:", "    - id: schemanote", ...indented(fields, 6)],
      path,
    );
  });
