// Works out the values that models commonly spell with constants and a little Ruby. The rest stays unknown.
import { asStrings, isKind, isList, UNKNOWN, type Call, type Value } from "../../ruby/values.js";
import type { Declarations, Site } from "./declarations.js";

export interface Context {
  readonly declarations: Declarations;
  readonly site: Site;
  /** The class, its concerns and its ancestors, whose constants it sees too. */
  readonly ancestors?: readonly Site[];
  /** The value of a call on the class itself, such as `ignored_columns`. */
  readonly readSetting?: (name: string) => Value | undefined;
}

const MAX_STEPS = 10_000;
const SAME_VALUE = /^(?:to_s|to_sym|itself|dup|to_a|with_indifferent_access|stringify_keys|symbolize_keys)$/;

export function evaluate(expression: Value, outermost: Context): Value {
  // Constants may refer to each other in a circle, or double at each step.
  let steps = 0;
  const open = new Set<string>();

  function visit(value: Value, context: Context): Value {
    if (typeof value !== "object" || value === null) return value;
    if (++steps > MAX_STEPS) return UNKNOWN;
    const inner = (item: Value) => visit(item, context);
    if (isList(value)) return value.flatMap((item) => (isKind(item, "splat") ? asList(inner(item.of)) : [inner(item)]));
    if (value.kind === "hash")
      return { kind: "hash", entries: value.entries.map(([key, item]) => [inner(key), inner(item)]) };
    if (value.kind === "interpolation") return asStrings(value.parts.map(inner))?.join("") ?? UNKNOWN;
    if (value.kind === "constant") return visitConstant(value.name, context);
    if (value.kind === "lambda") return { kind: "lambda", result: inner(value.result) };
    if (value.kind !== "call") return value;
    if (value.receiver === undefined) return context.readSetting?.(value.name) ?? UNKNOWN;
    return applyMethod(inner(value.receiver), { ...value, args: value.args.map(inner) });
  }

  function visitConstant(name: string, context: Context): Value {
    const { declarations, site, ancestors = [] } = context;
    const inherited = ancestors.find(({ scope }) => scope.constants.has(name));
    const found =
      declarations.resolve(name, site.scope.nesting, site.path) ??
      (inherited && declarations.find(`${inherited.scope.name}::${name}`, inherited.path));
    if (found?.kind !== "value" || open.has(found.name)) return UNKNOWN;
    open.add(found.name);
    const value = visit(found.value, { declarations, site: found.site });
    open.delete(found.name);
    return value;
  }

  return visit(expression, outermost);
}

function asList(value: Value): readonly Value[] {
  return isList(value) ? value : [value];
}

function applyMethod(receiver: Value, { name, args: [argument], block }: Call): Value {
  const keepsItems = block !== undefined && SAME_VALUE.test(block);
  if (block === undefined && SAME_VALUE.test(name)) return receiver;
  if (typeof receiver === "string") return name === "+" && typeof argument === "string" ? receiver + argument : UNKNOWN;
  if (isKind(receiver, "hash")) {
    if (name === "keys" || name === "values")
      return receiver.entries.map(([key, item]) => (name === "keys" ? key : item));
    if (name === "[]" || name === "fetch") return receiver.entries.find(([key]) => key === argument)?.[1] ?? UNKNOWN;
    return name === "merge" && isKind(argument, "hash")
      ? { kind: "hash", entries: [...receiver.entries, ...argument.entries] }
      : UNKNOWN;
  }
  if (!isList(receiver)) return UNKNOWN;
  if ((name === "+" || name === "|") && isList(argument)) return [...receiver, ...argument];
  if (name === "-" && asStrings(argument)) return receiver.filter((item) => !asList(argument ?? null).includes(item));
  if (name === "flatten" || name === "uniq") return [...new Set(receiver.flat())];
  if (name === "map" && keepsItems) return receiver;
  const indexesItems = (name === "index_by" || name === "index_with") && keepsItems;
  return indexesItems ? { kind: "hash", entries: receiver.map((item) => [item, item]) } : UNKNOWN;
}
