// annotaterb's flags for models, so that a script that calls it changes one word.
import type { CommonOptions } from "../api.js";
import { SchemanoteError } from "../errors.js";

type Settings = NonNullable<CommonOptions["settings"]>;

export interface GemFlag {
  /** The long name, then any others; one letter is a short flag. */
  readonly names: readonly string[];
  readonly takesValue: boolean;
  settings(value: string): Settings;
}

const sets = (names: string, settings: Settings): GemFlag => ({
  names: names.split(" "),
  takesValue: false,
  settings: () => settings,
});
const takes = (names: string, settings: (value: string) => Settings): GemFlag => ({
  names: names.split(" "),
  takesValue: true,
  settings,
});
const keyOf = (names: string) => names.split(" ", 1)[0]!.replaceAll("-", "_");
/** A flag that is named like its config key. */
const on = (names: string) => sets(names, { [keyOf(names)]: true });
const valued = (names: string) => takes(names, (value) => ({ [keyOf(names)]: value }));

export const BLOCK_FORMATS = ["bare", "rdoc", "yard", "markdown"];
export const EXCLUDABLE = ["tests", "fixtures", "factories", "serializers", "sti_subclasses"];

function exclusions(list: string): Settings {
  const unknown = list.split(",").find((kind) => !EXCLUDABLE.includes(kind));
  if (unknown !== undefined) throw new SchemanoteError(`--exclude takes ${EXCLUDABLE.join(", ")}, not "${unknown}"`);
  return Object.fromEntries(list.split(",").map((kind) => [`exclude_${kind}`, true]));
}

export function inBlockFormat(format: string): Settings {
  return Object.fromEntries(BLOCK_FORMATS.slice(1).map((name) => [`format_${name}`, name === format]));
}

export const GEM_FLAGS: readonly GemFlag[] = [
  ...[
    "position p",
    "position-in-class pc",
    "position-in-factory pf",
    "position-in-fixture px",
    "position-in-test pt",
    "position-in-serializer ps",
    "position-in-additional-file-patterns pa",
  ].map(valued),
  ...[
    "wrapper w",
    "wrapper-open wo",
    "wrapper-close wc",
    "ignore-columns I",
    "hide-limit-column-types",
    "hide-default-column-types",
    "position-of-column-comment",
  ].map(valued),
  ...["classes-default-to-s", "enum-default-format", "additional-file-patterns", "model-dir", "root-dir"].map(valued),
  ...[
    "active-admin a",
    "show-foreign-keys k",
    "show-indexes i",
    "simple-indexes s",
    "show-check-constraints c",
    "show-unique-constraints",
    "show-exclusion-constraints",
  ].map(on),
  ...[
    "nested-position",
    "sort",
    "classified-sort",
    "grouped-polymorphic",
    "ignore-database-name",
    "load-columns-from-schema",
  ].map(on),
  ...["comment", "column-comments", "table-comments"].flatMap((what) => [
    on(`with-${what}`),
    sets(`without-${what}`, { [keyOf(`with-${what}`)]: false }),
  ]),
  sets("show-migration m", { include_version: true }),
  sets("complete-foreign-keys ck", { show_foreign_keys: true, show_complete_foreign_keys: true }),
  sets("ignore-model-subdirects", { ignore_model_sub_dir: true }),
  takes("exclude e", exclusions),
  // These steer the gem's own process, or routes, and mean nothing here.
  ...["trace", "ignore-unknown-models"].map((name) => sets(name, {})),
  ...["require R", "position-in-routes pr"].map((names) => takes(names, () => ({}))),
];
