// What a model's block should be about, from its class and the app's dumps.
import type { App } from "../app/app.js";
import type { Database, Dump } from "../app/databases.js";
import type { ModelNames } from "../app/layout.js";
import { ANY_COLUMN } from "../app/models/attributes.js";
import type { Model } from "../app/models/model.js";
import { lastPart } from "../app/models/names.js";
import { tableNameOf, type Block, type Subject } from "../block/subject.js";
import type { Column, Table } from "../schema/table.js";
import { findBlocks } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";

interface OfModel {
  readonly model: Model;
  readonly names: ModelNames;
  readonly tableName: string | undefined;
  /** The rule that gave the table's name, in words. */
  readonly rule: string;
  readonly database: Database | undefined;
}

export type Expectation =
  /** The gem writes no block here, and one that is there is not its business. */
  | { readonly kind: "leftAlone"; readonly reason: string }
  | (OfModel & { readonly kind: "block"; readonly subject: Subject; readonly isStiSubclass: boolean })
  | (OfModel & { readonly kind: "skip" | "noTable"; readonly reason: string });

/** The model's file, what it refers to and the dumps must be loaded. */
export function expectationOf(app: App, path: string): Expectation {
  const bytes = app.snapshot.read(path);
  if (asksToBeSkipped(bytes)) return { kind: "leftAlone", reason: "it has a SkipSchemaAnnotations comment" };
  const model = app.models.at(path);
  if (typeof model === "string") return { kind: "leftAlone", reason: model };
  const ownBlock = () => findBlocks(new SourceFile(bytes, path))[0]?.block;
  const override = app.config.own.tables.get(model.name);
  if (model.hasUnknownBase && override === undefined && !ownBlock()) {
    return { kind: "leftAlone", reason: `no committed file declares its base class ${model.ancestry.at(-1)}` };
  }

  const databases = databasesOf(app, model, ownBlock);
  const holderOf = (name: string) => databases.find((database) => app.databases.dumpOf(database).schema.lookup(name));
  const { name: tableName, rule } =
    override === undefined
      ? tableOf(model, ownBlock, (name) => holderOf(name) !== undefined)
      : { name: override, rule: "set in .schemanote.yml" };
  const database = (tableName && holderOf(tableName)) || databases[0];
  const about: OfModel = { model, tableName, rule, database, names: namesOf(app, model, tableName, database) };
  const skip = (reason: string): Expectation => ({ ...about, kind: "skip", reason });
  if (tableName === undefined) return skip(`${rule}, and no block names the table`);
  if (!database) return skip(`the database ${model.connection?.name} has no committed dump`);

  const dump = app.databases.dumpOf(database);
  const lookup = dump.schema.lookup(tableName);
  if (!lookup) return { ...about, kind: "noTable", reason: `no table ${tableName} in ${database.dumpPath}` };
  if (lookup.kind === "view") return skip(`${tableName} is a view, and the dump does not have its columns' types`);
  if (lookup.kind === "unreadable")
    return skip(`${tableName} in ${database.dumpPath} cannot be read: ${lookup.reason}`);
  const columns = visibleColumns(app, model, lookup.table);
  if (!columns) return skip("its ignored columns are computed");
  const translatedColumns = translatedColumnsOf(app, model, tableName, dump);
  if (!translatedColumns) return skip("the table of its translations is not in the dump");

  // Before Rails knew composite keys, it was up to a gem or a patch what a model made of one.
  const ownKey =
    lookup.table.primaryKey.length < 2 || dump.dialect.rails.knowsCompositeKeys ? lookup.table.primaryKey : undefined;
  const isSettled = !model.connection || model.connection.name !== undefined;
  const subject: Subject = {
    tableName,
    table:
      columns === lookup.table.columns && ownKey
        ? lookup.table
        : { ...lookup.table, columns, primaryKey: ownKey ?? [] },
    translatedColumns,
    primaryKey: model.primaryKey === "unknown" ? undefined : (model.primaryKey ?? ownKey),
    attributeOf: (column) => model.attributes.get(column) ?? model.attributes.get(ANY_COLUMN),
    database: {
      name: isSettled && !model.hasUnknownBase ? database.name : undefined,
      isOneOfSeveral: app.databases.areSeveral,
    },
    schemaVersion: () => dump.schema.version,
    runtime: dump.runtime,
  };
  const isSubclass = isStiSubclass(app, model, subject);
  if (isSubclass && (app.configured.options.exclude_sti_subclasses || app.config.traits.alwaysSkipsSti)) {
    return { kind: "leftAlone", reason: "it is an STI subclass, which this app's gem leaves out" };
  }
  return { kind: "block", model, tableName, rule, database, names: about.names, subject, isStiSubclass: isSubclass };
}

