import type { Table } from "./table.js";

export const LONGEST_NAME = 63;

/** PostgreSQL's name for a table or type as an app sees it: bare, if its schema is on the search path. */
export function withoutVisibleSchema(name: string, searchPath: readonly string[]): string {
  const dot = name.indexOf(".");
  const bare = dot !== -1 && searchPath.includes(name.slice(0, dot)) ? name.slice(dot + 1) : name;
  // Only PostgreSQL has a search path, and it cuts a long name without complaint.
  return searchPath.length > 0 && !bare.includes(".") ? bare.slice(0, LONGEST_NAME) : bare;
}

/** With its schema, and cut as PostgreSQL cuts it. A bare name is created in the first schema of the path. */
export function fullName(name: string, searchPath: readonly string[]): string {
  if (searchPath.length === 0) return name;
  const dot = name.indexOf(".");
  if (dot !== -1) return name.slice(0, dot + 1 + LONGEST_NAME);
  return `${currentSchema(searchPath)}.${name.slice(0, LONGEST_NAME)}`;
}

/** "$user" stands for a schema that hardly any app has. */
export function currentSchema(searchPath: readonly string[]): string {
  return searchPath.find((schema) => schema !== "$user") ?? "public";
}

/** The full names that a name can stand for. The first that exists is the one that it means. */
export function meaningsOf(name: string, searchPath: readonly string[]): string[] {
  if (searchPath.length === 0 || name.includes(".")) return [fullName(name, searchPath)];
  return searchPath.map((schema) => fullName(`${schema}.${name}`, searchPath));
}

/** As PostgreSQL prints a table or a type: bare, if the bare name leads to it. `exists` takes a full name. */
export function printedName(full: string, searchPath: readonly string[], exists: (full: string) => boolean): string {
  const bare = withoutVisibleSchema(full, searchPath);
  if (bare === full) return full;
  return meaningsOf(bare, searchPath).find((meaning) => meaning === full || exists(meaning)) === full ? bare : full;
}

/**
 * For a bare name, Active Record takes the columns of the first table of that name on the search path, but the
 * indexes and constraints of them all.
 */
export function withNamesakes(table: Table, namesakes: readonly Table[]): Table {
  if (namesakes.length === 0) return table;
  const all = [table, ...namesakes];
  return {
    ...table,
    indexes: all.flatMap(({ indexes }) => indexes),
    foreignKeys: all.flatMap(({ foreignKeys }) => foreignKeys),
    checks: all.flatMap(({ checks }) => checks),
    uniques: all.flatMap(({ uniques }) => uniques),
    exclusions: all.flatMap(({ exclusions }) => exclusions),
  };
}
