// A class or module as its body leaves it.
import type { Closure, Value } from "../../ruby/values.js";
import type { Site } from "./declarations.js";

/** A call of a macro such as `enum`, with the values of its arguments. */
export interface Step {
  readonly name: string;
  readonly args: readonly Value[];
  /** It may or may not have run. */
  readonly isConditional: boolean;
}

export interface Method {
  /** Where it is written, which decides what its constants mean. */
  readonly site: Site;
  /** A `def` as text, or a block with the variables around it. Absent where the outline has only its name. */
  readonly code: string | { readonly closure: Closure; readonly locals: Map<string, Value> } | undefined;
  readonly isConditional: boolean;
}

const NONE: readonly Method[] = [];

export class RubyClass {
  /** Itself first. */
  readonly ancestry: readonly RubyClass[];
  /** Its own bodies and those of its concerns, whose constants it sees. */
  readonly sites: Site[] = [];
  /** Its instance variables and class attributes, without the `@`. */
  readonly settings = new Map<string, Value>();
  readonly steps: Step[] = [];
  readonly classMethods = new Map<string, Method>();
  /** The modules whose methods are its class methods too, the nearest first. */
  readonly extensions: RubyClass[] = [];
  readonly included: RubyClass[] = [];
  /** Of a module: what it gives to a class that it extends, and does to one that includes it. */
  readonly methods = new Map<string, Method>();
  readonly onInclude: Method[] = [];
  readonly macroModules: RubyClass[] = [];
  /** Code that was not followed, and that may have chosen another table. */
  unfollowed: string | undefined;
  private readonly forHeirs = new Map<string, readonly Method[]>();

  /** `lineage`: record if it descends from ActiveRecord::Base, unknown if from a class that no committed file declares. */
  constructor(
    readonly name: string,
    readonly lineage: "record" | "plain" | "unknown",
    readonly superclass?: RubyClass,
    readonly path?: string,
  ) {
    this.ancestry = superclass ? [this as RubyClass].concat(superclass.ancestry) : [this];
  }

  /** From the nearest class that has it. */
  inherited(setting: string): Value | undefined {
    const own = this.settings.get(setting);
    return own === undefined ? this.superclass?.inherited(setting) : own;
  }

  /** The app's own class methods of a name, in the order that `super` leads through them. */
  methodsNamed(name: string): readonly Method[] {
    const { superclass, extensions } = this;
    const above = superclass?.inheritedMethodsNamed(name) ?? NONE;
    const own = this.classMethods.get(name);
    if (!own && extensions.length === 0) return above;
    return [own, ...extensions.map(({ methods }) => methods.get(name)), ...above].filter((it) => it !== undefined);
  }

  /** A class has heirs only once its body has run, and each of them asks for the same names. */
  private inheritedMethodsNamed(name: string): readonly Method[] {
    let methods = this.forHeirs.get(name);
    if (!methods) this.forHeirs.set(name, (methods = this.methodsNamed(name)));
    return methods;
  }
}
