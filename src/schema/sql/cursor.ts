import { withoutVisibleSchema } from "../names.js";
import { Unreadable, type Dialect } from "../table.js";
import { tokenize, type Token } from "./tokens.js";

/** Reads a list of tokens from left to right. */
export class Cursor {
  private constructor(
    private readonly tokens: readonly Token[],
    private readonly source: string,
    readonly dialect: Dialect,
    private at = 0,
  ) {}

  static over(statement: string, dialect: Dialect): Cursor {
    return new Cursor(tokenize(statement, dialect.adapter), statement, dialect);
  }

  /** Another cursor at the same place. */
  copy(): Cursor {
    return new Cursor(this.tokens, this.source, this.dialect, this.at);
  }

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  /** The keyword or symbol that comes next, in upper case; "" for anything else. */
  keyword(ahead = 0): string {
    return this.tokens[this.at + ahead]?.keyword ?? "";
  }

  /** Steps over the phrase if it comes next. */
  accept(phrase: string): boolean {
    const first = this.tokens[this.at]?.keyword;
    // Most phrases are tried in vain.
    if (!first || first[0] !== phrase[0]) return false;
    const words = phrase.split(" ");
    if (!words.every((word, ahead) => this.keyword(ahead) === word)) return false;
    this.at += words.length;
    return true;
  }

  /** Steps to just after the phrase, or stays if it is not ahead. */
  seek(phrase: string): boolean {
    const from = this.at;
    for (; !this.done; this.at++) if (this.accept(phrase)) return true;
    this.at = from;
    return false;
  }

  next(): Token {
    const token = this.tokens[this.at++];
    if (!token) throw new Unreadable("a statement about it ends early");
    return token;
  }

  name(): string {
    const { kind, value } = this.next();
    if (kind === "symbol" || kind === "group") throw new Unreadable(`a name was expected at "${value}"`);
    return kind === "word" && this.dialect.adapter === "postgresql" ? value.toLowerCase() : value;
  }

  nameParts(): string[] {
    const parts = [this.name()];
    while (this.accept(".")) parts.push(this.name());
    return parts;
  }

  qualifiedName(): string {
    return withoutVisibleSchema(this.nameParts().join("."), this.dialect.searchPath);
  }

  get atGroup(): boolean {
    return this.peek()?.kind === "group";
  }

  group(): Cursor {
    if (!this.atGroup) throw new Unreadable(`parentheses were expected at "${this.peek()?.value ?? ";"}"`);
    return new Cursor(this.next().children, this.source, this.dialect);
  }

  /** Takes tokens up to one of the keywords. */
  takeUntil(keywords: ReadonlySet<string>): Cursor {
    const from = this.at;
    while (!this.done && !keywords.has(this.keyword())) this.at++;
    return new Cursor(this.tokens.slice(from, this.at), this.source, this.dialect);
  }

  /** Takes the rest, split at commas. */
  items(): Cursor[] {
    const { tokens } = this;
    const items: Cursor[] = [];
    if (this.done) return items;
    for (let at = this.at, brackets = 0; at <= tokens.length; at++) {
      const keyword = tokens[at]?.keyword;
      brackets += keyword === "[" ? 1 : keyword === "]" ? -1 : 0;
      if (keyword !== undefined && (keyword !== "," || brackets !== 0)) continue;
      items.push(new Cursor(tokens.slice(this.at, at), this.source, this.dialect));
      this.at = at + 1;
    }
    return items;
  }

  nameList(): string[] {
    return this.group()
      .items()
      .map((item) => item.name());
  }

  /** The rest as it stands in the dump. */
  written(): string {
    return this.done ? "" : this.source.slice(this.peek()!.start, this.tokens.at(-1)!.end);
  }

  /** The rest of the whole statement, with any blank space at its end. */
  toEnd(): string {
    return this.done ? "" : this.source.slice(this.peek()!.start);
  }

  /** The rest as the app's connection would print it: pg_dump qualifies names that the search path makes plain. */
  text(): string {
    const text = this.written();
    const { searchPath } = this.dialect;
    if (!text.includes(".") || !searchPath.some((schema) => text.includes(`${schema}.`))) return text;
    return text.replace(
      /'(\w+)\.([^']+'::reg)|'[^']*'|OPERATOR\((\w+)\.([^)]+)\)|(?<![\w."])(\w+)\./g,
      (whole, objectSchema?: string, object?: string, operatorSchema?: string, operator?: string, schema?: string) => {
        if (!searchPath.includes(objectSchema ?? operatorSchema ?? schema ?? "")) return whole;
        return object ? `'${object}` : (operator ?? "");
      },
    );
  }
}
