import type { ProgramNode } from "@ruby/prism/src/nodes.js";
import { SchemanoteError } from "../errors.js";
import { prismLibrary } from "../util/libraries.js";
import { refuseLargerThan, SOURCE_SIZE_LIMIT } from "../util/limits.js";
import { conflictMarkerLine, lineAt, utf16Encoding } from "../util/text.js";
import { slimmed } from "./slim.js";
import { readPreamble, type Preamble } from "./preamble.js";
import { serializeParse } from "./prism.js";

export interface RubySource extends Omit<Preamble, "listsStart" | "treeStart"> {
  readonly bytes: Buffer;
  /** Built on each call and not kept: trees of a whole app would not fit in a modest heap. */
  tree(needsBodyOf?: (methodSource: string) => boolean): ProgramNode;
}

// Older Rubies load these, and they leave the tree whole.
const TOLERATED_ERROR = /^Invalid (?:yield|retry|break|next|redo)|circular argument|numbered parameter/i;

const parsed = new WeakMap<Buffer, RubySource>();

/** Parses once for each Buffer. Syntax errors are in the result; only unreadable input throws. */
export function parseTolerantly(bytes: Buffer, path: string, sizeLimit = SOURCE_SIZE_LIMIT): RubySource {
  const known = parsed.get(bytes);
  if (known) return known;
  refuseLargerThan(sizeLimit, bytes, path);
  if (utf16Encoding(bytes))
    throw new SchemanoteError("Ruby cannot read UTF-16; save the file as UTF-8", { path, line: 1 });
  const serialized = serializeParse(bytes);
  if (!serialized) throw new SchemanoteError("the code is nested too deeply (the limit is about 90 levels)", { path });
  const preamble = readPreamble(serialized);
  const { encoding, comments, dataStart, errors } = preamble;
  const source: RubySource = {
    bytes,
    encoding,
    comments,
    dataStart,
    errors: errors.filter(({ message }) => !TOLERATED_ERROR.test(message)),
    tree(needsBodyOf) {
      try {
        return prismLibrary().deserialize(bytes, slimmed(serialized, preamble, bytes, needsBodyOf)).value;
      } catch (error) {
        if (!(error instanceof TypeError)) throw error;
        throw new SchemanoteError(`a name in the file is not valid ${encoding}`, { path });
      }
    },
  };
  parsed.set(bytes, source);
  return source;
}

export function parseRuby(bytes: Buffer, path: string, sizeLimit?: number): RubySource {
  const source = parseTolerantly(bytes, path, sizeLimit);
  const [error] = source.errors;
  if (!error) return source;
  const markerLine = conflictMarkerLine(bytes);
  if (markerLine) throw new SchemanoteError("the file has merge conflict markers", { path, line: markerLine });
  const advice = error.message.includes("multibyte") ? "; save the file as UTF-8, or add an encoding comment" : "";
  throw new SchemanoteError(`syntax error: ${error.message}${advice}`, { path, line: lineAt(bytes, error.offset) });
}
