// Apartment keeps the models in `excluded_models` out of the tenants by putting the default schema before their tables.
import type { App } from "../app/app.js";
import type { Database } from "../app/databases.js";
import type { Model } from "../app/models/model.js";
import { withNamespaces } from "../app/models/names.js";
import { tableNameOf, type Block } from "../block/subject.js";
import { asStrings } from "../ruby/values.js";

/** With its dot, or "". Where the committed files do not settle it, the block's own stays. */
export function apartmentQualifier(
  { rails: { values }, config: { lockfile }, databases }: App,
  model: Model,
  table: string,
  database: Database,
  ownBlock: () => Block | undefined,
): string {
  const isInUse = lockfile.path
    ? lockfile.gems.has("apartment") || lockfile.gems.has("ros-apartment")
    : values.has("excluded_models");
  const usesSchemas = values.get("use_schemas") ?? true;
  if (!isInUse || usesSchemas === false || table.includes(".")) return "";
  const excluded = asStrings(values.get("excluded_models"))?.map((name) => name.replace(/^::/, ""));
  // A subclass or a nested model has the qualifier if it first asks for its table after Apartment has started.
  const related = [...withNamespaces(model.name), ...model.ancestry];
  if (excluded && !related.some((name) => excluded.includes(name))) return "";
  const schema = values.get("default_tenant") ?? values.get("default_schema") ?? "public";
  const isSettled = excluded?.includes(model.name) && usesSchemas === true && typeof schema === "string";
  if (isSettled && databases.dumpOf(database).dialect.adapter === "postgresql") return `${schema}.`;
  const block = ownBlock();
  const written = (block && tableNameOf(block)) ?? "";
  return written.endsWith(`.${table}`) ? written.slice(0, -table.length) : "";
}
