import type { Options } from "../app/config/options.js";
import type { Column, Table } from "../schema/table.js";
import { sortedBy } from "../util/collections.js";
import type { Previous } from "./subject.js";

export function inOrder(
  columns: readonly Column[],
  options: Options,
  { orderIsLost, primaryKey }: Pick<Table, "orderIsLost" | "primaryKey">,
  previous: Previous,
): readonly Column[] {
  if (options.classified_sort) return classified(columns, options);
  if (options.sort) return sortedBy(columns, ({ name }) => name);
  if (!orderIsLost) return columns;
  previous.kept.push("the order of the columns, which the dump has lost");
  // A column that is new to the block was most likely added last. The key, which no dump sorts, stays first.
  const known = previous.block?.rows.filter(({ section }) => section === "Columns").map(({ name }) => name) ?? [];
  const isLeadingKey = (name: string) => name === primaryKey[0] && name === columns[0]?.name;
  const rank = ({ name }: Column) => {
    if (known.includes(name)) return known.indexOf(name);
    return isLeadingKey(name) ? -1 : known.length;
  };
  return columns.toSorted((a, b) => rank(a) - rank(b));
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
