import { overridesOf } from "../app/config/overrides.js";
import { reading } from "../git/reading.js";
import type { Opening } from "../plan/producer.js";
import { debug, timed } from "../util/debug.js";
import { isWithin } from "../util/paths.js";
import { findApps } from "./apps.js";
import { Baseline } from "./baseline.js";
import { Claims } from "./claims.js";
import { RailsProducer } from "./producer.js";

export async function openRailsApps(opening: Opening): Promise<RailsProducer[]> {
  const { snapshot, change, near, lastCommit } = opening;
  const overrides = overridesOf(opening.options);
  const apps = await timed("set up", () => reading(snapshot, () => findApps(snapshot, overrides)));
  for (const [root, error] of apps.broken) {
    if (near?.some((path) => isWithin(root, path) || path === error.path) ?? true) throw error;
    debug(() => `the run is not about the app in ${root}, so this is passed over: ${error.message}`);
  }
  const before = change?.before ?? lastCommit;
  const baseline = before && new Baseline(before, change?.paths, apps, overrides);
  return apps.keeping.map((app) => new RailsProducer(new Claims(app), baseline));
}
