import { isKind, UNKNOWN, type Value } from "../../ruby/values.js";
import type { Inflector } from "../inflector.js";
import { namesTablesByModelName } from "../traits.js";
import type { Classes } from "./classes.js";
import { lastPart, namespaceOf, withNamespaces } from "./names.js";
import type { RubyClass } from "./ruby-class.js";

export interface TableName {
  /** Absent where the class does not settle it. */
  readonly name: string | undefined;
  /** The rule that gave the name, or why there is none, in words. */
  readonly rule: string;
  /** Made from the class's name, where a namespace from a gem could add a prefix that no file shows. */
  readonly isConventional: boolean;
  /** A macro or module that was not followed, and that may have chosen another table. */
  readonly unfollowed?: string;
}

type Affix = "table_name_prefix" | "table_name_suffix";

/** Rails' rules for a model's table. Each of its methods that the app overrides is asked in its place. */
export class TableNames {
  private readonly asksModelName: boolean;

  constructor(
    private readonly classes: Classes,
    private readonly inflector: Inflector,
    railsVersion: string | undefined,
  ) {
    this.asksModelName = namesTablesByModelName(railsVersion);
  }

  isAbstract(klass: RubyClass): boolean {
    return this.classes.ask(klass, "abstract_class?") === true || this.classes.ask(klass, "abstract_class") === true;
  }

  /** The root of its single-table hierarchy. */
  baseClassOf(klass: RubyClass): RubyClass {
    const { superclass } = klass;
    return !superclass || this.isAbstract(superclass) ? klass : this.baseClassOf(superclass);
  }

  /** Undefined for an abstract class that names no table. */
  of(klass: RubyClass): TableName | undefined {
    return this.overridden(klass, "table_name") ?? this.byRails(klass);
  }

  /** For the app's code, which may call these or reach them through `super`. Undefined for any other method. */
  answer(klass: RubyClass, method: string, [argument]: readonly Value[]): Value | undefined {
    const valueOf = (table: TableName | undefined) => (table ? (table.name ?? UNKNOWN) : null);
    if (method === "table_name") return valueOf(this.byRails(klass));
    if (method === "compute_table_name") return valueOf(this.computed(klass));
    if (method === "model_name") return this.classes.ask(klass, "name") ?? klass.name;
    if (method === "base_class") return { kind: "constant", name: this.baseClassOf(klass).name };
    if (method === "undecorated_table_name") return this.undecorated(klass, argument ?? klass.name) ?? UNKNOWN;
    const affix = /^full_(table_name_(?:prefix|suffix))$/.exec(method)?.[1];
    return affix && (this.affix(klass, affix as Affix).text ?? UNKNOWN);
  }

  private overridden(klass: RubyClass, method: string): TableName | undefined {
    const value = this.classes.askOwn(klass, method);
    if (value === undefined || (value === null && this.isAbstract(klass))) return undefined;
    return written(value, method, klass.methodsNamed(method)[0]!.site.scope.name);
  }

  private byRails(klass: RubyClass): TableName | undefined {
    const own = klass.settings.get("table_name");
    if (own !== undefined && (own !== null || !this.isAbstract(klass))) return written(own, "table_name", klass.name);
    const { superclass } = klass;
    if (!superclass)
      return klass.lineage === "unknown" ? unsettled(`no committed file declares ${klass.name}`) : undefined;
    if (this.isAbstract(klass)) return this.of(superclass);
    if (klass.methodsNamed("reset_table_name").length > 0) return unsettled("the app has its own reset_table_name");
    const inherited = this.isAbstract(superclass) ? this.of(superclass) : undefined;
    const table = inherited ?? this.overridden(klass, "compute_table_name") ?? this.computed(klass);
    const unfollowed = klass.ancestry.find((it) => it.unfollowed)?.unfollowed;
    return unfollowed && table ? { ...table, unfollowed } : table;
  }

  private computed(klass: RubyClass): TableName | undefined {
    const base = this.baseClassOf(klass);
    if (base === klass) return this.conventional(klass);
    const shared = this.of(base);
    return shared?.name ? { ...shared, rule: `shared with its base class ${base.name}` } : shared;
  }

