// SQLAlchemy as the machine sees it: what each of its names does when it is called or derived from.
import { Instance, PyClass } from "../runtime/classes.js";
import { derivesFrom } from "../runtime/enums.js";
import type { Library, Machine } from "../runtime/machine.js";
import { plain } from "../runtime/printing.js";
import { argsOf, External, Native, procedure, Thing, Unknown, type Args, type Value } from "../runtime/values.js";
import { TYPES } from "../types/catalogue.js";
import { sqlName } from "../types/names.js";
import type { Compiler } from "../types/spelling.js";
import { instanceOf, makeType, typeAttribute } from "../types/sql-types.js";
import { mappedTypeOf } from "./annotations.js";
import { Column, ColumnExtra, ForeignKey, makeColumn } from "./columns.js";
import { CONSTRAINT_KINDS, FinalName, makeConstraint } from "./constraints.js";
import { DeclaredAttribute } from "./declared-attributes.js";
import { FlaskDatabase, nameTable } from "./flask.js";
import { mapClass, Mapping, mappingOf, strangeness } from "./mapping.js";
import { Backref, ColumnGroup, Relationship } from "./properties.js";
import { baseDecorator, makeBase, mappingDecorator, Registry, registryOf, setUpBase } from "./registry.js";
import { callSql, coreOf } from "./sql-expressions.js";
import { makeTable, MetaData, type Table } from "./tables.js";

const FLASK = /^flask_sqlalchemy\.(?:extension\.)?SQLAlchemy$/;
/** Bases from other libraries that give a class no columns. */
const PLAIN_BASES =
  /^(?:flask_login\.(?:mixins\.)?UserMixin|flask_sqlalchemy\.(?:model\.)?Model|sqlalchemy_serializer\.SerializerMixin)$/;
const PLAIN_DECORATORS = /^(?:sqlalchemy_utils\.(?:models\.)?generic_repr|sqlalchemy\..*declarative_mixin)$/;
const REFLECTING_BASES = /^(?:AutomapBase|DeferredReflection|AbstractConcreteBase)$/;
const DECLARATIVE_BASES = /^DeclarativeBase(?:NoMeta)?$/;
/** Listeners that run while tables are built, and so may change them. */
const BUILDING_EVENTS = /^(?:(?:before|after)_parent_attach|instrument_class|after_mapper_constructed)$/;

export class SqlAlchemy implements Library {
  readonly compilers: Compiler[] = [];
  /** Every class that has been made. */
  readonly classes: PyClass[] = [];
  /** Those made with `Table(...)`. */
  readonly tables: Table[] = [];
  private listener: Unknown | undefined;

  constructor(private readonly machine: Machine) {}

  call(callee: External, args: Args): Value | undefined {
    const { machine } = this;
    if (FLASK.test(callee.path)) return new FlaskDatabase(args, machine);
    const name = sqlName(callee);
    if (name === undefined) return undefined;
    const [first = null, ...others] = args.positional;
    if (Object.hasOwn(TYPES, name)) return makeType(callee, args, machine);
    if (Object.hasOwn(CONSTRAINT_KINDS, name)) return makeConstraint(CONSTRAINT_KINDS[name as "Index"], args, machine);
    if (ColumnExtra.KINDS.test(name) || name === "ExcludeConstraint") return new ColumnExtra(name, args);
    if (name.startsWith("declared_attr")) return new DeclaredAttribute(first, name.endsWith(".cascading"));
    if (name.endsWith(".as_mutable")) return instanceOf(first, machine);
    if (/^(?:mssql|oracle)\.|^DOMAIN$/.test(name) || name === "automap_base")
      return machine.unknown(callee.path, "foreign");
    switch (name) {
      case "Column":
      case "mapped_column":
        return makeColumn(args, name !== "Column", machine);
      case "ForeignKey":
        return new ForeignKey(args.rest ?? plain(coreOf(args.keywords.get("column") ?? first)), args.keywords);
      case "Table":
        this.tables.push(makeTable(args, machine));
        return this.tables.at(-1);
      case "MetaData":
        return new MetaData(args);
      case "conv":
        return new FinalName(first);
      case "quoted_name":
        return first;
      case "relationship":
      case "dynamic_loader":
        return new Relationship(args);
      case "backref":
        return new Backref(first);
      case "deferred":
      case "column_property":
      case "composite":
        return new ColumnGroup(name, args);
      case "registry":
        return new Registry(args);
      case "declarative_base":
        return makeBase(new Registry(args), args, machine);
      case "as_declarative":
        return baseDecorator(new Registry(args), args);
      case "mapped_as_dataclass":
        return first instanceof Registry ? mappingDecorator(first) : undefined;
      case "has_inherited_table":
        return first instanceof PyClass ? first.lineage.slice(1).some(mappingOf) : undefined;
      case "compiles":
        return new Native(({ positional: [compile = null] }) => {
          this.compilers.push({ type: first, dialects: others.map(plain), compile: machine.doubt ?? compile });
          return compile;
        });
      case "listen":
      case "listens_for":
        if (typeof others[0] === "string" && BUILDING_EVENTS.test(others[0]))
          this.listener ??= machine.unknown(`a listener for ${others[0]}`);
        return new Native(({ positional }) => positional[0]);
      default:
        return callSql(name, args);
    }
  }

