// The one place that names the frameworks.
import { SchemanoteError } from "../errors.js";
import type { Opening, Producer } from "../plan/producer.js";
import { openRailsApps } from "../rails/framework.js";

/** Outermost first within each framework. */
export async function openProducers(opening: Opening): Promise<Producer[]> {
  return openRailsApps(opening);
}

/** For a run over every file, where finding no app at all is a mistake worth hearing about. */
export async function openAllProducers(opening: Opening): Promise<Producer[]> {
  const producers = await openProducers(opening);
  if (producers.length > 0 || opening.near) return producers;
  throw new SchemanoteError("found no Rails app: git has no db/schema.rb, db/structure.sql or app/models here");
}
