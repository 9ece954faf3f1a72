// A column's type is an Instance of one of SQLAlchemy's classes, or of a subclass in the app.
import { Instance, PyClass } from "../runtime/classes.js";
import { enumerationOf } from "../runtime/enums.js";
import type { Machine } from "../runtime/machine.js";
import { plain } from "../runtime/printing.js";
import { argsOf, doubtAbout, External, isExternal, Native, procedure, Sequence, Unknown } from "../runtime/values.js";
import type { Args, Value } from "../runtime/values.js";
import { TYPES } from "./catalogue.js";
import { sqlName } from "./names.js";

/** Where a type keeps the variant for a dialect. */
export const variantKey = (dialect: string) => `variant for ${dialect}`;

/** The name in the catalogue of a type, or of its class. */
export function kindOf(value: Value | undefined): string | undefined {
  const type = value instanceof Instance ? value.type : value;
  const names = (type instanceof PyClass ? type.lineage : [type]).map(sqlName);
  return names.find((name) => name !== undefined && Object.hasOwn(TYPES, name));
}

export function isEnumKind(kind: string | undefined): boolean {
  return kind === "Enum" || kind === "mysql.ENUM";
}

/** `Integer` stands for `Integer()`. */
export function instanceOf(type: Value, machine: Machine): Value {
  return type instanceof PyClass || type instanceof External ? machine.call(type, argsOf()) : type;
}

export function makeType(type: External, args: Args, machine: Machine): Instance {
  const made = new Instance(type);
  initialize(made, sqlName(type)!, args, machine);
  return made;
}

export function copyOfType(type: Instance, as: PyClass | External = type.type): Instance {
  const copy = new Instance(as);
  for (const [name, value] of type.attributes) copy.attributes.set(name, value);
  copy.doubt = type.doubt;
  return copy;
}

function initialize(type: Instance, kind: string, args: Args, machine: Machine): void {
  const set = (name: string, value: Value) => type.setAttribute(name, value, machine);
  if (kind === "TypeDecorator") {
    const impl = machine.attribute(type.type, "impl");
    return set("impl", impl instanceof Instance ? impl : machine.call(impl, args));
  }
  type.doubt ??= args.rest;
  for (const [name, value] of args.keywords) set(name, value);
  if (isEnumKind(kind) || kind === "mysql.SET") return initializeEnum(type, args, machine);
  for (const [at, name] of TYPES[kind]!.parameters.entries()) {
    if (at < args.positional.length) set(name, args.positional[at] as Value);
  }
  if (kind === "postgresql.BIT" && !type.attributes.get("length") && !type.attributes.get("varying")) set("length", 1);
}

function initializeEnum(type: Instance, { positional, keywords }: Args, machine: Machine): void {
  const [first = null] = positional;
  const enumeration = enumerationOf(first);
  const picker = keywords.get("values_callable") ?? null;
  let labels: readonly Value[] | Unknown = isExternal(first, "enum.Enum") ? [] : positional;
  if (enumeration && picker !== null) labels = machine.members(machine.call(picker, argsOf(first)));
  else if (enumeration?.doubt) labels = enumeration.doubt;
  else if (enumeration && keywords.get("omit_aliases") === false) labels = [...enumeration.byName.keys()];
  else if (enumeration) labels = enumeration.members()!.map(({ name }) => name);

  const texts = labels instanceof Unknown ? [labels] : labels.map(plain);
  const odd = texts.find((text) => typeof text !== "string");
  const doubt = odd === undefined ? undefined : (doubtAbout(odd) ?? machine.unknown("the labels of an enum", "data"));
  const longest = texts.reduce<number>(
    (most, text) => Math.max(most, typeof text === "string" ? [...text].length : 0),
    0,
  );
  const { attributes } = type;
  attributes.set("enums", doubt ?? new Sequence("list", texts));
  attributes.set("enum_class", enumeration ? first : null);
  if (!keywords.has("length")) attributes.set("length", doubt ?? (texts.length > 0 ? longest : null));
  if (!keywords.has("name") && first instanceof PyClass && enumeration && texts.length > 0)
    attributes.set("name", first.name.toLowerCase());
  else if (!keywords.has("name") && doubt && positional.length === 1) attributes.set("name", doubt);
}

/** What a type has from SQLAlchemy's class `base`. */
export function typeAttribute(base: External, name: string, self: Instance, machine: Machine): Value | undefined {
  const kind = sqlName(base)!;
  if (name === "__init__") return procedure((args) => initialize(self, kind, args, machine));
  if (name === "load_dialect_impl" && kind === "TypeDecorator")
    return new Native(() => machine.attribute(self, "impl"));
  if (name === "impl_instance") return self.attribute("impl", machine);
  if (name === "evaluates_none" || name === "copy") return new Native(() => copyOfType(self));
  if (name === "with_variant") return new Native((args) => withVariant(self, args, machine));
  const impl = kind === "TypeDecorator" && !name.startsWith("__") ? self.attributes.get("impl") : undefined;
  if (impl instanceof Instance) return impl.attribute(name, machine);
  return name === "length" && TYPES[kind]!.parameters.includes(name) ? null : undefined;
}

function withVariant(
  type: Instance,
  { positional: [variant = null, ...dialects], rest }: Args,
  machine: Machine,
): Value {
  const copy = copyOfType(type);
  copy.doubt ??= rest;
  for (const dialect of dialects.map(plain)) {
    if (typeof dialect === "string") copy.attributes.set(variantKey(dialect), instanceOf(variant, machine));
    else copy.distrust(doubtAbout(dialect) ?? machine.unknown("the dialect of a variant"));
  }
  return copy;
}
