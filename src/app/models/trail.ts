import { append } from "../../util/collections.js";
import { directReferencesOf, lastPart, looseName, referencesOfConstant } from "./names.js";
import type { Scope } from "./outline.js";

/**
 * The names that reading some scopes could lead to. A constant's value counts only once something mentions the
 * constant: most are lists of other classes that no block depends on.
 */
export class Trail {
  private readonly mentioned = new Set<string>();
  /** What each constant that nothing has mentioned yet refers to, by the last part of its name. */
  private readonly waiting = new Map<string, string[][]>();

  /** `fileKey` is that of the scope's file, where a constant of the same name may stand for a model. */
  enter(scope: Scope, fileKey: string, follow: (name: string) => void): void {
    const pending = directReferencesOf(scope);
    scope.constants.forEach((value, constant) => {
      const names = referencesOfConstant(value, scope);
      if (names.length === 0) return;
      if (this.mentioned.has(constant) || looseName(constant) === fileKey) for (const name of names) pending.push(name);
      else append(this.waiting, constant, names);
    });
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      follow(name);
      const constant = lastPart(name);
      this.mentioned.add(constant);
      for (const names of this.waiting.get(constant) ?? []) for (const other of names) pending.push(other);
      this.waiting.delete(constant);
    }
  }
}
