// The methods of strings, arrays and hashes that configs and class bodies commonly use. A symbol is a string.
import { asStrings, isKind, isList, UNKNOWN, type Value } from "./values.js";

export type Block = (...args: Value[]) => Value;
type Entries = readonly (readonly [Value, Value])[];
type Methods<Receiver> = Readonly<
  Record<string, (receiver: Receiver, args: readonly Value[], block: Block) => Value | undefined>
>;

const LONGEST = 100_000;
const SAME_VALUE = /^(?:to_sym|itself|dup|clone|with_indifferent_access|(?:deep_)?(?:stringify|symbolize)_keys)$/;

export function isPlain(value: Value): boolean {
  return isScalar(value) || isList(value) || isKind(value, "hash");
}

function isScalar(value: Value | undefined): value is null | boolean | number | bigint | string {
  return value === null || (typeof value !== "object" && value !== undefined);
}

/** Undefined where it is not known. */
export function truthOf(value: Value): boolean | undefined {
  if (isKind(value, "unknown") || isKind(value, "constant")) return undefined;
  return value !== null && value !== false;
}

/** The strings, joined; unknown if one of them is. */
export function textOf(parts: readonly Value[], separator = ""): Value {
  const texts = asStrings(parts.map((part) => (isKind(part, "pathname") ? part.text : part)));
  return texts && texts.reduce((sum, text) => sum + text.length, 0) < LONGEST ? texts.join(separator) : UNKNOWN;
}

const hashOf = (entries: Entries): Value => ({ kind: "hash", entries });
const listOf = (items: readonly Value[]): Value => (items.length < LONGEST ? items : UNKNOWN);
const stringOf = (value: Value): Value => (isScalar(value) ? String(value ?? "") : value);

function flattened(items: readonly Value[]): Value {
  let flat = items;
  while (flat.some(isList)) {
    if (flat.reduce((sum: number, item) => sum + (isList(item) ? item.length : 1), 0) > LONGEST) return UNKNOWN;
    flat = flat.flat();
  }
  return flat;
}

function includes(items: readonly Value[], item: Value | undefined): Value {
  if (!isScalar(item)) return UNKNOWN;
  return items.includes(item) || (items.every(isScalar) ? false : UNKNOWN);
}

function filtered(items: readonly Value[], test: (item: Value) => Value, keeps: boolean): Value {
  const truths = items.map((item) => truthOf(test(item)));
  return truths.includes(undefined) ? UNKNOWN : items.filter((_, index) => truths[index] === keeps);
}

/** A method that takes only strings. */
const onText =
  (method: (text: string, ...args: string[]) => Value, count = 1) =>
  (text: string, args: readonly Value[]) => {
    const texts = asStrings(args);
    return texts && texts.length >= count ? method(text, ...texts) : UNKNOWN;
  };

const STRING: Methods<string> = {
  "+": (text, [other = UNKNOWN]) => textOf([text, other]),
  downcase: (text) => text.toLowerCase(),
  upcase: (text) => text.toUpperCase(),
  strip: (text) => text.trim(),
  split: onText((text, separator = " ") => (separator === " " ? text.trim().split(/\s+/) : text.split(separator)), 0),
  sub: onText((text, from, to) => text.replace(from, () => to), 2),
  gsub: onText((text, from, to) => textOf(text.split(from), to), 2),
  tr: onText((text, from, to) => (from.length === 1 && to.length < 2 ? text.replaceAll(from, () => to) : UNKNOWN), 2),
  delete_prefix: onText((text, prefix) => (text.startsWith(prefix) ? text.slice(prefix.length) : text)),
  delete_suffix: onText((text, suffix) => (suffix && text.endsWith(suffix) ? text.slice(0, -suffix.length) : text)),
  "start_with?": onText((text, ...prefixes) => prefixes.some((prefix) => text.startsWith(prefix))),
  "end_with?": onText((text, ...suffixes) => suffixes.some((suffix) => text.endsWith(suffix))),
  "include?": onText((text, part) => text.includes(part)),
};

const LIST: Methods<readonly Value[]> = {
  to_a: (items) => items,
  "+": (items, [other]) => (isList(other) ? listOf([...items, ...other]) : UNKNOWN),
  "|": (items, [other]) => (isList(other) ? [...new Set([...items, ...other])] : UNKNOWN),
  "-": (items, [other]) => (isList(other) ? filtered(items, (item) => includes(other, item), false) : UNKNOWN),
  "[]": (items, [index, count]) => (typeof index === "number" && !count ? (items.at(index) ?? null) : UNKNOWN),
  first: (items, args) => (args.length === 0 ? (items[0] ?? null) : UNKNOWN),
  last: (items, args) => (args.length === 0 ? (items.at(-1) ?? null) : UNKNOWN),
  "include?": (items, [item]) => includes(items, item),
  flatten: flattened,
  uniq: (items) => [...new Set(items)],
  compact: (items) => items.filter((item) => item !== null),
  sort: (items) => asStrings(items)?.toSorted() ?? UNKNOWN,
  join(items, [separator = ""]) {
    const flat = flattened(items);
    return isList(flat) && typeof separator === "string" ? textOf(flat.map(stringOf), separator) : UNKNOWN;
  },
};

