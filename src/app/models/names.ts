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

function namesIn(values: readonly (Value | undefined)[], { nesting }: Scope, names: string[]): string[] {
  const addMeanings = (written: string) =>
    meaningsOf(written, nesting).forEach((meaning) => names.push(...withNamespaces(meaning)));
  values.forEach((value) => eachConstant(value, addMeanings));
  return names;
}

/** Every full name that a scope's own name, superclass and directives could lead to. */
export function directReferencesOf(scope: Scope): string[] {
  const args = scope.directives.concat(scope.onInclude).map((directive) => directive.args);
  return namesIn([scope.superclass, args], scope, withNamespaces(scope.name));
}

/** Every full name that evaluating one of the scope's constants could lead to. */
export function referencesOfConstant(value: Value, scope: Scope): string[] {
  return namesIn([value], scope, []);
}

export function referencesOf(scope: Scope): string[] {
  return directReferencesOf(scope).concat(referencesOfConstant([...scope.constants.values()], scope));
}
