// Works out a view's columns from its query. docs/views.md says how far that goes.
import { remember } from "../../util/collections.js";
import type { RbDump } from "../rb/schema-rb.js";
import type { SqlDump } from "../sql/structure-sql.js";
import { emptyTable, tryReading, Unreadable, type Lookup, type Table } from "../table.js";
import { unlessUnreadable } from "./evaluate.js";
import { mysqlRules } from "./mysql/rules.js";
import { postgresqlRules } from "./postgresql/rules.js";
import { readQuery } from "./query.js";
import { rbSource } from "./rb-source.js";
import type { Field, Rules, Source } from "./rules.js";
import { changed, Nesting, renamed, Scope, type Reading, type Relation } from "./scope.js";
import { sqlSource } from "./sql-source.js";
import { SQLITE_RULES, withDistinctNames } from "./sqlite.js";

export type ViewReader = (name: string) => Lookup;

export function viewReader(dump: RbDump | SqlDump): ViewReader {
  const source = "viewStatement" in dump ? sqlSource(dump) : rbSource(dump);
  const { adapter } = source.dialect;
  if (adapter === "postgresql") return new Views(source, postgresqlRules(source)).lookup;
  return adapter === "mysql" ? new Views(source, mysqlRules(source)).lookup : new Views(source, SQLITE_RULES).lookup;
}

/** Interrupts the reading of a view, so that no chain of views, however long, deepens the stack. */
class NeedsView {
  constructor(readonly key: string) {}
}

interface View<Value> {
  readonly fields: readonly Field<Value>[];
  readonly orderIsLost: boolean;
}

class Views<Value> {
  private readonly views = new Map<string, View<Value> | Unreadable>();
  private readonly tables = new Map<Table, Relation<Value>>();
  private readonly lookups = new Map<string, Lookup>();

  constructor(
    private readonly source: Source,
    private readonly rules: Rules<Value>,
  ) {}

  readonly lookup: ViewReader = (name) => remember(this.lookups, name, () => tryReading(() => this.asTable(name)));

  private asTable(name: string): Table {
    const { source, rules } = this;
    const view = this.resolve(source.viewKey(name)!);
    if (view instanceof Unreadable) throw view;
    const draft = emptyTable();
    draft.columns = view.fields.map((field, at) => {
      if (field.name === undefined) throw new Unreadable(`the name of its column ${at + 1} is not known`);
      return rules.column(field.name, field.value);
    });
    draft.orderIsLost = view.orderIsLost;
    if (source.dialect.adapter === "mysql") draft.comment = "VIEW";
    return source.complete(name, draft);
  }

  private resolve(key: string): View<Value> | Unreadable {
    for (const waiting = [key]; waiting.length > 0;) {
      const current = waiting.at(-1)!;
      try {
        if (!this.views.has(current)) this.views.set(current, this.read(current));
        waiting.pop();
      } catch (error) {
        if (error instanceof Unreadable) this.views.set(current, error);
        else if (!(error instanceof NeedsView)) throw error;
        else if (!waiting.includes(error.key)) waiting.push(error.key);
        else
          for (const link of waiting.slice(waiting.indexOf(error.key)))
            this.views.set(link, new Unreadable("it reads itself"));
      }
    }
    return this.views.get(key)!;
  }

  private read(key: string): View<Value> {
    const { source, rules } = this;
    const { adapter } = source.dialect;
    const { query, names, standIn } = source.definition(key);
    const reading: Reading<Value> = {
      rules,
      nesting: new Nesting(),
      sameName: adapter === "postgresql" ? (a, b) => a === b : (a, b) => a?.toLowerCase() === b.toLowerCase(),
      relation: (parts) => this.relation(source.meaningOf(parts.join("."), key)),
      query: readQuery,
    };
    // Only SQLite leaves a star in the query, and the sorted columns of a schema.rb are not in its order.
    const orderIsLost = adapter === "sqlite" && source.sortsColumns && query.text().includes("*");
    let fields = readQuery(query, new Scope(reading));
    const exact = standIn && unlessUnreadable(() => readQuery(standIn, new Scope(reading)));
    if (exact?.length === fields.length) {
      const isKnown = ({ value }: Field<Value>) => !rules.column("", value).unknown;
      fields = fields.map((field, at) => (isKnown(field) ? field : { ...field, value: exact[at]!.value }));
    }
    if (names && names.length > fields.length) throw new Unreadable("it names more columns than its query has");
    return { fields: renamed(adapter === "sqlite" ? withDistinctNames(fields) : fields, names), orderIsLost };
  }

  private relation(name: string): Relation<Value> {
    const { source, rules } = this;
    const key = source.viewKey(name);
    if (key !== undefined) {
      const view = this.views.get(key);
      if (!view) throw new NeedsView(key);
      if (view instanceof Unreadable) return { fields: [], unread: name };
      return { fields: changed(view.fields, rules.derived) };
    }
    const table = source.table(name);
    if (!table) return { fields: [], unread: name };
    return remember(this.tables, table, () => ({
      fields: table.columns.map((column) => ({ name: column.name, value: rules.stored(column, table) })),
      orderIsLost: table.orderIsLost,
    }));
  }
}
