import { Unreadable, type Column, type Mutable } from "../table.js";
import { readConstraint } from "./constraints.js";
import type { Cursor } from "./cursor.js";
import { literalDefault } from "./defaults.js";
import type { Draft } from "./draft.js";

const words = (list: string) => new Set(list.split(" "));

/** Words that change nothing in a block. */
const IDLE = words(
  "NULL GENERATED ALWAYS STORED VIRTUAL PERSISTENT INVISIBLE VISIBLE AUTOINCREMENT ASC DESC COMPRESSED",
);
/** The same, each with a value after it. */
const IDLE_WITH_VALUE = ["COLLATE", "ON CONFLICT", "SRID", "CHARSET", "CHARACTER SET", "COMPRESSION", "STORAGE"];
const AFTER_DEFAULT = words(
  "NOT DEFAULT PRIMARY UNIQUE REFERENCES CHECK CONSTRAINT COLLATE GENERATED AS AUTO_INCREMENT COMMENT ON INVISIBLE " +
    "SRID CHARSET OPTIONS COMPRESSION STORAGE",
);
const AFTER_TYPE = new Set([...AFTER_DEFAULT, "NULL"]);

/** From after its name. `known` is the column that a table has from its type or its parent, to which the definition only adds. */
export function readColumn(name: string, cursor: Cursor, draft: Draft, known?: Column): Column {
  const written = cursor.takeUntil(AFTER_TYPE).written();
  const column: Mutable<Column> = known ? { ...known } : blankColumn(name, written, draft);
  while (!cursor.done) {
    if (cursor.accept("NOT NULL")) column.nullable = false;
    else if (cursor.accept("DEFAULT")) Object.assign(column, defaultOf(cursor.takeUntil(AFTER_DEFAULT), column, draft));
    else if (cursor.accept("COMMENT")) column.comment = cursor.next().value || undefined;
    else if (cursor.accept("AUTO_INCREMENT")) column.autoIncrement = true;
    else if (cursor.accept("AS IDENTITY") || cursor.accept("BY DEFAULT AS IDENTITY")) {
      column.nullable = false;
      if (cursor.atGroup) cursor.next();
    } else if (cursor.accept("AS")) Object.assign(column, generatedAs(cursor.group(), column, draft));
    else if (!skipIdle(cursor) && !readConstraint(cursor, draft, name))
      throw new Unreadable(`"${cursor.next().value}" in column ${name} is not understood`);
  }
  return column;
}

function blankColumn(name: string, written: string, { dialect, types }: Draft): Column {
  if (!written && dialect.adapter !== "sqlite") throw new Unreadable(`column ${name} has no type`);
  const isSerial = dialect.adapter === "postgresql" && /^(?:small|big)?serial$/i.test(written);
  return { ...types.columnType(written), name, nullable: !isSerial };
}

function defaultOf(expression: Cursor, column: Column, draft: Draft): Partial<Column> {
  const isNull = expression.keyword() === "NULL";
  const literal = literalDefault(expression, column, draft);
  return literal === undefined && !isNull ? { default: undefined, defaultIsComputed: true } : { default: literal };
}

// But for MySQL, Active Record reads the expression as it reads a default, so a constant is both.
function generatedAs(expression: Cursor, column: Column, draft: Draft): Partial<Column> {
  const generated = expression.text();
  return expression.dialect.adapter === "mysql"
    ? { generated }
    : { generated, default: literalDefault(expression, column, draft) };
}

function skipIdle(cursor: Cursor): boolean {
  if (IDLE.has(cursor.keyword())) cursor.next();
  else if (IDLE_WITH_VALUE.some((phrase) => cursor.accept(phrase))) cursor.nameParts();
  else if (cursor.accept("ON UPDATE") || cursor.accept("OPTIONS")) cursor.takeUntil(AFTER_TYPE);
  else return cursor.accept("NO INHERIT") || cursor.accept("WITHOUT SYSTEM VERSIONING");
  return true;
}
