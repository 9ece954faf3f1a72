// schema.rb holds a default as a Ruby value. This gives back the text that the database reports for it.
import { isKind, isList, type Value } from "../../ruby/values.js";
import { postgresqlDefault, sqliteDefault } from "../sql/defaults.js";
import { Unreadable, type Adapter, type ColumnType, type Dialect } from "../table.js";
import type { StatementOptions } from "./options.js";

const BOOLEANS: Readonly<Record<Adapter, readonly [string, string]>> = {
  postgresql: ["false", "true"],
  mysql: ["0", "1"],
  sqlite: ["0", "1"],
};
const FLOAT_CONSTANTS: Readonly<Record<string, string>> = { INFINITY: "Infinity", Infinity: "Infinity", NAN: "NaN" };

/** But for MySQL, Active Record reads a generated column's expression as it reads a default. */
export function constantIn(expression: string, { adapter, rails }: Dialect): string | undefined {
  if (adapter === "mysql") return undefined;
  return adapter === "sqlite" ? sqliteDefault(expression, rails) : postgresqlDefault(expression);
}

export function defaultOf(
  options: StatementOptions,
  column: ColumnType,
  { adapter, rails }: Dialect,
): string | undefined {
  const value = options.get("default");
  if (value === undefined || isKind(value, "lambda")) return undefined;
  if (adapter === "mysql" && /^(?:date)?time$/.test(column.type) && typeof value === "string" && /:\d\d$/.test(value)) {
    const isImplied = rails.impliesMicroseconds && column.type === "datetime" && !options.has("precision");
    const digits = isImplied ? 6 : Math.min(6, options.number("precision") ?? 0);
    return scalar(value, column, adapter) + (digits > 0 ? `.${"0".repeat(digits)}` : "");
  }
  if (column.array && isList(value)) return arrayLiteral(value, column, adapter);
  return scalar(value, column, adapter);
}

function scalar(value: Value, column: ColumnType, adapter: Adapter): string {
  if (column.type === "json" || column.type === "jsonb") return json(value);
  if (column.type === "hstore" && isKind(value, "hash")) {
    return value.entries.map(([key, item]) => `${json(key)}=>${item === null ? "NULL" : json(item)}`).join(", ");
  }
  if (column.type === "point" && isList(value)) return `(${value.map((it) => scalar(it, column, adapter)).join(",")})`;
  if (typeof value === "boolean") return BOOLEANS[adapter][Number(value)]!;
  if (isKind(value, "float"))
    return Number.isInteger(value.value) && adapter !== "mysql" ? value.value.toFixed(1) : `${value.value}`;
  if (typeof value === "string" && column.type === "decimal" && adapter === "mysql" && column.scale) {
    const [whole, fraction = ""] = value.split(".");
    return `${whole}.${fraction.padEnd(column.scale, "0")}`;
  }
  if (typeof value === "string" && column.type === "time" && adapter !== "sqlite")
    return value.replace(/^2000-01-01 /, "");
  // Rails leaves out a prefix of 32 bits, even that of an IPv6 network.
  if (typeof value === "string" && /^(?:inet|cidr)$/.test(column.type) && /^[^/]*:[^/]*$/.test(value))
    return `${value}/32`;
  if (isKind(value, "range")) {
    const [from, to] = [value.from, value.to].map((end) => (end === null ? "" : scalar(end, column, adapter)));
    const open = (end: string | undefined) => (end?.endsWith("Infinity") ? "" : end);
    return `${open(from) ? "[" : "("}${open(from)},${open(to)}${value.exclusive ? ")" : "]"}`;
  }
  if (isKind(value, "call") && value.name === "-@" && value.receiver)
    return `-${scalar(value.receiver, column, adapter)}`;
  const constant = isKind(value, "constant") ? FLOAT_CONSTANTS[value.name.replace(/^(?:::)?Float::/, "")] : undefined;
  if (constant) return constant;
  if (typeof value !== "object") return `${value}`;
  throw new Unreadable("a default is not a literal");
}

function arrayLiteral(items: readonly Value[], column: ColumnType, adapter: Adapter): string {
  const texts = items.map((item) => {
    if (item === null) return "NULL";
    if (isList(item)) return arrayLiteral(item, column, adapter);
    const text = typeof item === "boolean" ? `${item}`.charAt(0) : scalar(item, column, adapter);
    return /^$|^null$|[\s{},"\\]/i.test(text) ? `"${text.replace(/["\\]/g, "\\$&")}"` : text;
  });
  return `{${texts.join(",")}}`;
}

function json(value: Value): string {
  if (isList(value)) return `[${value.map(json).join(", ")}]`;
  if (isKind(value, "hash")) return `{${value.entries.map(([key, item]) => `${json(key)}: ${json(item)}`).join(", ")}}`;
  if (isKind(value, "float")) return Number.isInteger(value.value) ? value.value.toFixed(1) : `${value.value}`;
  if (typeof value === "object" && value !== null) throw new Unreadable("a default is not a literal");
  return typeof value === "string" ? JSON.stringify(value) : `${value}`;
}
