// Sorts a dump's statements by the table that they are about, from their first words alone.
import { append, remember } from "../../util/collections.js";
import { currentSchema, fullName } from "../names.js";
import type { Dialect } from "../table.js";
import { endOfViewLine, splitStatements } from "./split.js";
import { DROP, HARMLESS, MYSQL_VIEW, NAME, plainName, SUBJECT } from "./statement-heads.js";

/** Where a statement starts and ends in the dump. */
export type Range = readonly [start: number, end: number];

export interface Relation {
  readonly kind: "table" | "view";
  readonly creation: Range;
  /** The later statements that name it as their subject. */
  readonly additions: Range[];
}

/** Every name here is a full one: see names.ts. */
export interface Catalogue {
  readonly relations: ReadonlyMap<string, Relation>;
  /** Each type's CREATE statement, and any that changes it. */
  readonly types: ReadonlyMap<string, readonly Range[]>;
  /** The partitions of each partitioned table. */
  readonly partitions: ReadonlyMap<string, readonly string[]>;
  /** Statements that name an index and not its table. */
  readonly aboutIndexes: ReadonlyMap<string, readonly Range[]>;
  /** Statements that are not understood, and not known to be harmless. */
  readonly strangers: readonly Range[];
}

export function readCatalogue(text: string, path: string, { adapter, searchPath }: Dialect): Catalogue {
  const relations = new Map<string, Relation>();
  const types = new Map<string, Range[]>();
  const partitions = new Map<string, string[]>();
  const aboutIndexes = new Map<string, Range[]>();
  const strangers: Range[] = [];

  // Before version 10.3, pg_dump wrote bare names, and set the search path whenever the schema changed.
  let schemas = searchPath;
  const fullNames = new Map<string, string>();
  const full = (written: string) => remember(fullNames, written, () => fullName(plainName(written, adapter), schemas));

  function create(name: string, kind: Relation["kind"], creation: Range, keepsExisting: boolean): void {
    const existing = relations.get(name);
    if (existing && keepsExisting) return;
    // pg_dump may create a view twice, with its comments between.
    relations.set(name, { kind, creation, additions: kind === "view" && existing ? existing.additions : [] });
  }

  function add(name: string, range: Range): void {
    const relation = relations.get(name);
    if (relation) relation.additions.push(range);
    // It may spell a table's name in another way. But pg_dump also gives a sequence its owner by ALTER TABLE.
    else if (!text.slice(...range).includes(" OWNER TO ")) strangers.push(range);
  }

  function drop(range: Range): boolean {
    const [, kind, list, cascades] = DROP.exec(text.slice(...range)) ?? [];
    if (!kind || !list) return false;
    for (const [written] of list.matchAll(new RegExp(NAME, "g"))) {
      if (/INDEX/i.test(kind)) append(aboutIndexes, full(written), range);
      // What depends on it goes too, such as the foreign keys of other tables.
      else if (relations.delete(full(written)) && cascades) strangers.push(range);
    }
    return true;
  }

  splitStatements(text, path, adapter, (start, end) => {
    const range = [start, end] as const;
    SUBJECT.lastIndex = start;
    const subject = SUBJECT.exec(text)?.groups;
    if (!subject) {
      HARMLESS.lastIndex = start;
      if (!HARMLESS.test(text) && !drop(range)) strangers.push(range);
    } else if (subject.table) {
      create(full(subject.table), "table", range, subject.ifMissing !== undefined);
      if (subject.partitionOf) append(partitions, full(subject.partitionOf), full(subject.table));
    } else if (subject.attached) {
      add(full(subject.attached), range);
      append(partitions, full(subject.altered!), full(subject.attached));
    } else if (subject.view) create(full(subject.view), "view", range, false);
    else if (subject.type) append(types, full(subject.type), range);
    else if (subject.index) append(aboutIndexes, full(subject.index), range);
    else if (subject.schema) {
      const named = plainName(subject.schema, adapter);
      schemas = [named === "$user" ? currentSchema(searchPath) : named];
      fullNames.clear();
    } else {
      add(full(subject.altered ?? subject.indexed ?? subject.commented ?? subject.owner!), range);
      // It reaches a table besides its subject.
      if (subject.moves) strangers.push(range);
    }
  });
  if (adapter === "mysql") {
    for (const { 1: opener, 2: name, index } of text.matchAll(MYSQL_VIEW)) {
      const lineEnd = endOfViewLine(text, index);
      create(
        name!,
        "view",
        [index + opener!.length, lineEnd ? lineEnd - "*/".length : text.indexOf("*/;", index)],
        false,
      );
    }
  }
  return { relations, types, partitions, aboutIndexes, strangers };
}
