// How the statements of a dump begin. A pattern's spaces stand for any blank space.
import type { Adapter } from "../table.js";

const PART = String.raw`(?:(?:"[^"]*")+|${"`[^`]+`"}|'[^']+'|\[[^\]]+\]|[^\s"'${"`"}.,(;]+)`;
export const NAME = String.raw`${PART}(?:\.${PART}){0,2}`;

const anyOf = (flags: string, ...patterns: string[]) =>
  new RegExp(patterns.join("|").replaceAll(" ", String.raw`\s+`), flags);

const HARMLESS_CHANGE = String.raw`(?:OWNER TO|ADD (?:CONSTRAINT|CHECK)|(?:SET|DROP) (?:DEFAULT|NOT NULL))\b`;

/** A statement about one table, view, type or index, or one that sets the schema of the names after it. */
export const SUBJECT = anyOf(
  "iy",
  String.raw`CREATE (?:OR REPLACE )?(?:(?:UNLOGGED|FOREIGN|VIRTUAL) )?TABLE (?<ifMissing>IF NOT EXISTS )?(?<table>${NAME})(?: PARTITION OF (?<partitionOf>${NAME}))?`,
  String.raw`ALTER (?:(?:FOREIGN )?TABLE|(?:MATERIALIZED )?VIEW) (?:IF EXISTS )?(?:ONLY )?(?<altered>${NAME})(?: ATTACH PARTITION (?<attached>${NAME})|(?<moves> (?:DETACH|RENAME TO|SET SCHEMA)\b))?`,
  String.raw`CREATE (?:(?:UNIQUE|FULLTEXT|SPATIAL) )?INDEX\s(?:"[^"]*"|[^("]){0,300}?\bON (?:ONLY )?(?<indexed>${NAME})`,
  String.raw`COMMENT ON (?:(?:FOREIGN )?TABLE|(?:MATERIALIZED )?VIEW) (?<commented>${NAME})`,
  String.raw`COMMENT ON COLUMN (?<owner>${PART}(?:\.${PART})?)\.${PART}\s`,
  String.raw`CREATE (?:OR REPLACE )?(?:(?:MATERIALIZED|RECURSIVE) )?VIEW (?:IF NOT EXISTS )?(?<view>${NAME})`,
  String.raw`(?:CREATE (?:TYPE|DOMAIN)|ALTER (?:TYPE|DOMAIN)(?! ${NAME} ${HARMLESS_CHANGE})) (?<type>${NAME})`,
  String.raw`(?:COMMENT ON INDEX|ALTER INDEX(?! ${NAME} (?:ATTACH|OWNER|ALTER)\b)(?: IF EXISTS)?) (?<index>${NAME})`,
  String.raw`SET search_path\s*(?:=|TO)\s*(?<schema>${PART})`,
);

export const DROP = anyOf(
  "i",
  String.raw`^DROP (?:FOREIGN |MATERIALIZED )?(TABLE|VIEW|INDEX) (?:CONCURRENTLY )?(?:IF EXISTS )?(${NAME}(?:\s*,\s*${NAME})*)(?: RESTRICT|( CASCADE))?\s*$`,
);

const OTHER_OBJECT =
  "(?:(?:UNLOGGED )?SEQUENCE|FUNCTION|PROCEDURE|AGGREGATE|(?:CONSTRAINT |EVENT )?TRIGGER|RULE|POLICY|STATISTICS|EXTENSION|" +
  "OPERATOR|CAST|COLLATION|TEXT SEARCH|(?:TRUSTED )?(?:PROCEDURAL )?LANGUAGE|PUBLICATION|SUBSCRIPTION|SERVER|USER|ROLE|" +
  String.raw`FOREIGN DATA|DEFAULT PRIVILEGES|ACCESS METHOD|DATABASE|DEFINER)\b`;

/** What changes nothing that a block shows, whichever table it names. The body of a routine falls apart into such. */
export const HARMLESS = anyOf(
  "iy",
  `(?:CREATE(?: OR REPLACE)?|ALTER) ${OTHER_OBJECT}`,
  String.raw`CREATE SCHEMA\b|ALTER (?:INDEX|TYPE|DOMAIN)\b|ALTER SCHEMA ${NAME} OWNER\b`,
  String.raw`(?:COMMENT|GRANT|REVOKE|SET|RESET|USE|PRAGMA|BEGIN|START|COMMIT|END|(?:UN)?LOCK|ANALYZE|VACUUM|REFRESH|SECURITY)\b`,
  String.raw`(?:INSERT|UPDATE|DELETE|REPLACE|MERGE|WITH|COPY|TRUNCATE|NOTIFY|RETURN)\b`,
  String.raw`SELECT (?:\w+\.)?(?:set_config|setval|create_hypertable|create_distributed_table|create_reference_table)\(`,
  // Only a function that is told a name can change a table.
  String.raw`SELECT\b(?! (?:\* FROM )?[\w.]+\s*\([^();]*')`,
);

/** mysqldump writes a view inside comments: a stand-in at first, and the real one at the end. */
export const MYSQL_VIEW = /^(\/\*!50001 )(?:CREATE )?VIEW `([^`]+)`/gm;

/** Without its quotes. PostgreSQL folds what has none to lower case. */
export function plainName(written: string, adapter: Adapter): string {
  if (/^[a-z\d_.]+$/.test(written)) return written;
  return written.replace(new RegExp(PART, "g"), (part) => {
    if (/^["'`[]/.test(part)) return part.slice(1, -1).replaceAll('""', '"');
    return adapter === "postgresql" ? part.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : part;
  });
}
