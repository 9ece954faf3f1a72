import type { Place } from "../../errors.js";
import type { Machine } from "./machine.js";
import { forced, type Scope } from "./scope.js";
import { isStandard } from "./externals.js";
import { External, Generic, isSame, Native, Sequence, Thing, Unknown, type Args, type Value } from "./values.js";

/** What a library keeps about a class, such as its mapping or an enum's members. */
export interface ClassExtension {
  call?(args: Args): Value | undefined;
  item?(key: Value): Value | undefined;
  members?(): readonly Value[] | undefined;
  attributeSet?(name: string, value: Value): void;
  distrust?(why: Unknown): void;
}

/** A class of the app. */
export class PyClass extends Thing {
  /** Itself, then its ancestors in the order in which Python searches them. */
  readonly lineage: readonly Value[];
  extension: ClassExtension | undefined;
  /** A decorator has given it an `__init__` that is not in the text. */
  hasHiddenInit = false;

  constructor(
    readonly name: string,
    readonly bases: readonly Value[],
    readonly body: Scope,
    readonly place: Place,
    readonly keywords: ReadonlyMap<string, Value> = new Map(),
  ) {
    super();
    this.lineage = [this, ...mergeLineages(bases)];
    body.made = this;
  }

  get qualifiedName(): string {
    return this.body.qualifiedName.slice(0, -1);
  }

  get ownLineage(): PyClass[] {
    return this.lineage.filter((ancestor) => ancestor instanceof PyClass);
  }

  own(name: string): Value | undefined {
    return forced(this.body.names.get(name));
  }

  /** As it is stored in the nearest class of the app that has it. */
  stored(name: string): Value | undefined {
    return this.ownLineage.find(({ body }) => body.names.has(name))?.own(name);
  }

  /** From `self`, searching the ancestors that come after `after`. */
  lookUp(name: string, self: Instance | PyClass, machine: Machine, after?: Value): Value | undefined {
    for (const ancestor of this.lineage.slice(after === undefined ? 0 : this.lineage.indexOf(after) + 1)) {
      if (ancestor instanceof Unknown) return ancestor.derived();
      const found =
        ancestor instanceof PyClass
          ? ancestor.own(name)
          : ancestor instanceof External
            ? machine.library.inherited(ancestor, name, self)
            : undefined;
      if (found === undefined) continue;
      return found instanceof Thing && found.bind ? found.bind(self === this ? undefined : self, this, machine) : found;
    }
    return undefined;
  }

  /** The nearest ancestor whose attributes are not known. */
  strangeAncestor(machine: Machine): Value | undefined {
    const isKnown = (it: Value) => it instanceof External && (isStandard(it) || machine.library.knows(it));
    return this.lineage.find((ancestor) => !(ancestor instanceof PyClass) && !isKnown(ancestor));
  }

  override attribute(name: string, machine: Machine): Value | undefined {
    if (name === "__name__") return this.name;
    if (name === "__qualname__") return this.qualifiedName;
    if (name === "__module__") return this.body.module.name;
    if (name === "__bases__") return new Sequence("tuple", [...this.bases]);
    if (name === "__dict__") return new Namespace(this);
    return this.lookUp(name, this, machine);
  }

  override setAttribute(name: string, value: Value, machine: Machine): void {
    this.body.set(name, machine.doubt?.derived() ?? value);
    this.extension?.attributeSet?.(name, value);
  }

  override item(key: Value): Value | undefined {
    return this.extension?.item ? this.extension.item(key) : new Generic(this, [key]);
  }

  override members(): readonly Value[] | undefined {
    return this.extension?.members?.();
  }

  override distrust(why: Unknown): void {
    this.extension?.distrust?.(why);
  }

