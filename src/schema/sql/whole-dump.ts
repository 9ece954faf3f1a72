// What a dump says about itself, outside any one table.
import type { Dialect } from "../table.js";

// The flag may be set where it cannot be seen. But pg_dump writes the comment of every extension, unless told not to.
export function isWithoutComments(text: string, { dumpsNoComments }: Dialect): boolean {
  const isLikely =
    dumpsNoComments || (text.includes("\nCREATE EXTENSION ") && text.includes("\nSET row_security = off"));
  return isLikely && !text.includes("COMMENT ON ");
}

// Rails ends a PostgreSQL dump with the search path of the app's connection.
export function dumpedSearchPath(text: string): string[] | undefined {
  const at = text.startsWith("/*") ? -1 : text.lastIndexOf("\nSET search_path TO ");
  const list = at === -1 ? undefined : /TO ([^;]*);/.exec(text.slice(at, at + 1000))?.[1];
  return list?.split(",").map((schema) => schema.replace(/["'\s]/g, ""));
}

// A dump cut between two statements still parses, and would have tables without their keys.
export function lacksItsEnd(text: string, isOfRailsApp: boolean): boolean {
  const head = text.slice(0, 2048);
  const has = (...endings: string[]) => endings.some((ending) => text.lastIndexOf(ending) !== -1);
  if (head.includes("@OLD_SQL_MODE=@@SQL_MODE"))
    return !has("SET SQL_MODE=@OLD_SQL_MODE", "INSERT INTO `schema_migrations`");
  if (!head.includes("SET row_security = off") || !text.includes("\n-- Name: ")) return false;
  return !has("SET search_path TO", "dump complete", "\nINSERT INTO ") && (isOfRailsApp || !has("PRIMARY KEY"));
}

export function latestMigration(text: string): string | undefined {
  const at = text.search(/^INSERT INTO \S*schema_migrations/m);
  const versions =
    at === -1 ? [] : Array.from(text.slice(at).matchAll(/\('(\d+)'\)/g), ([, digits]) => BigInt(digits!));
  return versions.length > 0 ? `${versions.reduce((a, b) => (a > b ? a : b))}` : undefined;
}

// MariaDB and MySQL 5 give each integer a width.
export function isOfModernMysql(text: string): boolean {
  return text.includes("/*!50503 SET") && !/ (?:big)?int\(\d+\)(?! unsigned zerofill)/.test(text);
}
