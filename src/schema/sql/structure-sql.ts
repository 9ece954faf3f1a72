import { SchemanoteError } from "../../errors.js";
import { fingerprint, remember } from "../../util/collections.js";
import { lineAt, refuseConflictMarkers } from "../../util/text.js";
import { withoutVisibleSchema } from "../names.js";
import { tryReading, Unreadable, type Dialect, type Lookup, type Schema } from "../table.js";
import { readCatalogue } from "./catalogue.js";
import { readTable } from "./read-table.js";

export function readStructureSql(text: string, path: string, given: Dialect): Schema {
  refuseConflictMarkers(text, path);
  const dialect = { ...given, searchPath: dumpedSearchPath(text) ?? given.searchPath };
  const { tables, additions, views, userTypes, indexComments } = readCatalogue(text, path, dialect);
  if (lacksItsEnd(text, tables.has("ar_internal_metadata"))) {
    throw new SchemanoteError("the dump is truncated: its closing statements are missing", {
      path,
      line: lineAt(text, text.length - 1),
    });
  }
  const shortName = (name: string) => withoutVisibleSchema(name, dialect.searchPath);
  const statementsOf = (name: string) => [text.slice(...tables.get(name)!), ...(additions.get(name) ?? [])];
  const lookups = new Map<string, Lookup | undefined>();
  const lookup = (name: string) => remember(lookups, name, () => read(shortName(name)));

  function read(name: string): Lookup | undefined {
    if (views.has(name)) return { kind: "view" };
    if (!tables.has(name)) return undefined;
    const statements = statementsOf(name);
    if (/^CREATE\s+VIRTUAL/i.test(statements[0]!)) return { kind: "unreadable", reason: "it is a virtual table" };
    lookups.set(name, { kind: "unreadable", reason: "it inherits from itself" });
    return tryReading(() => readTable(statements, { dialect, userTypes, indexComments, parent }));
  }

  function parent(name: string) {
    const found = lookup(name);
    if (found?.kind !== "table") throw new Unreadable(`its parent ${name} cannot be read`);
    return found.table;
  }

  return {
    path,
    get version() {
      return latestMigration(text);
    },
    lookup,
    has: (name) => views.has(shortName(name)) || tables.has(shortName(name)),
    sourceOf(name) {
      const own = tables.has(shortName(name)) ? statementsOf(shortName(name)).join(";") : "";
      if (/INHERITS|PARTITION/.test(own)) return own + fingerprint(lookup(name));
      return fingerprint([userTypes, indexComments, dialect.searchPath, views.has(shortName(name))]) + own;
    },
    names: () => tables.keys(),
    lineOf: (name) => (tables.has(shortName(name)) ? lineAt(text, tables.get(shortName(name))![0]) : undefined),
    sources() {
      const shared = fingerprint([userTypes, indexComments, dialect.searchPath]);
      const sources = new Map([...views].map((name) => [name, "view"]));
      for (const name of tables.keys()) {
        const own = statementsOf(name).join(";");
        sources.set(name, /INHERITS|PARTITION/.test(own) ? fingerprint(lookup(name)) : shared + own);
      }
      return sources;
    },
  };
}

// Rails ends a PostgreSQL dump with the search path of the app's connection.
function dumpedSearchPath(text: string): string[] | undefined {
  const at = text.startsWith("/*") ? -1 : text.lastIndexOf("\nSET search_path TO ");
  const list = at === -1 ? undefined : /TO ([^;]*);/.exec(text.slice(at, at + 1000))?.[1];
  return list?.split(",").map((schema) => schema.replace(/["'\s]/g, ""));
}

// A dump cut between two statements still parses, and would have tables without their keys.
function lacksItsEnd(text: string, isOfRailsApp: boolean): boolean {
  const head = text.slice(0, 2048);
  const has = (...endings: string[]) => endings.some((ending) => text.lastIndexOf(ending) !== -1);
  if (head.includes("@OLD_SQL_MODE=@@SQL_MODE"))
    return !has("SET SQL_MODE=@OLD_SQL_MODE", "INSERT INTO `schema_migrations`");
  if (!head.includes("SET row_security = off") || !text.includes("\n-- Name: ")) return false;
  return !has("SET search_path TO", "dump complete", "\nINSERT INTO ") && (isOfRailsApp || !has("PRIMARY KEY"));
}

function latestMigration(text: string): string | undefined {
  const at = text.search(/^INSERT INTO \S*schema_migrations/m);
  const versions =
    at === -1 ? [] : Array.from(text.slice(at).matchAll(/\('(\d+)'\)/g), ([, digits]) => BigInt(digits!));
  return versions.length > 0 ? `${versions.reduce((a, b) => (a > b ? a : b))}` : undefined;
}