/** Those that its table could be in, likeliest first. */
function databasesOf(
  { databases }: App,
  { connection, hasUnknownBase }: Model,
  ownBlock: () => Block | undefined,
): Database[] {
  if (connection?.name !== undefined) return [databases.named(connection.name) ?? []].flat();
  if (!connection && !hasUnknownBase) return [databases.primary];
  const named = databases.named(ownBlock()?.databaseName ?? "");
  return named ? [named] : connection ? [...databases.others, databases.primary] : databases.all;
}

function tableOf({ table }: Model, ownBlock: () => Block | undefined, exists: (table: string) => boolean) {
  // A gem may add a prefix, an inflection or a mixin that names the table, and no committed file shows it.
  if (table.name !== undefined && (!table.isConventional || exists(table.name))) return table;
  const block = ownBlock();
  const named = block && tableNameOf(block);
  if (!named || (table.name !== undefined && !exists(named))) return table;
  return {
    name: named,
    rule: `the block's own Table name line (${table.name === undefined ? table.rule : `the dump has no ${table.name}`})`,
  };
}

function namesOf(
  { inflector, databases, config }: App,
  model: Model,
  table: string | undefined,
  database: Database | undefined,
): ModelNames {
  const name = inflector.underscore(model.name);
  const matchesTable = config.traits.matchesTablesOfAnyDatabase || database?.name === databases.primary.name;
  return {
    model: name,
    plural: inflector.pluralize(name),
    table: (matchesTable && table) || inflector.pluralize(name),
  };
}

function visibleColumns(
  app: App,
  { ignoredColumns, onlyColumns }: Model,
  { columns }: Table,
): readonly Column[] | undefined {
  if (app.configured.options.load_columns_from_schema) return columns;
  if (ignoredColumns === "unknown") return undefined;
  if (ignoredColumns.length === 0 && !onlyColumns) return columns;
  return columns.filter(({ name }) => (onlyColumns ? onlyColumns.includes(name) : !ignoredColumns.includes(name)));
}

function translatedColumnsOf(
  { config, inflector }: App,
  model: Model,
  tableName: string,
  { schema }: Dump,
): Column[] | undefined {
  const { lockfile } = config;
  const traits = config.formerTraits ?? config.traits;
  // Mobility has a `translates` too, which adds nothing. Without a lockfile, the table shows which it is.
  const mayBeGlobalize = lockfile.path === undefined || lockfile.gems.has("globalize");
  if (!model.translatedBy || !traits.showsTranslatedColumns || !mayBeGlobalize) return [];
  const singular = inflector.singularize(tableName);
  const lookup = schema.lookup(`${singular}_translations`);
  if (lookup?.kind !== "table") return lockfile.path === undefined ? [] : undefined;
  const owner = {
    tableName: singular,
    className: model.name.toLowerCase().replaceAll("::", "_"),
    demodulizedClassName: inflector.underscore(lastPart(model.name)),
  }[traits.translationKeyFrom];
  const bookkeeping = ["id", "created_at", "updated_at", "locale", `${owner}_id`];
  return lookup.table.columns.filter(({ name }) => !bookkeeping.includes(name));
}

function isStiSubclass({ config }: App, { parent }: Model, { tableName, table }: Subject): boolean {
  if (!parent) return false;
  return config.traits.stiTest === "typeColumn"
    ? table.columns.some(({ name }) => name === parent.inheritanceColumn)
    : parent.table === tableName;
}
