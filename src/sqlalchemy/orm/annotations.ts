// What `Mapped[...]` says about a column: whether it is nullable, and its type.
import { Instance, PyClass } from "../runtime/classes.js";
import { enumerationOf } from "../runtime/enums.js";
import type { Machine } from "../runtime/machine.js";
import type { Module } from "../runtime/modules.js";
import { argumentsOf, parameterize, TypeAlias, unionOf } from "../runtime/typing.js";
import { Dict, doubtAbout, External, Generic, isSame, Sequence, Unknown, type Value } from "../runtime/values.js";
import { TYPE_FOR_PYTHON } from "../types/catalogue.js";
import { sqlName, sqlThing } from "../types/names.js";
import { instanceOf, isEnumKind, kindOf, makeType } from "../types/sql-types.js";
import { Column, mergeColumn } from "./columns.js";

const DEEPEST = 10;
const ENUM = new External("enum.Enum");
const LITERAL = new External("typing.Literal");
/** What an `Enum` in a `type_annotation_map` passes on to the enums that it stands for. */
const ENUM_OPTIONS = [
  "name",
  "schema",
  "inherit_schema",
  "metadata",
  "native_enum",
  "values_callable",
  "length",
  "omit_aliases",
];

/** An annotation of a class, with the names that its strings may use. */
export interface Annotation {
  readonly value: Value;
  readonly owner: PyClass;
}

/** The `X` of `Mapped[X]`, with what was in quotes looked up. Undefined for any other annotation. */
export function mappedTypeOf({ value, owner }: Annotation, machine: Machine): Value | undefined {
  const { module, names } = owner.body;
  const nested = new Map([...names].filter(([name, it]) => it instanceof PyClass && !module.scope.names.has(name)));
  const unquote = (type: Value, depth: number): Value => {
    if (depth > DEEPEST) return type;
    if (typeof type === "string") {
      const meant = machine.evaluateText(type, module, nested);
      return meant === type ? type : unquote(meant, depth + 1);
    }
    if (!(type instanceof Generic) || !(type.origin instanceof External) || argumentsOf(type, "Literal")) return type;
    const isAnnotated = argumentsOf(type, "Annotated") !== undefined;
    const args = type.args.map((arg, at) => (isAnnotated && at > 0 ? arg : unquote(arg, depth + 1)));
    return parameterize(type.origin, new Sequence("tuple", args));
  };
  const whole = unquote(value, 0);
  if (whole instanceof Unknown) return whole;
  const isMapped = whole instanceof Generic && /Mapped(?:Column)?$|^Relationship/.test(sqlName(whole.origin) ?? "");
  return isMapped ? whole.args[0] : undefined;
}

function valueOfAlias(alias: TypeAlias, machine: Machine): Value {
  const { value } = alias;
  return typeof value === "string" && alias.module ? machine.evaluateText(value, alias.module as Module) : value;
}

/** One of several plain classes, as when the version of Python picks an import. */
function isSomeClass({ options }: Unknown): boolean {
  return options?.every((option) => option instanceof External || option instanceof PyClass) ?? false;
}

function includesNone(type: Value, machine: Machine, depth = 0): boolean | Unknown {
  if (type instanceof Unknown) return isSomeClass(type) ? false : type;
  if (depth > DEEPEST) return false;
  const parts =
    type instanceof TypeAlias
      ? [valueOfAlias(type, machine)]
      : (argumentsOf(type, "Union") ?? argumentsOf(type, "Annotated")?.slice(0, 1) ?? []);
  const answers = parts.map((part) => includesNone(part, machine, depth + 1));
  return type === null || answers.includes(true) || (answers.find((answer) => answer instanceof Unknown) ?? false);
}

export function withoutNone(type: Value): Value {
  const members = argumentsOf(type, "Union");
  return members ? unionOf(members.filter((member) => member !== null)) : type;
}

export function applyAnnotation(column: Column, type: Value, typeMap: Value, machine: Machine): void {
  const nullable = includesNone(type, machine);
  if (nullable instanceof Unknown) return column.distrust(nullable);
  column.impliedNullable = nullable;
  const written = withoutNone(type);
  const meant =
    written instanceof TypeAlias && !written.isNewType ? withoutNone(valueOfAlias(written, machine)) : written;
  const [inner, ...notes] = argumentsOf(meant, "Annotated") ?? [];
  const template = notes.find((note) => note instanceof Column || (note instanceof Unknown && note.isSchema));
  if (template instanceof Column) mergeColumn(column, template);
  else if (template instanceof Unknown) column.distrust(template);
  // A foreign key lends its target's type, whatever the annotation says.
  if (column.type !== undefined || column.foreignKeys.length > 0) return;
  const candidates = [written, meant, ...(inner === undefined ? [] : [withoutNone(inner)])];
  for (let last = meant, depth = 0; last instanceof TypeAlias && depth < DEEPEST; depth++)
    candidates.push((last = withoutNone(valueOfAlias(last, machine))));
  for (const candidate of candidates) column.type ??= sqlTypeFor(candidate, typeMap, machine);
  const name = meant instanceof External ? meant.path : meant instanceof PyClass ? meant.name : "an annotation";
  column.type ??= machine.unknown(`the SQL type for ${name}`);
}

function sqlTypeFor(type: Value, typeMap: Value, machine: Machine): Value | undefined {
  if (!(typeMap instanceof Dict) || typeMap.doubt)
    return doubtAbout(typeMap) ?? machine.unknown("a type_annotation_map");
  const mapped = (key: Value) => {
    const found = typeMap.entries.findLast(([known]) => isSame(withoutNone(known), key))?.[1];
    return found === undefined ? undefined : instanceOf(found, machine);
  };
  const labels = argumentsOf(type, "Literal");
  const isEnum = labels !== undefined || enumerationOf(type) !== undefined;
  const exact = mapped(type);
  if (exact !== undefined && !(isEnum && isBlankEnum(exact))) return exact;
  if (!isEnum) {
    const usual = type instanceof External ? TYPE_FOR_PYTHON[type.path] : undefined;
    return usual ? instanceOf(sqlThing(usual), machine) : undefined;
  }
  // Only an Enum in the map stands for the subclasses of its key, but any type does for every Literal.
  const ancestors = type instanceof PyClass ? [...type.lineage, ENUM] : [type, LITERAL];
  const model = ancestors.map(mapped).find((it) => it && (labels || it instanceof Unknown || isEnumKind(kindOf(it))));
  if (model && !isEnumKind(kindOf(model))) return model;
  const given = model instanceof Instance ? [...model.attributes] : [];
  const keywords = new Map(given.filter(([name, value]) => ENUM_OPTIONS.includes(name) && value !== null));
  if (labels) keywords.set("native_enum", false);
  return makeType(sqlThing("Enum"), { positional: labels ?? [type], keywords }, machine);
}

function isBlankEnum(type: Value): boolean {
  const labels = type instanceof Instance && isEnumKind(kindOf(type)) ? type.attributes.get("enums") : undefined;
  return labels instanceof Sequence && labels.items.length === 0;
}
