// Which table a model's block is about, and under which names its related files go. No table is read for this.
import type { App } from "../app/app.js";
import type { Database } from "../app/databases.js";
import type { ModelNames } from "../app/layout.js";
import type { Model } from "../app/models/model.js";
import { lastPart } from "../app/models/names.js";
import { tableNameOf, type Block } from "../block/subject.js";
import { findBlocks, mayHoldBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import { once } from "../util/collections.js";
import { apartmentQualifier } from "./apartment.js";
import { holdingBlocks } from "./infer/folders.js";

/** Plain data. With the setup and the text of `tables`, it is all that the model's expectation depends on. */
export interface TableClaim {
  readonly kind: "table";
  readonly model: Model;
  readonly names: ModelNames;
  readonly database: Database | undefined;
  readonly tableName: string | undefined;
  /** What Apartment puts before the name, such as "public.". */
  readonly qualifier: string;
  /** The rule that gave the table's name, in words. */
  readonly rule: string;
  /** The name comes from the block's own `Table name:` line, not from the code. */
  readonly isTrusted: boolean;
  /** Why no block can be computed, whatever the tables say. */
  readonly doubt: string | undefined;
  /** Where Globalize keeps the model's translated columns. */
  readonly translations: string | undefined;
  /** The gems give a table with no index those of the table that has its name without the prefix. */
  readonly unprefixed: string | undefined;
  /** Where database.yml does not settle it, whether a new block should have a `Database name:` line. */
  readonly likelyNamesDatabase: boolean;
  /** Every table of `database` that the expectation may look up. */
  readonly tables: readonly string[];
}

/** The gem writes no block here, and one that is there is not its business. */
export interface NoClaim {
  readonly kind: "none";
  readonly reason: string;
}

export type Claim = TableClaim | NoClaim;

/** The classes whose own code gives them the table. It reads every model, so it is asked only in doubt. */
export type TableOwners = (table: string) => readonly string[];

type Naming = Pick<TableClaim, "tableName" | "rule"> & Partial<Pick<TableClaim, "isTrusted" | "doubt">>;

export function claimOf(app: App, path: string, model: Model | string, ownersOf: TableOwners): Claim {
  if (typeof model === "string") return { kind: "none", reason: model };
  const ownBlock = once(() => findBlocks(new SourceFile(app.snapshot.read(path), path))[0]?.block);
  const databases = databasesOf(app, model, ownBlock);
  const holderOf = (name: string) => databases.find((database) => app.databases.dumpOf(database).schema.has(name));
  const override = app.config.own.tables.get(model.name);
  const sources = { ownBlock, exists: (name: string) => holderOf(name) !== undefined, ownersOf };
  const naming: Naming | undefined =
    override !== undefined
      ? { tableName: override, rule: "set in .schemanote.yml" }
      : model.hasUnknownBase && !ownBlock()
        ? namingOnUnknownBase(app, model, sources)
        : namingOf(model, sources);
  if (!naming) return { kind: "none", reason: unknownBaseOf(model) };

  const { tableName, rule, isTrusted = false } = naming;
  const database = (tableName && holderOf(tableName)) || databases[0];
  const translations = tableName && model.translatedBy && `${app.inflector.singularize(tableName)}_translations`;
  const unprefixed =
    model.ownPrefix && tableName?.includes(model.ownPrefix) ? tableName.replace(model.ownPrefix, "") : undefined;
  const qualifier = tableName && database ? apartmentQualifier(app, model, tableName, database, ownBlock) : "";
  return {
    kind: "table",
    model,
    qualifier,
    names: namesOf(app, model, tableName && qualifier + tableName, database),
    database,
    tableName,
    rule,
    isTrusted,
    doubt: naming.doubt,
    translations,
    unprefixed,
    likelyNamesDatabase: blocksNameDatabases(app, path),
    tables:
      tableName === undefined ? [] : [tableName, translations, unprefixed, model.keyTable].flatMap((it) => it || []),
  };
}

export function skipMarkIn(bytes: Buffer): NoClaim | undefined {
  return asksToBeSkipped(bytes) ? { kind: "none", reason: "it has a SkipSchemaAnnotations comment" } : undefined;
}

const BLOCKS_ASKED = 8;

/** By the model's own block if it has one, else by most of a few others. */
function blocksNameDatabases({ snapshot, layout, databases, config }: App, path: string): boolean {
  if (databases.areSeveral !== undefined || !config.traits.showsDatabaseName) return false;
  const { modelFiles } = layout;
  const stride = Math.ceil(modelFiles.length / BLOCKS_ASKED);
  const asked = mayHoldBlock(snapshot.read(path)) ? [path] : modelFiles.filter((_, at) => at % stride === 0);
  const holders = holdingBlocks(snapshot, asked);
  return holders.filter((it) => snapshot.read(it).includes("# Database name:")).length * 2 > holders.length;
}

interface NameSources {
  ownBlock(): Block | undefined;
  exists(table: string): boolean;
  readonly ownersOf: TableOwners;
}

function unknownBaseOf({ ancestry }: Model): string {
  return `no committed file declares its base class ${ancestry.at(-1)}`;
}

/** Those that its table could be in, likeliest first. */
function databasesOf(
  { databases }: App,
  { connection, hasUnknownBase }: Model,
  ownBlock: NameSources["ownBlock"],
): Database[] {
  if (connection?.name !== undefined) return [databases.named(connection.name) ?? []].flat();
  if (!connection && !hasUnknownBase) return [databases.primary];
  const named = databases.named(ownBlock()?.databaseName ?? "");
  return named ? [named] : connection ? [...databases.others, databases.primary] : databases.all;
}

function namingOf(model: Model, { ownBlock, exists, ownersOf }: NameSources): Naming {
  const { name, rule, isConventional, unfollowed } = model.table;
  const own = { tableName: name, rule };
  const isThere = name !== undefined && exists(name);
  // A gem may add a prefix, an inflection or a mixin that names the table, and no committed file shows it.
  if (name !== undefined && !unfollowed && (!isConventional || isThere)) return own;
  const block = ownBlock();
  const named = block && tableNameOf(block);
  if (!named || named === name || (name !== undefined && !exists(named))) return own;
  const owner = name === undefined ? undefined : ownersOf(named).find((other) => !model.ancestry.includes(other));
  const cause = isThere ? `${unfollowed} may choose its table` : `no table ${name} in the dump`;
  if (owner) return { ...own, doubt: `${cause}, and its block is about ${named}, which is the table of ${owner}` };
  const why = name === undefined ? rule : isThere ? cause : `the dump has no ${name}`;
  return { tableName: named, rule: `the block's own Table name line (${why})`, isTrusted: true };
}

// The class may be no record at all. A table of its name that no other model has makes that unlikely.
function namingOnUnknownBase({ inflector }: App, model: Model, { exists, ownersOf }: NameSources): Naming | undefined {
  const plural = (name: string) => inflector.pluralize(inflector.underscore(name)).replaceAll("/", "_");
  const { name: declared, rule } = model.table;
  const tableName =
    declared !== undefined && exists(declared)
      ? declared
      : [plural(model.name), plural(lastPart(model.name))].find((name) => exists(name) && ownersOf(name).length === 0);
  const doubt = `${unknownBaseOf(model)}, so it is not known whether ${tableName} is its table; name that under tables in .schemanote.yml`;
  return tableName === undefined ? undefined : { tableName, rule, doubt };
}

function namesOf(
  { inflector, databases, config }: App,
  model: Model,
  table: string | undefined,
  database: Database | undefined,
): ModelNames {
  const name = inflector.underscore(model.name);
  const plural = inflector.pluralize(name);
  const matchesTable = config.traits.matchesTablesOfAnyDatabase || database?.name === databases.primary.name;
  return { model: name, plural, table: (matchesTable && table) || plural };
}
