// A MetaData's naming convention.
import type { Machine } from "../runtime/machine.js";
import { interpolate, plain } from "../runtime/printing.js";
import { argsOf, Dict, doubtAbout, Unknown, type Value } from "../runtime/values.js";
import { sqlName } from "../types/names.js";
import { Column } from "./columns.js";
import { CONSTRAINT_KINDS, FinalName, nameOfColumn, type Constraint } from "./constraints.js";
import type { SqlExpression } from "./sql-expressions.js";
import { targetNameOf } from "./references.js";
import type { Table } from "./tables.js";

export const USUAL_CONVENTION = { ix: "ix_%(column_0_label)s" };

export function finalNameOf(constraint: Constraint, table: Table, machine: Machine): string | null | Unknown {
  const isFinal = constraint.name instanceof FinalName;
  const name = constraint.name instanceof FinalName ? plain(constraint.name.text) : constraint.name;
  if (name !== null && typeof name !== "string") return doubtAbout(name) ?? new Unknown("the name of a constraint");
  const { convention } = table.metadata;
  if (isFinal) return name;
  if (!(convention instanceof Dict) || convention.doubt)
    return doubtAbout(convention) ?? new Unknown("a naming convention");
  const kinds: Readonly<Record<string, string>> = CONSTRAINT_KINDS;
  const byClass = convention.entries.find(([key]) => kinds[sqlName(key) ?? ""] === constraint.kind)?.[1];
  const template = convention.get(constraint.kind) ?? byClass ?? null;
  if (template === null) return name;
  if (typeof template !== "string") return doubtAbout(template) ?? new Unknown("a naming convention");
  if (name !== null && !template.includes("constraint_name")) return name;
  const valueOf = (token: string | number) => {
    const custom = convention.get(token);
    if (custom !== undefined) return machine.call(custom, argsOf(constraint, table));
    return token === "constraint_name" ? (name ?? undefined) : tokenValue(String(token), constraint, table);
  };
  return interpolate(template, valueOf, machine) ?? new Unknown(`the naming convention ${template}`);
}

function tokenValue(token: string, { columns, keys }: Constraint, table: Table): Value | undefined {
  const targets = keys.map(targetNameOf).map((target) => (typeof target === "string" ? target.split(".") : []));
  if (token === "table_name") return table.name;
  if (token === "referred_table_name") return targets[0]?.at(-2);
  const [, isReferred, index, all, part] = /^(referred_)?column_(\d+)(_?N)?_(name|key|label)$/.exec(token) ?? [];
  if (!part) return undefined;
  const words = isReferred
    ? targets.map((target) => target.at(-1))
    : columns.map((column) => wordFor(column, part, table));
  if (words.includes(undefined)) return undefined;
  return all ? words.join(all === "N" ? "" : "_") : (words[Number(index)] ?? "");
}

function wordFor(column: SqlExpression, part: string, table: Table): string | undefined {
  if (part === "name") return nameOfColumn(column);
  if (!(column instanceof Column)) return undefined;
  if (part === "key") return column.key;
  const label = `${table.fullName.replaceAll(".", "_")}_${column.name}`;
  // SQLAlchemy numbers a label that is also a column's name, if that column came first.
  return table.columns.some(({ key }) => key === label) ? undefined : label;
}
