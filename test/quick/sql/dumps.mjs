import { railsTraitsOf } from "../../../src/app/traits.ts";
import { readStructureSql } from "../../../src/schema/sql/structure-sql.ts";

export function dump(text, { adapter = "postgresql", rails = "8.1.4", ...rest } = {}) {
  return readStructureSql(text, "db/structure.sql", {
    adapter,
    postgis: false,
    datetimeHasZone: false,
    searchPath: adapter === "postgresql" ? ["public"] : [],
    singularize: (word) => word,
    rails: railsTraitsOf(rails, undefined),
    ...rest,
  });
}

/** The table "t", or the one that is named. */
export function tableOf(text, { name = "t", ...options } = {}) {
  const found = dump(text, options).lookup(name);
  if (found?.kind !== "table") throw new Error(`${name} was not read: ${found?.reason}`);
  return found.table;
}

export const namesOf = (items) => items.map(({ name }) => name);
