import { asOptions, asStrings, isKind, type Value } from "../../ruby/values.js";
import { Unreadable, type Deferral } from "../table.js";
import type { Statement } from "./statements.js";

/** Typed access to a statement's options. Anything unexpected makes the table unreadable, not wrong. */
export class StatementOptions {
  constructor(
    private readonly statement: Pick<Statement, "name" | "options">,
    known: ReadonlySet<string>,
  ) {
    for (const key of statement.options.keys()) {
      if (!known.has(key)) throw new Unreadable(`unknown option "${key}" of ${statement.name}`);
    }
  }

  /** Even if it is nil. */
  has(key: string): boolean {
    return this.statement.options.has(key);
  }

  get(key: string): Value | undefined {
    return this.statement.options.get(key) ?? undefined;
  }

  text(key: string): string | undefined {
    const value = this.get(key);
    return value === undefined || typeof value === "string" ? value || undefined : this.refuse(key);
  }

  number(key: string): number | undefined {
    const value = this.get(key);
    return value === undefined || typeof value === "number" ? value : this.refuse(key);
  }

  flag(key: string): boolean | undefined {
    const value = this.get(key);
    return value === undefined || typeof value === "boolean" ? value : this.refuse(key);
  }

  names(key: string): string[] | undefined {
    const value = this.get(key);
    return value === undefined ? undefined : (asStrings(value) ?? this.refuse(key));
  }

  /** An option that is one text for all columns, or a hash by column. */
  textFor(key: string, column: string): string | undefined {
    const value = this.get(key);
    const own = isKind(value, "hash") ? (asOptions(value).get(column) ?? undefined) : value;
    return own === undefined || typeof own === "string" ? own : this.refuse(key);
  }

  deferral(): Deferral | undefined {
    const value = this.get("deferrable");
    if (!value) return undefined;
    return value === "deferred"
      ? value
      : value === true || value === "immediate"
        ? "immediate"
        : this.refuse("deferrable");
  }

  refuse(key: string): never {
    throw new Unreadable(`option "${key}" of ${this.statement.name} is not a literal that Rails dumps`);
  }
}

export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}
