// Adds tables to the end of a TOML file as text, so that the user's comments and layout stay as they are.
import { SchemanoteError, unlessBroken } from "../errors.js";
import { parseConfig } from "./config-values.js";
import { marked } from "./marked-lines.js";

export function tomlFields(fields: Readonly<Record<string, unknown>>): string[] {
  return Object.entries(fields).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
}

export function withTables(lines: readonly string[], tables: readonly string[], path: string): string[] {
  parseConfig(lines.join("\n"), path);
  const result = [...lines, ...marked(tables)];
  if (unlessBroken(() => parseConfig(result.join("\n"), path))) return result;
  throw new SchemanoteError(`an inline table or list cannot be added to; add this by hand: ${tables.join(" ")}`, {
    path,
  });
}
