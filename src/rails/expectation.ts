// What a model's block should be about, from its claim and the tables that the claim names.
import type { App } from "../app/app.js";
import type { Database } from "../app/databases.js";
import { ANY_COLUMN } from "../app/models/attributes.js";
import type { Model } from "../app/models/model.js";
import { lastPart } from "../app/models/names.js";
import type { Subject } from "../block/subject.js";
import type { Column, Lookup, Table } from "../schema/table.js";
import { unique } from "../util/collections.js";
import type { NoClaim, TableClaim } from "./claim.js";

export type Expectation =
  | NoClaim
  | { readonly kind: "block"; readonly subject: Subject; readonly isStiSubclass: boolean }
  | { readonly kind: "skip" | "noTable"; readonly reason: string };

type Lookups = (name: string) => Lookup | undefined;

const skip = (reason: string): Expectation => ({ kind: "skip", reason });

export function expectationOf(app: App, claim: TableClaim): Expectation {
  const { model, tableName, rule, database, doubt } = claim;
  if (doubt) return skip(doubt);
  if (tableName === undefined) return skip(`${rule}, and no block names the table`);
  if (!database) return skip(`the database ${model.connection?.name} has no committed dump`);

  const { schema, dialect, runtime } = app.databases.dumpOf(database);
  const lookUp: Lookups = (name) => {
    if (!claim.tables.includes(name)) throw new Error(`${model.name} reads ${name}, which its claim does not name`);
    return schema.lookup(name);
  };
  const lookup = lookUp(tableName);
  if (lookup?.kind !== "table") return whyNoTable(lookup, tableName, database);
  const columns = visibleColumns(app, model, lookup.table);
  if (!columns) return skip("its ignored columns are computed");
  const translatedColumns = translatedColumnsOf(app, claim, lookUp);
  if (!translatedColumns) return skip("the table of its translations is not in the dump");

  // Before Rails knew composite keys, it was up to a gem or a patch what a model made of one.
  const ownKey =
    lookup.table.primaryKey.length < 2 || dialect.rails.knowsCompositeKeys ? lookup.table.primaryKey : undefined;
  const lender = lookup.table.indexes.length === 0 && claim.unprefixed ? lookUp(claim.unprefixed) : undefined;
  const { indexes } = lender?.kind === "table" ? lender.table : lookup.table;
  const isSettled = !model.connection || model.connection.name !== undefined;
  const subject: Subject = {
    tableName: claim.qualifier + tableName,
    table:
      columns === lookup.table.columns && ownKey && indexes === lookup.table.indexes
        ? lookup.table
        : { ...lookup.table, columns, indexes, primaryKey: ownKey ?? [] },
    translatedColumns,
    primaryKey: primaryKeyOf(model, ownKey, lookUp),
    attributeOf: (column) => model.attributes.get(column) ?? model.attributes.get(ANY_COLUMN),
    database: {
      name: isSettled && !model.hasUnknownBase ? database.name : undefined,
      isOneOfSeveral: app.databases.areSeveral,
    },
    likelyNamesDatabase: claim.likelyNamesDatabase,
    schemaVersion: () => schema.version,
    runtime,
  };
  const isSubclass = isStiSubclass(app, model, tableName, subject.table);
  if (isSubclass && (app.configured.options.exclude_sti_subclasses || app.config.traits.alwaysSkipsSti))
    return { kind: "none", reason: "it is an STI subclass, which this app's gem leaves out" };
  return { kind: "block", subject, isStiSubclass: isSubclass };
}

/** For a block that no model has: as a model that says nothing of its own would see the table. */
export function expectationOfTable(app: App, tableName: string, database: Database): Expectation {
  const { schema, runtime } = app.databases.dumpOf(database);
  const lookup = schema.lookup(tableName);
  if (lookup?.kind !== "table") return whyNoTable(lookup, tableName, database);
  const { table } = lookup;
  const subject: Subject = {
    tableName,
    table,
    translatedColumns: [],
    primaryKey: table.primaryKey,
    attributeOf: () => undefined,
    database: { name: database.name, isOneOfSeveral: app.databases.areSeveral },
    schemaVersion: () => schema.version,
    runtime,
  };
  return { kind: "block", subject, isStiSubclass: false };
}

function whyNoTable(lookup: Lookup | undefined, name: string, { dumpPath }: Database): Expectation {
  if (!lookup) return { kind: "noTable", reason: `no table ${name} in ${dumpPath}` };
  return skip(
    lookup.kind === "unreadable"
      ? `${name} in ${dumpPath} cannot be read: ${lookup.reason}`
      : `${name} is a view, and the dump does not have its columns' types`,
  );
}

function visibleColumns(app: App, { columns: choice }: Model, { columns }: Table): readonly Column[] | undefined {
  if (app.configured.options.load_columns_from_schema) return columns;
  if (!choice) return undefined;
  const { only, ignored } = choice;
  if (ignored.length === 0 && only.length === 0) return columns;
  const chosen = only.length > 0 ? unique(only).flatMap((it) => columns.filter(({ name }) => name === it)) : columns;
  return chosen.filter(({ name }) => !ignored.includes(name));
}

/** Undefined where it is not known. Rails takes "id" for the key of a table that is not there. */
function primaryKeyOf({ primaryKey, keyTable }: Model, ownKey: readonly string[] | undefined, lookUp: Lookups) {
  if (primaryKey !== undefined) return primaryKey === "unknown" ? undefined : primaryKey;
  if (keyTable === undefined) return ownKey;
  const lookup = lookUp(keyTable);
  return !lookup ? ["id"] : lookup.kind === "table" ? lookup.table.primaryKey : undefined;
}

function translatedColumnsOf(
  { config, inflector }: App,
  { model, translations }: TableClaim,
  lookUp: Lookups,
): Column[] | undefined {
  const { lockfile } = config;
  const traits = config.formerTraits ?? config.traits;
  // Mobility has a `translates` too, which adds nothing. Without a lockfile, the table shows which it is.
  const mayBeGlobalize = lockfile.path === undefined || lockfile.gems.has("globalize");
  if (!translations || !traits.showsTranslatedColumns || !mayBeGlobalize) return [];
  const lookup = lookUp(translations);
  if (lookup?.kind !== "table") return lockfile.path === undefined ? [] : undefined;
  const owner = {
    tableName: translations.replace(/_translations$/, ""),
    className: model.name.toLowerCase().replaceAll("::", "_"),
    demodulizedClassName: inflector.underscore(lastPart(model.name)),
  }[traits.translationKeyFrom];
  const bookkeeping = ["id", "created_at", "updated_at", "locale", `${owner}_id`];
  return lookup.table.columns.filter(({ name }) => !bookkeeping.includes(name));
}

function isStiSubclass({ config }: App, { parent }: Model, tableName: string, table: Table): boolean {
  if (!parent) return false;
  return config.traits.stiTest === "typeColumn"
    ? table.columns.some(({ name }) => name === parent.inheritanceColumn)
    : parent.table === tableName;
}
