import { SchemanoteError } from "../errors.js";
import { reading } from "../git/reading.js";
import type { Framework } from "../plan/producer.js";
import { debug, timed } from "../util/debug.js";
import { isWithin } from "../util/paths.js";
import { findApps, type App } from "./apps.js";
import { SqlAlchemyProducer } from "./producer.js";
import { PythonFiles } from "./python/python-files.js";

export const openSqlAlchemyApps: Framework = async ({ snapshot, options, near }) => {
  const apps: App[] = [];
  for (const [root, app] of await reading(snapshot, () => findApps(snapshot, options))) {
    if (!(app instanceof SchemanoteError)) apps.push(app);
    else if (near?.some((path) => isWithin(root, path) || isWithin(path, root)) ?? true) throw app;
    else debug(() => `the run is not about the app in ${root}, so this is passed over: ${app.message}`);
  }
  if (apps.length === 0) return [];
  const python = await timed("load the Python parser", () => PythonFiles.create());
  return apps.map((app) => new SqlAlchemyProducer(snapshot, app, python, options));
};
