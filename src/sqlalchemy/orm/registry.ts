// Declarative bases, and the registry that the classes of one share.
import { PyClass } from "../runtime/classes.js";
import type { Machine } from "../runtime/machine.js";
import { Module } from "../runtime/modules.js";
import { Scope } from "../runtime/scope.js";
import {
  argsOf,
  Dict,
  doubtAbout,
  isExternal,
  Native,
  procedure,
  Sequence,
  Thing,
  Unknown,
  type Args,
  type Value,
} from "../runtime/values.js";
import { mapClass, Mapping } from "./mapping.js";
import { SqlExpression } from "./sql-expressions.js";
import { MetaData, Table } from "./tables.js";

export class Registry extends Thing {
  readonly mappings: Mapping[] = [];
  readonly metadata: Value;
  typeMap: Value;
  doubt: Unknown | undefined;
  /** Flask-SQLAlchemy's, under which an heir with no primary key shares its parent's table. */
  isFlask = false;

  constructor({ keywords, rest }: Args) {
    super();
    this.metadata = keywords.get("metadata") ?? new MetaData(argsOf());
    this.typeMap = keywords.get("type_annotation_map") ?? new Dict();
    this.doubt = rest;
  }

  override attribute(name: string): Value | undefined {
    switch (name) {
      case "metadata":
        return this.metadata;
      case "type_annotation_map":
        return this.typeMap;
      case "update_type_annotation_map":
        return procedure(({ positional: [more = null] }, machine) => this.addTypes(machine.doubt ?? more));
      case "generate_base":
        return new Native((args, machine) => makeBase(this, args, machine));
      case "as_declarative_base":
        return new Native((args) => baseDecorator(this, args));
      case "mapped":
      case "mapped_as_dataclass":
      case "map_declaratively":
        return mappingDecorator(this);
      case "map_imperatively":
        return new Native((args, machine) => this.mapImperatively(args, machine));
      default:
        return new SqlExpression();
    }
  }

  addTypes(more: Value): void {
    const { typeMap } = this;
    const isKnown = typeMap instanceof Dict && more instanceof Dict && !typeMap.doubt && !more.doubt;
    if (isKnown) this.typeMap = new Dict([...typeMap.entries, ...more.entries]);
    else this.typeMap = doubtAbout(more) ?? doubtAbout(typeMap) ?? new Unknown("a type_annotation_map");
  }

  private mapImperatively({ positional: [type, given], keywords }: Args, machine: Machine): Value | undefined {
    if (!(type instanceof PyClass)) return undefined;
    const mapping = new Mapping(type, this, machine);
    const table = given ?? keywords.get("local_table") ?? mapping.parent?.table;
    if (table instanceof Table) mapping.table = table;
    else mapping.distrust(doubtAbout(table) ?? machine.unknown(`the table of ${type.name}`));
    const properties = keywords.get("properties") ?? new Dict();
    if (!(properties instanceof Dict) || properties.doubt) mapping.distrust(machine.unknown("a mapper's properties"));
    else
      for (const [name, value] of properties.entries) mapping.columnsOf(String(name), { value, annotation: undefined });
    return new SqlExpression();
  }
}

/** Where a base keeps its registry. No Python name has a space. */
const REGISTRY = "__its registry__";

export function registryOf(made: PyClass): Registry | undefined {
  const registry = made.stored(REGISTRY);
  return registry instanceof Registry ? registry : undefined;
}

/** `class Base(DeclarativeBase)`. */
export function setUpBase(base: PyClass): void {
  const [own, metadata, types] = [base.own("registry"), base.own("metadata"), base.own("type_annotation_map")];
  const registry =
    own instanceof Registry
      ? own
      : new Registry({ positional: [], keywords: new Map(metadata ? [["metadata", metadata]] : []) });
  if (own !== undefined && own !== registry)
    registry.doubt = doubtAbout(own) ?? new Unknown(`the registry of ${base.name}`);
  if (types !== undefined) registry.addTypes(types);
  base.body.set(REGISTRY, registry);
  base.body.set("registry", registry);
  if (metadata === undefined) base.body.set("metadata", registry.metadata);
}

/** `declarative_base(cls=..., metaclass=...)`. */
export function makeBase(registry: Registry, { keywords }: Args, machine: Machine): PyClass {
  const given = keywords.get("cls") ?? null;
  const bases = (given instanceof Sequence ? given.items : [given]).filter(
    (it) => it !== null && !isExternal(it, "builtins.object"),
  );
  const module = new Module("", { path: undefined, isPackage: false });
  const body = new Scope("class", module, module.scope, "Base.");
  body.set(REGISTRY, registry);
  body.set("registry", registry);
  body.set("metadata", registry.metadata);
  return new PyClass("Base", bases, body, machine.place, keywords);
}

/** `@as_declarative()`. */
export function baseDecorator(registry: Registry, { keywords }: Args): Value {
  return new Native(({ positional: [type = null] }, machine) =>
    makeBase(registry, { positional: [], keywords: new Map([...keywords, ["cls", type]]) }, machine),
  );
}

/** `@registry.mapped`, with or without brackets. */
export function mappingDecorator(registry: Registry): Value {
  const decorator: Value = new Native(({ positional: [type] }, machine) => {
    if (type instanceof PyClass) mapClass(type, registry, machine);
    return type ?? decorator;
  });
  return decorator;
}
