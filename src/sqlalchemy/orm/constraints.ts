// Indexes and constraints, from how they are written to what a table holds.
import type { Machine } from "../runtime/machine.js";
import { truthOf } from "../runtime/operators.js";
import { plain } from "../runtime/printing.js";
import { doubtAbout, Thing, Unknown, type Args, type Value } from "../runtime/values.js";
import { Column, ForeignKey } from "./columns.js";
import { coreOf, mentionsIn, SqlExpression } from "./sql-expressions.js";
import type { Table } from "./tables.js";

export const CONSTRAINT_KINDS = {
  Index: "ix",
  UniqueConstraint: "uq",
  PrimaryKeyConstraint: "pk",
  ForeignKeyConstraint: "fk",
} as const;

export type ConstraintKind = (typeof CONSTRAINT_KINDS)[keyof typeof CONSTRAINT_KINDS];

/** A name that `conv()` has shielded from the naming convention. */
export class FinalName extends Thing {
  constructor(readonly text: Value) {
    super();
  }
}

export class Constraint extends Thing {
  table: Table | undefined;
  doubt: Unknown | undefined;
  /** Once it has a table. */
  columns: readonly SqlExpression[] = [];
  finalName: string | null | Unknown = null;

  /** `parts` are columns, their keys, or expressions. A foreign key has one of `keys` for each. */
  constructor(
    readonly kind: ConstraintKind,
    readonly name: Value,
    readonly parts: readonly Value[],
    readonly isUnique = false,
    readonly keys: readonly ForeignKey[] = [],
  ) {
    super();
  }

  override get isSchema(): boolean {
    return true;
  }

  override attribute(name: string): Value | undefined {
    if (name === "name") return this.name;
    return name === "ddl_if" ? new Chained(this) : new SqlExpression();
  }

  override setAttribute(name: string, _: Value, machine: Machine): void {
    if (name === "name" || name === "unique") this.distrust(machine.unknown(`a change to a constraint's ${name}`));
  }

  override distrust(why: Unknown): void {
    this.doubt ??= why;
  }

  /** Of each member, the column that SQLAlchemy counts: in an expression, the first that it meets. */
  columnsIn(table: Table): SqlExpression[] {
    const found = this.parts.flatMap((member) => {
      if (typeof member === "string") {
        const column = table.columns.find(({ key }) => key === member);
        if (!column) this.distrust(new Unknown(`${member}, which is no column of ${table.name}`));
        return column ?? [];
      }
      const mentions = mentionsIn(member);
      const [first] = mentions;
      const unknown =
        member instanceof SqlExpression ? mentions.find(({ column }) => column instanceof Unknown)?.column : member;
      if (
        unknown !== undefined ||
        mentions.some(({ column, depth }) => column !== first!.column && depth < first!.depth)
      )
        this.distrust(doubtAbout(unknown) ?? new Unknown(`an expression in an index of ${table.name}`));
      return first?.column instanceof SqlExpression ? first.column : [];
    });
    return [...new Set(found)];
  }
}

/** A method that gives its object back. */
class Chained extends Thing {
  constructor(private readonly self: Value) {
    super();
  }

  override call(): Value {
    return this.self;
  }
}

export function nameOfColumn(column: SqlExpression): string {
  return (column instanceof Column ? column.name : column.facts.name) ?? "";
}

export function makeConstraint(kind: ConstraintKind, args: Args, machine: Machine): Constraint {
  const constraint = kind === "fk" ? foreignKeyConstraint(args, machine) : plainConstraint(kind, args);
  constraint.doubt ??= args.rest ?? machine.doubt;
  // One that is given a column, and not just its name, joins that column's table by itself.
  const columns = constraint.parts.flatMap((member) => mentionsIn(member)).map(({ column }) => column);
  const column = columns.findLast((it) => it instanceof Column);
  if (column?.table) column.table.add(constraint, machine);
  else column?.waiting.push(constraint);
  return constraint;
}

function plainConstraint(kind: ConstraintKind, { positional, keywords }: Args): Constraint {
  const members = positional.map((member) => plain(coreOf(member)));
  const name = kind === "ix" && members.length > 0 ? members.shift() : keywords.get("name");
  const unique = keywords.get("unique") ?? false;
  const constraint = new Constraint(kind, plain(name) ?? null, members, kind === "uq" || truthOf(unique));
  if (truthOf(unique) === undefined)
    constraint.distrust(doubtAbout(unique) ?? new Unknown("whether an index is unique"));
  return constraint;
}

function foreignKeyConstraint({ positional, keywords }: Args, machine: Machine): Constraint {
  const options = new Map(keywords);
  for (const [at, value] of positional.entries())
    options.set(["columns", "refcolumns", "name", "onupdate", "ondelete"][at] ?? "", value);
  const [columns, targets] = ["columns", "refcolumns"].map((name) => machine.members(options.get(name) ?? null));
  const listed = (values: readonly Value[] | Unknown) =>
    values instanceof Unknown ? [values] : values.map((it) => plain(coreOf(it)));
  const keys = listed(targets!).map((target) => new ForeignKey(target, options));
  const constraint = new Constraint("fk", plain(options.get("name")) ?? null, listed(columns!), false, keys);
  if (keys.length !== constraint.parts.length) constraint.distrust(machine.unknown("the columns of a foreign key"));
  return constraint;
}
