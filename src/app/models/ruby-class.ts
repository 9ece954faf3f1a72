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

export class RubyClass {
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

  /** `lineage`: record if it descends from ActiveRecord::Base, unknown if from a class that no committed file declares. */
  constructor(
    readonly name: string,
    readonly lineage: "record" | "plain" | "unknown",
    readonly superclass?: RubyClass,
    readonly path?: string,
  ) {}

  /** Itself first. */
  get ancestry(): RubyClass[] {
    const ancestry: RubyClass[] = [this];
    for (let member = this.superclass; member; member = member.superclass) ancestry.push(member);
    return ancestry;
  }

  /** From the nearest class that has it. */
  inherited(setting: string): Value | undefined {
    return this.ancestry.find(({ settings }) => settings.has(setting))?.settings.get(setting);
  }

  /** The app's own class methods of a name, in the order that `super` leads through them. */
  methodsNamed(name: string): Method[] {
    const found: Method[] = [];
    for (const { classMethods, extensions } of this.ancestry) {
      const own = classMethods.get(name);
      if (own) found.push(own);
      for (const { methods } of extensions) if (methods.has(name)) found.push(methods.get(name)!);
    }
    return found;
  }
}
