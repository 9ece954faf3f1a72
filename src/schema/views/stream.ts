import { tokenize, type Token } from "../sql/tokens.js";
import { Unreadable, type Adapter } from "../table.js";
import { withoutConditions } from "./conditions.js";

/** How deep a query may nest, well short of the end of the stack. */
export const MOST_LEVELS = 200;
const OPENS_QUERY = new Set(["SELECT", "WITH", "VALUES", "TABLE"]);
const CONTINUES_QUERY = new Set(["UNION", "INTERSECT", "EXCEPT", "ORDER", "LIMIT", "OFFSET", "FETCH"]);

export const keywords = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** A stretch of a query. Unlike a Cursor it can look back and be read again, and it cuts wherever a test says. */
export class Stream {
  private constructor(
    private readonly tokens: readonly Token[],
    private at: number,
    private readonly end: number,
    private readonly source: string,
    readonly adapter: Adapter,
  ) {}

  static over(text: string, adapter: Adapter): Stream {
    const sql = adapter === "postgresql" ? withoutConditions(text) : text;
    const tokens = tokenize(sql, adapter);
    const end = tokens.findIndex(({ keyword }) => keyword === ";");
    return new Stream(tokens, 0, end === -1 ? tokens.length : end, sql, adapter);
  }

  /** How many tokens are left. A pair of parentheses is one, with all that it holds. */
  get length(): number {
    return this.end - this.at;
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  get atGroup(): boolean {
    return this.peek()?.kind === "group";
  }

  /** Whether the next token follows the last one with no space between. */
  get touches(): boolean {
    return !this.done && this.peek(-1)?.end === this.peek()!.start;
  }

  get isQuery(): boolean {
    let [first, second] = [this.peek(), this.peek(1)];
    for (let level = 0; level < MOST_LEVELS && first?.kind === "group"; level++) {
      if (second && !CONTINUES_QUERY.has(second.keyword)) return false;
      [first, second] = first.children;
    }
    return OPENS_QUERY.has(first?.keyword ?? "");
  }

  peek(ahead = 0): Token | undefined {
    return this.at + ahead < this.end ? this.tokens[this.at + ahead] : undefined;
  }

  keyword(ahead = 0): string {
    return this.peek(ahead)?.keyword ?? "";
  }

  accept(...phrase: readonly string[]): boolean {
    for (let ahead = 0; ahead < phrase.length; ahead++) if (this.keyword(ahead) !== phrase[ahead]) return false;
    this.at += phrase.length;
    return true;
  }

  acceptAny(choices: ReadonlySet<string>): boolean {
    return choices.has(this.keyword()) && this.accept(this.keyword());
  }

  next(): Token {
    if (this.done) this.refuse();
    return this.tokens[this.at++]!;
  }

  refuse(): never {
    const place = this.done ? "where a part of it ends" : `at "${this.text().slice(0, 30).replace(/\s+/g, " ")}"`;
    throw new Unreadable(`its query is not understood ${place}`);
  }

  get atName(): boolean {
    const kind = this.peek()?.kind;
    return kind === "word" || kind === "quoted";
  }

  /** SQLite and MySQL also take a string for a name. */
  name(): string {
    if (!this.atName && this.peek()?.kind !== "string") this.refuse();
    const { kind, value } = this.next();
    return kind === "word" && this.adapter === "postgresql" ? lowerAscii(value) : value;
  }

  nameParts(): string[] {
    const parts = [this.name()];
    while (this.keyword(1) !== "*" && this.accept(".")) parts.push(this.name());
    return parts;
  }

  group(): Stream {
    if (!this.atGroup) this.refuse();
    const { children } = this.next();
    return new Stream(children, 0, children.length, this.source, this.adapter);
  }

  nameList(): string[] {
    return this.group()
      .split()
      .map((item) => item.name());
  }

  /** Takes tokens up to the first, outside square brackets, that passes the test. */
  until(stops: (keyword: string) => boolean): Stream {
    const from = this.at;
    for (let brackets = 0; !this.done; this.at++) {
      const { keyword } = this.tokens[this.at]!;
      if (brackets === 0 && stops(keyword)) break;
      if (keyword === "[") brackets++;
      else if (keyword === "]") brackets--;
    }
    return new Stream(this.tokens, from, this.at, this.source, this.adapter);
  }

  take(count: number): Stream {
    return new Stream(this.tokens, this.at, (this.at += count), this.source, this.adapter);
  }

  /** Takes the rest, in pieces. */
  split(isSeparator = (keyword: string): boolean => keyword === ","): Stream[] {
    const pieces: Stream[] = [];
    for (; !this.done; this.at++) pieces.push(this.until(isSeparator));
    this.at = this.end;
    return pieces;
  }

  copy(): Stream {
    return new Stream(this.tokens, this.at, this.end, this.source, this.adapter);
  }

  /** Whether one of the keywords is in the rest, at any depth but that of a subquery. */
  mentions(wanted: ReadonlySet<string>): boolean {
    const pending = this.tokens.slice(this.at, this.end);
    for (const { keyword, children } of pending) {
      if (wanted.has(keyword)) return true;
      if (!OPENS_QUERY.has(children[0]?.keyword ?? "")) for (const child of children) pending.push(child);
    }
    return false;
  }

  text(): string {
    return this.done ? "" : this.source.slice(this.peek()!.start, this.tokens[this.end - 1]!.end);
  }
}

function lowerAscii(word: string): string {
  return /[A-Z]/.test(word) ? word.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : word;
}
