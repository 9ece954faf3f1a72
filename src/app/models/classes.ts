// Links classes to their superclasses, and follows their bodies.
import { attempt, SchemanoteError } from "../../errors.js";
import { is, statementsOf } from "../../ruby/nodes.js";
import { parseTolerantly } from "../../ruby/parse.js";
import { isKind, UNKNOWN, type Closure, type Value } from "../../ruby/values.js";
import { remember } from "../../util/collections.js";
import type { Inflector } from "../inflector.js";
import type { RailsSettings } from "../rails-settings.js";
import { ClassCode, type Surroundings } from "./class-code.js";
import type { Declarations, Declared, Site } from "./declarations.js";
import { GEM_BASES, isPlainBase } from "./gem-bases.js";
import { meaningsOf } from "./names.js";
import { methodOf } from "./outline.js";
import { RubyClass } from "./ruby-class.js";
import { TableNames } from "./table-names.js";

type DeclaredScope = Extract<Declared, { kind: "scope" }>;

const NO_ARGUMENTS: readonly Value[] = [];
const RECORD = "ActiveRecord::Base";
/** Classes that lead back to each other are linked anew each time, so that has to end. */
const MOST_CIRCLES = 100;

export class Classes implements Surroundings {
  readonly tableNames: TableNames;
  private readonly linked = new Map<string, RubyClass>();
  private readonly closures = new Map<string, Closure | undefined>();
  private readonly inProgress = new Set<string>();
  private circles = 0;

  constructor(
    readonly declarations: Declarations,
    readonly inflector: Inflector,
    private readonly settings: RailsSettings,
    railsVersion: string | undefined,
  ) {
    this.tableNames = new TableNames(this, inflector, railsVersion);
  }

  named(name: string, from: string): RubyClass | undefined {
    const declared = this.declarations.find(name, from);
    return declared?.kind === "scope" ? this.link(declared) : undefined;
  }

  /** What calling a class method gives, be it the app's or Active Record's. */
  ask(klass: RubyClass, name: string, args: readonly Value[] = NO_ARGUMENTS): Value | undefined {
    return klass.methodsNamed(name).length > 0 ? this.askOwn(klass, name, args) : this.railsAnswer(klass, name, args);
  }

  /** Undefined if the app defines no such method. */
  askOwn(klass: RubyClass, name: string, args: readonly Value[] = NO_ARGUMENTS): Value | undefined {
    const methods = klass.methodsNamed(name);
    if (methods.length === 0) return undefined;
    const answer = this.guarded(`${klass.name}.${name}`, () => new ClassCode(this).callOwn(klass, name, args, methods));
    return answer === undefined ? UNKNOWN : answer;
  }

  railsAnswer(klass: RubyClass, name: string, args: readonly Value[]): Value | undefined {
    const { values } = this.settings;
    switch (name) {
      case "name":
        return klass.name;
      case "table_name_prefix":
      case "table_name_suffix":
        return inherited(klass, name, values.get(name) ?? "");
      case "pluralize_table_names":
        return inherited(klass, name, values.get(name) ?? true);
      case "ignore_log_data_by_default":
        return values.get(name);
      case "ignored_columns":
      case "only_columns":
        return inherited(klass, name, []);
      case "inheritance_column":
        return inherited(klass, name, "type");
      case "abstract_class":
      case "abstract_class?":
        return klass.settings.get("abstract_class") ?? false;
      case "primary_key":
      case "primary_keys":
        return klass.settings.get(name);
      default: {
        const answer = klass.lineage === "plain" ? undefined : this.tableNames.answer(klass, name, args);
        return answer === undefined ? klass.inherited(name) : answer;
      }
    }
  }

  closureOf(source: string, { path, scope }: Site): Closure | undefined {
    return remember(this.closures, source, () => {
      // A one-line method loses the body of its heredoc, and then does not parse.
      const parsed = attempt(() => parseTolerantly(Buffer.from(source), path));
      if (parsed instanceof SchemanoteError || parsed.errors.length > 0) return undefined;
      const [def] = statementsOf(parsed.tree());
      return is(def, "DefNode") ? methodOf(def, scope) : undefined;
    });
  }

  /** Undefined where the work leads back to itself. */
  guarded<T>(key: string, work: () => T): T | undefined {
    if (this.inProgress.size === 0) this.circles = 0;
    if (this.inProgress.has(key) || this.circles > MOST_CIRCLES) return void this.circles++;
    this.inProgress.add(key);
    try {
      return work();
    } finally {
      this.inProgress.delete(key);
    }
  }

