// Python's `re`, for patterns with no flags, in the syntax that it shares with JavaScript, on ASCII text.
import { withPatternTimeLimit } from "../../util/limits.js";
import { isAscii } from "../../util/text.js";
import type { Machine } from "./machine.js";
import { LONGEST_TEXT } from "./printing.js";
import { argsOf, Native, Sequence, Thing, type Args, type Value } from "./values.js";

const UNSHARED_SYNTAX = /\\[AZN]|\(\?[^:=!<]|\{,|\[\^?\]/;
const GROUP_REFERENCE = /\\(\d)(?!\d)|\\g<(\d)>/g;

class Match extends Thing {
  constructor(private readonly groups: RegExpMatchArray) {
    super();
  }

  override item(index: Value): Value | undefined {
    return typeof index === "number" && index < this.groups.length ? (this.groups[index] ?? null) : undefined;
  }

  override attribute(name: string): Value | undefined {
    return name === "group" ? new Native(({ positional: [index = 0] }) => this.item(index)) : undefined;
  }
}

export class Pattern extends Thing {
  constructor(private readonly source: string) {
    super();
  }

  override attribute(name: string): Value {
    return new Native((args, machine) => this.apply(name, args, machine) ?? machine.unknown(`re.${name}()`, "data"));
  }

  apply(name: string, { positional, keywords }: Args, machine: Machine): Value | undefined {
    const [text, replacement = null] = positional.toReversed();
    const pattern = this.compiled();
    if (!pattern || keywords.size > 0 || typeof text !== "string" || !isAscii(text)) return undefined;
    if (positional.length !== (name === "sub" ? 2 : 1)) return undefined;
    const matches = withPatternTimeLimit(`the pattern ${this.source}`, machine.place, () => [
      ...text.matchAll(pattern),
    ]);
    const ends = [0, ...matches.map((match) => match.index + match[0].length)];
    const between = ends.map((from, at) => text.slice(from, matches[at]?.index));
    const groupsOf = (at: number) => matches[at]?.slice(1).map((group) => group ?? null) ?? [];
    if (name === "split")
      return new Sequence(
        "list",
        between.flatMap((part, at) => [part, ...groupsOf(at)]),
      );
    if (name === "findall" && matches.every(({ length }) => length <= 2))
      return new Sequence(
        "list",
        matches.map((match) => match.at(-1) ?? ""),
      );
    if (name !== "sub") return undefined;
    const fresh = matches.map((match) => replace(match, replacement, machine));
    const length = fresh.reduce<number>((sum, part) => sum + (typeof part === "string" ? part.length : Infinity), 0);
    return length > LONGEST_TEXT ? undefined : between.map((part, at) => part + ((fresh[at] as string) ?? "")).join("");
  }

  private compiled(): RegExp | undefined {
    if (UNSHARED_SYNTAX.test(this.source)) return undefined;
    try {
      return new RegExp(this.source, "g");
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  }
}

function replace(match: RegExpMatchArray, replacement: Value, machine: Machine): Value | undefined {
  if (typeof replacement !== "string") return machine.call(replacement, argsOf(new Match(match)));
  if (replacement.replace(GROUP_REFERENCE, "").includes("\\")) return undefined;
  return replacement.replace(GROUP_REFERENCE, (_, short?: string, long?: string) => match[Number(short ?? long)] ?? "");
}
