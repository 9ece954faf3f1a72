import { Unreadable, type Adapter } from "../table.js";

export interface Token {
  readonly kind: "word" | "quoted" | "string" | "symbol" | "group";
  /** Without quotes and escapes. */
  readonly value: string;
  /** A word or a symbol in upper case; "" for anything else. */
  readonly keyword: string;
  readonly start: number;
  end: number;
  /** What a group holds between its parentheses. */
  readonly children: Token[];
}

const SPACE = 0x20;
const WORD = /[\w\u0080-\uffff][\w$\u0080-\uffff]*/y;
const QUOTES = "'\"`$";
const NONE: Token[] = [];
const DOLLAR_QUOTE = /(?<![\w$])\$(?:[A-Za-z_]\w*)?\$/y;
const MYSQL_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", "0": "\0", Z: "\x1a" };

function hasBackslashEscapes(text: string, at: number, adapter: Adapter): boolean {
  if (adapter === "mysql") return text[at] !== "`";
  return adapter === "postgresql" && text[at] === "'" && /^\WE$/i.test(text.slice(at - 2, at));
}

/** To MySQL, two dashes with no space after them are two minus signs. */
function opensComment(text: string, at: number, adapter: Adapter): boolean {
  return (
    text.startsWith("/*", at) ||
    (text.startsWith("--", at) && !(adapter === "mysql" && text.charCodeAt(at + 2) > SPACE))
  );
}

/** The offset after the string, quoted name or comment that opens at `at`; -1 if it never closes. */
export function endOfQuoted(text: string, at: number, adapter: Adapter): number {
  const after = (closer: string, from: number) => {
    const end = text.indexOf(closer, from);
    return end === -1 ? -1 : end + closer.length;
  };
  const quote = text.charAt(at);
  if (quote === "-" && !opensComment(text, at, adapter)) return at + 1;
  if (quote === "-") return Math.max(after("\n", at), 0) || text.length;
  if (quote === "/") return after("*/", at + 2);
  if (quote === "$") {
    DOLLAR_QUOTE.lastIndex = at;
    const tag = DOLLAR_QUOTE.exec(text)?.[0];
    return tag ? after(tag, at + tag.length) : at + 1;
  }
  const escapes = hasBackslashEscapes(text, at, adapter);
  for (let end = after(quote, at + 1); end !== -1; end = after(quote, end)) {
    let backslashes = 0;
    if (escapes) while (text[end - 2 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 1) continue;
    if (text[end] !== quote) return end;
    end++;
  }
  return -1;
}

function unquote(text: string, start: number, end: number, adapter: Adapter): string {
  const quote = text.charAt(start);
  const inside = text.slice(start + 1, end - 1);
  if (!hasBackslashEscapes(text, start, adapter)) return inside.replaceAll(quote + quote, quote);
  return inside.replace(/\\(.)|''/gs, (_, escaped?: string) => (escaped ? (MYSQL_ESCAPES[escaped] ?? escaped) : "'"));
}

/** One statement as tokens, with each pair of parentheses as a group. */
export function tokenize(text: string, adapter: Adapter): Token[] {
  const top: Token[] = [];
  const open: Token[] = [];
  let siblings = top;
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + 1;
    if (text.charCodeAt(start) <= SPACE) continue;
    WORD.lastIndex = start;
    const first = text.charAt(start);
    if (WORD.test(text)) {
      end = WORD.lastIndex;
      const value = text.slice(start, end);
      siblings.push({ kind: "word", value, keyword: value.toUpperCase(), start, end, children: NONE });
    } else if (first === "(") {
      const group: Token = { kind: "group", value: first, keyword: "", start, end, children: [] };
      siblings.push(group);
      open.push(group);
      siblings = group.children;
    } else if (first === ")") {
      const group = open.pop();
      if (!group) throw new Unreadable("its parentheses do not match");
      group.end = end;
      siblings = open.at(-1)?.children ?? top;
    } else if (QUOTES.includes(first) || opensComment(text, start, adapter)) {
      end = endOfQuoted(text, start, adapter);
      if (end === -1) throw new Unreadable("a quote never closes");
      const kind = first === "'" || first === "$" ? "string" : "quoted";
      if (QUOTES.includes(first))
        siblings.push({ kind, value: unquote(text, start, end, adapter), keyword: "", start, end, children: NONE });
    } else if (first === "[" && adapter === "sqlite" && text.includes("]", start)) {
      end = text.indexOf("]", start) + 1;
      siblings.push({ kind: "quoted", value: text.slice(start + 1, end - 1), keyword: "", start, end, children: NONE });
    } else {
      const value = text.startsWith("::", start) ? "::" : first;
      end = start + value.length;
      siblings.push({ kind: "symbol", value, keyword: value, start, end, children: NONE });
    }
  }
  if (open.length > 0) throw new Unreadable("its parentheses do not match");
  return top;
}