  override call(args: Args, machine: Machine): Value | undefined {
    if (this.extension?.call) return this.extension.call(args);
    const strange = this.strangeAncestor(machine);
    const what = `an instance of ${this.name}`;
    // Such as a settings class, whose values come from the environment.
    if (strange instanceof External)
      return machine.unknown(what, strange.path.startsWith("pydantic") ? "data" : "foreign");
    if (strange !== undefined || this.stored("__new__") !== undefined) return machine.unknown(what);
    const hasState = (it: Value) => it instanceof External && isStandard(it) && !/^(?:abc|typing\.[GP])/.test(it.path);
    if (this.ownLineage.some((it) => it.hasHiddenInit) || this.lineage.some(hasState))
      return machine.unknown(what, "data");
    const instance = new Instance(this);
    const initialize = this.lookUp("__init__", instance, machine);
    const result = initialize === undefined ? null : machine.call(initialize, args);
    if (result instanceof Unknown) instance.distrust(result);
    return instance;
  }
}

export class Instance extends Thing {
  readonly attributes = new Map<string, Value>();
  doubt: Unknown | undefined;
  /** What a library's base class has made of it, such as a column. */
  core: Value | undefined;

  constructor(readonly type: PyClass | External) {
    super();
  }

  override attribute(name: string, machine: Machine): Value | undefined {
    const { type } = this;
    if (name === "__class__") return type;
    if (this.attributes.has(name)) return this.doubt?.derived() ?? this.attributes.get(name);
    return type instanceof PyClass ? type.lookUp(name, this, machine) : machine.library.inherited(type, name, this);
  }

  override setAttribute(name: string, value: Value, machine: Machine): void {
    this.attributes.set(name, machine.doubt?.derived() ?? value);
  }

  override call(args: Args, machine: Machine): Value | undefined {
    const method = this.attribute("__call__", machine);
    return method === undefined ? undefined : machine.call(method, args);
  }

  override bind(instance: Value | undefined, owner: Value, machine: Machine): Value {
    const getter = this.type instanceof PyClass ? this.attribute("__get__", machine) : undefined;
    if (getter === undefined) return this;
    return machine.call(getter, { positional: [instance ?? null, owner], keywords: new Map() });
  }

  override distrust(why: Unknown): void {
    this.doubt ??= why;
  }
}

/** What `super()` gives. */
export class Parent extends Thing {
  constructor(
    private readonly after: Value,
    private readonly self: Value,
  ) {
    super();
  }

  override attribute(name: string, machine: Machine): Value | undefined {
    const { self } = this;
    if (!(self instanceof Instance || self instanceof PyClass)) return undefined;
    const type = self instanceof Instance ? self.type : self;
    const found = type instanceof PyClass ? type.lookUp(name, self, machine, this.after) : undefined;
    return found === undefined && /^__init(?:_subclass)?__$/.test(name) ? new Native(() => null) : found;
  }
}

/** A class's `__dict__`. */
export class Namespace extends Thing {
  constructor(private readonly owner: PyClass) {
    super();
  }

  override members(): readonly Value[] {
    return [...this.owner.body.names.keys()];
  }

  override item(key: Value): Value | undefined {
    return typeof key === "string" ? this.owner.own(key) : undefined;
  }

  override attribute(name: string): Value | undefined {
    const get = ({ positional: [key = null, fallback = null] }: Args) =>
      this.members().includes(key) ? this.item(key) : fallback;
    return name === "get" ? new Native(get) : undefined;
  }
}

/** C3 linearisation. Where Python would refuse the bases, the first that is left comes next. */
function mergeLineages(bases: readonly Value[]): Value[] {
  let lists = [...bases.map((base) => (base instanceof PyClass ? base.lineage : [base])), bases];
  const merged: Value[] = [];
  while ((lists = lists.filter((list) => list.length > 0)).length > 0) {
    const heads = lists.map((list) => list[0] as Value);
    const isAwaited = (head: Value) => lists.some((list) => list.some((it, at) => at > 0 && isSame(it, head)));
    const next = heads[
      Math.max(
        0,
        heads.findIndex((head) => !isAwaited(head)),
      )
    ] as Value;
    merged.push(next);
    lists = lists.map((list) => list.filter((ancestor) => !isSame(ancestor, next)));
  }
  return merged;
}
