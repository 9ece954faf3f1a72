// Sorts a dump's statements by the table that they are about, from their first words alone.
import { remember } from "../../util/collections.js";
import { withoutVisibleSchema } from "../names.js";
import { Unreadable, type Dialect } from "../table.js";
import type { UserTypes } from "./columns.js";
import { Cursor } from "./cursor.js";
import { commentText } from "./read-table.js";
import { splitStatements } from "./split.js";

export interface Catalogue {
  /** Where each table's CREATE statement starts and ends. */
  readonly tables: ReadonlyMap<string, readonly [number, number]>;
  /** The other statements about each table. */
  readonly additions: ReadonlyMap<string, readonly string[]>;
  readonly views: ReadonlySet<string>;
  readonly userTypes: UserTypes;
  readonly indexComments: ReadonlyMap<string, string>;
}

const PART = String.raw`(?:"[^"]+"|${"`[^`]+`"}|'[^']+'|[^\s"'${"`"}.(;]+)`;
const NAME = String.raw`(${PART}(?:\.${PART}){0,2})`;
const SUBJECT = new RegExp(
  [
    String.raw`CREATE\s+(?:(?:UNLOGGED|FOREIGN|VIRTUAL)\s+)?TABLE\s+(?:IF NOT EXISTS\s+)?${NAME}`,
    String.raw`(?:ALTER\s+(?:FOREIGN\s+)?TABLE\s+(?:IF EXISTS\s+)?(?:ONLY\s+)?(?:${PART}(?:\.${PART})?\s+ATTACH PARTITION\s+)?` +
      String.raw`|CREATE\s+(?:UNIQUE\s+)?INDEX\s[^(]{1,300}?\sON\s+(?:ONLY\s+)?|COMMENT ON (?:FOREIGN )?TABLE\s+)${NAME}`,
    String.raw`COMMENT ON COLUMN\s+(${PART}(?:\.${PART})?)\.${PART}\s`,
    String.raw`CREATE\s+(?:OR REPLACE\s+)?(?:MATERIALIZED\s+)?VIEW\s+(?:IF NOT EXISTS\s+)?${NAME}`,
    String.raw`(CREATE\s+(?:TYPE|DOMAIN)|COMMENT ON INDEX)\s`,
  ].join("|"),
  "iy",
);
const MYSQL_VIEW = /^\/\*!50001 (?:CREATE )?VIEW `([^`]+)`/gm;
const AFTER_BASE_TYPE = new Set(["NOT", "NULL", "DEFAULT", "CONSTRAINT", "CHECK", "COLLATE"]);

export function readCatalogue(text: string, path: string, dialect: Dialect): Catalogue {
  const tables = new Map<string, [number, number]>();
  const additions = new Map<string, string[]>();
  const views = new Set(dialect.adapter === "mysql" ? Array.from(text.matchAll(MYSQL_VIEW), ([, name]) => name!) : []);
  const userTypes = new Map<string, { labels: string[] } | { base: string }>();
  const indexComments = new Map<string, string>();
  const plain = (name: string) => withoutVisibleSchema(name.replace(/["'`]/g, ""), dialect.searchPath);

  const bySpelling = new Map<string, string[]>();
  const additionsTo = (written: string) =>
    remember(bySpelling, written, () => remember(additions, plain(written), () => []));

  function readDefinition(cursor: Cursor): void {
    if (cursor.accept("COMMENT ON INDEX")) {
      indexComments.set(cursor.nameParts().at(-1)!, commentText(cursor) ?? "");
      return;
    }
    const isDomain = cursor.accept("CREATE DOMAIN") || !cursor.accept("CREATE TYPE");
    const name = cursor.qualifiedName();
    cursor.accept("AS");
    if (isDomain) userTypes.set(name, { base: cursor.takeUntil(AFTER_BASE_TYPE).text() });
    else if (cursor.accept("ENUM")) userTypes.set(name, { labels: cursor.nameList() });
  }

  splitStatements(text, path, dialect.adapter, (start, end) => {
    SUBJECT.lastIndex = start;
    const match = SUBJECT.exec(text);
    if (!match) return;
    if (match[1]) tables.set(plain(match[1]), [start, end]);
    else if (match[4]) views.add(plain(match[4]));
    else if (!match[5]) additionsTo(match[2] ?? match[3]!).push(text.slice(start, end));
    else {
      try {
        readDefinition(Cursor.over(text.slice(start, end), dialect));
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
      }
    }
  });
  return { tables, additions, views, userTypes, indexComments };
}
