// From a declarative class to its table.
import { PyClass, type ClassExtension } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { truthOf } from "../runtime/operators.js";
import {
  argsOf,
  Dict,
  doubtAbout,
  External,
  isSchema,
  Sequence,
  Unknown,
  type Args,
  type Value,
} from "../runtime/values.js";
import { applyAnnotation, mappedTypeOf } from "./annotations.js";
import { Column } from "./columns.js";
import { Constraint } from "./constraints.js";
import { attributesOf, DeclaredAttribute, type Attribute } from "./declared-attributes.js";
import { ColumnGroup, Relationship } from "./properties.js";
import type { Registry } from "./registry.js";
import { coreOf } from "./sql-expressions.js";
import { makeTable, Table } from "./tables.js";

export class Mapping implements ClassExtension {
  /** Its parent's, under single-table inheritance. */
  table: Table | undefined;
  readonly parent: Mapping | undefined;
  readonly relationships = new Map<string, Attribute & { readonly value: Relationship }>();
  private ownDoubt: Unknown | undefined;

  constructor(
    readonly type: PyClass,
    readonly registry: Registry,
    private readonly machine: Machine,
  ) {
    this.parent = type.lineage.slice(1).map(mappingOf).find(Boolean);
    type.extension = this;
    registry.mappings.push(this);
  }

  get doubt(): Unknown | undefined {
    return this.ownDoubt ?? this.table?.doubt;
  }

  /** Itself and the mapped classes that it derives from. */
  get line(): Mapping[] {
    return [this, ...(this.parent?.line ?? [])];
  }

  call(): Value {
    return new Unknown(`an instance of ${this.type.name}`, "data");
  }

  distrust(why: Unknown): void {
    this.ownDoubt ??= why;
    this.table?.distrust(why);
  }

  /** `Model.name = mapped_column(...)`, after the class. */
  attributeSet(name: string, value: Value): void {
    if (name.startsWith("__") || !this.table) return;
    if (this.machine.doubt && isSchema(value)) this.distrust(this.machine.doubt);
    this.table.addAll(this.columnsOf(name, { value, annotation: undefined }), this.machine);
  }

  /** Notes a relationship, and gives the new columns that an attribute declares. */
  columnsOf(name: string, { value: given, annotation }: Attribute): Column[] {
    const value = coreOf(given);
    if (value instanceof Unknown && value.isSchema) this.distrust(value);
    if (value instanceof Relationship) this.relationships.set(name, { value, annotation });
    if (value instanceof ColumnGroup && value.doubt) this.distrust(value.doubt);
    const columns = (value instanceof Column ? [value] : value instanceof ColumnGroup ? value.columns : []).filter(
      ({ table }) => !table,
    );
    for (const column of columns) column.name ??= mangled(name, this.type);
    const type =
      value instanceof Column && value.isMapped && annotation ? mappedTypeOf(annotation, this.machine) : undefined;
    if (type !== undefined && columns[0]) applyAnnotation(columns[0], type, this.registry.typeMap, this.machine);
    // So that an heir finds the column here, and does not ask a mixin for another.
    if (value instanceof Column || value instanceof Relationship || value instanceof ColumnGroup)
      this.type.body.set(name, value);
    return columns;
  }
}

/** Python renames `__secret` after the class in whose body it is written. */
function mangled(name: string, { ownLineage }: PyClass): string {
  const owner = name.startsWith("__") ? ownLineage.findLast(({ body }) => body.names.has(name)) : undefined;
  return owner ? `_${owner.name.replace(/^_+/, "")}${name}` : name;
}

export function mappingOf(value: Value | undefined): Mapping | undefined {
  return value instanceof PyClass && value.extension instanceof Mapping ? value.extension : undefined;
}

