// The methods of `str` and of `re` that table names are made with.
import { isAscii } from "../../util/text.js";
import { withPatternTimeLimit } from "../../util/limits.js";
import type { Machine } from "./machine.js";
import { LONGEST_TEXT, plain, strOf } from "./printing.js";
import { doubtAbout, Native, Sequence, Thing, Unknown, type Args, type Value } from "./values.js";

type Method = (self: string, first?: string, second?: string) => Value | undefined;

const capitalize = (text: string) => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase();
const list = (items: readonly string[]) => new Sequence("list", [...items]);

function strip(text: string, characters: string, sides: "left" | "right" | "both"): string {
  let [from, to] = [0, text.length];
  if (sides !== "right") while (from < to && characters.includes(text[from]!)) from++;
  if (sides !== "left") while (to > from && characters.includes(text[to - 1]!)) to--;
  return text.slice(from, to);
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

/** A pattern with no flags, in the syntax that Python and JavaScript share, on ASCII text. */
export class Pattern extends Thing {
  constructor(private readonly source: string) {
    super();
  }

  override attribute(name: string): Value {
    return new Native((args, machine) => this.apply(name, args, machine) ?? machine.unknown(`re.${name}()`, "data"));
  }

  apply(name: string, { positional, keywords }: Args, machine: Machine): Value | undefined {
    const [text, replacement] = positional.toReversed();
    const pattern = this.compiled();
    if (!pattern || keywords.size > 0 || typeof text !== "string" || !isAscii(text)) return undefined;
    const what = `the pattern ${this.source}`;
    const matches = withPatternTimeLimit(what, machine.place, () => [...text.matchAll(pattern)]);
    if (name === "findall" && positional.length === 1 && matches.every(({ length }) => length <= 2))
      return list(matches.map((match) => match.at(-1) ?? ""));
    if (name !== "sub" || positional.length !== 2 || typeof replacement !== "string") return undefined;
    if (/\\(?!\d(?!\d)|g<\d>)/.test(replacement) || matches.length * replacement.length > LONGEST_TEXT)
      return undefined;
    const template = replacement
      .replaceAll("$", "$$$$")
      .replace(/\\(?:g<)?(\d)>?/g, (_, n) => (n === "0" ? "$&" : `$0${n}`));
    return text.replace(pattern, template);
  }

  private compiled(): RegExp | undefined {
    if (/\\[AZN]|\(\?[^:=!<]|\{,|\[\^?\]/.test(this.source)) return undefined;
    try {
      return new RegExp(this.source, "g");
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  }
}
