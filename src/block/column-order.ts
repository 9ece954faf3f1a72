import type { Options } from "../app/config/options.js";
import type { Column } from "../schema/table.js";
import { sortedBy } from "../util/collections.js";

export function inOrder(columns: readonly Column[], options: Options): readonly Column[] {
  if (options.classified_sort) return classified(columns, options);
  return options.sort ? sortedBy(columns, ({ name }) => name) : columns;
}

function classified(
  columns: readonly Column[],
  { timestamp_columns: timestamps, grouped_polymorphic }: Options,
): Column[] {
  const isPolymorphicType = (name: string) =>
    grouped_polymorphic &&
    name.endsWith("_type") &&
    columns.some((other) => other.name === name.replace(/type$/, "id"));
  const sortKey = ({ name }: Column) => {
    if (name === "id") return "0";
    if (timestamps.includes(name)) return `2${String.fromCharCode(timestamps.lastIndexOf(name))}`;
    return (name.endsWith("_id") || isPolymorphicType(name) ? "3" : "1") + name;
  };
  return sortedBy(columns, sortKey);
}
