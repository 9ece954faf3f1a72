// Python's `enum` module.
import { PyClass, type ClassExtension } from "./classes.js";
import { Method, PyFunction } from "./functions.js";
import type { Machine } from "./machine.js";
import { argsOf, Dict, External, isExternal, isSame, Sequence, Thing, Unknown } from "./values.js";
import type { Args, Value } from "./values.js";

/** What `enum.auto()` gives. */
export class Automatic extends Thing {}

export class EnumMember extends Thing {
  constructor(
    readonly owner: PyClass,
    readonly name: string,
    readonly value: Value,
  ) {
    super();
  }

  override attribute(name: string, machine: Machine): Value | undefined {
    if (name === "name" || name === "_name_") return this.name;
    if (name === "value" || name === "_value_") return this.value;
    const found = this.owner.stored(name);
    return found instanceof Thing && found.bind ? found.bind(this, this.owner, machine) : found;
  }

  /** Whether it is also a `str` or an `int`, and so equal to its value. */
  get isItsValue(): boolean {
    return derivesFrom(this.owner, /^(?:builtins\.(?:str|int)|enum\.(?:StrEnum|IntEnum|IntFlag))$/);
  }
}

export class Enumeration implements ClassExtension {
  /** With aliases. */
  readonly byName = new Map<string, EnumMember>();
  /** Why the list of members may be wrong. */
  doubt: Unknown | undefined;

  members(): readonly EnumMember[] | undefined {
    return this.doubt ? undefined : [...new Set(this.byName.values())];
  }

  item(key: Value): Value | undefined {
    return typeof key === "string" ? this.byName.get(key) : undefined;
  }

  call({ positional: [value] }: Args): Value | undefined {
    return this.members()?.find((member) => member === value || isSame(member.value, value));
  }
}

export function enumerationOf(value: Value | undefined): Enumeration | undefined {
  return value instanceof PyClass && value.extension instanceof Enumeration ? value.extension : undefined;
}

export function derivesFrom({ lineage }: PyClass, paths: RegExp): boolean {
  return lineage.some((ancestor) => ancestor instanceof External && paths.test(ancestor.path));
}

/** Turns the names of a class's body into members, if it is an enum. */
export function makeEnum(made: PyClass, machine: Machine): void {
  if (!derivesFrom(made, /^enum\.(?:Str|Int|Repr)?(?:Enum|Flag)$/)) return;
  const enumeration = (made.extension = new Enumeration());
  const makesOwnValues = made.stored("__new__") !== undefined;
  const given: Value[] = [];
  if (made.own("_ignore_") !== undefined || made.strangeAncestor(machine) !== undefined)
    enumeration.doubt = machine.unknown(`the members of ${made.name}`, "data");
  for (const name of made.body.names.keys()) {
    const written = /^__|^_.*_$/.test(name) ? undefined : made.own(name);
    if (written === undefined || written instanceof PyFunction || written instanceof Method) continue;
    const value = written instanceof Automatic ? nextValue(made, name, given, machine) : written;
    // It may be a method, or another name for an earlier member.
    if (value instanceof Unknown) enumeration.doubt ??= value.asData();
    if (value instanceof PyClass) enumeration.doubt ??= machine.unknown(`the members of ${made.name}`, "data");
    const twin = [...enumeration.byName.values()][given.findIndex((earlier) => isSame(earlier, value))];
    const ownValue = makesOwnValues ? machine.unknown(`${made.name}.__new__`, "data") : value;
    const member = twin ?? new EnumMember(made, name, ownValue);
    given.push(written instanceof Automatic ? value : written);
    enumeration.byName.set(name, member);
    made.body.set(name, member);
  }
  const all = new Dict(enumeration.byName);
  all.doubt = enumeration.doubt;
  made.body.set("__members__", all);
}

function nextValue(made: PyClass, name: string, given: readonly Value[], machine: Machine): Value {
  const generator = made.attribute("_generate_next_value_", machine);
  if (generator !== undefined)
    return machine.call(generator, argsOf(name, 1, given.length, new Sequence("list", [...given])));
  if (made.lineage.some((ancestor) => isExternal(ancestor, "enum.StrEnum"))) return name.toLowerCase();
  const highest = given.reduce<number>((most, value) => (typeof value === "number" && value > most ? value : most), 0);
  return derivesFrom(made, /Flag$/) ? 2 ** (32 - Math.clz32(highest)) : highest + 1;
}
