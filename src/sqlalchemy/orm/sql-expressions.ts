// SQL that is built in Python: its text, for a default, and the columns that it names, for an index or a join.
import { Instance } from "../runtime/classes.js";
import { plain } from "../runtime/printing.js";
import { Printable, Sequence, Thing, Unknown, type Args, type Value } from "../runtime/values.js";

/** A column, and how deep in an expression it stands. */
export interface Mention {
  readonly column: SqlExpression | Unknown;
  readonly depth: number;
  readonly marks: readonly string[];
}

interface Facts {
  /** As `str` gives it, but with each parameter as a NUL, its name and another NUL. */
  readonly sql?: string | undefined;
  /** As `repr` gives it, with ADDRESS for where it lay in memory. */
  readonly repr?: string | undefined;
  /** For `column("name")`, which is itself a column. */
  readonly name?: string | undefined;
}

export const ADDRESS = "\0";
const MOST_MENTIONS = 1000;
const BARE_FUNCTIONS = /^(?:current_(?:date|time|timestamp|user)|localtime(?:stamp)?|session_user|user)$/;
const PLAIN_FUNCTIONS = /^(?:now|random|coalesce|concat|max|min|sum|char_length|sysdate)$/;
const SPECIAL_FUNCTIONS =
  /^(?:cast|extract|count|next_value|array_agg|aggregate_strings|\w*to_ts\w+|hstore|mode|slice)$/;

/** Also stands for whatever else of SQLAlchemy's has no place in a table, such as a hybrid property. */
export class SqlExpression extends Thing {
  constructor(
    private readonly inner: readonly Mention[] = [],
    readonly facts: Facts = {},
  ) {
    super();
  }

  get mentions(): readonly Mention[] {
    return this.facts.name === undefined ? this.inner : [{ column: this, depth: 0, marks: [] }];
  }

  override attribute(_name: string): Value | undefined {
    return new SqlExpression(this.mentions);
  }

  override call({ positional }: Args): Value {
    return expressionOver([this, ...positional]);
  }

  override item(key: Value): Value {
    return expressionOver([this, key]);
  }

  override operate(other: Value | undefined): Value {
    return expressionOver([this, other ?? null]);
  }
}

/** What an instance of the app's own subclass of a column, a key or an index stands for. */
export function coreOf<T extends Value | undefined>(value: T): T | Value {
  return value instanceof Instance ? (value.doubt ?? value.core ?? value) : value;
}

export function mentionsIn(given: Value, depth = 0): readonly Mention[] {
  const value = coreOf(given);
  if (value instanceof Unknown) return value.isSchema ? [{ column: value, depth: 0, marks: [] }] : [];
  if (value instanceof Sequence && depth < 3) return value.items.flatMap((item) => mentionsIn(item, depth + 1));
  return value instanceof SqlExpression ? value.mentions : [];
}

export function expressionOver(parts: readonly Value[], facts?: Facts, mark?: string): SqlExpression {
  const mentions = parts.flatMap((part) => mentionsIn(part)).slice(0, MOST_MENTIONS);
  const deeper = mentions.map((it) => ({ ...it, depth: it.depth + 1, marks: mark ? [...it.marks, mark] : it.marks }));
  return new SqlExpression(deeper, facts);
}

const element = (type: string, sql: string | undefined) =>
  new SqlExpression([], { sql, repr: `<sqlalchemy.sql.elements.${type} object at ${ADDRESS}>` });

/** A call of anything of SQLAlchemy's that is not part of a table. */
export function callSql(name: string, { positional, keywords, rest }: Args): Value {
  const first = plain(positional[0]);
  const text = typeof first === "string" ? first : undefined;
  const parts = [...positional, ...(rest ? [rest] : [])];
  if (/^func(?:tions)?\./.test(name)) return sqlFunction(name.slice(name.indexOf(".") + 1), parts, keywords);
  switch (name) {
    case "text":
      return element("TextClause", text);
    case "true":
      return element("True_", "true");
    case "false":
      return element("False_", "false");
    case "null":
      return element("Null", "NULL");
    case "literal":
      return new SqlExpression([], { sql: first === null ? undefined : "\0param\0" });
    case "column":
    case "literal_column":
      if (text === undefined) return expressionOver([new Unknown("the name of a column")]);
      return new SqlExpression([], { name: text, sql: name === "column" ? undefined : text });
    case "foreign":
    case "remote":
      return expressionOver(parts, {}, name);
    default:
      // `desc("name")` refers to a label, and is no column.
      return expressionOver(parts);
  }
}

function sqlFunction(written: string, parts: readonly Value[], keywords: Args["keywords"]): Value {
  const given = written.replace(/_$/, "");
  const lower = given.toLowerCase();
  const isKnown = BARE_FUNCTIONS.test(lower) || PLAIN_FUNCTIONS.test(lower);
  const name = isKnown ? lower : given;
  const last = name.slice(name.lastIndexOf(".") + 1);
  if (SPECIAL_FUNCTIONS.test(lower) || [...keywords.keys()].some((key) => key !== "type_"))
    return expressionOver(parts);
  const args = parts.map(plain).map((part) => {
    if (part instanceof SqlExpression) return part.facts.sql?.includes("\\") ? undefined : part.facts.sql;
    return typeof part === "string" || typeof part === "number" || part instanceof Printable
      ? `\0${last}\0`
      : undefined;
  });
  const word = BARE_FUNCTIONS.test(lower) ? name.toUpperCase() : name;
  const isBare = parts.length === 0 && (word !== name || name === "sysdate");
  const sql = args.includes(undefined) ? undefined : isBare ? word : `${word}(${args.join(", ")})`;
  const repr = `<sqlalchemy.sql.functions.${isKnown ? name : "Function"} at ${ADDRESS}; ${last}>`;
  return expressionOver(parts, { sql: sql && sql.length < 10_000 ? sql : undefined, repr });
}

/** With its parameters numbered, as in `timezone(:timezone_1, now())`. */
export function sqlTextOf({ facts }: SqlExpression): string | undefined {
  const counts = new Map<string, number>();
  return facts.sql?.replace(/\0(\w+)\0/g, (_, name: string) => {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return `:${name}_${counts.get(name)}`;
  });
}