  private conventional(klass: RubyClass): TableName {
    const [prefix, suffix] = (["table_name_prefix", "table_name_suffix"] as const).map((kind) => {
      const own = this.classes.askOwn(klass, `full_${kind}`);
      return own === undefined ? this.affix(klass, kind) : { text: textOf(own) };
    }) as [Found, Found];
    const container = this.containerOf(klass);
    if (prefix.text === undefined || suffix.text === undefined || container === undefined)
      return unsettled("a prefix or suffix is computed");
    const name = this.classes.ask(klass, this.asksModelName ? "model_name" : "name") ?? klass.name;
    const word = this.classes.ask(klass, "undecorated_table_name", [name]);
    if (typeof word !== "string") return unsettled("its model_name is computed");
    const parts = [
      prefix.text && `the prefix "${prefix.text}"`,
      container && `nesting in the model ${namespaceOf(klass.name)}`,
      `the ${this.pluralizes(klass) ? "pluralised " : ""}${name === klass.name ? "class name" : "model_name"}`,
      suffix.text && `the suffix "${suffix.text}"`,
    ];
    const unfollowed = prefix.unfollowed ?? suffix.unfollowed;
    return {
      name: prefix.text + container + word + suffix.text,
      rule: parts.filter(Boolean).join(", then "),
      isConventional: true,
      ...(unfollowed && { unfollowed }),
    };
  }

  private undecorated(klass: RubyClass, name: Value): string | undefined {
    if (typeof name !== "string") return undefined;
    const singular = this.inflector.underscore(lastPart(name));
    return this.pluralizes(klass) ? this.inflector.pluralize(singular) : singular;
  }

  /** "event_" for a class nested in the model Event. */
  private containerOf(klass: RubyClass): string | undefined {
    const namespace = namespaceOf(klass.name);
    const parent = namespace && klass.path ? this.classes.named(namespace, klass.path) : undefined;
    if (!parent || parent.lineage !== "record" || this.isAbstract(parent)) return "";
    const table = this.classes.guarded(`${klass.name} in ${namespace}`, () => this.of(parent))?.name;
    return table && `${this.pluralizes(parent) ? this.inflector.singularize(table) : table}_`;
  }

  /** From the nearest namespace that has one, else from the class. */
  private affix(klass: RubyClass, kind: Affix): Found {
    let unfollowed: string | undefined;
    for (const name of withNamespaces(namespaceOf(klass.name))) {
      const namespace = this.classes.named(name, klass.path ?? "");
      unfollowed ??= namespace?.unfollowed;
      const isOwn = namespace && (namespace.lineage !== "unknown" || namespace.inherited(kind) !== undefined);
      const own = namespace && (isOwn ? this.classes.ask(namespace, kind) : this.classes.askOwn(namespace, kind));
      if (own !== undefined) return { text: textOf(own), unfollowed };
      if (kind === "table_name_prefix" && this.isIsolated(name, klass))
        return { text: `${this.inflector.underscore(name).replaceAll("/", "_")}_` };
    }
    return { text: textOf(this.classes.ask(klass, kind)), unfollowed };
  }

  private isIsolated(namespace: string, klass: RubyClass): boolean {
    const isolates = (call: Value) =>
      isKind(call, "call") &&
      call.name === "isolate_namespace" &&
      isKind(call.args[0], "constant") &&
      `::${namespace}`.endsWith(`::${call.args[0].name.replace(/^::/, "")}`);
    return this.classes.declarations
      .sitesIn([namespace], klass.path ?? "")
      .some(({ scope }) => scope.body.some(isolates));
  }

  private pluralizes(klass: RubyClass): boolean {
    return this.classes.ask(klass, "pluralize_table_names") !== false;
  }
}

interface Found {
  /** Absent where it is computed. */
  readonly text: string | undefined;
  readonly unfollowed?: string | undefined;
}

function textOf(value: Value | undefined): string | undefined {
  return value === null ? "" : typeof value === "string" ? value : undefined;
}

function written(value: Value, method: string, owner: string): TableName {
  if (typeof value !== "string") return unsettled(`${method} in ${owner} is computed`);
  return { name: value, rule: `${method} is set in ${owner}`, isConventional: false };
}

function unsettled(rule: string): TableName {
  return { name: undefined, rule, isConventional: false };
}
