// What an ERB template could print. It is never run: a branch that cannot be decided gives one text for each way.
import { truthOf } from "../../ruby/core-methods.js";
import { isList, UNKNOWN, type Value } from "../../ruby/values.js";

/** Starts the word that stands in for a tag's unknown output. Tags with the same code give the same word. */
export const ERB_OUTPUT = "__erb_";

/** Works out a tag's code, where that is worth a parse. */
export interface TagReader {
  valueOf(code: string): Value;
  textOf(code: string): string | undefined;
  assign(name: string, value: Value): void;
}

export interface Rendering {
  readonly text: string;
  /** The template's line for a line of the text. */
  sourceLine(line: number): number;
}

export interface Template {
  /** What holds in all of them holds whatever Ruby would decide. */
  readonly renderings: readonly Rendering[];
  /** A tag may print any structure, or the tags do not pair up: text that is not YAML is then no fault of the file. */
  readonly isLoose: boolean;
}

interface Arm {
  /** The tag that opens it, such as `elsif a` or `list.each do |x|`. */
  readonly head: string;
  readonly parts: Part[];
}

type Part =
  | { readonly kind: "text"; readonly text: string; readonly line: number }
  | { readonly kind: "output"; readonly code: string; readonly line: number; readonly standsAlone: boolean }
  | { readonly kind: "code"; readonly code: string }
  | { readonly kind: "arms"; readonly arms: Arm[] };

const OPENS = /^(?:if|unless|case|while|until|for|begin)\b(?!.*\bend$)|(?:\bdo|\{)(?: *\|[^|]*\|)?$/;
const LOOP = /^(.*)\.each(?: do| *\{) *\|(\w+)\|$/;
const MOST_NESTING = 50;
const MOST_RENDERINGS = 6;
const MOST_PARTS = 100_000;

export function readTemplate(source: string, newReader?: () => TagReader): Template {
  if (!source.includes("<%")) return { renderings: [{ text: source, sourceLine: (line) => line }], isLoose: false };
  const { parts, pairsUp } = partsOf(source);
  const printers: Printer[] = [];
  const words = new Map<string, string>();
  do printers.push(new Printer(printers.length, words, newReader?.()).print(parts));
  while (printers.length < MOST_RENDERINGS && printers.at(-1)!.hasMoreWays);
  return { renderings: printers, isLoose: !pairsUp || printers.some(({ isLoose }) => isLoose) };
}

function partsOf(source: string): { parts: Part[]; pairsUp: boolean } {
  const top: Arm = { head: "", parts: [] };
  const open: Arm[][] = [[top]];
  const add = (part: Part) => open.at(-1)!.at(-1)!.parts.push(part);
  let [at, line, pairsUp] = [0, 1, true];
  const take = (end: number) => {
    const text = source.slice(at, end);
    at = end;
    line += text.split("\n").length - 1;
    return text;
  };
  for (let start = source.indexOf("<%"); start !== -1; start = source.indexOf("<%", at)) {
    const close = source.indexOf("%>", start + 2);
    if (close === -1) break;
    add({ kind: "text", line, text: take(start) });
    const tagLine = line;
    const tag = take(close + 2).slice(2, -2);
    const code = tag.replace(/^[=-]|-$/g, "").trim();
    const standsAlone =
      /(?:^|\n)[ \t]*$/.test(source.slice(Math.max(0, start - 200), start)) &&
      /^[ \t]*(?:\r?\n|$)/.test(source.slice(at, at + 200));
    if (tag.startsWith("=")) add({ kind: "output", code, line: tagLine, standsAlone });
    else if (/^[#%]/.test(tag)) continue;
    else if (/^(?:end|\})(?![\w]).*$/.test(code)) pairsUp = open.length > 1 && open.pop() !== undefined && pairsUp;
    else if (/^(?:elsif|else|when)\b/.test(code) && open.length > 1) open.at(-1)!.push({ head: code, parts: [] });
    else {
      const lastLine = code.slice(code.lastIndexOf("\n") + 1).trim();
      const opens = lastLine.length < 1000 && OPENS.test(lastLine) && open.length < MOST_NESTING;
      add({ kind: "code", code: opens ? code.slice(0, -lastLine.length) : code });
      if (!opens) continue;
      const arms = [{ head: lastLine, parts: [] }];
      add({ kind: "arms", arms });
      open.push(arms);
    }
  }
  add({ kind: "text", line, text: take(source.length) });
  return { parts: top.parts, pairsUp: pairsUp && open.length === 1 };
}

class Printer implements Rendering {
  text = "";
  isLoose = false;
  hasMoreWays = false;
  private readonly lines: number[] = [1];
  private printed = 0;

  /** `way` says which arm to take wherever Ruby would have to decide. */
  constructor(
    private readonly way: number,
    private readonly words: Map<string, string>,
    private readonly reader: TagReader | undefined,
  ) {}

  sourceLine(line: number): number {
    return this.lines[line - 1] ?? this.lines.at(-1)!;
  }

  print(parts: readonly Part[]): this {
    for (const part of parts) {
      if (++this.printed > MOST_PARTS) this.isLoose = true;
      else if (part.kind === "text") this.write(part.text, (index) => part.line + index);
      else if (part.kind === "output") this.write(this.outputOf(part), () => part.line);
      else if (part.kind === "arms") this.printArms(part.arms);
      else if (part.code) this.reader?.valueOf(part.code);
    }
    return this;
  }

  private write(text: string, lineOf: (index: number) => number): void {
    this.text += text;
    for (let index = 1, count = text.split("\n").length; index < count; index++) this.lines.push(lineOf(index));
  }

  private outputOf({ code, standsAlone }: Extract<Part, { kind: "output" }>): string {
    const known = this.reader?.textOf(code);
    if (known !== undefined) return known;
    const word = this.words.get(code) ?? `${ERB_OUTPUT}${this.words.size}__`;
    this.words.set(code, word);
    this.isLoose ||= standsAlone;
    return standsAlone ? `${word}: ${word}` : word;
  }

  private printArms(arms: readonly Arm[]): void {
    const [, list, item] = LOOP.exec(arms[0]!.head) ?? [];
    const items = list === undefined ? undefined : this.reader?.valueOf(list);
    if (item) this.reader?.assign(item, UNKNOWN);
    if (!isList(items)) return void this.print(this.choose(arms)?.parts ?? []);
    for (const value of items) {
      this.reader?.assign(item!, value);
      this.print(arms[0]!.parts);
    }
  }

  private choose(arms: readonly Arm[]): Arm | undefined {
    const possible: (Arm | undefined)[] = [];
    const isSettled = arms.some((arm) => {
      const holds = this.holds(arm.head);
      if (holds !== false) possible.push(arm);
      return holds;
    });
    if (!isSettled) possible.push(undefined);
    // `if a` and a later `unless a` then go together.
    if (arms[0]!.head.startsWith("unless")) possible.reverse();
    this.hasMoreWays ||= this.way < possible.length - 1;
    return possible[Math.min(this.way, possible.length - 1)];
  }

  private holds(head: string): boolean | undefined {
    if (head === "else" || head === "begin") return true;
    if (/^case\b/.test(head)) return false;
    const [, keyword, test] = /^(if|elsif|unless)\b(.*)$/s.exec(head) ?? [];
    const truth = test === undefined || !this.reader ? undefined : truthOf(this.reader.valueOf(test));
    return keyword === "unless" && truth !== undefined ? !truth : truth;
  }
}
