// One version of one Python file: its lines byte for byte, and its syntax.
import { isUtf8 } from "node:buffer";
import { SchemanoteError } from "../../errors.js";
import { decodeLine, encodeLine } from "../../source/encoding.js";
import { once } from "../../util/collections.js";
import { refuseLargerThan, SOURCE_SIZE_LIMIT } from "../../util/limits.js";
import { lineAt } from "../../util/text.js";
import { refuseBadSyntax, withTypeDefaults } from "./check-syntax.js";
import { classSitesIn } from "./class-sites.js";
import { CommentRuns } from "./comment-runs.js";
import type { Node, Parse } from "./parser.js";
import { readExpression } from "./read-expression.js";
import { readStatements } from "./read-statements.js";
import { other, type Expression } from "./syntax.js";

const BOM = "\xEF\xBB\xBF";
const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([\w.-]+)/;

export class PythonFile {
  readonly bom: string;
  /** Each with its line ending, and with one character for each byte. */
  readonly rawLines = once(() => this.raw.match(/[^\n]*\n|[^\n]+/g) ?? []);
  readonly statements = once(() => readStatements(this.root));
  readonly classSites = once(() => classSitesIn(this.root));
  private readonly raw: string;
  private readonly encoding: string;
  private readonly comments: CommentRuns;
  private readonly root: Node;

  /** `isDraft` lets a syntax error pass. */
  constructor(
    readonly bytes: Buffer,
    readonly path: string,
    parse: Parse,
    isDraft = false,
  ) {
    refuseLargerThan(SOURCE_SIZE_LIMIT, bytes, path);
    const whole = bytes.toString("latin1");
    this.bom = whole.startsWith(BOM) ? BOM : "";
    this.raw = whole.slice(this.bom.length);
    this.encoding = encodingOf(this.raw);
    this.refuse(/\0/, "the file has a null byte; save it as UTF-8");
    this.refuse(/\r(?!\n)/, "a line ends in CR alone; save the file with LF or CRLF");
    const text = this.decoded().replaceAll("\r\n", "\n");
    this.comments = new CommentRuns(text);
    const parsed = this.comments.parse(parse);
    this.root = withTypeDefaults(parsed.root, parsed.text, parse);
    if (!isDraft) refuseBadSyntax(this.root, parsed.text, path);
  }

  /** Only a draft can be. */
  get isBroken(): boolean {
    return this.root.hasError;
  }

  /** Of a line, without its ending. */
  textOf(index: number): string {
    return decodeLine(this.rawLines()[index]!.replace(/\r?\n$/, ""), this.encoding);
  }

  /** Undefined if the file's encoding cannot hold the text, since Python would then refuse the file. */
  rawOf(text: string): string | undefined {
    const raw = encodeLine(text, this.encoding);
    const fellBack = this.encoding !== "utf-8" && raw !== text && raw === Buffer.from(text).toString("latin1");
    return fellBack ? undefined : raw;
  }

  isComment(line: number): boolean {
    return this.comments.isComment(line, this.root);
  }

  private refuse(pattern: RegExp, reason: string): void {
    const at = this.raw.search(pattern);
    if (at !== -1) throw new SchemanoteError(reason, { path: this.path, line: lineAt(this.raw, at) });
  }

  private decoded(): string {
    if (this.encoding !== "utf-8") return decodeLine(this.raw, this.encoding);
    const text = this.bytes.toString("utf8", this.bom.length);
    if (isUtf8(this.bytes)) return text;
    const place = { path: this.path, line: lineAt(text, text.indexOf("\uFFFD")) };
    throw new SchemanoteError("the text is not valid UTF-8, and no coding line names another encoding", place);
  }
}

function encodingOf(raw: string): string {
  const name = CODING_LINE.exec(raw)?.[1]?.toLowerCase() ?? "utf-8";
  return /^utf[-_]?8/.test(name) ? "utf-8" : name.replace(/^latin[-_]/, "latin").replace(/(?<!shift)_/g, "-");
}

/** The code in a string, such as an annotation in quotes. */
export function parseExpression(text: string, parse: Parse): Expression {
  const root = parse(`(${text}\n)`);
  const node = root.hasError ? undefined : root.firstNamedChild?.firstNamedChild;
  return node ? readExpression(node) : other("a string that is not Python");
}
