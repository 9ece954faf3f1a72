import { isKind, type Value } from "../../ruby/values.js";
import type { Inflector } from "../inflector.js";
import type { RailsSettings } from "../rails-settings.js";
import { ancestryOf, type Classes, type RubyClass } from "./classes.js";
import { lastPart, namespaceOf, withNamespaces } from "./names.js";

export interface TableName {
  /** Absent where the class does not settle it. */
  readonly name: string | undefined;
  /** The rule that gave the name, or why there is none, in words. */
  readonly rule: string;
  /** Made from the class's name, where a namespace from a gem could add a prefix that no file shows. */
  readonly isConventional: boolean;
}

type Affix = "table_name_prefix" | "table_name_suffix";

/** Rails' rules for a model's table. */
export class TableNames {
  constructor(
    private readonly classes: Classes,
    private readonly inflector: Inflector,
    private readonly settings: RailsSettings,
  ) {}

  isAbstract(klass: RubyClass): boolean {
    if (klass.steps.some(({ name }) => name === "primary_abstract_class")) return true;
    return (
      (this.classes.ownSetting(klass, "abstract_class?") ?? this.classes.ownSetting(klass, "abstract_class")) === true
    );
  }

  /** The root of its single-table hierarchy. */
  baseClassOf(klass: RubyClass): RubyClass {
    const { superclass } = klass;
    return !superclass || this.isAbstract(superclass) ? klass : this.baseClassOf(superclass);
  }

  /** Undefined for an abstract class that names no table. `depth` ends a circle of nesting and inheritance. */
  of(klass: RubyClass, depth = 0): TableName | undefined {
    // An assignment is the class's own, but a class method passes to its subclasses.
    const owner = klass.steps.some(({ name }) => name === "table_name=")
      ? klass
      : ancestryOf(klass).find(({ steps }) => steps.some(({ name }) => name === "def table_name"));
    if (owner) {
      const value = this.classes.ownSetting(owner, "table_name", (name) => this.affixSetting(klass, name));
      return typeof value === "string"
        ? explicit(value, `table_name is set in ${owner.name}`)
        : unsettled(`table_name in ${owner.name} is computed`);
    }
    const { superclass } = klass;
    if (depth > 64 || (!superclass && klass.lineage === "unknown"))
      return unsettled(`no committed file declares ${klass.name}`);
    if (!superclass) return undefined;
    if (this.isAbstract(klass)) return this.of(superclass, depth + 1);
    const base = this.baseClassOf(klass);
    if (base === klass) return this.of(superclass, depth + 1) ?? this.conventional(klass, depth);
    const shared = this.of(base, depth + 1);
    return shared?.name ? { ...shared, rule: `shared with its base class ${base.name}` } : shared;
  }

  private conventional(klass: RubyClass, depth: number): TableName {
    const namespaces = withNamespaces(namespaceOf(klass.name));
    const [prefix, suffix] = [
      this.affix(klass, namespaces, "table_name_prefix"),
      this.affix(klass, namespaces, "table_name_suffix"),
    ];
    const container = this.containerOf(klass, namespaces[0], depth);
    if (prefix === undefined || suffix === undefined || container === undefined)
      return unsettled("a prefix or suffix is computed");
    const singular = this.inflector.underscore(lastPart(klass.name));
    const word = this.pluralizes(klass) ? this.inflector.pluralize(singular) : singular;
    const parts = [
      prefix && `the prefix "${prefix}"`,
      container && `nesting in the model ${namespaces[0]}`,
      this.pluralizes(klass) ? "the pluralised class name" : "the class name",
      suffix && `the suffix "${suffix}"`,
    ];
    return {
      name: prefix + container + word + suffix,
      rule: parts.filter(Boolean).join(", then "),
      isConventional: true,
    };
  }

  /** "event_" for a class nested in the model Event. */
  private containerOf(klass: RubyClass, namespace: string | undefined, depth: number): string | undefined {
    const parent = namespace && klass.path ? this.classes.named(namespace, klass.path) : undefined;
    if (parent?.lineage !== "record" || this.isAbstract(parent)) return "";
    const table = this.of(parent, depth + 1)?.name;
    return table && `${this.pluralizes(parent) ? this.inflector.singularize(table) : table}_`;
  }

  /** From the nearest namespace that has one, else from the class. */
  private affix(klass: RubyClass, namespaces: readonly string[], kind: Affix): string | undefined {
    for (const name of namespaces) {
      const namespace = this.classes.named(name, klass.path ?? "");
      if (namespace?.lineage === "record") return textOf(this.affixSetting(namespace, kind));
      const own = namespace && this.classes.ownSetting(namespace, kind);
      if (own !== undefined) return textOf(own);
      if (kind === "table_name_prefix" && this.isIsolated(name, klass))
        return `${this.inflector.underscore(name).replaceAll("/", "_")}_`;
    }
    return textOf(this.affixSetting(klass, kind));
  }

  private affixSetting(klass: RubyClass, name: string): Value | undefined {
    if (name !== "table_name_prefix" && name !== "table_name_suffix") return undefined;
    return this.classes.setting(klass, name) ?? this.settings.values.get(name) ?? "";
  }

  private isIsolated(namespace: string, klass: RubyClass): boolean {
    return this.classes.declarations
      .sitesIn([namespace], klass.path ?? "")
      .flatMap(({ scope }) => scope.directives)
      .some(
        ({ name, args: [module] }) =>
          name === "isolate_namespace" &&
          isKind(module, "constant") &&
          `::${namespace}`.endsWith(`::${module.name.replace(/^::/, "")}`),
      );
  }

  private pluralizes(klass: RubyClass): boolean {
    return (
      (this.classes.setting(klass, "pluralize_table_names") ?? this.settings.values.get("pluralize_table_names")) !==
      false
    );
  }
}

function textOf(value: Value | undefined): string | undefined {
  return value === null ? "" : typeof value === "string" ? value : undefined;
}

function explicit(name: string, rule: string): TableName {
  return { name, rule, isConventional: false };
}

function unsettled(rule: string): TableName {
  return { name: undefined, rule, isConventional: false };
}
