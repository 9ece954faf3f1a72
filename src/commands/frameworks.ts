// The one place that names the frameworks.
import { SchemanoteError, unlessBroken } from "../errors.js";
import { need, reading } from "../git/reading.js";
import type { Opening, Producer } from "../plan/producer.js";
import { openRailsApps } from "../rails/framework.js";
import { candidateConfigs, mayBearOnPython, mentionsSection } from "../sqlalchemy/detect.js";
import { isWithin } from "../util/paths.js";

/** Outermost first within each framework. */
export async function openProducers(opening: Opening): Promise<Producer[]> {
  const { snapshot, options } = opening;
  const python = await openPythonApps(opening);
  const hasRuby = (root: string) =>
    snapshot.paths.some((path) => path.endsWith(".rb") && !path.endsWith("schema.rb") && isWithin(root, path));
  // A .schemanote.yml or a db/structure.sql looks like a Rails app, but beside a Python app it takes Ruby to be one.
  if (python.length > 0 && !hasRuby("")) return python;
  const configPath = options.configPath?.endsWith(".toml") ? undefined : options.configPath;
  const rails = await openRailsApps({ ...opening, options: { ...options, configPath } });
  if (python.length === 0) return rails;
  return [...(await reading(snapshot, () => rails.filter(({ facts }) => hasRuby(facts.root)))), ...python];
}

/** For a run over every file, where finding no app at all is a mistake worth hearing about. */
export async function openAllProducers(opening: Opening): Promise<Producer[]> {
  const producers = await openProducers(opening);
  if (producers.length > 0 || opening.near) return producers;
  throw new SchemanoteError(
    "found no Rails app: git has no db/schema.rb, db/structure.sql or app/models here, " +
      "and no pyproject.toml with [tool.sqlalchemy-annotate]",
  );
}

/** A run that is about no Python file reads no config for this, and loads none of the code. */
async function openPythonApps(opening: Opening): Promise<Producer[]> {
  const { snapshot, options, near } = opening;
  if (near && !near.some((path) => mayBearOnPython(path, snapshot))) return [];
  const configs = candidateConfigs(snapshot, options);
  const isMentioned = await reading(snapshot, () => {
    need(snapshot, configs);
    return configs.some((path) => unlessBroken(() => mentionsSection(path, snapshot.read(path))));
  });
  const isAsked = options.sqlalchemy?.models !== undefined || options.configPath?.endsWith(".toml");
  return isMentioned || isAsked ? (await import("../sqlalchemy/framework.js")).openSqlAlchemyApps(opening) : [];
}
