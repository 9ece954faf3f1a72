import type { Place } from "../../errors.js";
import type { FunctionSyntax } from "../python/syntax.js";
import type { Machine } from "./machine.js";
import { Deferred, Scope } from "./scope.js";
import { argsOf, Dict, Sequence, Thing, Unknown, type Args, type Value } from "./values.js";

/** A function of the app. */
export class PyFunction extends Thing {
  readonly attributes = new Map<string, Value>();

  constructor(
    readonly syntax: FunctionSyntax,
    readonly scope: Scope,
    private readonly place: Place,
  ) {
    super();
    this.attributes.set("__name__", syntax.name);
  }

  override attribute(name: string): Value | undefined {
    return this.attributes.get(name);
  }

  override setAttribute(name: string, value: Value, machine: Machine): void {
    this.attributes.set(name, machine.doubt?.derived() ?? value);
  }

  override bind(instance: Value | undefined): Value {
    return instance === undefined ? this : new Bound(this, argsOf(instance));
  }

  returnAnnotation(machine: Machine): Value | undefined {
    const { returns } = this.syntax.parts();
    return returns && machine.evaluate(returns, new Scope("annotation", this.scope.module, this.scope));
  }

  override call(args: Args, machine: Machine): Value {
    const scope = new Scope("function", this.scope.module, this.scope, `${this.syntax.name}.<locals>.`);
    if (!this.takeArguments(args, scope, machine)) return machine.unknown(`a call that ${this.syntax.name} refuses`);
    const [self] = args.positional;
    const owner = this.scope.made;
    scope.method = owner !== undefined && self !== undefined ? { owner, self } : this.scope.method;
    const caller = machine.place;
    machine.place = this.place;
    const result = machine.run(this.syntax.parts().body, scope);
    machine.place = caller;
    if (machine.isSpent) machine.escape(args, machine.tooMuch());
    return result;
  }

  private takeArguments({ positional, keywords, rest }: Args, scope: Scope, machine: Machine): boolean {
    const [unused, named] = [[...positional], new Map(keywords)];
    for (const { name, kind, fallback } of this.syntax.parts().parameters) {
      if (kind === "*" || kind === "**") {
        const collected = kind === "*" ? new Sequence("tuple", unused.splice(0)) : new Dict(named);
        collected.doubt = rest;
        if (kind === "**") named.clear();
        scope.set(name, collected);
      } else if (kind === "plain" && unused.length > 0) scope.set(name, unused.shift() as Value);
      else if (named.has(name)) {
        scope.set(name, named.get(name) as Value);
        named.delete(name);
      } else if (rest) scope.set(name, rest);
      else if (fallback) scope.set(name, new Deferred(() => machine.evaluate(fallback, this.scope)));
      else return false;
    }
    return unused.length === 0 && named.size === 0;
  }
}

/** A method of one object, or a `functools.partial`. */
export class Bound extends Thing {
  constructor(
    readonly target: Value,
    private readonly given: Args,
    private readonly ownName?: string,
  ) {
    super();
  }

  override attribute(name: string, machine: Machine): Value | undefined {
    return name === "__name__" ? (this.ownName ?? machine.attribute(this.target, name)) : undefined;
  }

  override call({ positional, keywords, rest }: Args, machine: Machine): Value {
    return machine.call(this.target, {
      positional: [...this.given.positional, ...positional],
      keywords: new Map([...this.given.keywords, ...keywords]),
      rest: this.given.rest ?? rest,
    });
  }
}

/** A function under `@classmethod`, `@staticmethod` or `@property`. */
export class Method extends Thing {
  constructor(
    private readonly type: "classmethod" | "staticmethod" | "property",
    readonly target: Value,
  ) {
    super();
  }

  override attribute(name: string): Value {
    return new Unknown(`a property's ${name}`, "data");
  }

  override bind(instance: Value | undefined, owner: Value, machine: Machine): Value {
    if (this.type === "staticmethod") return this.target;
    if (this.type === "classmethod") return new Bound(this.target, argsOf(owner));
    return instance === undefined ? this : machine.call(this.target, argsOf(instance));
  }
}
