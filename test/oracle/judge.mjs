// Holds the built command against what a gem wrote.
import { structuredPatch } from "diff";
import { Dice } from "./dice.mjs";

export const DUMPS = ["db/schema.rb", "db/structure.sql"];

/** Each of these fails the run. */
export const FAULTS = ["false alarm", "wrong write", "missed"];
export const OUTCOMES = [
  "accepted",
  "false alarm",
  "skipped check",
  "exact",
  "exact but for the order",
  "exact but for a raw default",
  "wrong write",
  "skipped write",
  "caught",
  "missed",
];

const ROW = /^# (?: \w|\*\*`).*\n/gm;

/** These print a default as the database spells it, which a dump may not keep. */
const PRINTS_RAW_DEFAULTS = / (?:3\.1\.0|4\.1\.0) /;

const withoutDefaults = (text) => text.replace(/default\(".*"\)/g, "default");
const sortedLines = (text) => text.split("\n").toSorted().join("\n");

/** Line by line, since a dump may lose one thing while loading it respells another. */
function isEither(ours, migrated, loaded = migrated) {
  const [lines, ...theirs] = [ours, migrated, loaded].map((text) => text.split("\n"));
  const alike = theirs.filter(({ length }) => length === lines.length);
  return lines.every((line, at) => alike.some((other) => other[at] === line));
}

function difference(theirs, ours) {
  const { hunks } = structuredPatch("", "", theirs, ours, "", "", { context: 0 });
  return hunks.flatMap(({ lines }) => lines).join("\n");
}

/** Each file's entry in the command's report, with which its exit code must agree. */
function run(repo, ...args) {
  const { status, stdout, stderr } = repo.run("--format", "json", ...args);
  const files = stdout.startsWith("{") ? JSON.parse(stdout).files : undefined;
  const findsDrift = args[0] !== "generate" && files?.some((file) => ["stale", "missing"].includes(file.status));
  if (!files || status !== Number(findsDrift))
    throw new Error(`schemanote ${args.join(" ")} exited ${status}\n${stdout.slice(0, 2000)}${stderr}`);
  return new Map(files.map((file) => [file.path, file]));
}

// The gems give a related file the block of its model, so a skip is reported for the model alone.
const entryOf = (report, path) => report.get(path) ?? report.get(path.replace(/^spec(.*)_spec/, "app$1"));

/** The gem's own blocks must pass. */
function* check(repo, bare, annotated) {
  const report = run(repo.write({ ...bare, ...annotated }).stage(), "--all");
  for (const path of Object.keys(annotated)) {
    const { status, reason, diff } = entryOf(report, path) ?? { status: "absent", reason: "it is not in the report" };
    const outcome = status === "ok" ? "accepted" : status === "skipped" ? "skipped check" : "false alarm";
    yield { outcome, path, detail: diff?.match(/^[-+]#.*/gm)?.join("\n") ?? reason };
  }
}

/** A new block must be the gem's, from the migrated database or from the loaded one. */
function* write(repo, { bare, migrated, loaded, orderIsLost, printsRawDefaults, unwritable }) {
  const report = run(repo.write(bare).stage(), "generate");
  for (const [path, theirs] of Object.entries(migrated).filter(([it]) => !unwritable.includes(it))) {
    const [ours, entry] = [repo.read(path), entryOf(report, path)];
    if (isEither(ours, theirs, loaded[path])) yield { outcome: "exact", path };
    else if (orderIsLost && sortedLines(ours) === sortedLines(theirs))
      yield { outcome: "exact but for the order", path };
    else if (printsRawDefaults && withoutDefaults(ours) === withoutDefaults(theirs))
      yield { outcome: "exact but for a raw default", path };
    else if (ours === bare[path] && entry?.status === "skipped")
      yield { outcome: "skipped write", path, detail: entry.reason };
    else yield { outcome: "wrong write", path, detail: difference(theirs, ours) };
  }
}

/** A block that was accepted must not pass without one of its rows. */
function* damage(repo, bare, accepted, dice) {
  const rows = Object.entries(accepted).flatMap(([path, text]) =>
    text.match(ROW) ? [[path, dice.pick(text.match(ROW))]] : [],
  );
  const damaged = Object.fromEntries(rows.map(([path, row]) => [path, accepted[path].replace(row, "")]));
  const report = run(repo.write({ ...bare, ...damaged }).stage(), "--all");
  for (const [path, row] of rows)
    yield { outcome: entryOf(report, path)?.status === "ok" ? "missed" : "caught", path, detail: `without ${row}` };
}

/**
 * `repo` has the app, its config and one dump. `migrated` and `loaded` are the gem's files, from the database that the
 * migrations made and from the one that this dump made. Returns `{ outcome, path, detail }` for each file and trial.
 */
function judge(repo, trial) {
  const { bare, migrated, loaded, seed } = trial;
  const checks = [...check(repo, bare, migrated)];
  const passed = checks.filter(({ outcome }) => outcome === "accepted");
  const accepted = Object.fromEntries(passed.map(({ path }) => [path, migrated[path]]));
  const afterLoad = Object.keys(loaded).length > 0 ? [...check(repo, bare, loaded)] : [];
  return [
    ...checks,
    ...afterLoad.map((result) => ({ ...result, isAfterLoad: true })),
    ...write(repo, trial),
    ...damage(repo, bare, accepted, new Dice(seed)),
  ];
}

/** Judges each case of an observation from each dump, in an empty repository. Yields `{ title, dump, results }`. */
export function* judgeAll(repo, { title, files, bare, sources, dumps, sortsSchemaRb, cases }) {
  for (const [name, { config, annotated }] of Object.entries(cases)) {
    for (const dump of DUMPS) {
      repo.write({ ...files, ...config, [DUMPS[0]]: null, [DUMPS[1]]: null, [dump]: dumps[dump] });
      const isSchemaRb = dump === DUMPS[0];
      const where = (flaw) => Object.keys(sources).filter((path) => isSchemaRb && sources[path].schemaRb === flaw);
      const [misleading, unwritable] = [where("misleads"), where("loses a detail")];
      const isFair = ([path]) => !misleading.includes(path);
      const migrated = Object.fromEntries(Object.entries(annotated.migrations).filter(isFair));
      const orderIsLost = isSchemaRb && sortsSchemaRb;
      const trial = {
        bare,
        migrated,
        loaded: annotated[dump],
        orderIsLost,
        printsRawDefaults: PRINTS_RAW_DEFAULTS.test(name),
        unwritable,
        seed: `${title} ${name}`,
      };
      yield { title: `${title}, ${name}, ${dump}`, dump, results: judge(repo, trial) };
    }
  }
}
