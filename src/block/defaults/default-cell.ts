// A column's `default(…)`.
import type { Attribute } from "../../app/models/attributes.js";
import type { Runtime, Traits } from "../../app/traits.js";
import type { Value } from "../../ruby/values.js";
import type { Column } from "../../schema/table.js";
import { spellings, withoutGuess, type Cell } from "../cells.js";
import type { Style } from "../subject.js";
import { castDefault } from "./cast.js";
import { inspect, isArray, NIL, rubyString, type RubyValue, type Scalar } from "./inspect.js";
import { withPlainTimes } from "./times.js";

/** A column with a default in the database. */
export type Defaulted = Column & { readonly default: string };

interface Shown {
  readonly value: RubyValue;
  /** Where code that was not read decides: whether `value` is still a fair guess. */
  readonly doubt?: "likely" | "unlikely";
}

type Test = (text: string) => boolean;

const KEYWORDS: Readonly<Record<string, string>> = { NilClass: "NULL", TrueClass: "TRUE", FalseClass: "FALSE" };
const MUTABLE_TYPE = /^(?:jsonb?|hstore|point)$/;
const OPEN_END = /-Infinity(?=\.\.)|(?<=\.\.)Infinity/g;
/** How the versions that read a model's macros differ. */
const READINGS: readonly Traits["defaults"][] = ["model", "database", "enumLabels"];

export function defaultCell(column: Defaulted, attribute: Attribute | undefined, runtime: Runtime, style: Style): Cell {
  const shownAs = (reading: Traits["defaults"]) => valueShown(column, attribute ?? {}, reading, runtime, style);
  const own = shownAs(style.traits.defaults);
  const text = quote(own.value, style);
  const others = attribute && !style.gemIsPinned ? READINGS.map(shownAs) : [];
  const isUnknown = [own, ...others].some(({ value, doubt }) => doubt || some(value, "isGuess"));
  const tests = isUnknown ? [() => true] : otherSpellings(text, column, runtime, style);
  for (const { value } of others) tests.push((other) => other === quote(value, style));
  if (tests.length === 0) return `default(${text})`;

  const accepts = (other: string) => other.startsWith("default(") && tests.some((test) => test(other.slice(8, -1)));
  const cell = spellings(`default(${text})`, accepts, "the default", "which only Ruby can print");
  // As text, a byte from 0x80 up cannot be told from the character of that number, which is two bytes.
  const bytesAreLost = column.type === "binary" && /[\x80-\xff]/.test(column.default);
  return bytesAreLost || own.doubt === "unlikely" || some(own.value, "isInOtherZone") ? withoutGuess(cell) : cell;
}

function otherSpellings(text: string, column: Defaulted, runtime: Runtime, style: Style): Test[] {
  const { type } = column;
  const tests: Test[] = [];
  const valueOf = (stored: string) => inspect(castDefault(stored, column, runtime));
  const isSameValue: Test = (other) =>
    /^"[^"\\]*"$/.test(other) && valueOf(other.slice(1, -1)) === valueOf(column.default);
  // schema.rb has the value, but not how the database spells it: 5 may be "5.0" there.
  if (style.traits.defaults === "raw" && type !== "string" && type !== "text") tests.push(isSameValue);
  // PostgreSQL spells bytes in hexadecimal.
  if (style.traits.defaults === "raw" && type === "binary")
    tests.push((other) => other === `"\\\\x${Buffer.from(column.default).toString("hex")}"`);
  // The arrow's spacing follows the Ruby that ran the gem, which need not be the locked one.
  if (text.includes("=>") && type !== "string" && type !== "text")
    tests.push((other) => other.replaceAll(" => ", "=>") === text.replaceAll(" => ", "=>"));
  // Before Rails 6.1 an interval is a string, and an app may keep it so.
  if (type === "interval") tests.push(isSameValue);
  if (/time|range/.test(type)) tests.push((other) => isSameTime(other, text, column, runtime));
  return tests;
}

function isSameTime(other: string, text: string, column: Defaulted, runtime: Runtime): boolean {
  // schema.rb leaves out a time's fraction of a second, and versions of Rails differ on the open end of a range.
  const bare = (time: string) =>
    (/:\d\d\.\d*[1-9]/.test(column.default) ? time : time.replace(/(?<=:\d\d)\.\d+/g, "")).replace(OPEN_END, "");
  if (bare(other) === bare(text)) return true;
  const isInOtherZone = some(castDefault(column.default, column, runtime), "isInOtherZone");
  // An app chooses which types Rails moves into its zone, and may store its times as local ones.
  if (!isInOtherZone && /[+-]\d\d:\d\d/.test(other) && !column.type.endsWith("range")) return false;
  const moment = (time: string, asItStands?: boolean) =>
    withPlainTimes(bare(time), asItStands).replace(column.type === "time" ? /\d+-\d+-\d+/g : /$/, "");
  return moment(other) === moment(text) || (isInOtherZone && moment(other, true) === moment(text));
}

function valueShown(
  column: Defaulted,
  attribute: Attribute,
  reading: Traits["defaults"],
  runtime: Runtime,
  style: Style,
): Shown {
  const stored = castDefault(column.default, column, runtime);
  if (reading === "raw") {
    const isCast = runtime.rails.castsColumnDefaults && !column.array && !MUTABLE_TYPE.test(column.type);
    return { value: isCast ? stored : rubyString(column.default) };
  }
  const { labels, override, type, isCoded } = attribute;
  const showsStored =
    reading === "enumLabels" && override !== undefined && !(labels && style.traits.labelsOverriddenEnums);
  if (reading === "database" && column.generated) return { value: NIL };
  if (reading === "database" || showsStored) return { value: stored };
  if (isCoded && !labels) return decoded(column, stored, runtime);
  if (isCoded || labels === "unknown") {
    if (reading === "enumLabels" && style.options.enum_default_format === "raw") return { value: stored };
    // A label is a word, which a stored word most often equals, and a number never does.
    return { value: stored, doubt: inspect(stored).startsWith('"') ? "likely" : "unlikely" };
  }

  const own = reading === "model" && override !== undefined ? override : column.default;
  if (own === null) return { value: NIL };
  if (typeof own === "object") return { value: stored, doubt: "likely" };
  if (!labels) return { value: castDefault(`${own}`, type ? { type, array: column.array } : column, runtime) };
  if (column.array) return { value: stored, doubt: "likely" };
  const isLabel = own !== column.default && labels.some(([name]) => name === own);
  const label = isLabel ? rubyString(`${own}`) : labelOf(`${own}`, attribute);
  return { value: reading === "model" ? (label ?? NIL) : inEnumFormat(stored, label, style) };
}

/** A coder most often reads YAML or JSON. */
function decoded(column: Defaulted, stored: RubyValue, runtime: Runtime): Shown {
  const isText = column.type === "string" || column.type === "text";
  const json = isText ? /^(?:--- )?([[{].*[\]}])\n?$/s.exec(column.default)?.[1] : undefined;
  if (json) return { value: castDefault(json, { type: "json" }, runtime), doubt: "likely" };
  return { value: stored, doubt: column.default.startsWith("---") ? "unlikely" : "likely" };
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

function some(value: RubyValue, flag: "isGuess" | "isInOtherZone"): boolean {
  return isArray(value) ? value.some((item) => some(item, flag)) : value[flag] === true;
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
