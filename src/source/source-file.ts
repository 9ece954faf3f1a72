import { asComment, asFixtureComment } from "../block/escape.js";
import { SchemanoteError } from "../errors.js";
import { parseRuby, parseTolerantly, type RubySource } from "../ruby/parse.js";
import { refuseLargerThan, SOURCE_SIZE_LIMIT } from "../util/limits.js";
import { refuseBareCarriageReturns, refuseConflictMarkers, utf16Encoding } from "../util/text.js";

const BOM = "\xEF\xBB\xBF";
const SKIP_MARK = Buffer.from("# -*- SkipSchemaAnnotations");

export function asksToBeSkipped(bytes: Buffer): boolean {
  return bytes.includes(SKIP_MARK);
}

/** A Ruby file or a fixture, as one character for each byte, so that offsets are Prism's and no byte changes. */
export class SourceFile {
  readonly text: string;
  /** Absent for a fixture. */
  readonly ruby: RubySource | undefined;
  /** After the BOM. */
  readonly start: number;

  /** `isDraft`: a working copy or one side of a merge, where a syntax error is the user's business. */
  constructor(
    readonly bytes: Buffer,
    readonly path: string,
    isDraft = false,
    isRuby = path.endsWith(".rb"),
  ) {
    if (isRuby) this.ruby = (isDraft ? parseTolerantly : parseRuby)(bytes, path);
    else {
      refuseLargerThan(SOURCE_SIZE_LIMIT, bytes, path);
      if (utf16Encoding(bytes)) throw new SchemanoteError("the file is UTF-16; save it as UTF-8", { path, line: 1 });
      refuseBareCarriageReturns(bytes, path);
      if (!isDraft) refuseConflictMarkers(bytes, path);
    }
    this.text = bytes.toString("latin1");
    this.start = this.text.startsWith(BOM) ? BOM.length : 0;
  }

  /** Whatever its name is. */
  static ofRuby(bytes: Buffer, path: string): SourceFile {
    return new SourceFile(bytes, path, false, true);
  }

  get encoding(): string {
    return this.ruby?.encoding ?? "UTF-8";
  }

  /** The ending that most of its lines have. */
  get eol(): string {
    const count = (ending: string) => this.text.split(ending).length - 1;
    return this.text.includes("\r\n") && count("\r\n") * 2 >= count("\n") ? "\r\n" : "\n";
  }

  /** Where comments and code end: at `__END__`, if there is one. */
  get end(): number {
    return this.ruby?.dataStart ?? this.text.length;
  }

  lineStart(offset: number): number {
    return offset <= this.start ? this.start : Math.max(this.start, this.text.lastIndexOf("\n", offset - 1) + 1);
  }

  /** Just after the line's ending. */
  lineEnd(offset: number): number {
    return this.text.indexOf("\n", offset) + 1 || this.text.length;
  }

  lineFrom(start: number): string {
    return this.text.slice(start, this.lineEnd(start));
  }

  /** The whole line that ends at `offset`; "" at the top. */
  lineAbove(offset: number): string {
    return offset > this.start ? this.text.slice(this.lineStart(offset - 1), offset) : "";
  }

  /** The first byte from `offset` on that is not space or a comment; `end` if there is none. */
  nextCode(offset: number): number {
    let at = offset;
    while (at < this.end) {
      const line = this.lineFrom(at);
      const blockComment = line.startsWith("=begin")
        ? this.ruby?.comments.find(({ start }) => start === at)
        : undefined;
      if (!blockComment && !/^[ \t\r\f]*(?:#|\n|$)/.test(line)) return at + line.search(/[^ \t\r\f]/);
      at = blockComment?.end ?? at + line.length;
    }
    return this.end;
  }

  /** Whether the `#` at the start of a line begins a comment, and is not inside a string or a heredoc. */
  isCommentAt(offset: number): boolean {
    return this.ruby ? this.ruby.hasCommentAt(offset) : !this.isInBlockScalar(offset);
  }

  /** What a line needs in order to stay a comment at this place. */
  escapeAt(offset: number): (line: string) => string {
    if (this.ruby) return asComment;
    const isInsideTag = offset > 0 && this.text.lastIndexOf("<%", offset - 1) > this.text.lastIndexOf("%>", offset - 1);
    return (line) => asFixtureComment(line, isInsideTag);
  }

  private isInBlockScalar(offset: number): boolean {
    let at = this.lineStart(offset);
    for (let depth = offset - at; depth > 0 && at > this.start;) {
      const line = this.lineAbove(at);
      const indent = line.search(/\S/);
      at -= line.length;
      if (indent === -1 || indent >= depth) continue;
      if (/[:-]\s+(?:!\S+\s+)?[|>][-+\d]*\s*(?:#.*\s*)?$/.test(line)) return true;
      depth = indent;
    }
    return false;
  }
}
