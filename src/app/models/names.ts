import type { Inflector } from "../inflector.js";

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

/** Active Support's methods that make one name of another; undefined for any other method. */
export function inflect(inflector: Inflector, name: string, method: string): string | undefined {
  if (method === "underscore" || method === "pluralize" || method === "singularize") return inflector[method](name);
  if (method === "tableize") return inflector.pluralize(inflector.underscore(name));
  return method === "demodulize" ? lastPart(name) : method === "deconstantize" ? namespaceOf(name) : undefined;
}
