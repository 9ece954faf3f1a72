// Where a foreign key leads.
import { doubtAbout, Unknown } from "../runtime/values.js";
import { Column, type ForeignKey } from "./columns.js";

/** As "table.column", or with a schema before it. */
export function targetNameOf({ target }: ForeignKey): string | Unknown {
  if (typeof target === "string") return target;
  if (target instanceof Column && target.table?.name) return `${target.table.fullName}.${target.key}`;
  return doubtAbout(target) ?? new Unknown("the target of a foreign key");
}

/** Undefined if no table that is known has it. */
export function targetOf({ target }: ForeignKey, from: Column): Column | undefined {
  if (typeof target !== "string") return target instanceof Column ? target : undefined;
  const { tables, schema } = from.table!.metadata;
  const parts = target.split(".");
  const key = parts.length > 1 ? parts.pop() : from.key;
  if (parts.length === 1 && typeof schema === "string") parts.unshift(schema);
  return tables.get(parts.join("."))?.columns.find((column) => column.key === key);
}
