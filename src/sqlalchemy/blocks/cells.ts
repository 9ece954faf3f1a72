// The cells of a column's row. Each but the type starts with its comma, or is empty.
import { escapeRegExp } from "../../util/text.js";
import { ColumnExtra, type Column } from "../orm/columns.js";
import { ADDRESS, SqlExpression, sqlTextOf } from "../orm/sql-expressions.js";
import { targetNameOf, targetOf } from "../orm/references.js";
import type { Table } from "../orm/tables.js";
import { Instance, PyClass } from "../runtime/classes.js";
import { EnumMember } from "../runtime/enums.js";
import { Bound, PyFunction } from "../runtime/functions.js";
import type { Machine } from "../runtime/machine.js";
import { truthOf } from "../runtime/operators.js";
import { plain, reprOf, strOf } from "../runtime/printing.js";
import { doubtAbout, External, Unknown, type Value } from "../runtime/values.js";
import { sqlName, sqlThing } from "../types/names.js";
import { labelsOf, type Speller } from "../types/spelling.js";
import { instanceOf, kindOf } from "../types/sql-types.js";

/** One with more than one right text. It keeps an existing text that `pattern` accepts, or else takes `text`. */
export interface OpenCell {
  readonly pattern: string;
  readonly text?: string;
  /** Why there is no `text`. */
  readonly why?: string;
}

export type Cell = string | OpenCell;

const LONGEST_SERVER_DEFAULT = 60;
/** As long as the addresses of 64-bit Linux, since what follows one is cut at a fixed length. */
const SOME_ADDRESS = "0x000000000000";
const CALLABLES =
  /^(?:builtins\.(?:dict|list|set|frozenset|tuple|str|int|float|bool|bytes)|uuid\.uuid\d|datetime\.\w+\.(?:now|utcnow|today)|time\.time(?:_ns)?|secrets\.token_\w+|random\.random|decimal\.Decimal|datetime\.timedelta|collections\.OrderedDict|(?:uuid_utils(?:\.compat)?|uuid6|uuid_extensions|shortuuid)\.uuid\d?|(?:arrow|pendulum)\.(?:utc)?now)$/;

export function unknownCell(what: string, { why }: Unknown, pattern: string): OpenCell {
  return { pattern, why: `${what} depends on ${why}` };
}

/** Accepts what either accepts, and writes the first. */
export function eitherCell(first: Cell, second: Cell): Cell {
  if (first === second) return first;
  const opened = (cell: Cell): OpenCell =>
    typeof cell === "string" ? { text: cell, pattern: escapeRegExp(cell) } : cell;
  return { ...opened(first), pattern: `${opened(first).pattern}|${opened(second).pattern}` };
}

/** sqlalchemy-annotate prints where an object lay in memory, which is another place on each run. */
function withAnyAddress(text: string): Cell {
  if (!text.includes(ADDRESS)) return text;
  return { text: text.replace(ADDRESS, SOME_ADDRESS), pattern: escapeRegExp(text).replace(ADDRESS, "0x[\\da-fA-F]+") };
}

export class ColumnCells {
  constructor(
    private readonly table: Table,
    private readonly speller: Speller,
    private readonly normalizes: boolean,
    private readonly machine: Machine,
  ) {}

  of(column: Column): Cell[] {
    const open = (what: string, why: Unknown, pattern: string) =>
      unknownCell(`the ${what} of ${this.table.name}.${column.name}`, why, pattern);
    const type = this.typeOf(column);
    const spelling = this.normalized(this.speller.spell(type), column);
    const labels = kindOf(type) === "mysql.SET" ? [] : labelsOf(type);
    const isNullable = this.isNullable(column);
    const own = this.speller.version === "2.1" ? column.overruledDefault : undefined;
    const fallback = this.defaultOf(own ?? column.options.get("default") ?? null);
    const serverDefault = this.serverDefaultOf(column.options.get("server_default") ?? null);
    const targets = this.table.keysOf(column).map((key) => `, -> ${targetNameOf(key) as string}`);
    return [
      spelling instanceof Unknown ? open("type", spelling, ".+") : spelling,
      this.table.primaryKey.includes(column)
        ? ", primary key"
        : isNullable instanceof Unknown
          ? open("nullability", isNullable, "|, not null")
          : isNullable
            ? ""
            : ", not null",
      labels instanceof Unknown
        ? open("type", doubtAbout(spelling) ?? labels, ".*")
        : labels.length > 0
          ? `, enum(${labels.join(", ")})`
          : "",
      fallback instanceof Unknown
        ? open("default", fallback, ".*")
        : fallback === null
          ? ""
          : withAnyAddress(`, default=${fallback}`),
      serverDefault instanceof Unknown ? open("server default", serverDefault, ".*") : serverDefault,
      // Of several keys, sqlalchemy-annotate shows whichever a set gives first.
      targets.length > 1 ? { text: targets[0]!, pattern: targets.map(escapeRegExp).join("|") } : (targets[0] ?? ""),
    ];
  }

