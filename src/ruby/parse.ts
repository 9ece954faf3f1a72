import type { ProgramNode } from "@ruby/prism/src/nodes.js";
import { SchemanoteError } from "../errors.js";
import { refuseEndlessNumber, refuseLargerThan, SOURCE_SIZE_LIMIT } from "../util/limits.js";
import { conflictMarkerLine, lineAt, refuseBareCarriageReturns, utf16Encoding } from "../util/text.js";
import { takeParsedAhead } from "./parse-ahead.js";
import { hasCommentAt, readComments, readPreamble, type Comment, type Preamble } from "./preamble.js";
import { serializeParse } from "./prism.js";
import { readTree } from "./tree.js";

// Older Rubies load these, and they leave the tree whole.
const TOLERATED_ERROR = /^Invalid (?:yield|retry|break|next|redo)|circular argument|numbered parameter/i;

export class RubySource {
  readonly encoding: string;
  /** Where `__END__` starts. */
  readonly dataStart: number | undefined;
  readonly errors: Preamble["errors"];
  private readonly preamble: Preamble;
  private knownComments: readonly Comment[] | undefined;

  constructor(
    private readonly bytes: Buffer,
    private readonly serialized: Buffer,
  ) {
    const { encoding, dataStart, errors } = (this.preamble = readPreamble(serialized));
    this.encoding = encoding;
    this.dataStart = dataStart;
    this.errors = errors.filter(({ message }) => !TOLERATED_ERROR.test(message));
  }

  get comments(): readonly Comment[] {
    return (this.knownComments ??= readComments(this.serialized, this.preamble));
  }

  hasCommentAt(offset: number): boolean {
    return hasCommentAt(this.serialized, this.preamble, offset);
  }

  /** Built on each call and not kept: trees of a whole app would not fit in a modest heap. */
  tree(): ProgramNode {
    return readTree(this.serialized, this.preamble.treeStart, this.bytes, this.encoding);
  }
}

/** A parse depends on the bytes alone. Each entry belongs to its Buffer, and goes when the run lets go of that. */
const parsed = new WeakMap<Buffer, RubySource>();

/** Parses once for each Buffer. Syntax errors are in the result; only unreadable input throws. */
export function parseTolerantly(bytes: Buffer, path: string, sizeLimit = SOURCE_SIZE_LIMIT): RubySource {
  const known = parsed.get(bytes);
  if (known) return known;
  refuseLargerThan(sizeLimit, bytes, path);
  refuseEndlessNumber(bytes, path);
  if (utf16Encoding(bytes))
    throw new SchemanoteError("Ruby cannot read UTF-16; save the file as UTF-8", { path, line: 1 });
  const serialized = takeParsedAhead(bytes) ?? serializeParse(bytes);
  if (!serialized) throw new SchemanoteError("the code is nested too deeply (the limit is about 90 levels)", { path });
  const source = new RubySource(bytes, serialized);
  parsed.set(bytes, source);
  return source;
}

export function parseRuby(bytes: Buffer, path: string, sizeLimit?: number): RubySource {
  const source = parseTolerantly(bytes, path, sizeLimit);
  refuseBareCarriageReturns(bytes, path);
  const error = source.errors[0];
  if (!error) return source;
  const markerLine = conflictMarkerLine(bytes);
  if (markerLine) throw new SchemanoteError("the file has merge conflict markers", { path, line: markerLine });
  const advice = error.message.includes("multibyte") ? "; save the file as UTF-8, or add an encoding comment" : "";
  throw new SchemanoteError(`syntax error: ${error.message}${advice}`, { path, line: lineAt(bytes, error.offset) });
}
