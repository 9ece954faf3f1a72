import { asOptions, asStrings, isKind, type Value } from "../../ruby/values.js";
import { remember } from "../../util/collections.js";
import type { Inflector } from "../inflector.js";
import type { RailsSettings } from "../rails-settings.js";
import { attributesOf, type Attribute } from "./attributes.js";
import { Classes } from "./classes.js";
import { columnChoiceOf, type ColumnChoice } from "./columns.js";
import { fileKey, type Declarations } from "./declarations.js";
import { lastPart, looseName } from "./names.js";
import type { Scope } from "./outline.js";
import { RubyClass } from "./ruby-class.js";
import type { TableName, TableNames } from "./table-names.js";

/** What a model's code says about its block. */
export interface Model {
  readonly path: string;
  readonly name: string;
  readonly ancestry: readonly string[];
  /** Its base class is in no committed file, so it may not be a record at all. */
  readonly hasUnknownBase: boolean;
  readonly table: TableName;
  /** Present when its superclass is a model with a table. */
  readonly parent: { readonly table: string | undefined; readonly inheritanceColumn: Value } | undefined;
  /** Absent where the table's own key applies. */
  readonly primaryKey: readonly string[] | "unknown" | undefined;
  /** Rails gives a class the key of its base class, even where it names a table of its own. */
  readonly keyTable: string | undefined;
  /** Its class attribute `table_name_prefix`, which a namespace's method is not. */
  readonly ownPrefix: string;
  /** Absent where Ruby computes which columns it has. */
  readonly columns: ColumnChoice | undefined;
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** The class that calls `translates`. */
  readonly translatedBy: string | undefined;
  /** The name in database.yml that it connects to; absent for the primary database. */
  readonly connection: { readonly name: string | undefined } | undefined;
}

export class Models {
  private readonly classes: Classes;
  private readonly tableNames: TableNames;
  private readonly byPath = new Map<string, Model | string>();

  constructor(
    readonly declarations: Declarations,
    inflector: Inflector,
    settings: RailsSettings,
    railsVersion: string | undefined,
  ) {
    this.classes = new Classes(declarations, inflector, settings, railsVersion);
    this.tableNames = this.classes.tableNames;
  }

  /** The model that a loaded file is named for, or why it has none. */
  at(path: string): Model | string {
    return remember(this.byPath, path, () => {
      const scope = scopeNamedFor(path, this.declarations.outline(path));
      const klass = scope?.isClass ? this.classes.named(scope.name, path) : undefined;
      if (scope && !klass) return `${scope.name} is a module`;
      if (!klass) return this.aliasAt(path) ?? "it declares no class that matches its file name";
      if (klass.lineage === "plain") return `${klass.name} is not an Active Record class`;
      const table = this.tableNames.isAbstract(klass) ? undefined : this.tableNames.of(klass);
      return table ? this.describe(klass, path, table) : `${klass.name} is an abstract class`;
    });
  }

  /** `Translation = SomeGem::Translation` gives a gem's model a file in the app. */
  private aliasAt(path: string): Model | undefined {
    const constants = this.declarations
      .outline(path)
      .flatMap((scope) => [...scope.constants].map(([name, value]) => ({ scope, name, value })));
    const alias = constants.find(({ name }) => looseName(name) === fileKey(path));
    if (
      !alias ||
      !isKind(alias.value, "constant") ||
      this.declarations.resolve(alias.value.name, alias.scope.nesting, path)
    )
      return undefined;
    const klass = new RubyClass(alias.name, "unknown", new RubyClass(alias.value.name, "unknown"));
    return this.describe(klass, path, {
      name: undefined,
      rule: `it is another name for ${alias.value.name}`,
      isConventional: false,
    });
  }

  private describe(klass: RubyClass, path: string, table: TableName): Model {
    const ancestry = klass.ancestry.filter(({ lineage }) => lineage !== "plain");
    const parent = ancestry
      .slice(1)
      .find((it) => !this.tableNames.isAbstract(it) && it.name !== klass.name && (it.path || it.lineage === "record"));
    const prefix = this.classes.ask(klass, "table_name_prefix");
    const inheritanceColumn = this.classes.ask(klass, "inheritance_column");
    return {
      path,
      name: klass.name,
      ancestry: ancestry.slice(1).map(({ name }) => name),
      hasUnknownBase: klass.lineage === "unknown",
      table,
      parent: parent && {
        table: this.tableNames.of(parent)?.name,
        inheritanceColumn: inheritanceColumn === undefined ? "type" : inheritanceColumn,
      },
      ...this.keyOf(klass, table),
      ownPrefix: typeof prefix === "string" ? prefix : "",
      columns: columnChoiceOf(klass, this.classes),
      attributes: attributesOf(klass),
      translatedBy: ancestry.findLast(({ steps }) => steps.some(({ name }) => name === "translates"))?.name,
      connection: this.connectionOf(ancestry),
    };
  }

  private keyOf(klass: RubyClass, table: TableName): Pick<Model, "primaryKey" | "keyTable"> {
    const base = this.tableNames.baseClassOf(klass);
    const key = [klass, base]
      .flatMap((owner) => ["primary_keys", "primary_key"].map((name) => this.classes.ask(owner, name)))
      .find((value) => value !== undefined);
    if (key !== undefined)
      return { primaryKey: key === null ? [] : (asStrings(key) ?? "unknown"), keyTable: undefined };
    const shared = base === klass || base.lineage === "unknown" ? table : this.tableNames.of(base);
    if (shared?.name === table.name) return { primaryKey: undefined, keyTable: undefined };
    return { primaryKey: shared?.name === undefined ? "unknown" : undefined, keyTable: shared?.name };
  }

  private connectionOf(ancestry: readonly RubyClass[]): Model["connection"] {
    for (const owner of ancestry) {
      const step = owner.steps.findLast(({ name }) => name === "connects_to" || name === "establish_connection");
      if (!step) continue;
      const argument = step.args[0];
      const options = asOptions(argument);
      const roles = asOptions(options.get("database") ?? [...asOptions(options.get("shards")).values()][0]);
      const name = step.name === "connects_to" ? (roles.get("writing") ?? roles.get("reading")) : argument;
      return { name: typeof name === "string" && !step.isConditional ? name : undefined };
    }
    return undefined;
  }
}

/** The scope whose name matches most of the path. A collapsed folder leaves only the base name to go by. */
function scopeNamedFor(path: string, scopes: readonly Scope[]): Scope | undefined {
  const loosePath = `/${looseName(path)}`;
  const namesakes = scopes.filter(({ name }) => name && loosePath.endsWith(`/${looseName(lastPart(name))}`));
  if (namesakes.length === 1 && namesakes[0]!.isClass) return namesakes[0];
  const exact = namesakes.filter(({ name }) => loosePath.endsWith(`/${looseName(name)}`));
  return exact.toSorted((a, b) => b.name.length - a.name.length)[0] ?? namesakes.find(({ isClass }) => isClass);
}
