import { compareText } from "../../util/text.js";
import { floatText } from "../python/literals.js";
import { attributeOf } from "./attributes.js";
import { Instance, Namespace, Parent, PyClass } from "./classes.js";
import { entriesOf } from "./container-methods.js";
import { makeClass } from "./make-class.js";
import { EnumMember } from "./enums.js";
import { Method } from "./functions.js";
import type { Machine } from "./machine.js";
import { Module } from "./modules.js";
import { truthOf } from "./operators.js";
import { plain, reprOf, strOf } from "./printing.js";
import { Scope } from "./scope.js";
import { argsOf, Dict, doubtAbout, External, isSame, Printable, Sequence, Thing, Unknown } from "./values.js";
import type { Args, Value } from "./values.js";

export type Builtin = (values: readonly Value[], machine: Machine, args: Args) => Value | undefined;

const LONGEST_RANGE = 10_000;
const OTHER_NAMES =
  /^(?:object|bytes|bytearray|complex|callable|print|open|id|iter|next|sum|abs|round|filter|hash|dir|globals|locals|exec|eval|NotImplemented|Ellipsis|__import__|(?:Base)?Exception|\w+(?:Error|Warning))$/;

const list = (items: readonly Value[]) => new Sequence("list", [...items]);
const pair = (...items: Value[]) => new Sequence("tuple", items);
const overMembers =
  (use: (members: readonly Value[], rest: readonly Value[]) => Value | undefined): Builtin =>
  ([source = "", ...rest], machine, { keywords }) => {
    const members = machine.members(source);
    return members instanceof Unknown ? members : keywords.size > 0 ? undefined : use(members, rest);
  };
const extreme =
  (pick: (a: number, b: number) => number): Builtin =>
  (values, machine, { keywords }) => {
    const members = values.length === 1 ? machine.members(values[0] as Value) : values;
    if (members instanceof Unknown || members.length === 0 || keywords.size > 0) return undefined;
    return members.every((it) => typeof it === "number")
      ? (members as number[]).reduce((a, b) => pick(a, b))
      : undefined;
  };
const anyIs = (wanted: boolean) =>
  overMembers((members) => {
    const truths = members.map(truthOf);
    return truths.includes(wanted) ? wanted : truths.includes(undefined) ? undefined : !wanted;
  });
const method =
  (type: "classmethod" | "staticmethod" | "property"): Builtin =>
  ([target = null]) =>
    new Method(type, target);

