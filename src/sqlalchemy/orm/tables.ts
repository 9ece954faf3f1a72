// `MetaData` and `Table`.
import { Instance } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { truthOf } from "../runtime/operators.js";
import { plain } from "../runtime/printing.js";
import { Dict, doubtAbout, Native, procedure, Thing, Unknown, type Args, type Value } from "../runtime/values.js";
import { kindOf } from "../types/sql-types.js";
import { Column, ColumnExtra, type ForeignKey } from "./columns.js";
import { Constraint } from "./constraints.js";
import { finalNameOf, USUAL_CONVENTION } from "./naming.js";
import { coreOf, SqlExpression } from "./sql-expressions.js";

export class MetaData extends Thing {
  /** By name, with the schema. */
  readonly tables = new Map<string, Table>();
  convention: Value;
  schema: Value;
  doubt: Unknown | undefined;

  constructor({ positional, keywords, rest }: Args) {
    super();
    const convention = keywords.get("naming_convention") ?? positional[2] ?? null;
    this.convention = truthOf(convention) === false ? new Dict(Object.entries(USUAL_CONVENTION)) : convention;
    this.schema = keywords.get("schema") ?? positional[0] ?? null;
    this.doubt = rest;
  }

  override attribute(name: string): Value | undefined {
    if (name === "naming_convention") return this.convention;
    if (name === "tables") return new Dict(this.tables);
    return name === "schema" ? this.schema : new SqlExpression();
  }

  override setAttribute(name: string, value: Value, machine: Machine): void {
    if (name === "naming_convention") this.convention = machine.doubt ?? value;
    if (name === "schema") this.schema = machine.doubt ?? value;
  }
}

export class Table extends Thing {
  readonly columns: Column[] = [];
  readonly constraints: Constraint[] = [];
  private ownDoubt: Unknown | undefined;

  constructor(
    readonly name: string,
    readonly schema: string | undefined,
    readonly metadata: MetaData,
  ) {
    super();
  }

  get fullName(): string {
    return this.schema ? `${this.schema}.${this.name}` : this.name;
  }

  /** Why it may have other columns, indexes or keys than these. */
  get doubt(): Unknown | undefined {
    return this.ownDoubt ?? [this.metadata, ...this.columns, ...this.constraints].find(({ doubt }) => doubt)?.doubt;
  }

  get primaryKey(): readonly Column[] {
    const declared = this.constraints.findLast(({ kind, columns }) => kind === "pk" && columns.length > 0);
    return (declared?.columns as Column[] | undefined) ?? this.columns.filter((column) => column.flag("primary_key"));
  }

  override get isSchema(): boolean {
    return true;
  }

  add(given: Value, machine: Machine): void {
    const item = coreOf(given);
    if (machine.doubt) this.distrust(machine.doubt);
    if (item instanceof Column) this.addColumn(item, machine);
    else if (item instanceof Constraint) this.addConstraint(item, machine);
    else if (item !== null && !isUnshown(item))
      this.distrust(doubtAbout(item) ?? machine.unknown(`an argument of ${this.name}`));
  }

  /** Every column first, since an index may name one that comes later. */
  addAll(items: readonly Value[], machine: Machine): void {
    for (const item of items) if (coreOf(item) instanceof Column) this.add(item, machine);
    for (const item of items) if (!(coreOf(item) instanceof Column)) this.add(item, machine);
    for (const { waiting } of this.columns) for (const constraint of waiting.splice(0)) this.add(constraint, machine);
  }

  /** The foreign keys that a column is part of. */
  keysOf(column: Column): ForeignKey[] {
    return this.constraints.flatMap(({ columns, keys }) => keys[columns.indexOf(column)] ?? []);
  }

  override attribute(name: string): Value | undefined {
    if (name === "name" || name === "metadata") return this[name];
    if (name === "schema") return this.schema ?? null;
    if (name === "fullname" || name === "key") return this.fullName;
    if (name === "c" || name === "columns") return new ColumnCollection(this);
    if (/^append_(?:column|constraint)$/.test(name))
      return procedure(({ positional }, machine) => this.addAll(positional.slice(0, 1), machine));
    if (name !== "indexes" && name !== "constraints" && name !== "_columns") return new SqlExpression();
    const why = new Unknown(`code that reaches into the ${name} of ${this.name}`);
    this.distrust(why);
    return why;
  }

