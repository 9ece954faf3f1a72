// How a model's macros change the way it reads a column's default.
import { asOptions, isKind, isList, UNKNOWN, type Value } from "../../ruby/values.js";
import type { RubyClass, Step } from "./ruby-class.js";

export interface Attribute {
  /** Labels with their stored values; "unknown" where Ruby computes them. */
  readonly labels?: readonly (readonly [string, Value])[] | "unknown";
  /** The model's own default, in place of the database's. */
  readonly override?: Value;
  /** The type that `attribute` gives it. */
  readonly type?: string;
  /** A coder or a custom type reads it. */
  readonly isCoded?: boolean;
}

/** The key under which a macro with a computed name is kept: it could be about any column. */
export const ANY_COLUMN = "*";

const ENUM_OPTION = /^_?(?:prefix|suffix|scopes|default|instance_methods|validate)$/;
const BUILT_IN_TYPE = /^(?:string|text|integer|big_integer|float|decimal|boolean|date|datetime|time|json|jsonb)$/;

type Change = readonly [column: Value | undefined, change: Attribute];

export function attributesOf(klass: RubyClass): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  for (const step of klass.ancestry.toReversed().flatMap(({ steps }) => steps)) {
    for (const [column, change] of changesOf(step)) {
      const name = typeof column === "string" ? column : ANY_COLUMN;
      // Whether or not it runs, `attribute :name` with no type and no default changes nothing.
      const isSure = (name !== ANY_COLUMN && !step.isConditional) || Object.keys(change).length === 0;
      attributes.set(name, { ...attributes.get(name), ...(isSure ? change : { isCoded: true }) });
    }
  }
  return attributes;
}

function changesOf({ name, args }: Step): Change[] {
  switch (name) {
    case "enum":
      return enumChanges(args);
    case "enumerize": {
      const [column, options] = args;
      const values = asOptions(options).get("in");
      return [
        [
          column,
          isList(values)
            ? { labels: labelsOf({ kind: "hash", entries: values.map((it) => [it, it]) }) }
            : { labels: labelsOf(values) },
        ],
      ];
    }
    case "attribute": {
      const [column, ...rest] = args;
      const type = rest.find((it) => !isKind(it, "hash"));
      const typed =
        type === undefined ? {} : typeof type === "string" && BUILT_IN_TYPE.test(type) ? { type } : { isCoded: true };
      return [[column, { ...typed, ...overrideIn(asOptions(rest.at(-1)), "default") }]];
    }
    case "serialize":
    case "store":
    case "typed_store":
    case "encrypts":
      return [[args[0], { isCoded: true }]];
    default:
      return [];
  }
}

// enum :status, { … }, default: :a    enum :status, a: 0, b: 1    enum status: { … }, kind: […], _default: :a
function enumChanges([first, second, third]: readonly Value[]): Change[] {
  if (isKind(first, "hash")) {
    const override = overrideIn(asOptions(first), "_default");
    const columns = first.entries.filter(([key]) => typeof key !== "string" || !key.startsWith("_"));
    return columns.map(([column, values]) => [column, { labels: labelsOf(values), ...override }]);
  }
  const isAllKeywords = third === undefined && isKind(second, "hash");
  const values: Value | undefined = isAllKeywords
    ? {
        kind: "hash",
        entries: second.entries.filter(
          ([key, value]) => !ENUM_OPTION.test(String(key)) || typeof value === "number" || key === value,
        ),
      }
    : second;
  return [[first, { labels: labelsOf(values), ...overrideIn(asOptions(third), "default") }]];
}

function overrideIn(options: ReadonlyMap<string, Value>, key: string): Attribute {
  const value = options.get(key);
  return value === undefined ? {} : { override: isKind(value, "lambda") ? value.result : value };
}

function labelsOf(values: Value | undefined): NonNullable<Attribute["labels"]> {
  const pairs = isList(values)
    ? values.map((label, index) => [label, index] as const)
    : isKind(values, "hash")
      ? values.entries
      : [[UNKNOWN, UNKNOWN]];
  const labels = pairs.flatMap(([label, value]) =>
    typeof label === "string" && (typeof value !== "object" || value === null) ? [[label, value] as const] : [],
  );
  return labels.length === pairs.length ? labels : "unknown";
}
