// Writes our jobs into a lefthook config, in YAML, TOML or JSON.
import { SchemanoteError } from "../../errors.js";
import { editLines, withoutMarked } from "../marked-lines.js";
import { tomlFields, withTables } from "../toml-edit.js";
import { hasKeys, withEntry, withoutEntries } from "../yaml-edit.js";

export interface OwnJob {
  readonly event: string;
  readonly fields: Readonly<Record<string, string>>;
}

type Editor = (text: string, jobs: readonly OwnJob[], path: string) => string;

const inYaml: Editor = (text, jobs, path) =>
  editLines(text, (original) =>
    jobs.reduce((lines, { event, fields }) => {
      const list = hasKeys(lines, [event, "jobs"]) ? "jobs" : "commands";
      const values = Object.entries(fields).map(
        ([key, value]) => `  ${key}: ${value.includes("#") ? `'${value}'` : value}`,
      );
      return withEntry(lines, [event, list], [list === "jobs" ? "- name: schemanote" : "schemanote:", ...values], path);
    }, withoutEntries(original)),
  );

const inToml: Editor = (text, jobs, path) =>
  editLines(text, (original) =>
    jobs.reduce(
      (lines, { event, fields }) => withTables(lines, [`[${event}.commands.schemanote]`, ...tomlFields(fields)], path),
      withoutMarked(original),
    ),
  );

/** JSON has no comments for our marks, so the job is known by its name. */
const inJson: Editor = (text, jobs, path) => {
  let config: Record<string, { commands?: Record<string, unknown> } | undefined>;
  try {
    config = (JSON.parse(text) ?? {}) as typeof config;
  } catch {
    if (jobs.length === 0) return text;
    const wanted = jobs.map(({ event, fields }) => `${event}.commands.schemanote: ${JSON.stringify(fields)}`);
    throw new SchemanoteError(`this is not plain JSON; add this by hand: ${wanted.join(" and ")}`, { path });
  }
  const before = JSON.stringify(config);
  for (const { event, fields } of jobs) ((config[event] ??= {}).commands ??= {}).schemanote = fields;
  for (const event of ["pre-commit", "post-commit"]) {
    const section = config[event];
    if (!section?.commands?.schemanote || jobs.some((job) => job.event === event)) continue;
    delete section.commands.schemanote;
    if (Object.keys(section.commands).length === 0) delete section.commands;
    if (Object.keys(section).length === 0) delete config[event];
  }
  if (JSON.stringify(config) === before) return text;
  const json = JSON.stringify(config, undefined, /^[ \t]+/m.exec(text)?.[0] ?? 2);
  return editLines(text, () => json.split("\n"));
};

/** The config with exactly these jobs of ours. */
export const withOwnJobs: Editor = (text, jobs, path) =>
  (path.endsWith(".toml") ? inToml : /\.jsonc?$/.test(path) ? inJson : inYaml)(text, jobs, path);