  private link({ name, sites }: DeclaredScope): RubyClass {
    const key = `${name} ${sites.length === 1 ? sites[0]!.path : sites.map(({ path }) => path).join(" ")}`;
    const known = this.linked.get(key);
    if (known) return known;
    return (
      this.guarded(key, () => {
        const { circles } = this;
        const klass = this.build(name, sites);
        // What a circle gives depends on where it was entered.
        if (circles === this.circles) this.linked.set(key, klass);
        return klass;
      }) ?? new RubyClass(name, "unknown")
    );
  }

  private build(name: string, sites: readonly Site[]): RubyClass {
    const head = sites.find(({ scope }) => scope.superclass !== undefined);
    // A gem's model that the app only reopens has its superclass in the gem.
    const reopened = GEM_BASES.get(name)?.table ? this.gemBase(name) : undefined;
    const superclass = head
      ? this.superclassOf(name, head.scope.superclass, head.scope.nesting.slice(1), head.path)
      : reopened;
    const { path, scope } = head ?? sites[0]!;
    const klass = new RubyClass(name, superclass?.lineage ?? "plain", superclass, path);
    klass.sites.push(...sites);
    const code = new ClassCode(this, klass);
    if (superclass) code.callOwn(superclass, "inherited", [code.valueFor(klass)]);
    for (const site of sites) code.runBody(klass, site, site.scope.body);
    const beside = this.declarations.sitesAt(path);
    const macros = scope.isClass ? undefined : beside.find((site) => site.scope.name === `${name}::ClassMethods`);
    if (macros) klass.macroModules.push(this.link({ kind: "scope", name: macros.scope.name, sites: [macros] }));
    this.patch(code, klass, [...beside.slice(0, 1), ...this.settings.patches]);
    if (code.gaveUp) for (const setting of ["table_name", "ignored_columns"]) klass.settings.set(setting, UNKNOWN);
    return klass;
  }

  /** Runs what stands outside its body, as in `Order.table_name = "orders_v2"`. */
  private patch(code: ClassCode, klass: RubyClass, sites: readonly Site[]): void {
    for (const site of sites) {
      if (site.scope.body.length === 0) continue;
      const calls = site.scope.body.flatMap((call) =>
        isKind(call, "call") &&
        isKind(call.receiver, "constant") &&
        call.receiver.name.replace(/^::/, "") === klass.name
          ? [{ ...call, receiver: undefined }]
          : [],
      );
      if (calls.length > 0) code.runBody(klass, site, calls);
    }
  }

  private superclassOf(
    name: string,
    written: Value | undefined,
    nesting: readonly string[],
    path: string,
    hops = 0,
  ): RubyClass {
    if (isKind(written, "call") && isKind(written.receiver, "constant")) {
      const maker = written.receiver.name.replace(/^::/, "");
      if (isPlainBase(maker)) return new RubyClass(maker, "plain");
      // ActiveType::Record[Order] is a subclass of Order with nothing of its own.
      if (maker === "ActiveType::Record" && written.name === "[]")
        return this.superclassOf(name, written.args[0], nesting, path, hops + 1);
    }
    if (!isKind(written, "constant") || hops > 8) return new RubyClass("(an expression)", "unknown");
    const declared = this.declarations.resolve(written.name, nesting, path, name);
    if (declared?.kind === "value")
      return this.superclassOf(name, declared.value, declared.site.scope.nesting, declared.site.path, hops + 1);
    const gemName = meaningsOf(written.name, nesting).find((meaning) => meaning !== name && GEM_BASES.has(meaning));
    const onlyReopens = gemName !== undefined && declared?.sites.every(({ scope }) => scope.superclass === undefined);
    if (declared && !onlyReopens) return this.link(declared);
    const plainName = written.name.replace(/^::/, "");
    return gemName ? this.gemBase(gemName) : new RubyClass(plainName, isPlainBase(plainName) ? "plain" : "unknown");
  }

  private gemBase(name: string): RubyClass {
    const build = () => {
      const klass = new RubyClass(
        name,
        "record",
        name === RECORD ? new RubyClass("Object", "plain") : this.gemBase(RECORD),
      );
      const table = GEM_BASES.get(name)?.table;
      klass.settings.set(table ? "table_name" : "abstract_class", table ?? true);
      this.patch(new ClassCode(this, klass), klass, this.settings.patches);
      return klass;
    };
    return (
      this.linked.get(name) ??
      this.guarded(name, () => remember(this.linked, name, build)) ??
      new RubyClass(name, "record")
    );
  }
}

/** A class that is no record has a class attribute only if it sets one. */
function inherited(klass: RubyClass, name: string, fallback: Value): Value | undefined {
  const value = klass.inherited(name);
  return value !== undefined ? value : klass.lineage === "plain" ? undefined : fallback;
}
