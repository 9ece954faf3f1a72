import type { Machine } from "./machine.js";
import { Dict, doubtAbout, Native, Sequence, Unknown, type Args, type Value } from "./values.js";

type Run<T> = (self: T, args: Args, machine: Machine) => Value | undefined;

const list = (items: Value[]) => new Sequence("list", items);
const valueOr = (value: Value | undefined, fallback: Value = null) => (value === undefined ? fallback : value);

/** The entries that `dict(...)` and `update(...)` take. */
export function entriesOf(
  { positional: [source], keywords, rest }: Args,
  machine: Machine,
): [Value, Value][] | undefined {
  if (rest ?? doubtAbout(source)) return undefined;
  if (source === undefined || source instanceof Dict) return [...(source?.entries ?? []), ...keywords];
  const pairs = machine.members(source);
  if (pairs instanceof Unknown || !pairs.every((pair) => pair instanceof Sequence && pair.members()?.length === 2))
    return undefined;
  return [...pairs.map((pair) => (pair as Sequence).items as [Value, Value]), ...keywords];
}

const READS: Readonly<Record<string, Run<Dict>>> = {
  get: (self, { positional: [key = null, fallback] }) => doubtAbout(key)?.derived() ?? valueOr(self.get(key), fallback),
  keys: (self) => list(self.entries.map(([key]) => key)),
  values: (self) => list(self.entries.map(([, value]) => value)),
  items: (self) => list(self.entries.map((entry) => new Sequence("tuple", [...entry]))),
  copy: (self) => new Dict(self.entries),
};

const DICT_CHANGES: Readonly<Record<string, Run<Dict>>> = {
  update(self, args, machine) {
    const entries = entriesOf(args, machine);
    for (const entry of entries ?? []) self.set(...entry);
    return entries && null;
  },
  setdefault(self, { positional: [key = null, fallback] }) {
    self.set(key, valueOr(self.get(key), fallback));
    return self.get(key);
  },
  pop(self, { positional: [key = null, fallback] }) {
    if (key instanceof Unknown) return undefined;
    const value = valueOr(self.get(key), fallback);
    self.delete(key);
    return value;
  },
};

const LIST_CHANGES: Readonly<Record<string, Run<Sequence>>> = {
  append: (self, { positional: [item = null] }) => self.items.push(item) && null,
  insert: (self, { positional: [at, item = null] }) =>
    typeof at === "number" ? self.items.splice(at, 0, item) && null : undefined,
  extend(self, { positional: [source = null] }, machine) {
    const members = machine.members(source);
    if (members instanceof Unknown) return undefined;
    machine.steps += members.length;
    for (const member of members.slice()) self.items.push(member);
    return null;
  },
};

/** Any method that is not known, or that may or may not be called, is taken to change the container. */
export function containerMethod(self: Sequence | Dict, name: string): Value {
  return new Native((args, machine) => {
    const own = <T>(table: Readonly<Record<string, T>>) => (Object.hasOwn(table, name) ? table[name] : undefined);
    if (self.doubt) return self.doubt.derived();
    if (self instanceof Dict && own(READS)) return own(READS)!(self, args, machine);
    if (self instanceof Sequence && name === "copy") return new Sequence(self.type, [...self.items]);
    const change = () =>
      self instanceof Dict ? own(DICT_CHANGES)?.(self, args, machine) : own(LIST_CHANGES)?.(self, args, machine);
    const result = machine.doubt ? undefined : change();
    if (result !== undefined) return result;
    const why = machine.doubt?.derived() ?? machine.unknown(`a call of ${name}`);
    self.distrust(why);
    return why;
  });
}
