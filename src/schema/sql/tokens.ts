import { Unreadable, type Adapter } from "../table.js";

export interface Token {
  readonly kind: "word" | "quoted" | "string" | "symbol" | "group";
  /** Without quotes and escapes. */
  readonly value: string;
  readonly start: number;
  end: number;
  /** What a group holds between its parentheses. */
  readonly children: Token[];
}

const DOLLAR_QUOTE = /(?<![\w$])\$(?:[A-Za-z_]\w*)?\$/y;
const MYSQL_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", "0": "\0", Z: "\x1a" };

function hasBackslashEscapes(text: string, at: number, adapter: Adapter): boolean {
  if (adapter === "mysql") return text[at] !== "`";
  return adapter === "postgresql" && text[at] === "'" && /^\WE$/i.test(text.slice(at - 2, at));
}

/** The offset after the string, quoted name or comment that opens at `at`; -1 if it never closes. */
export function endOfQuoted(text: string, at: number, adapter: Adapter): number {
  const after = (closer: string, from: number) => {
    const end = text.indexOf(closer, from);
    return end === -1 ? -1 : end + closer.length;
  };
  const quote = text.charAt(at);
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
  const next = /\s*(?:([\w\u0080-\uffff][\w$\u0080-\uffff]*)|(--|\/\*|['"`$])|(::|\S))/y;
  const top: Token[] = [];
  const open: Token[] = [];
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const [, word, opener, symbol] = match;
    const value = word ?? opener ?? symbol!;
    const start = next.lastIndex - value.length;
    const siblings = open.at(-1)?.children ?? top;
    if (opener) {
      const end = (next.lastIndex = endOfQuoted(text, start, adapter));
      if (end === -1) throw new Unreadable("a quote never closes");
      const kind = opener === "'" || opener === "$" ? "string" : "quoted";
      if (opener.length === 1)
        siblings.push({ kind, value: unquote(text, start, end, adapter), start, end, children: [] });
    } else if (symbol === ")") {
      const group = open.pop();
      if (!group) throw new Unreadable("its parentheses do not match");
      group.end = next.lastIndex;
    } else {
      const kind = word ? "word" : symbol === "(" ? "group" : "symbol";
      const token: Token = { kind, value, start, end: next.lastIndex, children: [] };
      siblings.push(token);
      if (kind === "group") open.push(token);
    }
  }
  if (open.length > 0) throw new Unreadable("its parentheses do not match");
  return top;
}
