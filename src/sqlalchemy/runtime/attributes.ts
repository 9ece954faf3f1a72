// `value.name`, `value[key]` and `value[from:to]`.
import { containerMethod } from "./container-methods.js";
import { EnumMember } from "./enums.js";
import type { Machine } from "./machine.js";
import { plain } from "./printing.js";
import { externalNamed } from "./externals.js";
import { stringMethod } from "./string-methods.js";
import { parameterize, substitute } from "./typing.js";
import { Dict, doubtAbout, External, Generic, oneOf, Sequence, Thing, Unknown, type Value } from "./values.js";

/** Undefined if there is none, or none is known. */
export function attributeOf(value: Value, name: string, machine: Machine): Value | undefined {
  if (typeof value === "string") return stringMethod(value, name);
  if (!(value instanceof Thing)) return undefined;
  if (value instanceof Unknown) {
    const options = value.options?.map((option) => machine.attribute(option, name));
    return options ? oneOf(options, value) : value;
  }
  if (value instanceof External) return name === "__name__" ? value.name : externalNamed(`${value.path}.${name}`);
  if (value instanceof Sequence || value instanceof Dict) return containerMethod(value, name);
  if (value instanceof Generic) return attributeOf(value.origin, name, machine);
  const found = value.attribute?.(name, machine);
  const isText = value instanceof EnumMember && typeof plain(value) === "string";
  return found === undefined && isText ? attributeOf(plain(value), name, machine) : found;
}

export function itemOf(owner: Value, key: Value, machine: Machine): Value {
  if (owner instanceof External)
    return owner.path === "os.environ" ? machine.unknown("the environment", "data") : parameterize(owner, key);
  if (owner instanceof Generic) return substitute(owner, key);
  const index = plain(key);
  const items = owner instanceof Sequence ? owner.members() : typeof owner === "string" ? Array.from(owner) : undefined;
  const found =
    items && typeof index === "number"
      ? items.at(index)
      : owner instanceof Thing
        ? owner.item?.(key, machine)
        : undefined;
  if (found !== undefined) return found;
  return (doubtAbout(owner) ?? doubtAbout(key))?.derived() ?? machine.unknown("a subscript");
}

export function sliceOf(owner: Value, from: Value, to: Value, machine: Machine): Value {
  const isBound = (bound: Value): bound is number | null => bound === null || typeof bound === "number";
  if (isBound(from) && isBound(to)) {
    const cut = <T>(items: readonly T[]) => items.slice(from ?? 0, to ?? undefined);
    if (typeof owner === "string") return cut(Array.from(owner)).join("");
    if (owner instanceof Sequence && !owner.doubt) return new Sequence(owner.type, cut(owner.items));
  }
  return doubtAbout(owner)?.derived() ?? machine.unknown("a slice");
}
