import type { Module } from "./modules.js";
import type { Value } from "./values.js";

/** A value that is worked out when it is first needed, so that most imports are never followed. */
export class Deferred {
  private value: Value | undefined;
  private isRunning = false;

  /** `importedName`: its name in the module that it is imported from. */
  constructor(
    private readonly compute: () => Value | undefined,
    readonly importedName?: string,
  ) {}

  /** Undefined while it is not there yet, as in a circular import. */
  force(): Value | undefined {
    if (this.value !== undefined || this.isRunning) return this.value;
    this.isRunning = true;
    try {
      return (this.value = this.compute());
    } finally {
      this.isRunning = false;
    }
  }
}

export type Binding = Value | Deferred;

export function forced(binding: Binding | undefined): Value | undefined {
  return binding instanceof Deferred ? binding.force() : binding;
}

/** The names of a module, a class body or one call of a function. */
export class Scope {
  /** A class body's annotations, in order. */
  readonly annotations = new Map<string, Deferred>();
  /** Declared `global` or `nonlocal`. */
  readonly outerNames = new Set<string>();
  /** For `super()`: the class that a method was written in, and the method's first argument. */
  method: { readonly owner: Value; readonly self: Value } | undefined;
  /** The class that this body has made. */
  made: Value | undefined;

  /** `qualifiedName` is what Python puts before the name of a class that is defined here. */
  constructor(
    readonly kind: "module" | "class" | "function" | "annotation",
    readonly module: Module,
    readonly parent?: Scope,
    readonly qualifiedName = "",
    public names = new Map<string, Binding>(),
  ) {}

  /** What code that is nested in this scope sees: a class's names are not among it. */
  get enclosing(): Scope {
    return this.kind === "class" ? this.parent!.enclosing : this;
  }

  find(name: string): Binding | undefined {
    return this.names.has(name) ? this.names.get(name) : this.parent?.enclosing.find(name);
  }

  set(name: string, binding: Binding): void {
    if (!this.outerNames.has(name) || !this.parent) this.names.set(name, binding);
    else this.parent.enclosing.ownerOf(name).names.set(name, binding);
  }

  /** The names as they stand, for an annotation that is read later. */
  frozen(): Scope {
    const names = this.kind === "class" ? new Map(this.names) : undefined;
    return new Scope("annotation", this.module, this, "", names);
  }

  ownerOf(name: string): Scope {
    return this.names.has(name) || !this.parent ? this : this.parent.enclosing.ownerOf(name);
  }
}