  override setAttribute(name: string, _: Value, machine: Machine): void {
    if (name === "name" || name === "schema") this.distrust(machine.unknown(`a change to a table's ${name}`));
  }

  override distrust(why: Unknown): void {
    this.ownDoubt ??= why;
  }

  private addColumn(column: Column, machine: Machine): void {
    if (column.table === this) return;
    const isTaken = this.columns.some(({ name, key }) => name === column.name || key === column.key);
    if (column.table || isTaken || column.name === undefined)
      return this.distrust(machine.unknown(`a second definition of the column ${column.name}`));
    column.table = this;
    this.columns.push(column);
    const { type } = column;
    if (type instanceof Instance && kindOf(type) === "Enum" && this.schema && takesSchema(type))
      type.attributes.set("schema", machine.unknown("the schema of an enum"));
    const [isIndexed, isUnique] = [column.flag("index"), column.flag("unique")];
    if (isIndexed || isUnique)
      this.addConstraint(new Constraint(isIndexed ? "ix" : "uq", null, [column], isUnique), machine);
    for (const key of column.foreignKeys)
      this.addConstraint(new Constraint("fk", plain(key.options.get("name")) ?? null, [column], false, [key]), machine);
  }

  private addConstraint(constraint: Constraint, machine: Machine): void {
    if (constraint.table === this) return;
    // SQLAlchemy moves a constraint that two tables share, with results that depend on their order.
    if (constraint.table) constraint.distrust(machine.unknown("a constraint that two tables share"));
    constraint.table = this;
    constraint.columns = constraint.columnsIn(this);
    constraint.finalName = finalNameOf(constraint, this, machine);
    this.constraints.push(constraint);
  }
}

function takesSchema({ attributes }: Instance): boolean {
  return Boolean(attributes.get("inherit_schema") ?? attributes.get("metadata"));
}

/** A check or an exclusion constraint, which no block shows. */
function isUnshown(item: Value): boolean {
  return item instanceof ColumnExtra || (item instanceof Unknown && item.options?.every(isUnshown) === true);
}

class ColumnCollection extends Thing {
  constructor(private readonly table: Table) {
    super();
  }

  override item(key: Value): Value | undefined {
    return this.table.columns.find((column) => column.key === key);
  }

  override attribute(name: string): Value | undefined {
    const get = ({ positional: [key = null, fallback = null] }: Args) => this.item(key) ?? fallback;
    return name === "get" ? new Native(get) : this.item(name);
  }
}

/** `Table(name, metadata, *items)`, which gives the table that is there already if it may extend it. */
export function makeTable({ positional: [given, owner, ...items], keywords, rest }: Args, machine: Machine): Table {
  const metadata = owner instanceof MetaData ? owner : new MetaData({ positional: [], keywords: new Map() });
  const [name, schema] = [plain(given), plain(keywords.get("schema") ?? metadata.schema)];
  const fresh = new Table(
    typeof name === "string" ? name : "",
    typeof schema === "string" ? schema : undefined,
    metadata,
  );
  const earlier = fresh.name ? metadata.tables.get(fresh.fullName) : undefined;
  const table = earlier ?? fresh;
  metadata.tables.set(table.fullName, table);
  const odd = [
    [typeof name !== "string", name, "the name of a table"],
    [schema instanceof Thing, schema, "the schema of a table"],
    [metadata !== owner, owner, "a MetaData"],
    [rest !== undefined, rest, ""],
    [Boolean(keywords.get("autoload_with")), null, "the database, from which it is reflected"],
    [earlier !== undefined && keywords.get("extend_existing") !== true, null, `a second definition of ${table.name}`],
  ] as const;
  for (const [isOdd, value, what] of odd) if (isOdd) table.distrust(doubtAbout(value) ?? machine.unknown(what));
  table.addAll(items, machine);
  return table;
}
