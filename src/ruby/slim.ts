// Prism's JavaScript reader builds all that is in the serialised form, though most of a model is comments, which
// the preamble already has, and method bodies, which no block depends on. Both are cut out before it sees them.
import type { Preamble } from "./preamble.js";

/** 255, the length of the receiver and parameters, and the length of the body. The method's own record follows. */
const MARK = 255;
const MARK_LENGTH = 9;
const DEF_RECORD = 45;
const NO_NODE = 0;

/** No lines, comments, attached comments, magic comments, data, errors or warnings, and nothing to continue. */
const EMPTY_LISTS = 8;

let scratch = Buffer.alloc(0);

/** Valid until the next call. `isNeeded` gets the start of a method's source. */
export function slimmed(
  serialized: Buffer,
  { listsStart, treeStart }: Preamble,
  source: Buffer,
  isNeeded?: (head: string) => boolean,
): Uint8Array {
  const pool = serialized.readUInt32LE(treeStart);
  if (scratch.length < serialized.length) scratch = Buffer.allocUnsafeSlow(2 * serialized.length);
  const output = scratch;
  const poolField = serialized.copy(output, 0, 0, listsStart) + EMPTY_LISTS;
  output.fill(0, listsStart, poolField);
  let [read, written] = [treeStart, poolField];
  let mark = isNeeded ? serialized.indexOf(MARK, treeStart + 4) : -1;
  while (mark !== -1 && mark + MARK_LENGTH < pool) {
    const body = mark + MARK_LENGTH + serialized.readUInt32LE(mark + 1);
    const record = body + serialized.readUInt32LE(mark + 5);
    const start =
      record > body && record < pool && serialized[record] === DEF_RECORD ? sourceOffsetOf(serialized, record) : -1;
    // The same byte also occurs inside numbers and strings, where it does not lead to a method's record.
    const head = start === -1 ? "" : source.toString("latin1", start, start + 80);
    const cuts = head.startsWith("def ") && !isNeeded?.(head);
    if (cuts) {
      written += serialized.copy(output, written, read, body);
      output[written++] = NO_NODE;
      read = record;
    }
    mark = serialized.indexOf(MARK, cuts ? record : mark + 1);
  }

  const shift = read - written;
  written += serialized.copy(output, written, read);
  output.writeUInt32LE(pool - shift, poolField);
  // The pool is a list of offsets and lengths, and then the names that the offsets point to.
  for (let left = varintAt(serialized, treeStart + 4), at = pool - shift; left > 0; left--, at += 8) {
    output.writeUInt32LE(output.readUInt32LE(at) - shift, at);
  }
  return new Uint8Array(output.buffer, 0, written);
}

function varintAt(bytes: Buffer, start: number): number {
  let value = 0;
  for (let at = start; at < start + 5; at++) {
    value += (bytes[at]! & 0x7f) * 128 ** (at - start);
    if (bytes[at]! < 0x80) break;
  }
  return value;
}

/** A record is its type, the node's id and then its location. */
function sourceOffsetOf(bytes: Buffer, record: number): number {
  let at = record + 1;
  while (bytes[at]! >= 0x80) at++;
  return varintAt(bytes, at + 1);
}
