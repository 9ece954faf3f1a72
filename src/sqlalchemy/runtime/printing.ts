// `repr` and `str`. Undefined where the text does not tell.
import { quoted } from "../python/literals.js";
import { derivesFrom, EnumMember } from "./enums.js";
import type { Machine } from "./machine.js";
import { argsOf, Dict, Printable, Sequence, Thing, type Value } from "./values.js";

/** Longer text is taken as unknown, so that no program can fill the memory. */
export const LONGEST_TEXT = 100_000;
const DEEPEST = 20;

export function reprOf(value: Value, budget = { items: 10_000 }, depth = 0): string | undefined {
  if (typeof value === "string") return quoted(value);
  if (!(value instanceof Thing))
    return value === null ? "None" : String(value).replace(/^[tf]/, (c) => c.toUpperCase());
  if (value instanceof Printable) return value.repr;
  if (depth > DEEPEST || budget.items-- < 0) return undefined;
  const all = (items: readonly Value[]) => {
    const texts = items.map((item) => reprOf(item, budget, depth + 1));
    return texts.includes(undefined) ? undefined : (texts as string[]);
  };
  if (value instanceof EnumMember) {
    const text = value.owner.stored("__repr__") === undefined ? all([value.value]) : undefined;
    return text && `<${value.owner.name}.${value.name}: ${text[0]}>`;
  }
  if (value instanceof Dict) {
    const texts = value.doubt ? undefined : all(value.entries.flat());
    return texts && `{${value.entries.map((_, at) => `${texts[2 * at]}: ${texts[2 * at + 1]}`).join(", ")}}`;
  }
  const texts = value instanceof Sequence && !value.doubt ? all(value.items) : undefined;
  if (!texts || !(value instanceof Sequence)) return undefined;
  if (value.type === "list") return `[${texts.join(", ")}]`;
  if (value.type === "tuple") return `(${texts.join(", ")}${texts.length === 1 ? "," : ""})`;
  // The order of a set changes from run to run.
  return texts.length === 0 ? "set()" : texts.length === 1 ? `{${texts[0]}}` : undefined;
}

export function strOf(value: Value, machine: Machine): string | undefined {
  if (typeof value === "string") return value;
  if (value instanceof Printable && value.repr.endsWith(")")) return /^Decimal\('(.*)'\)$/.exec(value.repr)?.[1];
  if (!(value instanceof EnumMember)) return reprOf(value);
  const own = value.attribute("__str__", machine);
  const text = own === undefined ? undefined : machine.call(own, argsOf());
  if (text !== undefined) return typeof text === "string" ? text : undefined;
  const showsValue = derivesFrom(value.owner, /^enum\.(?:StrEnum|IntEnum|IntFlag|ReprEnum)$/);
  return showsValue ? strOf(value.value, machine) : `${value.owner.name}.${value.name}`;
}

/** The plain string or integer that a member of a `str` or `int` enum also is. */
export function plain<T extends Value | undefined>(value: T): T | Value {
  return value instanceof EnumMember && value.isItsValue ? value.value : value;
}

/** `template % values`, for `%s`, `%d`, `%r` and `%(name)s`. */
export function interpolate(
  template: string,
  valueOf: (key: string | number) => Value | undefined,
  machine: Machine,
): string | undefined {
  let [next, isKnown] = [0, true];
  const text = template.replace(/%(?:\(([^)]*)\))?(.?)/g, (_, key: string | undefined, letter: string) => {
    if (letter === "%") return "%";
    const value = valueOf(key ?? next++);
    const isShown = value !== undefined && (/[sr]/.test(letter) || (letter === "d" && typeof value === "number"));
    const shown = isShown ? (letter === "r" ? reprOf(value) : strOf(value, machine)) : undefined;
    isKnown &&= shown !== undefined;
    return shown ?? "";
  });
  return isKnown && text.length <= LONGEST_TEXT ? text : undefined;
}
