// Python's `typing` module.
import { PyClass } from "./classes.js";
import type { Module } from "./modules.js";
import { forced, type Binding } from "./scope.js";
import { External, Generic, isExternal, isSame, Sequence, Thing, Unknown, type Args, type Value } from "./values.js";

/** Made by `type X = ...` or by `NewType`. */
export class TypeAlias extends Thing {
  constructor(
    readonly isNewType: boolean,
    private readonly binding: Binding,
    readonly module?: Module,
  ) {
    super();
  }

  get value(): Value {
    const value = forced(this.binding);
    return value === undefined ? new Unknown("a type that is defined by itself") : value;
  }

  override call({ positional }: Args): Value | undefined {
    return positional[0];
  }
}

export function isTypeLike(value: Value): boolean {
  const kinds = [External, PyClass, Generic, TypeAlias];
  return value === null || typeof value === "string" || isUnknownType(value) || kinds.some((it) => value instanceof it);
}

function isUnknownType(value: Value): boolean {
  return value instanceof Unknown && value.sort !== "data";
}

/** The arguments of `typing.<name>[...]`, or undefined for any other value. */
export function argumentsOf(value: Value | undefined, name: "Union" | "Annotated" | "Literal") {
  return value instanceof Generic && isExternal(value.origin, `typing.${name}`) ? value.args : undefined;
}

export function unionOf(members: readonly Value[]): Value {
  const flat = members.flatMap((member) => argumentsOf(member, "Union") ?? [member]);
  const distinct = flat.filter((member, at) => flat.findIndex((it) => isSame(it, member)) === at);
  return distinct.length === 1 ? (distinct[0] as Value) : new Generic(new External("typing.Union"), distinct);
}

export function parameterize(origin: External, index: Value): Value {
  const args = index instanceof Sequence && index.type === "tuple" ? index.items : [index];
  switch (origin.path) {
    case "typing.Optional":
      return unionOf([index, null]);
    case "typing.Union":
      return unionOf(args);
    case "typing.Annotated":
      return new Generic(origin, [...(argumentsOf(args[0], "Annotated") ?? args.slice(0, 1)), ...args.slice(1)]);
    case "typing.Literal":
      return new Generic(origin, [...new Set(args.flatMap((arg) => argumentsOf(arg, "Literal") ?? [arg]))]);
    default:
      return new Generic(origin, args);
  }
}

/** `Alias[int]`, where the alias was written with one type variable. */
export function substitute(alias: Value, given: Value): Value {
  if (alias instanceof TypeVariable) return given;
  if (!(alias instanceof Generic) || !(alias.origin instanceof External)) return alias;
  const args = alias.args.map((arg) => substitute(arg, given));
  return parameterize(alias.origin, args.length === 1 ? (args[0] as Value) : new Sequence("tuple", args));
}

export class TypeVariable extends Thing {}
