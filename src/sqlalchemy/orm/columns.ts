// `Column`, `mapped_column` and `ForeignKey`.
import { Instance, PyClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { truthOf } from "../runtime/operators.js";
import { plain, reprOf } from "../runtime/printing.js";
import { External, Thing, Unknown, type Args, type Value } from "../runtime/values.js";
import { sqlName } from "../types/names.js";
import { instanceOf, kindOf } from "../types/sql-types.js";
import type { Constraint } from "./constraints.js";
import { ADDRESS, coreOf, SqlExpression, type Mention } from "./sql-expressions.js";
import type { Table } from "./tables.js";

export class ForeignKey extends Thing {
  /** `target` is a column, or "table.column". */
  constructor(
    readonly target: Value,
    readonly options: Args["keywords"],
  ) {
    super();
  }

  override get isSchema(): boolean {
    return true;
  }
}

/** An argument of a column that settles its defaults, such as `Identity()`. */
export class ColumnExtra extends Thing {
  constructor(
    readonly kind: string,
    readonly args: Args,
  ) {
    super();
  }

  static readonly KINDS = /^(?:Identity|Computed|FetchedValue|DefaultClause|ColumnDefault|Sequence|CheckConstraint)$/;

  override get isSchema(): boolean {
    return true;
  }

  /** As the column's server default. */
  get shown(): Value {
    if (this.kind === "DefaultClause") return this.args.positional[0] ?? null;
    if (this.kind === "Computed") {
      const persisted = this.args.positional[1] ?? this.args.keywords.get("persisted");
      const isText =
        typeof this.args.positional[0] === "string" || reprOfSql(this.args.positional[0])?.includes("TextClause");
      const tail = persisted === undefined || persisted === null ? "" : `, persisted=${reprOf(persisted)}`;
      return isText
        ? `Computed(<sqlalchemy.sql.elements.TextClause object at ${ADDRESS}>${tail})`
        : new Unknown("Computed");
    }
    const given = IDENTITY_DEFAULTS.flatMap(([name, usual]) => {
      const value = this.args.keywords.get(name) ?? usual;
      return value === usual ? [] : `${name}=${reprOf(value)}`;
    }).join(", ");
    const isKnown = this.args.positional.length === 0 && !this.args.rest && !given.includes("undefined");
    return isKnown ? `${this.kind}(${given})` : new Unknown(this.kind);
  }
}

const IDENTITY_DEFAULTS = "always on_null start increment minvalue maxvalue nominvalue nomaxvalue cycle cache order"
  .split(" ")
  .map((name) => [name, name === "always" ? false : null] as const);

const reprOfSql = (value: Value | undefined) => (value instanceof SqlExpression ? value.facts.repr : undefined);

export class Column extends SqlExpression {
  name: string | undefined;
  type: Value | undefined;
  /** What an annotation implies, unless `nullable` is given. */
  impliedNullable: boolean | undefined;
  /** Its own default, which in SQLAlchemy 2.0 loses to that of its `Annotated` type. */
  overruledDefault: Value | undefined;
  table: Table | undefined;
  doubt: Unknown | undefined;
  readonly foreignKeys: ForeignKey[] = [];
  /** Indexes and constraints that name it, and join its table when it does. */
  readonly waiting: Constraint[] = [];

  /** `options` are its keywords. Only a `mapped_column` reads its annotation. */
  constructor(
    readonly options: Map<string, Value>,
    readonly isMapped: boolean,
  ) {
    super();
  }

  get key(): string | undefined {
    const key = this.options.get("key");
    return typeof key === "string" ? key : this.name;
  }

  override get mentions(): readonly Mention[] {
    return [{ column: this, depth: 0, marks: [] }];
  }

  override get isSchema(): boolean {
    return true;
  }

  /** An option that settles what the table has, so that the whole table is in doubt if it is not known. */
  flag(name: string): boolean {
    const value = this.options.get(name) ?? null;
    const truth = truthOf(value);
    if (truth === undefined) this.distrust(value instanceof Unknown ? value : new Unknown(`a column's ${name}`));
    return truth === true;
  }

  copy(): Column {
    const copy = new Column(new Map(this.options), this.isMapped);
    Object.assign(copy, { name: this.name, type: this.type, doubt: this.doubt });
    copy.foreignKeys.push(...this.foreignKeys);
    return copy;
  }

  override attribute(name: string): Value | undefined {
    if (name === "name" || name === "key") return this[name] ?? null;
    if (name === "type") return this.type;
    if (name === "column" || name === "expression") return this;
    return name === "table"
      ? this.table
      : /^(?:nullable|primary_key|foreign_keys)$/.test(name)
        ? undefined
        : super.attribute(name);
  }

  override setAttribute(name: string, _: Value, machine: Machine): void {
    if (!/^(?:_|doc$|comment$|info$)/.test(name)) this.distrust(machine.unknown(`a change to a column's ${name}`));
  }

  override distrust(why: Unknown): void {
    this.doubt ??= why;
  }
}

export function makeColumn({ positional, keywords, rest }: Args, isMapped: boolean, machine: Machine): Column {
  const column = new Column(new Map(keywords), isMapped);
  const { options } = column;
  const args = positional.map((arg) => plain(coreOf(arg)));
  const name = typeof args[0] === "string" ? args.shift() : plain(keywords.get("name"));
  if (typeof name === "string") column.name = name;
  else if (name) column.distrust(name instanceof Unknown ? name : machine.unknown("the name of a column"));
  if (args[0] === null) args.shift();
  const type = args.length > 0 && isType(args[0] as Value) ? args.shift() : keywords.get("type_");
  if (type) column.type = instanceOf(type, machine);
  if (options.has("insert_default")) options.set("default", options.get("insert_default") as Value);
  for (const arg of args) {
    if (arg instanceof ForeignKey) column.foreignKeys.push(arg);
    else if (!(arg instanceof ColumnExtra))
      column.distrust(arg instanceof Unknown ? arg : machine.unknown("an argument of a column"));
    else if (arg.kind === "ColumnDefault") options.set("default", arg.args.positional[0] ?? null);
    else if (arg.kind !== "Sequence" && arg.kind !== "CheckConstraint") options.set("server_default", arg);
  }
  column.doubt ??= rest;
  return column;
}

/** What another library gives, where a column takes its type, is taken to be a type. */
function isType(value: Value): boolean {
  if (value instanceof Unknown) return value.options?.every(isType) ?? value.sort === "foreign";
  if (value instanceof External) return !ColumnExtra.KINDS.test(sqlName(value) ?? "");
  return value instanceof Instance || value instanceof PyClass || kindOf(value) !== undefined;
}

/** Takes in the `mapped_column` of an `Annotated` type. */
export function mergeColumn(column: Column, template: Column): void {
  const { options } = column;
  if (!options.has("insert_default") && (template.options.get("default") ?? null) !== null) {
    column.overruledDefault = options.get("default") ?? undefined;
    options.delete("default");
  }
  if (template.flag("primary_key")) options.set("primary_key", true);
  for (const [name, value] of template.options) {
    if ((options.get(name) ?? null) === null && name !== "name" && name !== "key") options.set(name, value);
  }
  column.type ??= template.type;
  column.doubt ??= template.doubt;
  column.foreignKeys.push(...template.foreignKeys);
}
