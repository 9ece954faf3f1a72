import { Unreadable, type Column } from "../table.js";
import { readColumn } from "./columns.js";
import { readConstraint } from "./constraints.js";
import { Cursor } from "./cursor.js";
import type { Draft, Reading } from "./draft.js";

const END_OF_OPTIONS = new Set(["PARTITION"]);
const GENERATED_NAME = /^fk_rails_[\da-f]{10}$/;

export function createTable(cursor: Cursor, draft: Draft): void {
  if (cursor.accept("CREATE VIRTUAL")) throw new Unreadable("it is a virtual table");
  cursor.seek("TABLE");
  cursor.accept("IF NOT EXISTS");
  cursor.nameParts();
  if (cursor.accept("PARTITION OF")) partitionOf(parentAt(cursor, draft), draft);
  else if (cursor.accept("OF")) {
    const attributes = draft.types.attributesOf(cursor.nameParts().join("."));
    for (const element of Cursor.over(attributes, draft.dialect).items()) addElement(element, draft);
  } else if (!cursor.atGroup) throw new Unreadable("its CREATE TABLE lists no columns");
  const elements = cursor.atGroup ? cursor.group().items() : [];
  for (const element of elements) addElement(element.copy(), draft);
  if (cursor.accept("INHERITS"))
    inherit(
      cursor
        .group()
        .items()
        .map((item) => parentAt(item, draft)),
      draft,
    );
  readOptions(cursor.takeUntil(END_OF_OPTIONS), elements, draft);
}

export function parentAt(cursor: Cursor, draft: Draft): Reading {
  return draft.parent(draft.resolve(cursor.nameParts().join("."), draft.name));
}

/** A column or a constraint. */
export function addElement(element: Cursor, draft: Draft): void {
  if (element.accept("LIKE")) throw new Unreadable("it is made LIKE another table");
  if (element.accept("PERIOD FOR") || readConstraint(element, draft)) return;
  const { columns } = draft.table;
  const name = element.name();
  const known = columns.find((column) => column.name === name);
  columns[known ? columns.indexOf(known) : columns.length] = readColumn(name, element, draft, known);
}

export function attachTo(parent: Reading, draft: Draft): void {
  // A partition has its parent's foreign keys, but not their copies for the partitions of the tables they refer to.
  const keys = parent.table.foreignKeys.filter(({ nameIsUnknown }) => !nameIsUnknown);
  // A table that had such a key before it was attached keeps the name that Rails made for it then.
  draft.table.foreignKeys.push(...keys.map((key) => ({ ...key, nameIsGuess: GENERATED_NAME.test(key.name) })));
  draft.required.push(...parent.table.columns.filter(({ nullable }) => !nullable).map(({ name }) => name));
  inheritChecks(parent, draft);
}

function inheritChecks({ table: parent, ownChecks }: Reading, { table }: Draft): void {
  const isNew = (name: string) => !ownChecks.includes(name) && table.checks.every((check) => check.name !== name);
  table.checks.push(...parent.checks.filter(({ name }) => isNew(name)));
}

function partitionOf(parent: Reading, draft: Draft): void {
  inherit([parent], draft);
  attachTo(parent, draft);
  draft.table.primaryKey = [...parent.table.primaryKey];
}

function inherit(parents: readonly Reading[], draft: Draft): void {
  const { table } = draft;
  // A column that a parent gains later comes after the heir's own, and the dump does not say so.
  table.orderIsLost = table.columns.length > 0 || parents.length > 1 || parents.some((it) => it.table.orderIsLost);
  const inherited = parents.flatMap((parent) => parent.table.columns.map((it) => ({ ...it, comment: undefined })));
  const merged = new Map<string, Column>();
  for (const column of [...inherited, ...table.columns]) {
    const earlier = merged.get(column.name) ?? column;
    const nullable = column.nullable && earlier.nullable;
    merged.set(column.name, { ...earlier, nullable, default: column.default ?? earlier.default });
  }
  table.columns = [...merged.values()];
  for (const parent of parents) inheritChecks(parent, draft);
}

function readOptions(options: Cursor, elements: readonly Cursor[], draft: Draft): void {
  const { table, dialect } = draft;
  const has = (phrase: string) => options.copy().seek(phrase);
  if (has("SELECT") || has("AS")) throw new Unreadable("it is made from a query");
  if (dialect.adapter === "sqlite") {
    // The row id is never null, but SQLite does not say so.
    const [key, ...others] = table.primaryKey;
    const isRowId =
      others.length === 0 && elements.some((it) => it.peek()?.value === key && it.keyword(1) === "INTEGER");
    if (has("WITHOUT ROWID") || (has("STRICT") && !isRowId)) draft.required.push(...table.primaryKey);
  } else if (dialect.adapter === "mysql") {
    const valueOf = (option: string) => {
      const cursor = options.copy();
      if (!cursor.seek(option)) return undefined;
      cursor.accept("=");
      return cursor.next().value;
    };
    table.comment = valueOf("COMMENT") || undefined;
    // InnoDB makes a B-tree whatever is asked, but for MariaDB's long unique keys.
    const isInMemory = valueOf("ENGINE")?.toUpperCase() === "MEMORY";
    table.indexes = table.indexes.map((index) => {
      const isHash = isInMemory ? index.using !== "btree" : index.using === "hash" && index.unique;
      return { ...index, using: isHash ? "hash" : undefined };
    });
  }
}
