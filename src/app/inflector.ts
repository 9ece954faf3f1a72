import type { Place } from "../errors.js";
import { toRegExp } from "../ruby/regexp.js";
import { asStrings, isKind, type Value } from "../ruby/values.js";
import { remember } from "../util/collections.js";
import { withPatternTimeLimit } from "../util/limits.js";
import { escapeRegExp } from "../util/text.js";

/** One call inside `ActiveSupport::Inflector.inflections`. */
export interface Inflection {
  readonly name: string;
  readonly args: readonly Value[];
  readonly place: Place;
}

interface Rule {
  readonly pattern: RegExp;
  readonly replacement: string;
  /** Where the app wrote it, if it is a pattern that could be slow. */
  readonly place?: Place;
}

const rules = (...pairs: [RegExp, string][]): Rule[] =>
  pairs.map(([pattern, replacement]) => ({ pattern, replacement }));

// Rails' English rules, which are frozen. The first match wins.
const PLURALS = rules(
  [/(quiz)$/i, "$1zes"],
  [/^(ox)(?:en)?$/i, "$1en"],
  [/^([ml])(?:ouse|ice)$/i, "$1ice"],
  [/(matr|vert|ind)[ie]x$/i, "$1ices"],
  [/(x|[cs]h|ss)$/i, "$1es"],
  [/([^aeiouy]|qu)y$/i, "$1ies"],
  [/(hive)$/i, "$1s"],
  [/([^f])fe$|([lr])f$/i, "$1$2ves"],
  [/sis$/i, "ses"],
  [/([ti])(?:um|a)$/i, "$1a"],
  [/(buffalo|tomato|bus|alias|status)$/i, "$1es"],
  [/(octop|vir)(?:us|i)$/i, "$1i"],
  [/^(ax|test)is$/i, "$1es"],
  [/s?$/i, "s"],
);
const SINGULARS = rules(
  [/(database|shoe|movie)s$/i, "$1"],
  [/(quiz)zes$/i, "$1"],
  [/(matr)ices$/i, "$1ix"],
  [/(vert|ind)ices$/i, "$1ex"],
  [/^(ox)en/i, "$1"],
  [/(alias|status|bus)(?:es)?$/i, "$1"],
  [/(octop|vir)(?:us|i)$/i, "$1us"],
  [/(^ax|cris|test)[ie]s$/i, "$1is"],
  [/(o|x|[cs]h|ss)es$/i, "$1"],
  [/^([ml])ice$/i, "$1ouse"],
  [/(series|news|ss)$/i, "$1"],
  [/([^aeiouy]|qu)ies$/i, "$1y"],
  [/([lr])ves$/i, "$1f"],
  [/([ht]ive)s$/i, "$1"],
  [/([^f])ves$/i, "$1fe"],
  [/(analy|ba|diagno|parenthe|progno|synop|the)s[ie]s$/i, "$1sis"],
  [/([ti])a$/i, "$1um"],
  [/s$/i, ""],
);
const IRREGULARS = ["person people", "man men", "child children", "sex sexes", "move moves", "zombie zombies"];
const UNCOUNTABLES = [
  "equipment",
  "information",
  "rice",
  "money",
  "species",
  "series",
  "fish",
  "sheep",
  "jeans",
  "police",
];

export class Inflector {
  private readonly lists = { plurals: [...PLURALS], singulars: [...SINGULARS] };
  private readonly uncountables = new Set(UNCOUNTABLES);
  private readonly acronyms: string[] = [];
  private readonly plurals = new Map<string, string>();
  private readonly singulars = new Map<string, string>();

  constructor(inflections: readonly Inflection[]) {
    for (const pair of IRREGULARS) this.addIrregular(...(pair.split(" ") as [string, string]));
    for (const inflection of inflections) this.learn(inflection);
  }

  pluralize(word: string): string {
    return remember(this.plurals, word, () => this.apply(this.lists.plurals, word));
  }

  singularize(word: string): string {
    return remember(this.singulars, word, () => this.apply(this.lists.singulars, word));
  }

  /** `Admin::SMSMessage` to `admin/sms_message`. */
  underscore(name: string): string {
    let path = name.replaceAll("::", "/");
    if (this.acronyms.some((acronym) => path.includes(acronym))) {
      const acronym = new RegExp(
        `(?:(?<=([A-Za-z\\d]))|\\b)(${this.acronyms.map(escapeRegExp).join("|")})(?![a-z])`,
        "g",
      );
      path = path.replace(
        acronym,
        (_, before: string | undefined, word: string) => (before ? "_" : "") + word.toLowerCase(),
      );
    }
    return path.replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase();
  }

  private apply(list: readonly Rule[], word: string): string {
    if (this.uncountables.has(word.slice(word.lastIndexOf("/") + 1).toLowerCase())) return word;
    const inflect = () => {
      const rule = list.find(({ pattern }) => pattern.test(word));
      return rule ? word.replace(rule.pattern, rule.replacement) : word;
    };
    const risky = list.find(({ place }) => place);
    return risky ? withPatternTimeLimit("an inflection rule", risky.place, inflect) : inflect();
  }

  // A rule that only Ruby could read is passed over. The table is then not found, and the block names it.
  private learn({ name, args, place }: Inflection): void {
    const words = asStrings(args.flat());
    if (name === "plural" || name === "singular") this.addRule(`${name}s`, args, place);
    else if (!words) return;
    else if (name === "acronym") this.acronyms.push(...words);
    else if (name === "uncountable") for (const word of words) this.uncountables.add(word.toLowerCase());
    else if (name === "irregular" && words[0] && words[1]) this.addIrregular(words[0], words[1]);
    else if (name === "clear") this.clear(words[0] ?? "all");
  }

  private addRule(list: "plurals" | "singulars", [rule, replacement]: readonly Value[], place: Place): void {
    const pattern = isKind(rule, "regexp")
      ? toRegExp(rule.source, rule.ignoreCase)
      : typeof rule === "string" && new RegExp(escapeRegExp(rule));
    if (!pattern || typeof replacement !== "string") return;
    if (typeof rule === "string") this.uncountables.delete(rule);
    this.uncountables.delete(replacement);
    const template = replacement
      .replaceAll("$", "$$$$")
      .replace(/\\(\d)/g, (_, group: string) => (group === "0" ? "$&" : `$${group}`));
    this.lists[list].unshift({ pattern, replacement: template, ...(/[*+?{]/.test(pattern.source) && { place }) });
  }

  // An irregular word also matches at the end of a longer one: "salesperson" gives "salespeople".
  private addIrregular(singular: string, plural: string): void {
    this.uncountables.delete(singular);
    this.uncountables.delete(plural);
    for (const form of [singular, plural]) {
      const pattern = new RegExp(`${escapeRegExp(form)}$`, "i");
      this.lists.plurals.unshift({ pattern, replacement: plural.toLowerCase() });
      this.lists.singulars.unshift({ pattern, replacement: singular.toLowerCase() });
    }
  }

  private clear(scope: string): void {
    if (scope === "all" || scope === "plurals") this.lists.plurals = [];
    if (scope === "all" || scope === "singulars") this.lists.singulars = [];
    if (scope === "all" || scope === "uncountables") this.uncountables.clear();
    if (scope === "all" || scope === "acronyms") this.acronyms.length = 0;
  }
}
