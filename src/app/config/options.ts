// The gems' model options, by the gems' own names.
import type { Place } from "../../errors.js";

const POSITIONS = ["before", "top", "after", "bottom", "before_doc"] as const;
export type Position = (typeof POSITIONS)[number];
export const TEST_KINDS = ["model", "controller", "serializer", "request", "routing"] as const;

interface Spec<Value> {
  /** list: names or paths. types: one text, split at commas as it stands. An array lists the choices. */
  readonly kind: "flag" | "text" | "list" | "types" | "tests" | readonly string[];
  /** annotaterb's default. */
  readonly fallback: Value;
  /** The value under a version that lacks the option, and under annotate when the option is not set. */
  readonly off: Value;
}

const flag = (fallback = false, off = false): Spec<boolean> => ({ kind: "flag", fallback, off });
const text: Spec<string | undefined> = { kind: "text", fallback: undefined, off: undefined };
const list = (...items: string[]): Spec<readonly string[]> => ({ kind: "list", fallback: items, off: items });
const types: Spec<readonly string[]> = { kind: "types", fallback: [], off: [] };
const choice = <const Choice extends string>(...kind: [Choice, ...Choice[]]): Spec<Choice> => ({
  kind,
  fallback: kind[0],
  off: kind[0],
});
const position = choice(...POSITIONS);

export const OPTIONS = {
  position,
  position_in_class: position,
  position_in_test: position,
  position_in_fixture: position,
  position_in_factory: position,
  position_in_serializer: position,
  position_in_additional_file_patterns: position,
  nested_position: flag(),
  wrapper: text,
  wrapper_open: text,
  wrapper_close: text,

  format_markdown: flag(),
  format_rdoc: flag(),
  format_yard: flag(),
  sort: flag(),
  classified_sort: flag(true),
  grouped_polymorphic: flag(),
  timestamp_columns: list("created_at", "updated_at"),
  ignore_columns: text,
  load_columns_from_schema: flag(),
  hide_limit_column_types: types,
  hide_default_column_types: types,
  classes_default_to_s: list(),
  enum_default_format: choice("label", "raw", "both"),
  with_comment: flag(true),
  with_column_comments: flag(true),
  with_table_comments: flag(true),
  position_of_column_comment: choice("with_name", "rightmost_column"),
  include_version: flag(),
  ignore_database_name: flag(),
  ignore_multi_database_name: flag(),
  show_virtual_columns: flag(),
  show_indexes: flag(true),
  show_indexes_include: flag(),
  show_indexes_comments: flag(),
  simple_indexes: flag(),
  show_foreign_keys: flag(true),
  show_complete_foreign_keys: flag(),
  show_check_constraints: flag(),
  show_unique_constraints: flag(),
  show_exclusion_constraints: flag(),
  show_enums: flag(),

  model_dir: list("app/models"),
  root_dir: list(""),
  additional_file_patterns: list(),
  ignore_model_sub_dir: flag(),
  exclude_sti_subclasses: flag(),
  exclude_tests: { kind: "tests", fallback: false, off: false } as Spec<boolean | readonly string[]>,
  exclude_fixtures: flag(),
  exclude_factories: flag(),
  exclude_serializers: flag(),
  exclude_scaffolds: flag(true, true),
  exclude_controllers: flag(true, true),
  exclude_helpers: flag(true, true),
  active_admin: flag(),
  force: flag(),
  frozen: flag(),
};

export type OptionName = keyof typeof OPTIONS;
export type Options = { readonly [Name in OptionName]: (typeof OPTIONS)[Name]["fallback"] };
export type OptionValue = Options[OptionName];
export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

/** The gems' keys that have no bearing on model annotations. */
// prettier-ignore
export const INERT_KEYS = [
  "auto_annotate_routes_after_migrate", "command", "debug", "format_bare", "ignore_routes", "ignore_unknown_models", "models",
  "position_in_routes", "require", "routes", "skip_on_db_migrate", "skip_subdirectory_model_load", "target_action", "timestamp", "trace",
];

export function isOptionName(key: string): key is OptionName {
  return Object.hasOwn(OPTIONS, key);
}

/** One option as one source sets it. */
export interface Setting {
  /** Absent where only running Ruby would tell. */
  readonly value?: OptionValue;
  readonly place: Place;
}

export type Settings = ReadonlyMap<OptionName, Setting>;

export const COMMAND_LINE: Place = { path: "the command line" };
export const EXISTING_BLOCKS: Place = { path: "the app's existing blocks" };

export function asFlag(raw: unknown): boolean | undefined {
  const word = typeof raw === "object" ? "" : String(raw).trim();
  return /^(?:true|t|yes|y|on|1)$/i.test(word)
    ? true
    : /^(?:false|f|no|n|off|0|)$/i.test(word) && typeof raw !== "object"
      ? false
      : undefined;
}

function asList(raw: unknown): string[] | undefined {
  const items: unknown[] = Array.isArray(raw)
    ? raw.flat()
    : typeof raw === "string"
      ? raw.split(",").filter(Boolean)
      : [raw];
  return items.every((item) => typeof item === "string") ? items.map((item) => item.trim()) : undefined;
}

const withoutColon = (symbol: string) => symbol.trim().replace(/^:/, "");

/** A value as a config spells it, in the option's own type; undefined if it has no meaning for the option. */
export function coerce(name: OptionName, raw: unknown): OptionValue | undefined {
  const { kind } = OPTIONS[name];
  if (kind === "flag") return asFlag(raw);
  if (kind === "text") return typeof raw === "string" || typeof raw === "number" ? String(raw) : undefined;
  if (kind === "list") return asList(raw)?.map(withoutColon);
  if (kind === "types") return typeof raw === "string" ? (raw.trim() ? raw.split(",") : []) : asList(raw);
  if (kind === "tests") return Array.isArray(raw) ? asList(raw)?.map(withoutColon) : asFlag(raw);
  return typeof raw === "string" && kind.includes(withoutColon(raw)) ? withoutColon(raw) : undefined;
}

export function describeKind(name: OptionName): string {
  const { kind } = OPTIONS[name];
  if (typeof kind !== "string") return `one of ${kind.join(", ")}`;
  return { flag: "true or false", text: "a string", list: "a list", types: "a list", tests: "true, false or a list" }[
    kind
  ];
}
