import { isKind, type Value } from "../../ruby/values.js";
import type { Scope } from "./outline.js";

/** A constant or a path without case and underscores, so that the two match whatever the app's acronyms are. */
export function looseName(name: string): string {
  return name
    .replace(/\.rb$|_/g, "")
    .replaceAll("::", "/")
    .toLowerCase();
}

export function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(":") + 1);
}

export function namespaceOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf("::")));
}

/** `A::B::C` gives `A::B::C`, `A::B` and `A`. */
export function withNamespaces(name: string): string[] {
  return name ? [name, ...withNamespaces(namespaceOf(name))] : [];
}

/** The full names that a constant could mean where it is written, in the order that Ruby tries them. */
export function meaningsOf(written: string, nesting: readonly string[]): string[] {
  return written.startsWith("::") ? [written.slice(2)] : [...nesting.map((outer) => `${outer}::${written}`), written];
}

/** Looks into every kind of value, because a constant that is missed here is not loaded when it is evaluated. */
function constantsIn(value: Value | undefined): string[] {
  if (typeof value !== "object" || value === null) return [];
  return isKind(value, "constant") ? [value.name] : (Object.values(value) as Value[]).flatMap(constantsIn);
}

const references = new WeakMap<readonly Scope[], string[]>();

/** Every full name that reading these scopes could lead to. */
export function referencesOf(scopes: readonly Scope[]): string[] {
  let names = references.get(scopes);
  if (!names) references.set(scopes, (names = [...new Set(scopes.flatMap(referencesOfScope))]));
  return names;
}

function referencesOfScope(scope: Scope): string[] {
  const args = [...scope.directives, ...scope.onInclude].map((directive) => directive.args);
  const written = constantsIn([scope.superclass ?? null, ...args, ...scope.constants.values()]);
  return [scope.name, ...written.flatMap((name) => meaningsOf(name, scope.nesting))].flatMap(withNamespaces);
}
