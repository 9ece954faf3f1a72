// The one place that compares version numbers. Everything else asks for a trait by name.
import type { RailsTraits } from "../schema/table.js";
import type { OptionName } from "./config/options.js";

export type GemName = "annotate" | "annotaterb";

export interface Gem {
  readonly name: GemName;
  readonly version: string;
}

/** What decides how Ruby would print a value. */
export interface Runtime {
  readonly rails: RailsTraits;
  /** As `config.time_zone` names it. Absent where the committed files do not settle how a stored time is shown. */
  readonly timeZone: string | undefined;
  readonly spacesHashArrows: boolean;
  /** The gem activerecord-postgis calls a polygon column `st_polygon`, where the older adapter says `geometry`. */
  readonly namesSpatialTypesByShape?: boolean;
}

export interface Traits {
  /** Options that this version reads. The rest keep the value that switches them off. */
  readonly options: readonly OptionName[];
  readonly hiddenLimitTypes: readonly string[];
  readonly hiddenDefaultTypes: readonly string[];
  readonly namesBigint: boolean;
  readonly showsUnsigned: boolean;
  /** Which characters count as two columns. */
  readonly widthRule: "none" | "nonAscii" | "threeBytes" | "eastAsian";
  readonly markdownPadsNonAscii: boolean;
  readonly ignoredColumnsWiden: boolean;
  readonly hiddenCommentsWiden: boolean;
  /** raw: the database's text. model: as the model reads it. database: cast, whatever the model says. enumLabels: as model, but never its own default. */
  readonly defaults: "raw" | "model" | "database" | "enumLabels";
  readonly labelsOverriddenEnums: boolean;
  readonly arrayDefaults: "inspected" | "quotedTwice" | "plain";
  readonly showsTranslatedColumns: boolean;
  /** What the name of the translation table's own foreign key is made from. */
  readonly translationKeyFrom: "className" | "tableName" | "demodulizedClassName";
  /** A PostGIS column's limit, which is a Hash, follows its type. */
  readonly showsSpatialLimit: boolean;
  /** It asks the connection for the schema's version, and writes none where that no longer knows it. */
  readonly asksConnectionForVersion: boolean;
  readonly showsIndexDetails: boolean;
  readonly showsNullsNotDistinct: boolean;
  readonly showsOpclasses: boolean;
  readonly showsUniformOrder: boolean;
  readonly saysUniquelyIndexed: boolean;
  readonly listsConstraintIndexes: boolean;
  readonly showsKeyActions: boolean;
  readonly shortensKeyNames: boolean;
  readonly showsCompositeKeys: boolean;
  /** Otherwise a composite key with no name has a Ruby array for one, as wide as it has items. */
  readonly namesCompositeKeys: boolean;
  readonly showsDeferrable: boolean;
  readonly showsNotValid: boolean;
  readonly showsDatabaseName: boolean;
  /** top: under the magic comments. firstStatement: above any code. belowRequires: above the code that follows those. */
  readonly placement: "top" | "firstStatement" | "belowRequires";
  readonly blankLineAfterBlock: boolean;
  readonly blankLineAfterMagicComments: boolean;
  readonly rowOrderCounts: boolean;
  /** The rows that the gem looks at to see a change. It never mends the padding of the others. */
  readonly comparedRow: RegExp;
  readonly stiTest: "sameTable" | "typeColumn";
  readonly alwaysSkipsSti: boolean;
  readonly matchesPluralNames: boolean;
  readonly matchesPluralFactories: boolean;
  readonly matchesTablesOfAnyDatabase: boolean;
  readonly staysInOwnRoot: boolean;
}

const OLDEST: Traits = {
  // prettier-ignore
  options: [
    "position", "position_in_class", "position_in_test", "position_in_fixture", "position_in_factory", "show_indexes",
    "simple_indexes", "include_version", "exclude_tests", "exclude_fixtures", "exclude_factories", "ignore_model_sub_dir",
    "format_rdoc", "format_markdown", "sort", "force", "model_dir", "ignore_columns",
  ],
  hiddenLimitTypes: ["integer", "boolean"],
  hiddenDefaultTypes: [],
  namesBigint: false,
  showsUnsigned: false,
  widthRule: "none",
  markdownPadsNonAscii: false,
  ignoredColumnsWiden: true,
  hiddenCommentsWiden: false,
  defaults: "raw",
  labelsOverriddenEnums: false,
  arrayDefaults: "inspected",
  showsTranslatedColumns: false,
  translationKeyFrom: "className",
  showsSpatialLimit: true,
  asksConnectionForVersion: false,
  showsIndexDetails: false,
  showsNullsNotDistinct: false,
  showsOpclasses: false,
  showsUniformOrder: false,
  saysUniquelyIndexed: false,
  listsConstraintIndexes: true,
  showsKeyActions: false,
  shortensKeyNames: false,
  showsCompositeKeys: false,
  namesCompositeKeys: false,
  showsDeferrable: false,
  showsNotValid: false,
  showsDatabaseName: false,
  placement: "top",
  blankLineAfterBlock: true,
  blankLineAfterMagicComments: false,
  rowOrderCounts: false,
  comparedRow: /^#\s+[\w*`]+\s+\S/,
  stiTest: "sameTable",
  alwaysSkipsSti: false,
  matchesPluralNames: false,
  matchesPluralFactories: false,
  matchesTablesOfAnyDatabase: true,
  staysInOwnRoot: false,
};

