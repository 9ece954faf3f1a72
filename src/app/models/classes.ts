import { isKind, UNKNOWN, type Value } from "../../ruby/values.js";
import { remember } from "../../util/collections.js";
import type { Declarations, Declared, Site } from "./declarations.js";
import { evaluate } from "./evaluate.js";
import { GEM_BASES, isPlainBase, tableOfMixin } from "./gem-bases.js";
import { meaningsOf } from "./names.js";
import type { Directive } from "./outline.js";

/** A directive in the place where it is written, which decides what its constants mean. */
export interface Step extends Directive {
  readonly site: Site;
}

export interface RubyClass {
  readonly name: string;
  readonly path: string | undefined;
  readonly superclass: RubyClass | undefined;
  /** record: it descends from ActiveRecord::Base. unknown: from a class that no committed file declares. */
  readonly lineage: "record" | "plain" | "unknown";
  /** In the order that they run, with those of included concerns in place. */
  readonly steps: readonly Step[];
  /** Its own bodies and those of its concerns. */
  readonly sites: readonly Site[];
}

type DeclaredScope = Extract<Declared, { kind: "scope" }>;

export function ancestryOf(klass: RubyClass | undefined): RubyClass[] {
  const ancestry = [];
  for (let member = klass; member; member = member.superclass) ancestry.push(member);
  return ancestry;
}

function literalStep(name: string, value: Value): Step {
  const scope = {
    name: "",
    isClass: true,
    nesting: [],
    superclass: undefined,
    constants: new Map(),
    directives: [],
    onInclude: [],
  };
  return { name, args: [value], isConditional: false, site: { path: "", scope } };
}

/** Links classes to their superclasses and concerns. */
export class Classes {
  private readonly linked = new Map<string, RubyClass>();
  private readonly inherited = new Map<RubyClass, Map<string, Value | undefined>>();
  private readonly linking = new Set<string>();

  constructor(readonly declarations: Declarations) {}

  named(name: string, from: string): RubyClass | undefined {
    const declared = this.declarations.find(name, from);
    return declared?.kind === "scope" ? this.link(declared) : undefined;
  }

  /** An argument of one of the class's steps. */
  argument(klass: RubyClass, step: Step, index: number, readSetting?: (name: string) => Value | undefined): Value {
    const value = step.args[index];
    if (value === undefined) return UNKNOWN;
    if (typeof value !== "object") return value;
    const ancestors = ancestryOf(klass).flatMap(({ sites }) => sites);
    return evaluate(value, {
      declarations: this.declarations,
      site: step.site,
      ancestors,
      ...(readSetting && { readSetting }),
    });
  }

  /** What `self.name = …` or `def self.name` gives on this class itself; undefined if it has neither. */
  ownSetting(klass: RubyClass, name: string, readSetting?: (name: string) => Value | undefined): Value | undefined {
    if (klass.steps.length === 0) return undefined;
    const named = (full: string) => klass.steps.findLast((it) => it.name === full);
    const step = named(`def ${name}`) ?? named(`${name}=`);
    return step && (step.isConditional ? UNKNOWN : this.argument(klass, step, 0, readSetting));
  }

  /** The same, from the nearest ancestor that has it. */
  setting(klass: RubyClass | undefined, name: string): Value | undefined {
    if (!klass) return undefined;
    const own = this.ownSetting(klass, name);
    const { superclass } = klass;
    if (own !== undefined || !superclass) return own;
    // Every model asks the same few things of the same few bases.
    return remember(
      remember(this.inherited, superclass, () => new Map()),
      name,
      () => this.setting(superclass, name),
    );
  }

  private link({ name, sites }: DeclaredScope): RubyClass {
    const head = sites.find(({ scope }) => scope.superclass !== undefined);
    const key = `${name} ${sites.map(({ path }) => path).join(" ")}`;
    if (this.linking.has(key)) return external(name, "unknown");
    return remember(this.linked, key, () => {
      this.linking.add(key);
      try {
        // A gem's model that the app only reopens has its superclass in the gem.
        const reopened = GEM_BASES.get(name)?.table ? gemBase(name) : undefined;
        const superclass = head
          ? this.superclassOf(name, head.scope.superclass, head.scope.nesting.slice(1), head.path)
          : reopened;
        const all = [...sites];
        const steps = sites.flatMap((site) => this.expand(site.scope.directives, site, all));
        return {
          name,
          path: (head ?? sites[0])?.path,
          superclass,
          lineage: superclass?.lineage ?? "plain",
          steps,
          sites: all,
        };
      } finally {
        this.linking.delete(key);
      }
    });
  }

  private superclassOf(
    name: string,
    written: Value | undefined,
    nesting: readonly string[],
    path: string,
    hops = 0,
  ): RubyClass {
    if (isKind(written, "call") && isKind(written.receiver, "constant") && isPlainBase(written.receiver.name)) {
      return external(written.receiver.name, "plain");
    }
    if (!isKind(written, "constant") || hops > 8) return external("(an expression)", "unknown");
    const declared = this.declarations.resolve(written.name, nesting, path, name);
    if (declared?.kind === "value")
      return this.superclassOf(name, declared.value, declared.site.scope.nesting, declared.site.path, hops + 1);
    const gemName = meaningsOf(written.name, nesting).find((meaning) => meaning !== name && GEM_BASES.has(meaning));
    const onlyReopens = gemName !== undefined && declared?.sites.every(({ scope }) => scope.superclass === undefined);
    if (declared && !onlyReopens) return this.link(declared);
    const plainName = written.name.replace(/^::/, "");
    return gemName ? gemBase(gemName) : external(plainName, isPlainBase(plainName) ? "plain" : "unknown");
  }

  /** `seen` collects the concerns, each of which runs once. */
  private expand(directives: readonly Directive[], site: Site, seen: Site[]): Step[] {
    return directives.flatMap((directive): Step[] => {
      if (directive.name !== "include" && directive.name !== "prepend") return [{ ...directive, site }];
      const steps = directive.args
        .toReversed()
        .flatMap((argument) => (isKind(argument, "constant") ? this.include(argument.name, site, seen) : []));
      return directive.isConditional ? steps.map((step) => ({ ...step, isConditional: true })) : steps;
    });
  }

  private include(written: string, site: Site, seen: Site[]): Step[] {
    const table = tableOfMixin(written);
    if (table) return [literalStep("table_name=", table)];
    const concern = this.declarations.resolve(written, site.scope.nesting, site.path);
    if (concern?.kind !== "scope" || seen.some(({ scope }) => scope.name === concern.name)) return [];
    seen.push(...concern.sites);
    return concern.sites.flatMap((body) => {
      const dependencies = body.scope.directives.filter(({ name }) => name === "include");
      return this.expand([...dependencies, ...body.scope.onInclude], body, seen);
    });
  }
}

export function external(name: string, lineage: RubyClass["lineage"]): RubyClass {
  return { name, path: undefined, superclass: undefined, lineage, steps: [], sites: [] };
}

function gemBase(name: string): RubyClass {
  const table = GEM_BASES.get(name)?.table;
  return {
    ...external(name, "record"),
    steps: [table ? literalStep("table_name=", table) : literalStep("abstract_class=", true)],
  };
}
