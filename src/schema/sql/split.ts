import { SchemanoteError } from "../../errors.js";
import { lineAt } from "../../util/text.js";
import type { Adapter } from "../table.js";
import { endOfQuoted } from "./tokens.js";

// Most of a dump: no comment, no dollar quote and no escape.
const PLAIN_STATEMENT = /(?:CREATE|ALTER|COMMENT) [^;'"`$/-]*(?:(?:'[^'\\]*'|"[^"\\]*")[^;'"`$/-]*){0,64};/y;

const VIEW_LINE = /\/\*!50001 VIEW [^\n]*\*\//y;

/** mysqldump puts a view's query on one line, in a comment that the query's own strings may seem to end. */
export function endOfViewLine(text: string, at: number): number | undefined {
  VIEW_LINE.lastIndex = at;
  return VIEW_LINE.test(text) ? VIEW_LINE.lastIndex : undefined;
}

/** Calls `visit` with the range of each statement, without its leading comments and its delimiter. */
export function splitStatements(
  text: string,
  path: string,
  adapter: Adapter,
  visit: (start: number, end: number) => void,
): void {
  // Blank space, comments and psql's meta-commands, such as \restrict, but for one that runs another file.
  const filler = /(?:\s+|--[^\n]*|\\(?!i)[^\n]*|#[^\n]*){0,64}/y;
  const special = adapter === "postgresql" ? /[;'"$]|--|\/\*/g : /[;'"`]|--|\/\*/g;
  const truncated = (offset: number) =>
    new SchemanoteError("a statement never ends; the dump is truncated", { path, line: lineAt(text, offset) });

  const statementEnd = (start: number): number => {
    for (special.lastIndex = start; special.test(text);) {
      const last = special.lastIndex - 1;
      if (text[last] === ";") return last;
      const next = endOfQuoted(text, text[last] === "-" || text[last] === "*" ? last - 1 : last, adapter);
      if (next === -1) break;
      special.lastIndex = next;
    }
    throw truncated(start);
  };
  const skipPast = (terminator: string, from: number): number => {
    const end = text.indexOf(terminator, from);
    if (end === -1) throw truncated(from);
    return end + terminator.length;
  };

  for (let at = 0; at < text.length;) {
    filler.lastIndex = at;
    filler.test(text);
    PLAIN_STATEMENT.lastIndex = filler.lastIndex;
    if (PLAIN_STATEMENT.test(text)) visit(filler.lastIndex, (at = PLAIN_STATEMENT.lastIndex) - 1);
    else if (filler.lastIndex > at) at = filler.lastIndex;
    else if (text.startsWith("\\i", at)) visit(at, (at = text.indexOf("\n", at) + 1 || text.length));
    else if (text.startsWith("/*", at)) {
      // MySQL runs what stands in a comment with a version.
      const opener = /^\/\*M?!\d* (?=ALTER TABLE|RENAME|CREATE (?:UNIQUE )?INDEX)/.exec(text.slice(at, at + 40))?.[0];
      const end = endOfViewLine(text, at) ?? skipPast("*/", at);
      if (opener) visit(at + opener.length, end - 2);
      at = end;
    } else if (text[at] === ";") at++;
    // MySQL changes the delimiter around triggers and routines, none of which matter here.
    else if (text.startsWith("DELIMITER ", at))
      at = text.startsWith(";\n", at + 10) ? at + 12 : skipPast("\nDELIMITER ;", at);
    else {
      const end = statementEnd(at);
      visit(at, end);
      const hasData = text.startsWith("COPY ", at) && text.startsWith("stdin", end - 5);
      at = hasData ? skipPast("\n\\.", end) : end + 1;
    }
  }
}
