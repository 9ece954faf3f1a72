// What stands inside `default(…)`.
import type { Attribute } from "../../app/models/attributes.js";
import type { Value } from "../../ruby/values.js";
import type { Column } from "../../schema/table.js";
import type { Runtime, Style } from "../subject.js";
import { castDefault } from "./cast.js";
import { inspect, isArray, NIL, rubyString, type RubyValue, type Scalar } from "./inspect.js";

export interface DefaultText {
  readonly text: string;
  /** Whether another text could be what the gem wrote, as far as the committed files show. */
  allows(other: string): boolean;
}

/** A column with a default in the database. */
export type Defaulted = Column & { readonly default: string };

const KEYWORDS: Readonly<Record<string, string>> = { NilClass: "NULL", TrueClass: "TRUE", FalseClass: "FALSE" };
const MUTABLE_TYPE = /^(?:jsonb?|hstore|point)$/;

export function defaultText(
  column: Defaulted,
  attribute: Attribute | undefined,
  runtime: Runtime,
  style: Style,
): DefaultText {
  const { value, isSettled } = valueShown(column, attribute ?? {}, runtime, style);
  const text = quote(value, style);
  if (!isSettled || hasGuess(value)) return { text, allows: () => true };
  return {
    text,
    allows(other) {
      const stored = castDefault(column.default, column, runtime);
      const label = attribute?.labels && labelOf(column.default, attribute);
      // schema.rb has the value, but not how the database spells it: 5 may be "5.0" there.
      if (
        style.traits.defaults === "raw" &&
        /^"[^"\\]*"$/.test(other) &&
        column.type !== "string" &&
        column.type !== "text"
      ) {
        const theirs = castDefault(other.slice(1, -1), column, runtime);
        if (inspect(theirs) === inspect(stored)) return true;
      }
      // The arrow's spacing follows the Ruby that ran the gem, which need not be the locked one.
      if (text.includes("=>")) return other.replaceAll(" => ", "=>") === text.replaceAll(" => ", "=>");
      // schema.rb leaves out a time's fraction of a second.
      if (/time/.test(column.type) && !column.default.includes("."))
        return other.replace(/\.\d+/, "") === text.replace(/\.\d+/, "");
      if (style.gemIsPinned || !attribute) return false;
      return !label || other === quote(stored, style) || other === quote(label, style);
    },
  };
}

function valueShown(
  column: Defaulted,
  attribute: Attribute,
  runtime: Runtime,
  style: Style,
): { value: RubyValue; isSettled: boolean } {
  const { defaults, labelsOverriddenEnums } = style.traits;
  const stored = castDefault(column.default, column, runtime);
  if (defaults === "raw") {
    const isCast = runtime.rails.castsColumnDefaults && !column.array && !MUTABLE_TYPE.test(column.type);
    return { value: isCast ? stored : rubyString(column.default), isSettled: true };
  }
  const { labels, override, type, isCoded } = attribute;
  const showsStored = defaults === "enumLabels" && override !== undefined && !(labels && labelsOverriddenEnums);
  if (defaults === "database" || showsStored) return { value: stored, isSettled: true };
  if (isCoded || labels === "unknown") return { value: stored, isSettled: false };

  const own = defaults === "model" && override !== undefined ? override : column.default;
  if (own === null) return { value: NIL, isSettled: true };
  if (typeof own === "object") return { value: stored, isSettled: false };
  if (!labels)
    return { value: castDefault(`${own}`, type ? { type, array: column.array } : column, runtime), isSettled: true };
  const isLabel = own !== column.default && labels.some(([name]) => name === own);
  const label = isLabel ? rubyString(`${own}`) : labelOf(`${own}`, attribute);
  if (column.array) return { value: stored, isSettled: false };
  return { value: defaults === "model" ? (label ?? NIL) : inEnumFormat(stored, label, style), isSettled: true };
}

function labelOf(stored: string, { labels }: Attribute): Scalar | undefined {
  const isSame = (value: Value) =>
    `${value}` === stored || (typeof value === "boolean" && `${Number(value)}` === stored);
  const label = labels === "unknown" ? undefined : labels?.find(([, value]) => isSame(value))?.[0];
  return label === undefined ? undefined : rubyString(label);
}

function inEnumFormat(stored: RubyValue, label: Scalar | undefined, style: Style): RubyValue {
  const format = style.options.enum_default_format;
  if (!label || format === "raw" || inspect(stored) === label.inspected) return stored;
  return format === "label" ? label : { rubyClass: "", inspected: `${quote(stored, style)}: ${quote(label, style)}` };
}

function hasGuess(value: RubyValue): boolean {
  return isArray(value) ? value.some(hasGuess) : value.isGuess === true;
}

function quote(value: RubyValue, style: Style): string {
  if (!isArray(value)) {
    if (style.options.classes_default_to_s.includes(value.rubyClass))
      return rubyString(value.text ?? value.inspected).inspected;
    return KEYWORDS[value.rubyClass] ?? (value.rubyClass === "BigDecimal" ? value.text : undefined) ?? value.inspected;
  }
  const { arrayDefaults } = style.traits;
  if (arrayDefaults === "inspected") return inspect(value);
  const items = value.map((item) => (isArray(item) && arrayDefaults === "plain" ? inspect(item) : quote(item, style)));
  if (arrayDefaults === "plain") return `[${items.join(", ")}]`;
  return `[${items.map((item, at) => (isArray(value[at]!) ? item : rubyString(item).inspected)).join(", ")}]`;
}
