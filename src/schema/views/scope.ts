import { Unreadable } from "../table.js";
import type { Field, Rules } from "./rules.js";
import { MOST_LEVELS, type Stream } from "./stream.js";

/** No server allows more. Without a limit, each `SELECT *, *` would double the work. */
const MOST_COLUMNS = 4096;

export interface Relation<Value> {
  readonly fields: readonly Field<Value>[];
  /** Names what else it takes columns from, where those are not known. */
  readonly unread?: string | undefined;
  /** The dump does not have its columns in the database's order. */
  readonly orderIsLost?: boolean | undefined;
}

/** What a FROM clause, or a part of one, brings into view. */
export interface Range<Value> extends Relation<Value> {
  readonly named: readonly (readonly [alias: string, relation: Relation<Value>])[];
}

/** The reading of one view. */
export interface Reading<Value> {
  readonly rules: Rules<Value>;
  readonly nesting: Nesting;
  /** PostgreSQL has folded its names already; the others compare them in any case. */
  sameName(a: string | undefined, b: string): boolean;
  /** A table or another view. */
  relation(parts: readonly string[]): Relation<Value>;
  query(stream: Stream, scope: Scope<Value>): readonly Field<Value>[];
}

export class Nesting {
  private level = 0;

  deeper<T>(read: () => T): T {
    if (this.level >= MOST_LEVELS) throw new Unreadable(`its query is nested more than ${MOST_LEVELS} levels deep`);
    this.level++;
    try {
      return read();
    } finally {
      this.level--;
    }
  }
}

export function refuseTooManyColumns(count: number): void {
  if (count > MOST_COLUMNS) throw new Unreadable(`its query has more than ${MOST_COLUMNS} columns`);
}

export function renamed<Value>(fields: readonly Field<Value>[], names: readonly string[] | undefined) {
  return names ? fields.map(({ name, value }, at) => ({ name: names[at] ?? name, value })) : fields;
}

export function changed<Value>(fields: readonly Field<Value>[], change: ((value: Value) => Value) | undefined) {
  return change ? fields.map(({ name, value }) => ({ name, value: change(value) })) : fields;
}

export function changedRange<Value>(range: Range<Value>, change: ((value: Value) => Value) | undefined): Range<Value> {
  if (!change) return range;
  const map = ({ fields, unread }: Relation<Value>) => ({ fields: changed(fields, change), unread });
  return { ...map(range), named: range.named.map(([alias, relation]) => [alias, map(relation)]) };
}

export type Cte<Value> = readonly [name: string, read: () => readonly Field<Value>[]];

/** The names that are in view at one place in a query. */
export class Scope<Value> {
  constructor(
    readonly reading: Reading<Value>,
    private readonly outer?: Scope<Value>,
    private readonly range?: Range<Value>,
    private readonly ctes: readonly Cte<Value>[] = [],
  ) {}

  withRange(range: Range<Value>): Scope<Value> {
    return new Scope(this.reading, this, range);
  }

  withCtes(ctes: readonly Cte<Value>[]): Scope<Value> {
    return new Scope(this.reading, this, undefined, ctes);
  }

  cte(name: string): readonly Field<Value>[] | undefined {
    const found = this.ctes.find(([own]) => this.reading.sameName(own, name));
    return found ? found[1]() : this.outer?.cte(name);
  }

  /** What `*` or `alias.*` stands for, in this FROM clause alone. */
  relation(alias: string | undefined): Relation<Value> | undefined {
    if (alias === undefined) return this.range;
    return this.range?.named.find(([own]) => this.reading.sameName(own, alias))?.[1];
  }

  column(parts: readonly string[]): Field<Value> | undefined {
    const [name, alias] = [parts.at(-1)!, parts.at(-2)];
    const relation = this.relation(alias);
    // The server refuses a name that two relations have, so one that is known to have it is the one.
    const field = relation?.fields.find((own) => this.reading.sameName(own.name, name));
    const isSettled = field || relation?.unread !== undefined || (relation && alias !== undefined);
    return isSettled ? field : this.outer?.column(parts);
  }
}
