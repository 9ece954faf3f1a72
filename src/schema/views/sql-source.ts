// The views of a structure.sql.
import { once } from "../../util/collections.js";
import { splitStatements } from "../sql/split.js";
import { schemaOf } from "../sql/statements.js";
import type { SqlDump } from "../sql/structure-sql.js";
import type { Definition, Source } from "./rules.js";
import { Stream } from "./stream.js";

export function sqlSource(dump: SqlDump): Source {
  const { text, dialect } = dump;
  const { adapter } = dialect;
  const statements = once(() => {
    const found: string[] = [];
    splitStatements(text, dump.path, adapter, (start, end) => found.push(text.slice(start, end)));
    return found;
  });

  // Before version 10.3, pg_dump left out the schema where it was the view's own.
  const besideView = (name: string, key: string) => (dump.has(schemaOf(key) + name) ? schemaOf(key) + name : name);

  function definition(view: string): Definition {
    const statement = dump.viewStatement(view)!;
    const own = readCreateView(Stream.over(adapter === "mysql" ? withoutCommentEnd(statement) : statement, adapter));
    if (adapter === "sqlite") return { ...own, names: namesInComment(statement) ?? own.names };
    const head = /^CREATE OR REPLACE (VIEW .*\n)/.exec(statement)?.[1];
    const standIn = head && statements().find((other) => other.startsWith(`CREATE ${head}`));
    return standIn ? { ...own, standIn: readCreateView(Stream.over(standIn, adapter)).query } : own;
  }

  return {
    dialect,
    qualifiesNames: text.includes("set_config('search_path', '', false)"),
    isModernMysql: dump.isModernMysql(),
    describesColumns: true,
    sortsColumns: false,
    meaningOf: adapter === "sqlite" ? inAnyCase(dump) : besideView,
    viewKey: (name) => (dump.isView(name) ? dump.fullNameOf(name) : undefined),
    table(name) {
      const found = dump.lookup(name);
      return found?.kind === "table" ? found.table : undefined;
    },
    definition,
    complete: (view, draft) => dump.completeView(view, draft),
    columnType: (written) => dump.columnType(written),
    statements,
  };
}

/** SQLite keeps a query as it was typed. */
export function inAnyCase(dump: { names(): Iterable<string> }): (name: string) => string {
  const names = new Map(Array.from(dump.names(), (name) => [name.toLowerCase(), name]));
  return (name) => names.get(name.toLowerCase().replace(/^main\./, "")) ?? name;
}

/** mysqldump puts the query on one line of a comment, and a check option in a second comment. */
function withoutCommentEnd(statement: string): string {
  return statement.replace(/\*\/\n\/\*!50002 [^]*$/, "");
}

export function readCreateView(stream: Stream): Definition {
  stream.until((keyword) => keyword === "VIEW");
  stream.next();
  stream.accept("IF", "NOT", "EXISTS");
  stream.nameParts();
  const names = stream.atGroup ? stream.nameList() : undefined;
  stream.until((keyword) => keyword === "AS");
  stream.next();
  return { query: withoutOptions(stream), names };
}

/** Without `WITH NO DATA` or `WITH LOCAL CHECK OPTION`. */
export function withoutOptions(stream: Stream): Stream {
  return stream.until(
    (keyword) =>
      keyword === "WITH" &&
      /^(?:NO DATA|DATA |(?:LOCAL|CASCADED) CHECK|CHECK OPTION)$/.test(`${stream.keyword(1)} ${stream.keyword(2)}`),
  );
}

/** SQLite's shell ends a view with a comment that has its name and then its columns, as in `listings(id,"a b")`. */
function namesInComment(statement: string): string[] | undefined {
  const comment = /\n\/\* ([^\n]*\)) \*\/$/.exec(statement)?.[1];
  const stream = comment === undefined ? undefined : Stream.over(comment, "sqlite");
  if (stream?.length !== 2) return undefined;
  stream.next();
  return stream.nameList();
}