const LIST_WITH_BLOCK: Methods<readonly Value[]> = {
  each: (items, _, block) => (items.forEach((item) => block(item)), items),
  map: (items, _, block) => items.map((item) => block(item)),
  collect: (items, _, block) => items.map((item) => block(item)),
  flat_map: (items, _, block) => listOf(items.flatMap((item) => block(item))),
  select: (items, _, block) => filtered(items, block, true),
  filter: (items, _, block) => filtered(items, block, true),
  reject: (items, _, block) => filtered(items, block, false),
  index_by: (items, _, block) => hashOf(items.map((item) => [block(item), item])),
  index_with: (items, _, block) => hashOf(items.map((item) => [item, block(item)])),
};

function valueAt(entries: Entries, key: Value | undefined, fallback: Value): Value {
  const entry = isScalar(key) ? entries.findLast(([other]) => other === key || !isScalar(other)) : [UNKNOWN];
  return entry ? (entry[0] === key ? entry[1]! : UNKNOWN) : fallback;
}

const HASH: Methods<Entries> = {
  keys: (entries) => entries.map(([key]) => key),
  values: (entries) => entries.map(([, item]) => item),
  "[]": (entries, [key]) => valueAt(entries, key, null),
  fetch: (entries, [key, fallback = UNKNOWN]) => valueAt(entries, key, fallback),
  "key?": (entries, [key]) =>
    includes(
      entries.map(([other]) => other),
      key,
    ),
  merge: (entries, [other]) =>
    isKind(other, "hash") && entries.length < LONGEST ? hashOf([...entries, ...other.entries]) : UNKNOWN,
};

function isBlank(value: Value): boolean {
  if (isKind(value, "hash")) return value.entries.length === 0;
  return isList(value) ? value.length === 0 : value === false || String(value ?? "").trim() === "";
}

const ANY: Methods<Value> = {
  to_s: (value) => (isScalar(value) ? stringOf(value) : undefined),
  "!": (value) => !truthOf(value),
  "==": (value, [other]) => includes([value], other),
  "!=": (value, [other]) => (isScalar(value) && isScalar(other) ? value !== other : UNKNOWN),
  "in?": (value, [items]) => (isList(items) ? includes(items, value) : UNKNOWN),
  "is_a?"(value, [type]) {
    if (!isKind(type, "constant") || !/^(?:Array|Hash)$/.test(type.name)) return UNKNOWN;
    return type.name === "Array" ? isList(value) : isKind(value, "hash");
  },
  "nil?": (value) => value === null,
  "blank?": isBlank,
  "empty?": isBlank,
  "present?": (value) => !isBlank(value),
  presence: (value) => (isBlank(value) ? null : value),
};

function apply<Receiver>(methods: Methods<Receiver>, name: string) {
  return Object.hasOwn(methods, name) ? methods[name] : undefined;
}

/** Undefined for a method that is not among these. */
export function applyCoreMethod(
  receiver: Value,
  name: string,
  args: readonly Value[],
  block?: Block,
): Value | undefined {
  if (block) {
    const items = isKind(receiver, "hash") && /^(?:each|map)$/.test(name) ? receiver.entries : receiver;
    return isList(items) ? apply(LIST_WITH_BLOCK, name)?.(items, args, block) : undefined;
  }
  if (SAME_VALUE.test(name)) return receiver;
  const none = () => UNKNOWN;
  const general = apply(ANY, name);
  if (general) return general(receiver, args, none);
  if (typeof receiver === "string") return apply(STRING, name)?.(receiver, args, none);
  if (isKind(receiver, "hash")) return apply(HASH, name)?.(receiver.entries, args, none);
  return isList(receiver) ? apply(LIST, name)?.(receiver, args, none) : undefined;
}

type Change = (receiver: Value, args: readonly Value[], block?: Block) => { after: Value; result: Value };

const like =
  (name: string, argsOf = (args: readonly Value[]) => args): Change =>
  (receiver, args, block) => {
    const after = (isPlain(receiver) ? applyCoreMethod(receiver, name, argsOf(args), block) : undefined) ?? UNKNOWN;
    return { after, result: after };
  };

const append: Change = (receiver, args) => like("+")(receiver, typeof receiver === "string" ? args : [args]);

const extractOptions: Change = (items) => {
  if (!isList(items) || isKind(items.at(-1), "unknown")) return { after: UNKNOWN, result: UNKNOWN };
  const last = items.at(-1);
  return isKind(last, "hash") ? { after: items.slice(0, -1), result: last } : { after: items, result: hashOf([]) };
};

/** What a method that changes its receiver makes of it; undefined for any other method. */
export function changedBy(name: string): Change | undefined {
  if (name === "<<" || name === "push" || name === "append") return append;
  if (name === "concat") return like("+");
  if (name === "[]=") return like("merge", ([key = null, item = null]) => [hashOf([[key, item]])]);
  if (name === "extract_options!") return extractOptions;
  if (/^(?:map|collect|select|reject|uniq|flatten|compact|sort|merge|g?sub|\w+_keys)!$/.test(name))
    return like(name.slice(0, -1));
  return /^(?:delete|delete_if|shift|unshift|pop|insert|clear|replace|update|store|reverse_merge!)$/.test(name)
    ? like("")
    : undefined;
}
