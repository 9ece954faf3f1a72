import { External, type Value } from "../runtime/values.js";
import { ALIASES, TYPES } from "./catalogue.js";

/** From a class, `func` or `declared_attr` on, or else the last part: what comes before is modules. */
const MEMBER = /\.((?:[A-Z]|func\.|functions\.(?!func\b)|declared_attr\b).*|\w+)$/;

/**
 * One name for a thing of SQLAlchemy's, whichever module it is imported from: "Mapped", "func.now",
 * "postgresql.JSONB". Undefined for any other value.
 */
export function sqlName(value: Value | undefined): string | undefined {
  if (!(value instanceof External) || value.library !== "sqlalchemy") return undefined;
  const name = MEMBER.exec(value.path)?.[1] ?? "";
  const dialect = /\.dialects\.(\w+)\./.exec(value.path)?.[1];
  const own = `${dialect}.${name}`;
  if (dialect === "mssql" || dialect === "oracle" || Object.hasOwn(TYPES, own)) return own;
  return ALIASES[own] ?? name;
}

export function sqlThing(name: string): External {
  return new External(name.includes(".") ? `sqlalchemy.dialects.${name}` : `sqlalchemy.${name}`);
}
