// The methods of `str` that table names are made with.
import { isAscii } from "../../util/text.js";
import type { Machine } from "./machine.js";
import { LONGEST_TEXT, plain, strOf } from "./printing.js";
import { doubtAbout, Native, Sequence, Unknown, type Args, type Value } from "./values.js";

type Method = (self: string, first?: string, second?: string) => Value | undefined;

const capitalize = (text: string) => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase();
const list = (items: readonly string[]) => new Sequence("list", [...items]);

function strip(text: string, characters: string, sides: "left" | "right" | "both"): string {
  let [from, to] = [0, text.length];
  if (sides !== "right") while (from < to && characters.includes(text[from]!)) from++;
  if (sides !== "left") while (to > from && characters.includes(text[to - 1]!)) to--;
  return text.slice(from, to);
}

function around(text: string, at: number, separator: string, absent: string[]): Value {
  return new Sequence("tuple", at === -1 ? absent : [text.slice(0, at), separator, text.slice(at + separator.length)]);
}

/** Those whose arguments are all strings. */
const METHODS: Readonly<Record<string, Method>> = {
  lower: (self) => self.toLowerCase(),
  casefold: (self) => (isAscii(self) ? self.toLowerCase() : undefined),
  upper: (self) => self.toUpperCase(),
  capitalize,
  title: (self) => self.replace(/\p{L}+/gu, capitalize),
  isupper: (self) => /\p{Lu}/u.test(self) && !/\p{Ll}/u.test(self),
  islower: (self) => /\p{Ll}/u.test(self) && !/\p{Lu}/u.test(self),
  isdigit: (self) => /^\p{Nd}+$/u.test(self),
  isalpha: (self) => /^\p{L}+$/u.test(self),
  strip: (self, characters) => (characters === undefined ? self.trim() : strip(self, characters, "both")),
  lstrip: (self, characters) => (characters === undefined ? self.trimStart() : strip(self, characters, "left")),
  rstrip: (self, characters) => (characters === undefined ? self.trimEnd() : strip(self, characters, "right")),
  removeprefix: (self, prefix = "") => (self.startsWith(prefix) ? self.slice(prefix.length) : self),
  removesuffix: (self, suffix = "") => (self.endsWith(suffix) ? self.slice(0, self.length - suffix.length) : self),
  replace: (self, old, fresh = "") =>
    old && self.length * fresh.length < LONGEST_TEXT * old.length ? self.split(old).join(fresh) : undefined,
  partition: (self, separator = " ") => around(self, self.indexOf(separator), separator, [self, "", ""]),
  rpartition: (self, separator = " ") => around(self, self.lastIndexOf(separator), separator, ["", "", self]),
  split: (self, separator) => list(separator ? self.split(separator) : (self.match(/\S+/g) ?? [])),
};

function allTexts(value: Value, machine: Machine): string[] | undefined {
  const members = machine.members(value);
  const texts = members instanceof Unknown ? undefined : members.map(plain);
  return texts?.every((text) => typeof text === "string") ? (texts as string[]) : undefined;
}

function format(template: string, { positional, keywords }: Args, machine: Machine): string | undefined {
  let [next, isKnown] = [0, true];
  const text = template.replace(/\{\{|\}\}|\{([^{}]*)\}/g, (whole, key: string | undefined) => {
    if (key === undefined) return whole[0]!;
    const value = /^\d*$/.test(key) ? positional[key === "" ? next++ : Number(key)] : keywords.get(key);
    const shown = value === undefined ? undefined : strOf(value, machine);
    isKnown &&= shown !== undefined;
    return shown ?? "";
  });
  return isKnown ? text : undefined;
}

function callMethod(self: string, name: string, args: Args, machine: Machine): Value | undefined {
  const given = args.positional.map(plain);
  const [first = null] = given;
  if (name === "format") return format(self, args, machine);
  if (name === "join") {
    const texts = first instanceof Sequence && first.type === "set" ? undefined : allTexts(first, machine);
    return texts && texts.reduce((sum, it) => sum + it.length + self.length, 0) < LONGEST_TEXT
      ? texts.join(self)
      : undefined;
  }
  if ((name === "startswith" || name === "endswith") && given.length === 1) {
    const options = typeof first === "string" ? [first] : allTexts(first, machine);
    return options?.some((option) => (name === "startswith" ? self.startsWith(option) : self.endsWith(option)));
  }
  const isPlain = args.keywords.size === 0 && given.every((value) => typeof value === "string");
  return isPlain && Object.hasOwn(METHODS, name) ? METHODS[name]!(self, ...(given as string[])) : undefined;
}

export function stringMethod(self: string, name: string): Value {
  return new Native((args, machine) => {
    const result = args.rest ? undefined : callMethod(self, name, args, machine);
    if (result !== undefined && !(typeof result === "string" && result.length > LONGEST_TEXT)) return result;
    return args.positional.map(doubtAbout).find(Boolean)?.asData() ?? machine.unknown(`str.${name}()`, "data");
  });
}
