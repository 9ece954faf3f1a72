import { Unreadable } from "../table.js";
import type { Cursor } from "./cursor.js";
import type { Draft } from "./draft.js";
import { defaultName, readForeignKey } from "./foreign-keys.js";
import { readInlineIndex, readPostgresqlIndex } from "./indexes.js";
import { prettyExpression } from "./pretty.js";
import { readTrailers } from "./trailers.js";

const OPENERS = new Set(
  "CONSTRAINT PRIMARY FOREIGN REFERENCES CHECK UNIQUE NOT EXCLUDE KEY INDEX FULLTEXT SPATIAL VECTOR".split(" "),
);

/** Reads the constraint that comes next, if one does. `column` is given for one written on a column. */
export function readConstraint(cursor: Cursor, draft: Draft, column?: string): boolean {
  if (!OPENERS.has(cursor.keyword())) return false;
  const written = cursor.written();
  const isNamed = cursor.accept("CONSTRAINT");
  const name = isNamed ? cursor.name() : undefined;
  const { adapter } = cursor.dialect;
  if (cursor.accept("PRIMARY KEY")) readPrimaryKey(cursor, draft, column);
  else if (cursor.accept("FOREIGN KEY") || (column && cursor.keyword() === "REFERENCES"))
    readForeignKey(cursor, draft, { name, column, written });
  else if (cursor.accept("CHECK")) readCheck(cursor, draft, { name, column, written });
  else if (cursor.accept("UNIQUE")) readUnique(cursor, draft, name, column);
  else if (!column && cursor.accept("NOT NULL")) draft.required.push(cursor.name());
  else if (adapter === "postgresql" && (cursor.accept("EXCLUDE USING") || (name && cursor.accept("EXCLUDE"))))
    readExclusion(cursor, draft, name);
  else if (!column && adapter === "mysql" && acceptIndexKeyword(cursor))
    draft.table.indexes.push(readInlineIndex(cursor, false));
  else if (isNamed && !column) throw new Unreadable(`its constraint ${name} is not understood`);
  else return isNamed;
  return true;
}

function acceptIndexKeyword(cursor: Cursor): boolean {
  if (/^(?:FULLTEXT|SPATIAL|VECTOR)$/.test(cursor.keyword())) cursor.next();
  return cursor.accept("KEY") || cursor.accept("INDEX");
}

function readPrimaryKey(cursor: Cursor, draft: Draft, column: string | undefined): void {
  const columns = column ? [column] : cursor.nameList();
  // Active Record takes every column of the key's index for a part of the key.
  draft.table.primaryKey = [...columns, ...(cursor.accept("INCLUDE") ? cursor.nameList() : [])];
  if (cursor.dialect.adapter !== "sqlite") draft.required.push(...columns);
  readTrailers(cursor);
}

/** `written` is the constraint's text from its first word on. */
export interface Opening {
  readonly name: string | undefined;
  readonly column: string | undefined;
  readonly written: string;
}

function readCheck(cursor: Cursor, draft: Draft, { name: given, column, written }: Opening): void {
  const { adapter } = cursor.dialect;
  const text = cursor.group().text();
  const { validated, isInherited } = readTrailers(cursor);
  const { checks, columns } = draft.table;
  if (adapter === "sqlite") {
    // Active Record finds only those that are written as it writes them.
    if (given && /^CONSTRAINT\s+\w+\s+CHECK\s/i.test(written))
      checks.push({ name: given, expression: text, validated });
  } else if (adapter === "mysql") {
    const name = given ?? column;
    if (!name) throw new Unreadable("one of its checks has no name");
    checks.push({ name, expression: mysqlCheck(text, draft), validated: true });
  } else {
    const used = column ? [column] : columns.map(({ name }) => name).filter((name) => text.split(/\W+/).includes(name));
    const name = given ?? defaultName(draft, used.length === 1 ? used : [], "check");
    checks.push({ name, ...prettyExpression(text), validated });
    if (!isInherited) draft.ownChecks.push(name);
  }
}

// Active Record drops a parenthesis from each end, even if the two are no pair.
function mysqlCheck(text: string, { isModernMysql }: Draft): string {
  const inner = text.replace(/^\((.*)\)$/s, "$1");
  // MySQL 8 reports it with its backslashes doubled, and Active Record then drops each line break's escape.
  return isModernMysql() ? inner.replaceAll("\\", "\\\\").replaceAll("\\\\n", "") : inner;
}

function readUnique(cursor: Cursor, draft: Draft, given: string | undefined, column: string | undefined): void {
  const { indexes, uniques } = draft.table;
  if (cursor.dialect.adapter === "mysql") {
    acceptIndexKeyword(cursor);
    indexes.push(column ? { name: column, keys: [{ column }], unique: true } : readInlineIndex(cursor, true, given));
  } else if (cursor.dialect.adapter === "postgresql") {
    const nullsNotDistinct = cursor.accept("NULLS NOT DISTINCT");
    const list = column ? undefined : cursor.group();
    const columns = list
      ?.copy()
      .items()
      .map((item) => item.name()) ?? [column!];
    const name = given ?? defaultName(draft, columns, "key");
    const keys = list?.text() ?? `"${column}"`;
    // Such a key is kept by a GiST index.
    const using = keys.endsWith(" WITHOUT OVERLAPS") ? "gist" : undefined;
    const index = readPostgresqlIndex(keys.replace(/ WITHOUT OVERLAPS$/, ""), cursor, nullsNotDistinct);
    indexes.push({ ...index, name, using, unique: true, backsConstraint: true });
    uniques.push({ name, columns, deferrable: readTrailers(cursor).deferrable });
  }
}

function readExclusion(cursor: Cursor, { table }: Draft, name: string | undefined): void {
  if (!name) throw new Unreadable("one of its exclusion constraints has no name");
  const using = cursor.atGroup ? "btree" : cursor.name();
  const definition = cursor.text().split(" WHERE ")[0]!;
  const keys = cursor
    .group()
    .text()
    .replace(/ WITH (?:OPERATOR\([^)]*\)|[^\s,]+)/g, "");
  const index = readPostgresqlIndex(keys, cursor, false);
  const where = cursor.accept("WHERE") ? cursor.group().text() : undefined;
  table.indexes.push({ ...index, name, using, where, unique: false, backsConstraint: true });
  // Active Record takes all up to the last parenthesis, and cuts the condition's ends whatever they are.
  table.exclusions.push({
    name,
    expression: definition.slice(1, definition.lastIndexOf(")")),
    using,
    where: where?.slice(1, -1),
    deferrable: readTrailers(cursor).deferrable,
  });
}
