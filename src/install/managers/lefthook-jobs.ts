// What lefthook makes of our job, with all that the job inherits.
import { globLibrary } from "../../util/libraries.js";
import { listOf, mappingOf, textOf, type Mapping } from "../config-values.js";
import { modeOf } from "../entry.js";
import { problemIf, REINSTALL, type Problem, type Reading } from "./manager.js";

export interface Job {
  readonly name: string;
  readonly fields: Mapping;
  /** The hook, then each group around the job. */
  readonly parents: readonly Mapping[];
}

export function jobsIn(section: unknown, parents: readonly Mapping[] = [mappingOf(section)]): Job[] {
  const { jobs, commands, scripts } = mappingOf(section);
  const listed = listOf(jobs).map(mappingOf);
  const named = Object.entries({ ...mappingOf(commands), ...mappingOf(scripts) });
  return [
    ...listed.flatMap((fields) =>
      fields.group ? jobsIn(fields.group, [...parents, fields]) : [{ name: textOf(fields.name), fields, parents }],
    ),
    ...named.map(([name, fields]) => ({ name, fields: mappingOf(fields), parents })),
  ];
}

export function findOwnJob(config: Mapping, event: string): Job | undefined {
  const modes = event === "pre-commit" ? ["check", "fix"] : [event];
  return jobsIn(config[event]).find(({ fields }) => modes.includes(modeOf(textOf(fields.run)) ?? ""));
}

const matches = (text: string, pattern: unknown) =>
  textOf(pattern) !== "" && globLibrary().isMatch(text, textOf(pattern), { bash: true, dot: true });

/** Whether a `skip` or `only` holds for an ordinary commit on the branch. Undefined where a command decides. */
function holds(conditions: unknown, branch: string): boolean | undefined {
  const each = listOf(conditions);
  if (each.some((it) => it === true || matches(branch, mappingOf(it).ref))) return true;
  return each.some((it) => mappingOf(it).run) ? undefined : false;
}

function conditionsOf({ fields, parents }: Job, branch: string, file: string): Reading {
  const verdicts = [...parents, fields].flatMap(({ skip, only }) => [
    { key: "skip", isOff: holds(skip, branch) },
    {
      key: "only",
      isOff: only === undefined ? false : holds(only, branch) === undefined ? undefined : !holds(only, branch),
    },
  ]);
  return {
    problems: verdicts.flatMap(({ key, isOff }) =>
      problemIf(isOff, `"${key}" switches the job off for a commit here`, `change that "${key}" in ${file}`),
    ),
    notes: verdicts.flatMap(({ key, isOff }) =>
      isOff === undefined ? `a command under "${key}" in ${file} decides whether the job runs; it was not tried` : [],
    ),
  };
}

/** lefthook skips a job when its list of files comes out empty, and schemanote must see every commit. */
function filterProblems({ fields, parents }: Job, file: string): Problem[] {
  const scopes = [...parents, fields];
  const files = textOf(scopes.findLast((scope) => scope.files)?.files);
  const constant = /^echo (\S+)$/.exec(files)?.[1];
  const excludes = scopes.flatMap(({ exclude }) => listOf(exclude));
  const ignoresStaged = constant !== undefined && textOf(fields.run).includes("{files}");
  const isExcluded = constant !== undefined && excludes.some((pattern) => matches(constant, pattern));
  const filters = {
    files: files !== "" && !constant,
    exclude: isExcluded || (excludes.length > 0 && !ignoresStaged),
    glob: scopes.some(({ glob }) => glob),
    file_types: scopes.some((scope) => scope.file_types),
    root: scopes.some(({ root }) => root),
  };
  return Object.entries(filters).flatMap(([key, applies]) => {
    const isMended = !isExcluded && parents[0]![key] && !fields[key];
    const remedy = isMended ? REINSTALL : `take that "${key}" out of ${file}`;
    return problemIf(applies, `"${key}" makes lefthook skip the job for some commits`, remedy);
  });
}

export function readJob(job: Job, branch: string, file: string): Reading {
  const { name, fields, parents } = job;
  const labels = [
    name,
    ...[...parents, fields].flatMap(({ tags }) => listOf(tags).flatMap((it) => textOf(it).split(" "))),
  ];
  const excludes = (tags: readonly unknown[]) => tags.some((tag) => tag && labels.includes(textOf(tag)));
  const conditions = conditionsOf(job, branch, file);
  return {
    problems: [
      ...conditions.problems,
      ...filterProblems(job, file),
      ...problemIf(
        excludes(listOf(parents[0]!.exclude_tags)),
        '"exclude_tags" switches the job off',
        `change it in ${file}`,
      ),
      ...problemIf(
        excludes((process.env.LEFTHOOK_EXCLUDE ?? "").split(",")),
        "LEFTHOOK_EXCLUDE switches the job off in this shell",
        "unset LEFTHOOK_EXCLUDE",
      ),
    ],
    notes: conditions.notes,
  };
}
