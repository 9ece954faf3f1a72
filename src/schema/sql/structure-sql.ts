import { SchemanoteError } from "../../errors.js";
import { fingerprint, once, remember } from "../../util/collections.js";
import { lineAt, refuseConflictMarkers } from "../../util/text.js";
import { meaningsOf, printedName, withNamesakes } from "../names.js";
import {
  tryReading,
  Unreadable,
  type ColumnType,
  type Dialect,
  type Lookup,
  type Mutable,
  type Schema,
  type Table,
} from "../table.js";
import { readCatalogue } from "./catalogue.js";
import type { Reading, Surroundings } from "./draft.js";
import { readTable } from "./read-table.js";
import { NAME, plainName } from "./statement-heads.js";
import { schemaOf, statementsAbout } from "./statements.js";
import { UserTypes } from "./user-types.js";
import { dumpedSearchPath, isOfModernMysql, isWithoutComments, lacksItsEnd, latestMigration } from "./whole-dump.js";

/** With what it takes to work out a view. Those that read SQL throw `Unreadable`. */
export interface SqlDump extends Schema {
  readonly text: string;
  /** With the dump's own search path. */
  readonly dialect: Dialect;
  isModernMysql(): boolean;
  isView(name: string): boolean;
  /** What a bare or a qualified name means, as in "public.users". */
  fullNameOf(name: string): string | undefined;
  columnType(written: string): ColumnType;
  viewStatement(name: string): string | undefined;
  /** Adds a view's indexes, comments, defaults and enums to its columns. */
  completeView(name: string, draft: Mutable<Table>): Table;
}

const HAS_PARENT = /\b(?:INHERITS|PARTITION\s+OF|ATTACH\s+PARTITION)\b/i;
const REFERENCE = new RegExp(String.raw`\bREFERENCES\s+(${NAME})`, "gi");

export function readStructureSql(text: string, path: string, given: Dialect): SqlDump {
  refuseConflictMarkers(text, path);
  const dialect = { ...given, searchPath: dumpedSearchPath(text) ?? given.searchPath };
  const { searchPath } = dialect;
  const catalogue = readCatalogue(text, path, dialect);
  const { relations, partitions } = catalogue;
  const exists = (full: string) => relations.has(full);
  const meanings = (name: string) => meaningsOf(name, searchPath).filter(exists);
  const relationOf = (name: string) => relations.get(meanings(name)[0] ?? "");
  if (lacksItsEnd(text, relationOf("ar_internal_metadata") !== undefined)) {
    throw new SchemanoteError("the dump is truncated: its closing statements are missing", {
      path,
      line: lineAt(text, text.length - 1),
    });
  }
  const statementsOf = (full: string) => statementsAbout(full, text, catalogue, dialect);
  const lacksComments = once(() => dialect.adapter === "postgresql" && isWithoutComments(text, dialect));
  const types = new UserTypes(text, catalogue.types, dialect);
  const isModernMysql = once(() => isOfModernMysql(text));
  const around: Surroundings = { dialect, types, isModernMysql, resolve, print, partitionsOf, parent };
  const wholeDump = once(() => `${searchPath};${lacksComments()};${dialect.adapter === "mysql" && isModernMysql()};`);
  const standAlone = once(
    () =>
      partitions.size === 0 && new Set(Array.from(relations.keys(), schemaOf)).size < 2 && !/\bINHERITS\b/i.test(text),
  );
  const readings = new Map<string, Reading>();
  const inProgress = new Set<string>();
  const lookups = new Map<string, Lookup | undefined>();
  const lookup = (name: string) => remember(lookups, name, () => find(name));

  function resolve(name: string, from: string): string {
    if (searchPath.length === 0) return name;
    const candidates = meaningsOf(name, searchPath);
    // Old versions of pg_dump leave out the schema where it is the table's own.
    return [schemaOf(from) + name, ...candidates].find(exists) ?? candidates.at(-1)!;
  }

  function print(full: string): string {
    return printedName(full, searchPath, exists);
  }

  function partitionsOf(full: string): string[] {
    const found = new Set([full]);
    const visit = (name: string) => {
      for (const partition of partitions.get(name) ?? []) {
        if (found.has(partition) || !exists(partition)) continue;
        found.add(partition);
        visit(partition);
      }
    };
    visit(full);
    return [...found].slice(1);
  }

  function read(full: string): Reading {
    if (inProgress.has(full)) throw new Unreadable("it inherits from itself");
    inProgress.add(full);
    try {
      return remember(readings, full, () => readTable(full, statementsOf(full), around));
    } finally {
      inProgress.delete(full);
    }
  }

  function parent(full: string): Reading {
    try {
      if (relations.get(full)?.kind !== "table") throw new Unreadable("it is not in the dump");
      return read(full);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      throw new Unreadable(`its parent ${print(full)} cannot be read: ${error.message}`);
    }
  }

  const marked = (table: Table) => (lacksComments() ? { ...table, commentsAreUnknown: true } : table);

  function find(name: string): Lookup | undefined {
    const [first, ...others] = meanings(name);
    if (first === undefined) return undefined;
    if (relations.get(first)!.kind === "view") return { kind: "view" };
    const namesakes = others.filter((full) => relations.get(full)!.kind === "table");
    return tryReading(() =>
      marked(
        withNamesakes(
          read(first).table,
          namesakes.map((full) => read(full).table),
        ),
      ),
    );
  }

  function sourceOfOne(full: string): string {
    const { creation, additions, stranger = "" } = statementsOf(full);
    const own = [full, creation, ...additions, stranger].join(";");
    return own + types.sourceFor(own) + (standAlone() ? "" : takenFromOthers(full, own));
  }

  function takenFromOthers(full: string, own: string): string {
    // Few tables have a parent, and reading them is the simplest way to learn what they take from it.
    if (HAS_PARENT.test(own)) return fingerprint(lookup(full));
    const targets = Array.from(own.matchAll(REFERENCE), ([, name]) => resolve(plainName(name!, dialect.adapter), full));
    const qualified = targets.map(print).filter((name) => name.includes("."));
    return [...qualified, ...targets.flatMap(partitionsOf).map(print)].join(";");
  }

  return {
    path,
    text,
    dialect,
    get version() {
      return latestMigration(text);
    },
    lookup,
    has: (name) => relationOf(name) !== undefined,
    sourceOf(name) {
      const own = meanings(name).map(sourceOfOne).join(";");
      return own && wholeDump() + own;
    },
    lineOf(name) {
      const relation = relationOf(name);
      return relation && lineAt(text, relation.creation[0]);
    },
    names: () => Array.from(relations.keys(), print),
    isModernMysql,
    isView: (name) => relationOf(name)?.kind === "view",
    fullNameOf: (name) => meanings(name)[0],
    columnType: (written) => types.columnType(written),
    viewStatement(name) {
      const relation = relationOf(name);
      return relation?.kind === "view" ? text.slice(...relation.creation) : undefined;
    },
    completeView(name, draft) {
      const full = meanings(name)[0]!;
      return marked(readTable(full, statementsOf(full), around, draft).table);
    },
  };
}
