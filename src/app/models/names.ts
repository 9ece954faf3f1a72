import { isKind, type Value } from "../../ruby/values.js";
import type { Scope } from "./outline.js";

/** A constant or a path without case and underscores, so that the two match whatever the app's acronyms are. */
export function looseName(name: string): string {
  const bare = name.replace(/\.rb$|_/g, "").toLowerCase();
  return bare.includes("::") ? bare.replaceAll("::", "/") : bare;
}

export function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(":") + 1);
}

export function namespaceOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf("::")));
}

/** `A::B::C` gives `A::B::C`, `A::B` and `A`. */
export function withNamespaces(name: string): string[] {
  const names = [];
  for (let outer = name; outer; outer = namespaceOf(outer)) names.push(outer);
  return names;
}

/** The full names that a constant could mean where it is written, in the order that Ruby tries them. */
export function meaningsOf(written: string, nesting: readonly string[]): string[] {
  return written.startsWith("::") ? [written.slice(2)] : [...nesting.map((outer) => `${outer}::${written}`), written];
}

/** Looks into every kind of value, because a constant that is missed here is not loaded when it is evaluated. */
function eachConstant(value: Value | undefined, visit: (written: string) => void): void {
  if (typeof value !== "object" || value === null) return;
  if (isKind(value, "constant")) visit(value.name);
  else for (const part of Object.values(value) as Value[]) eachConstant(part, visit);
}

const references = new WeakMap<readonly Scope[], string[]>();

/** Every full name that reading these scopes could lead to. */
export function referencesOf(scopes: readonly Scope[]): string[] {
  const known = references.get(scopes);
  if (known) return known;
  const names = new Set<string>();
  const add = (full: string) => withNamespaces(full).forEach((name) => names.add(name));
  for (const { name, nesting, superclass, constants, directives, onInclude } of scopes) {
    const addMeanings = (written: string) => meaningsOf(written, nesting).forEach(add);
    add(name);
    eachConstant(superclass, addMeanings);
    constants.forEach((value) => eachConstant(value, addMeanings));
    directives.concat(onInclude).forEach(({ args }) => eachConstant(args, addMeanings));
  }
  references.set(scopes, [...names]);
  return references.get(scopes)!;
}