  /** A column with no type of its own has that of the column that it refers to. */
  private typeOf(start: Column): Value {
    const seen = new Set<Column>();
    for (let column = start; !seen.has(column);) {
      if (column.type !== undefined) return column.type;
      seen.add(column);
      const [key, ...more] = column.table?.keysOf(column) ?? [];
      if (!key) return column.doubt ?? instanceOf(sqlThing("NullType"), this.machine);
      const [target, ...others] = [key, ...more].map((it) => targetOf(it, column));
      if (!target) return new Unknown(`${targetNameOf(key) as string}, which is not among the known columns`);
      if (target.doubt) return target.doubt;
      const spellingOf = (it: Column | undefined) => (it?.type === undefined ? undefined : this.speller.spell(it.type));
      if (others.some((other) => spellingOf(other) === undefined || spellingOf(other) !== spellingOf(target)))
        return new Unknown("which of its foreign keys SQLAlchemy meets first");
      column = target;
    }
    return new Unknown("a circle of foreign keys");
  }

  private normalized(spelling: string | Unknown, column: Column): string | Unknown {
    if (!this.normalizes || spelling instanceof Unknown) return spelling;
    if (spelling === "varchar") return "varchar(255)";
    const [key, second] = this.table.primaryKey;
    if (key !== column || second || !/^(?:integer|int|serial)(?:\(|$)/.test(spelling)) return spelling;
    const counts = column.options.get("autoincrement") ?? "auto";
    return doubtAbout(counts) ?? (counts === true || counts === "auto" ? "bigint" : spelling);
  }

  private isNullable(column: Column): boolean | Unknown {
    const [given, generator] = [column.options.get("nullable"), column.options.get("server_default")];
    if (given !== undefined && (given !== null || column.impliedNullable === undefined))
      return truthOf(given) ?? doubtAbout(given) ?? new Unknown("a value that is not known");
    const isIdentity = generator instanceof ColumnExtra && generator.kind === "Identity";
    return column.impliedNullable ?? !(isIdentity || column.flag("primary_key"));
  }

  private defaultOf(value: Value): string | null | Unknown {
    if (value === null || value instanceof Unknown) return value;
    if (value instanceof ColumnExtra)
      return value.kind === "Sequence" ? null : this.defaultOf(value.args.positional[0] ?? new Unknown(value.kind));
    if (value instanceof EnumMember) return `${value.owner.name}.${value.name}`;
    if (value instanceof External) return CALLABLES.test(value.path) ? `${value.name}()` : new Unknown(value.path);
    if (value instanceof PyFunction || value instanceof Bound || value instanceof PyClass) {
      const name = this.machine.attribute(value, "__name__");
      return typeof name === "string" ? `${name}()` : new Unknown("the name of a function");
    }
    if (value instanceof Instance && value.type instanceof PyClass && value.type.stored("__call__"))
      return `${value.type.name}()`;
    return (value instanceof SqlExpression ? value.facts.repr : reprOf(value)) ?? new Unknown("how Python prints it");
  }

  private serverDefaultOf(given: Value): Cell | Unknown {
    const value = given instanceof ColumnExtra ? given.shown : given;
    if (value === null || value instanceof Unknown) return value ?? "";
    const isText = typeof plain(value) === "string";
    const whole = (
      value instanceof SqlExpression ? sqlTextOf(value) : isText ? strOf(value, this.machine) : undefined
    )?.trim();
    if (whole === undefined) return new Unknown(sqlName(value) ?? "how SQLAlchemy prints it");
    const characters = Array.from(whole.replace(ADDRESS, SOME_ADDRESS));
    const shown =
      characters.slice(0, LONGEST_SERVER_DEFAULT).join("") + (characters.length > LONGEST_SERVER_DEFAULT ? "..." : "");
    const text = `, server_default=${shown}`;
    return whole.includes(ADDRESS) ? { text, pattern: escapeRegExp(text).replace(/0x0+/, "0x[\\da-fA-F]+") } : text;
  }
}