const LIMITS_HIDDEN = ["integer", "bigint", "boolean"];
const DEFAULTS_HIDDEN = ["json", "jsonb", "hstore"];

/** What each release changed; `options` adds to the list. annotaterb goes on from annotate's last version. */
// prettier-ignore
const RELEASES: readonly (readonly [string, Partial<Traits>])[] = [
  ["2.6.6", { options: ["classified_sort", "wrapper", "wrapper_open", "wrapper_close"], defaults: "model" }],
  ["2.6.9", { options: ["show_foreign_keys", "position_in_serializer", "exclude_serializers"] }],
  ["2.7.0", { options: ["root_dir", "hide_limit_column_types", "exclude_scaffolds", "exclude_controllers", "exclude_helpers"], hiddenDefaultTypes: ["jsonb"], arrayDefaults: "quotedTwice", matchesPluralNames: true }],
  ["2.7.1", { showsKeyActions: true, hiddenDefaultTypes: ["json", "jsonb"] }],
  ["2.7.2", { options: ["hide_default_column_types", "exclude_sti_subclasses", "active_admin", "show_complete_foreign_keys"], shortensKeyNames: true, showsUnsigned: true, hiddenDefaultTypes: DEFAULTS_HIDDEN }],
  ["2.7.3", { options: ["with_comment", "with_column_comments"], showsIndexDetails: true, namesBigint: true, blankLineAfterMagicComments: true }],
  ["2.7.5", { options: ["frozen"], hiddenLimitTypes: LIMITS_HIDDEN, widthRule: "nonAscii" }],
  ["3.0.0", { options: ["additional_file_patterns", "position_in_additional_file_patterns"] }],
  ["3.1.0", { options: ["format_yard"], defaults: "raw", widthRule: "threeBytes", showsSpatialLimit: false, ignoredColumnsWiden: false, showsTranslatedColumns: true, markdownPadsNonAscii: true, blankLineAfterBlock: false, comparedRow: /^#\s+[\w*.`]+\s+\S/ }],
  ["3.1.1", { defaults: "model" }],
  ["3.2.0", { translationKeyFrom: "tableName" }],
  ["4.0.0", { hiddenLimitTypes: [], hiddenDefaultTypes: [], translationKeyFrom: "className" }],
  ["4.1.0", { hiddenLimitTypes: LIMITS_HIDDEN, hiddenDefaultTypes: DEFAULTS_HIDDEN, defaults: "raw" }],
  ["4.1.1", { comparedRow: /^#\s+[\w*.`[\]():]+\s+\S/ }],
  ["4.3.1", { defaults: "model" }],
  ["4.4.0", { options: ["with_table_comments"], hiddenCommentsWiden: true }],
  ["4.4.1", { arrayDefaults: "plain" }],
  ["4.5.0", { matchesPluralFactories: true }],
  ["4.6.0", { placement: "firstStatement", blankLineAfterMagicComments: false }],
  ["4.7.0", { options: ["classes_default_to_s"] }],
  ["4.7.1", { options: ["show_check_constraints"] }],
  ["4.9.0", { showsNotValid: true }],
  ["4.10.0", { showsCompositeKeys: true }],
  ["4.11.0", { hiddenCommentsWiden: false }],
  ["4.12.0", { showsNullsNotDistinct: true }],
  ["4.14.0", { options: ["show_virtual_columns"], translationKeyFrom: "demodulizedClassName", comparedRow: /^#\s+[\w*.`[\]():]+(?:\(.*\))?\s+\S/ }],
  ["4.14.1", { options: ["timestamp_columns"] }],
  ["4.15.0", { saysUniquelyIndexed: true }],
  ["4.16.0", { options: ["nested_position"] }],
  ["4.17.0", { options: ["show_indexes_include", "position_of_column_comment"], matchesTablesOfAnyDatabase: false }],
  ["4.18.0", { options: ["grouped_polymorphic"], asksConnectionForVersion: true, stiTest: "typeColumn", alwaysSkipsSti: true, comparedRow: /^#\s+[\w*.`[\]():\u00c0-\uffff]+(?:\(.*\))?\s+\S/ }],
  ["4.19.0", { alwaysSkipsSti: false }],
  ["4.20.0", { showsDatabaseName: true }],
  ["4.21.0", { options: ["ignore_multi_database_name"] }],
  ["4.22.0", { rowOrderCounts: true }],
  ["4.23.0", { options: ["show_enums", "show_indexes_comments"], asksConnectionForVersion: false, widthRule: "eastAsian", placement: "belowRequires" }],
  ["4.24.0", { options: ["show_unique_constraints", "show_exclusion_constraints", "ignore_database_name"], defaults: "database", showsDeferrable: true, listsConstraintIndexes: false }],
  ["4.25.0", { options: ["enum_default_format"], defaults: "enumLabels", showsOpclasses: true, namesCompositeKeys: true, showsUniformOrder: true, staysInOwnRoot: true }],
  ["4.26.0", { options: ["load_columns_from_schema"], labelsOverriddenEnums: true }],
];

export const NEWEST: Readonly<Record<GemName, string>> = { annotate: "3.2.0", annotaterb: RELEASES.at(-1)![0] };
const NEWEST_RAILS = "8.1.4";

function isAtLeast(version: string, floor: string): boolean {
  const parts = version.split(".").map((part) => Number.parseInt(part, 10) || 0);
  const differences = floor.split(".").map((part, index) => (parts[index] ?? 0) - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}

/** The newest known version stands in for a newer one. */
export function knownVersion({ name, version }: Gem): string {
  return isAtLeast(version, NEWEST[name]) ? NEWEST[name] : version;
}

export function traitsOf(gem: Gem): Traits {
  const version = knownVersion(gem);
  const count = RELEASES.findLastIndex(([release]) => isAtLeast(version, release)) + 1;
  const changes = RELEASES.slice(0, count).map(([, change]) => change);
  const options = OLDEST.options.concat(...changes.map((change) => change.options ?? []));
  return Object.assign({}, OLDEST, ...changes, { options }) as Traits;
}

/**
 * annotate 2.6 is the last version with no upper bound on Active Record, so Bundler falls back to it when an app
 * moves to Rails 8. The app's blocks are then still by the version that it had before.
 */
export function formerTraitsOf({ name, version }: Gem, rails: string | undefined): Traits | undefined {
  const fellBack = name === "annotate" && !isAtLeast(version, "2.6.7") && isAtLeast(rails ?? "0", "8.0");
  return fellBack ? traitsOf({ name, version: NEWEST.annotate }) : undefined;
}

/** `dumpedBy` is the version that wrote schema.rb, which lags behind the locked one after an upgrade. */
export function railsTraitsOf(locked: string | undefined, dumpedBy: string | undefined): RailsTraits {
  const version = locked ?? (dumpedBy === undefined || isAtLeast(dumpedBy, "8.1") ? NEWEST_RAILS : dumpedBy);
  const isEarly81 = isAtLeast(version, "8.1") && !isAtLeast(version, "8.1.4");
  return {
    // 8.1.0 to 8.1.3 sort them. After an upgrade from those, the dump stays sorted until it is written again.
    sortsDumpedColumns: isAtLeast(dumpedBy ?? "0", "8.1") && (isEarly81 || undefined),
    impliesMicroseconds: isAtLeast(dumpedBy ?? "0", "7.0"),
    defaultKeyIsBigint: isAtLeast(version, "5.1"),
    foldsUniformOrder: isAtLeast(version, "5.2"),
    knowsTimestamptz: isAtLeast(version, "7.0"),
    knowsDeferrableKeys: isAtLeast(version, "7.0"),
    knowsCompositeKeys: isAtLeast(version, "7.1"),
    knowsConstraintKinds: isAtLeast(version, "7.1"),
    connectionKnowsVersion: !isAtLeast(version, "7.2"),
    realHasLimit: isAtLeast(version, "7.2"),
    castsColumnDefaults: isEarly81,
    readsQualifiedOpclasses: isAtLeast(version, "8.1.4"),
    readsSqliteBooleans: isAtLeast(version, "8.1"),
    readsMultilineIndexes: isAtLeast(version, "8.1.4"),
    readsBitDefaults: isAtLeast(version, "8.1.4") || !isAtLeast(version, "7.1"),
    timeStyle: isAtLeast(version, "8.0") ? "iso" : isAtLeast(version, "6.1") ? "nanoseconds" : "seconds",
  };
}

/** Ruby 3.4 put spaces around the arrow of an inspected hash. Rails 8.1 apps mostly run on it. */
export function spacesHashArrows(ruby: string | undefined, rails: string | undefined): boolean {
  return ruby ? isAtLeast(ruby, "3.4") : isAtLeast(rails ?? NEWEST_RAILS, "8.1");
}

/** Before Rails 7 a table is named after its class, whatever `model_name` says. */
export function namesTablesByModelName(rails: string | undefined): boolean {
  return isAtLeast(rails ?? NEWEST_RAILS, "7.0");
}