const BUILTINS: Readonly<Record<string, Builtin>> = {
  str: ([value = ""], machine) => strOf(value, machine),
  repr: ([value = null]) => reprOf(value),
  bool: ([value = false]) => truthOf(value),
  int([value = 0, base]) {
    const given = plain(value);
    return base === undefined && !(given instanceof Thing) && /^-?\d{1,15}$/.test(`${given}`)
      ? Number(given)
      : undefined;
  },
  float: ([value = 0]) => (typeof value === "number" ? new Printable(floatText(value)) : undefined),
  len: overMembers((members) => members.length),
  list: overMembers(list),
  tuple: overMembers((members) => new Sequence("tuple", [...members])),
  set: overMembers((members) => new Sequence("set", [...new Set(members)])),
  frozenset: () => undefined,
  reversed: overMembers((members) => list(members.toReversed())),
  sorted: overMembers((members) =>
    members.every((it) => typeof it === "string") ? list((members as string[]).toSorted(compareText)) : undefined,
  ),
  enumerate: overMembers((members, [start = 0]) =>
    typeof start === "number" ? list(members.map((member, at) => pair(start + at, member))) : undefined,
  ),
  any: anyIs(true),
  all: anyIs(false),
  max: extreme(Math.max),
  min: extreme(Math.min),
  dict(_, machine, args) {
    const entries = entriesOf(args, machine);
    return entries && new Dict(entries);
  },
  range(values) {
    const [from, to] = values.length === 1 ? [0, ...values] : values;
    if (typeof from !== "number" || typeof to !== "number" || values.length > 2 || to - from > LONGEST_RANGE)
      return undefined;
    return list(Array.from({ length: to - from }, (_, at) => from + at));
  },
  map([mapper = null, source = null, more], machine) {
    const members = machine.members(source);
    if (members instanceof Unknown || more !== undefined) return machine.unknown("map()");
    return list(members.map((member) => machine.call(mapper, argsOf(member))));
  },
  zip([left = null, right = null, more], machine) {
    const [a, b] = [machine.members(left), machine.members(right)];
    if (a instanceof Unknown || b instanceof Unknown || more !== undefined) return machine.unknown("zip()");
    return list(a.slice(0, b.length).map((member, at) => pair(member, b[at] as Value)));
  },
  getattr([owner = null, name, fallback], machine) {
    const found = typeof name === "string" ? attributeOf(owner, name, machine) : undefined;
    if (found !== undefined) return found;
    const isAbsent = typeof name === "string" && fallback !== undefined && showsAllAttributes(owner, name, machine);
    return isAbsent ? fallback : machine.unknown("getattr()");
  },
  hasattr([owner = null, name], machine) {
    if (typeof name !== "string" || owner instanceof External) return undefined;
    const found = attributeOf(owner, name, machine);
    if (found === undefined) return showsAllAttributes(owner, name, machine) ? false : undefined;
    return found instanceof Unknown ? undefined : true;
  },
  setattr([owner, name, value = null], machine) {
    if (!(owner instanceof Thing)) return null;
    if (typeof name === "string") owner.setAttribute?.(name, value, machine);
    else owner.distrust?.(doubtAbout(name) ?? machine.unknown("setattr()"));
    return null;
  },
  delattr([owner], machine) {
    if (owner instanceof Thing) owner.distrust?.(machine.unknown("delattr()"));
    return null;
  },
  vars: ([owner]) => (owner instanceof PyClass ? new Namespace(owner) : undefined),
  isinstance: ([value = null, wanted = null]) => isSubclass(typeOf(value), wanted),
  issubclass: ([type = null, wanted = null]) => isSubclass(type, wanted),
  super: ([after, self]) => (after !== undefined && self !== undefined ? new Parent(after, self) : undefined),
  type([first = null, bases, body], machine, { keywords }) {
    if (bases === undefined) return typeOf(first);
    if (
      typeof first !== "string" ||
      !(bases instanceof Sequence && body instanceof Dict) ||
      (bases.doubt ?? body.doubt)
    )
      return machine.unknown("type()");
    const module = new Module("", { path: undefined, isPackage: false });
    const names = new Map(body.entries.map(([key, value]) => [String(key), value]));
    return makeClass(
      first,
      bases.items,
      new Scope("class", module, module.scope, `${first}.`, names),
      keywords,
      machine,
    );
  },
  classmethod: method("classmethod"),
  staticmethod: method("staticmethod"),
  property: method("property"),
};

export function isBuiltin(name: string): boolean {
  return Object.hasOwn(BUILTINS, name) || OTHER_NAMES.test(name);
}

export function builtinNamed(name: string): Builtin | undefined {
  return Object.hasOwn(BUILTINS, name) ? BUILTINS[name] : undefined;
}

function showsAllAttributes(owner: Value, name: string, machine: Machine): boolean {
  const type = owner instanceof Instance ? owner.type : owner;
  return (
    type instanceof PyClass && type.strangeAncestor(machine) === undefined && !/^__(?:doc|mro|bases)__$/.test(name)
  );
}

function typeOf(value: Value): Value | undefined {
  if (value instanceof Instance) return value.type;
  if (value instanceof EnumMember) return value.owner;
  if (value instanceof Sequence) return new External(`builtins.${value.type}`);
  if (value instanceof Dict) return new External("builtins.dict");
  if (value instanceof Thing) return undefined;
  const names: Readonly<Record<string, string>> = { string: "str", number: "int", boolean: "bool" };
  return new External(`builtins.${names[typeof value] ?? "NoneType"}`);
}

function isSubclass(type: Value | undefined, wanted: Value): boolean | undefined {
  if (wanted instanceof Sequence) {
    const answers = wanted.items.map((item) => (item instanceof Sequence ? undefined : isSubclass(type, item)));
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  }
  const lineage = type instanceof PyClass ? type.lineage : [type];
  if (lineage.some((ancestor) => ancestor === undefined || ancestor instanceof Unknown)) return undefined;
  if (lineage.some((ancestor) => isSame(ancestor, wanted))) return true;
  const isBuiltinType = (it: Value | undefined) => it instanceof External && /^builtins\.(?!object|bool)/.test(it.path);
  const isPlain = lineage.every((ancestor) => ancestor instanceof PyClass || isBuiltinType(ancestor));
  return wanted instanceof PyClass || (isPlain && isBuiltinType(wanted)) ? false : undefined;
}