export function mapClass(made: PyClass, registry: Registry, machine: Machine): Mapping | undefined {
  const isAbstract = truthOf(made.own("__abstract__") ?? false);
  if (isAbstract) return undefined;
  const mapping = new Mapping(made, registry, machine);
  const mixins = made.ownLineage.slice(1).filter((ancestor) => !mappingOf(ancestor));
  const directive = (name: string): Value | undefined => {
    const applies = (it: PyClass) =>
      it.body.names.has(name) && (it === made || !mappingOf(it) || it.own(name) instanceof DeclaredAttribute);
    return made.ownLineage.some(applies) ? machine.attribute(made, name) : undefined;
  };

  const attributes = attributesOf(made, mixins, machine);
  const name = directive("__tablename__") ?? null;
  const written = [...attributes].flatMap(([key, attribute]) => mapping.columnsOf(key, attribute));
  const columns = inSortOrder([...new Set(written)], mapping);
  const fixed = made.body.names.has("__table__") || made.stored("__table__") instanceof DeclaredAttribute;
  if (fixed) mapping.table = fixedTable(machine.attribute(made, "__table__"), mapping);
  else {
    const args = name === null ? argsOf() : tableArguments(directive("__table_args__") ?? null, machine);
    const sharesTable = name === null || (registry.isFlask && !hasPrimaryKey([...columns, ...args.positional]));
    const metadata = made.stored("metadata") ?? registry.metadata;
    if (sharesTable && mapping.parent) shareTable(mapping, columns, machine);
    else mapping.table = makeTable({ ...args, positional: [name, metadata, ...columns, ...args.positional] }, machine);
  }
  if (mapping.table) made.body.set("__table__", mapping.table);
  // With no name that is known and no key of its own, it may be adding its columns to its parent's table.
  if (name instanceof Unknown && columns.length > 0 && !hasPrimaryKey(columns)) mapping.parent?.table?.distrust(name);

  const doubt =
    mapping.doubt ??
    registry.doubt ??
    machine.doubt ??
    doubtAbout(made.own("__abstract__")) ??
    strangeness(made, machine);
  if (doubt) mapping.distrust(doubt);
  return mapping;
}

/** What may give the class columns that the text does not show. */
export function strangeness(made: PyClass, machine: Machine): Unknown | undefined {
  if (machine.isSpent) return machine.tooMuch();
  const ancestor = made.strangeAncestor(machine);
  if (ancestor instanceof External) return new Unknown(`${ancestor.path}, which is not in the repository`);
  if (ancestor !== undefined) return doubtAbout(ancestor) ?? machine.unknown(`a base class of ${made.name}`);
  const hook = ["__table_cls__", "__autoload_with__"].find((name) => made.stored(name) !== undefined);
  if (hook) return machine.unknown(hook);
  const metaclasses = made.ownLineage.flatMap(({ keywords }) => keywords.get("metaclass") ?? []);
  const acts = (it: Value) =>
    it instanceof PyClass
      ? it.strangeAncestor(machine) !== undefined ||
        ["__new__", "__init__", "__prepare__"].some((name) => it.stored(name))
      : !(it instanceof External && /^(?:abc|sqlalchemy)$/.test(it.library));
  return metaclasses.some(acts) ? machine.unknown(`the metaclass of ${made.name}`) : undefined;
}

function inSortOrder(columns: readonly Column[], mapping: Mapping): Column[] {
  const orderOf = ({ options }: Column) => options.get("sort_order") ?? 0;
  const odd = columns.map(orderOf).find((order) => typeof order !== "number");
  if (odd !== undefined) mapping.distrust(doubtAbout(odd) ?? new Unknown("a column's sort_order"));
  return odd === undefined ? columns.toSorted((a, b) => Number(orderOf(a)) - Number(orderOf(b))) : [...columns];
}

function fixedTable(table: Value, mapping: Mapping): Table | undefined {
  if (table instanceof Table) return table;
  mapping.distrust(doubtAbout(table) ?? new Unknown(`the __table__ of ${mapping.type.name}, which is no plain table`));
  return undefined;
}

function hasPrimaryKey(items: readonly Value[]): boolean {
  return items.some((it) =>
    it instanceof Column ? it.flag("primary_key") : it instanceof Constraint && it.kind === "pk",
  );
}

function shareTable(mapping: Mapping, columns: readonly Column[], machine: Machine): void {
  const { table, doubt } = mapping.parent!;
  mapping.table = table;
  if (!table) return mapping.distrust(doubt!);
  const isThere = (column: Column) =>
    column.flag("use_existing_column") && table.columns.some(({ key }) => key === column.name);
  table.addAll(
    columns.filter((column) => !isThere(column)),
    machine,
  );
}

/** `__table_args__`: constraints, keywords, or the one and then the other. */
function tableArguments(value: Value, machine: Machine): Args {
  const items = value instanceof Sequence ? [...value.items] : value === null ? [] : [value];
  const last = items.at(-1);
  const options = last instanceof Dict ? (items.pop() as Dict) : new Dict();
  const rest =
    doubtAbout(value) ??
    options.doubt ??
    (value instanceof Sequence || value instanceof Dict || value === null
      ? undefined
      : machine.unknown("__table_args__"));
  return { positional: items, keywords: new Map(options.entries.map(([key, it]) => [String(key), it])), rest };
}
