// The views of a schema.rb: scenic's create_view, and the same from other gems.
import { append, once } from "../../util/collections.js";
import { columnTypeOf, parseSqlType } from "../column-types.js";
import { fullName, meaningsOf, withoutVisibleSchema } from "../names.js";
import { CONSTRAINT_READERS } from "../rb/constraints.js";
import type { Piece } from "../rb/pieces.js";
import type { RbDump } from "../rb/schema-rb.js";
import type { Statement } from "../rb/statements.js";
import { enumTypesOf, Unreadable, type ColumnType } from "../table.js";
import type { Definition, Source } from "./rules.js";
import { inAnyCase, readCreateView, withoutOptions } from "./sql-source.js";
import { Stream } from "./stream.js";

export function rbSource(dump: RbDump): Source {
  const { dialect, pieces, enumLabels } = dump.parts;
  const { adapter, searchPath } = dialect;
  const short = (name: string) => withoutVisibleSchema(name, searchPath);
  const bySubject = new Map<string, Piece[]>();
  for (const piece of pieces) append(bySubject, fullName(piece.subject, searchPath), piece);
  // A view that is dumped without its schema may be in any that is on the path.
  const keyOf = (name: string) =>
    [...meaningsOf(name, searchPath), fullName(short(name), searchPath)].find((full) =>
      bySubject.get(full)?.some(createsView),
    )!;

  function definition(view: string): Definition {
    const sql = sqlOf(bySubject.get(view)!.findLast(createsView)!.read());
    if (sql === undefined) throw new Unreadable("the dump does not have its query");
    const stream = Stream.over(sql, adapter);
    return stream.keyword() === "CREATE" ? readCreateView(stream) : { query: withoutOptions(stream) };
  }

  function columnType(written: string): ColumnType {
    const array = written.endsWith("]") || undefined;
    const name = short(written.replace(/\[.*$|"/gs, ""));
    if (enumLabels.has(name)) return { type: "enum", enumType: name, array };
    return { ...columnTypeOf(parseSqlType(name), dialect), array };
  }

  return {
    dialect,
    qualifiesNames: false,
    isModernMysql: false,
    describesColumns: false,
    sortsColumns: dialect.rails.sortsDumpedColumns !== false,
    meaningOf: adapter === "sqlite" ? inAnyCase(dump) : (name) => name,
    viewKey: (name) => (dump.isView(name) ? keyOf(name) : undefined),
    table(name) {
      const found = dump.lookup(name);
      return found?.kind === "table" ? found.table : undefined;
    },
    definition,
    complete(view, table) {
      for (const piece of bySubject.get(keyOf(view))!.filter(({ name }) => name === "add_index")) {
        const statement = piece.read();
        CONSTRAINT_READERS.get("index")!(statement.args[1], statement, {
          table,
          tableName: short(view),
          dialect,
          printedName: short,
        });
      }
      table.enums = enumTypesOf(table).flatMap((name) => {
        // Active Record lists another schema's type under a name that no column reports.
        const labels = name.includes(".") ? undefined : enumLabels.get(name);
        return labels ? { name, labels } : [];
      });
      // scenic dumps no comments, though the database may have them.
      return { ...table, commentsAreUnknown: adapter === "postgresql" };
    },
    columnType,
    // As the fx gem dumps them.
    statements: once(() =>
      pieces.flatMap((piece) => (piece.name === "create_function" && sqlOf(piece.read())?.trim()) || []),
    ),
  };
}

function createsView({ name }: Piece): boolean {
  return /^create_(?:materialized_)?view$/.test(name);
}

function sqlOf({ args, options, body }: Statement): string | undefined {
  const sql = options.get("sql_definition") ?? args[1] ?? body.find(({ name }) => name === "sql_definition")?.args[0];
  return typeof sql === "string" ? sql : undefined;
}
