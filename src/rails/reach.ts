// Which untouched files a change may reach. A model's expectation is made from the setup, from outlines and from
// the tables that its claim names, and can read nothing else, so it stays the same while those do.
import { isDeepStrictEqual } from "node:util";
import type { App } from "../app/app.js";
import type { Database } from "../app/databases.js";
import { outlineOf } from "../app/models/outline.js";
import { attempt, SchemanoteError, unlessBroken } from "../errors.js";
import { gathering, need } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import { fingerprint, remember, unique } from "../util/collections.js";
import { debug } from "../util/debug.js";
import type { Claims } from "./claims.js";

/** Of the paths, those that a model would see differently. A method's body is no part of an outline. */
export function withOtherOutlines(paths: readonly string[], now: Snapshot, before: Snapshot): string[] {
  const outlineIn = (snapshot: Snapshot, path: string) =>
    snapshot.has(path) && attempt(() => outlineOf(snapshot.read(path), path));
  need(now, paths);
  need(before, paths);
  return paths.filter((path) => {
    const outline = outlineIn(now, path);
    return outline instanceof SchemanoteError || !isDeepStrictEqual(outline, outlineIn(before, path));
  });
}

/** A setup that was bad input is not the same: the change may be its repair. */
export function hasSameSetup(now: App, before: App): boolean {
  return isDeepStrictEqual(
    now.setup,
    unlessBroken(() => before.setup),
  );
}

/** Undefined for every file. The two apps have the same setup. */
export function filesReached(now: Claims, before: Claims, changed: ReadonlySet<string>): string[] | undefined {
  const { app } = now;
  const databases = app.databases.all.filter(({ dumpPath }) => changed.has(dumpPath));
  const readings = databases.map((database) => readingOf(app, database));
  if (databases.some((database, at) => unlessBroken(() => readingOf(before.app, database)) !== readings[at])) {
    debug(() => "a dump was broken, or is read in another way, so every file is judged");
    return undefined;
  }
  const isAnyAtStake = databases.length > 0 || now.models !== before.models;
  const models = isAnyAtStake
    ? unique([...app.layout.modelFiles, ...before.app.layout.modelFiles])
    : [...changed].filter((path) => app.layout.isModelFile(path));
  for (const { snapshot } of [app, before.app]) need(snapshot, models);

  const tableAnswers = new Map<string, boolean>();
  const differs = (database: Database | undefined, table: string) =>
    database !== undefined &&
    changed.has(database.dumpPath) &&
    remember(tableAnswers, `${database.dumpPath}\0${table}`, () => {
      const [text, earlier] = [now, before].map((side) => side.app.databases.dumpOf(database).schema.sourceOf(table));
      return text !== earlier;
    });
  const causeFor = (model: string) => {
    const claim = now.of(model);
    const earlier = unlessBroken(() => before.of(model));
    if (!isDeepStrictEqual(claim, earlier)) return "its code, or code that it builds on, says something else";
    const table = claim.kind !== "none" && claim.tables.find((it) => differs(claim.database, it));
    return table ? `the dump's text for ${table} has changed` : undefined;
  };
  const causes = gathering(models, causeFor);
  const reached = models.filter((model, at) => {
    if (causes[at]) debug(() => `${model} is reached: ${causes[at]}`);
    return causes[at];
  });
  // A block that no model claims goes by the name of a table, which could be any.
  if (app.config.own.checksUnclaimed && (databases.length > 0 || reached.length > 0)) return undefined;
  const files = reached.flatMap((model) => [
    ...now.filesOf(model),
    ...(unlessBroken(() => before.filesOf(model)) ?? []),
  ]);
  return unique(files.map(({ path }) => path));
}

/** What, besides a table's own text, decides how it is read and printed. */
function readingOf({ databases }: App, database: Database): string {
  const { dialect, runtime } = databases.dumpOf(database);
  return fingerprint([dialect, runtime]);
}