  knows(base: External): boolean {
    const name = sqlName(base);
    return name === undefined ? FLASK.test(base.path) || PLAIN_BASES.test(base.path) : !REFLECTING_BASES.test(name);
  }

  inherited(base: External, name: string, self: Instance | PyClass): Value | undefined {
    const kind = sqlName(base) ?? "";
    if (self instanceof PyClass) {
      if (name === "__init_subclass__" && DECLARATIVE_BASES.test(kind)) return procedure(() => this.declare(self));
      if (name === "as_mutable" && kind.startsWith("Mutable")) return new External(`${base.path}.as_mutable`);
      return undefined;
    }
    if (Object.hasOwn(TYPES, kind)) return typeAttribute(base, name, self, this.machine);
    if (!kind && !FLASK.test(base.path)) return undefined;
    if (name === "__init__") return procedure((args) => (self.core = this.call(base, args)));
    return self.core instanceof Thing && !name.startsWith("__") ? self.core.attribute?.(name, this.machine) : undefined;
  }

  classMade(made: PyClass): void {
    this.classes.push(made);
    if (made.extension || made.bases.some((base) => DECLARATIVE_BASES.test(sqlName(base) ?? ""))) {
      if (!made.extension && !registryOf(made)) setUpBase(made);
    } else if (registryOf(made)) this.declare(made);
    else if (made.own("registry") instanceof Registry && made.keywords.has("metaclass")) setUpBase(made);
    else if (this.looksMapped(made))
      new Mapping(made, new Registry(argsOf()), this.machine).distrust(strangeness(made, this.machine)!);
  }

  decorate(decorator: Value, target: PyClass): Value | undefined {
    return decorator instanceof External && PLAIN_DECORATORS.test(decorator.path) ? target : undefined;
  }

  private declare(made: PyClass): void {
    if (made.bases.some((base) => DECLARATIVE_BASES.test(sqlName(base) ?? ""))) return setUpBase(made);
    const registry = registryOf(made);
    if (!registry || made.extension) return;
    if (registry.isFlask) nameTable(made);
    const mapping = mapClass(made, registry, this.machine);
    if (this.listener) mapping?.distrust(this.listener);
  }

  /** With a base that is not known, such as SQLModel, a class that names a table or has columns is taken for a model. */
  private looksMapped(made: PyClass): boolean {
    if (made.own("__abstract__") || made.strangeAncestor(this.machine) === undefined) return false;
    if (made.keywords.get("table") || made.body.names.has("__tablename__") || made.body.names.has("__table__"))
      return true;
    if ([...made.body.names.values()].some((value) => value instanceof Column) || made.lineage.some(mappingOf))
      return true;
    // Reading annotations may mean following imports, and those of pydantic's many classes are never `Mapped`.
    if (derivesFrom(made, /^pydantic/)) return false;
    const types = [...made.body.annotations.values()].map((it) =>
      mappedTypeOf({ value: it.force() ?? null, owner: made }, this.machine),
    );
    return types.some((type) => type !== undefined && !(type instanceof Unknown));
  }
}
