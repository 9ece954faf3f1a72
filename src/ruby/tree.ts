// Prism's nodes, each field decoded only when it is read. The package's own reader builds every field of every node,
// which takes longer than the parse, and most of a model is method bodies that no block depends on.
import { isUtf8 } from "node:buffer";
import { getDecoder } from "@ruby/prism/src/decoding.js";
import type { ProgramNode } from "@ruby/prism/src/nodes.js";
import { once } from "../util/collections.js";
import { isAscii } from "../util/text.js";
import {
  Cursor,
  fieldNames,
  indexRecords,
  layoutOf,
  NO_NODE,
  type FieldKind,
  type Layout,
  type Records,
} from "./records.js";

const FORCED_UTF8 = 1 << 2;
const FORCED_BINARY = 1 << 3;

const defineFields = once(() => {
  for (const name of fieldNames()) {
    Object.defineProperty(LazyNode.prototype, name, {
      get(this: LazyNode) {
        return this.read(name);
      },
    });
  }
});

class Tree {
  readonly root: LazyNode;
  private readonly pool: number;
  /** The pool, with a character for each byte. */
  private readonly names: string;

  constructor(
    readonly serialized: Buffer,
    treeStart: number,
    readonly source: Buffer,
    readonly encoding: string,
  ) {
    const cursor = new Cursor(serialized, treeStart);
    this.pool = cursor.uint32();
    this.names = serialized.toString("latin1", this.pool);
    cursor.skipNumbers(1); // the pool's size
    this.root = nodesIn(this, cursor.at, this.pool)[0]!;
  }

  /** The pool is a list of offsets and lengths. Its first entry has the number 1. */
  name(number: number): string | null {
    if (number === 0) return null;
    const entry = new Cursor(this.serialized, this.pool + 8 * (number - 1));
    const start = entry.uint32();
    const end = start + entry.uint32();
    const name = this.names.slice(start - this.pool, end - this.pool);
    return isAscii(name) ? name : decode(this.serialized, start, end, this.encoding);
  }
}

/** The outermost nodes among the records in a range. */
function nodesIn(tree: Tree, start: number, end: number): (LazyNode | null)[] {
  const records = indexRecords(tree.serialized, start, end);
  return nodesAmong(tree, records, 0, records.starts.length);
}

function nodesAmong(tree: Tree, records: Records, from: number, to: number): (LazyNode | null)[] {
  const nodes: (LazyNode | null)[] = [];
  for (let index = to - 1; index >= from; index = records.firsts[index]! - 1)
    nodes.push(tree.serialized[records.starts[index]!] === NO_NODE ? null : new LazyNode(tree, records, index));
  return nodes.toReversed();
}

/** Text that is not valid in its encoding has one character for each byte. */
function decode(bytes: Buffer, start: number, end: number, encoding: string): string {
  if (encoding === "UTF-8") {
    const text = bytes.toString("utf8", start, end);
    if (!text.includes("\uFFFD") || isUtf8(bytes.subarray(start, end))) return text;
  }
  try {
    return getDecoder(encoding, { fatal: true }).decode(bytes.subarray(start, end));
  } catch {
    return bytes.toString("latin1", start, end);
  }
}

class Location {
  constructor(
    private readonly tree: Tree,
    readonly startOffset: number,
    readonly length: number,
  ) {}

  slice(): string {
    return decode(this.tree.source, this.startOffset, this.startOffset + this.length, this.tree.encoding);
  }
}

class LazyNode {
  readonly type: string;
  private readonly layout: Layout;
  /** Where its fields start. */
  private readonly at: number;
  /** Its children, with each list spread out. */
  private below: readonly (LazyNode | null)[] | undefined;

  constructor(
    private readonly tree: Tree,
    private readonly records: Records,
    private readonly record: number,
  ) {
    const start = records.starts[record]!;
    this.layout = layoutOf(tree.serialized[start]!);
    this.type = this.layout.type;
    this.at = start + 1;
  }

  compactChildNodes(): LazyNode[] {
    return this.children().filter((child) => child !== null);
  }

  read(name: string): unknown {
    const { fields, kinds, steps, children, hasLists } = this.layout;
    const field = fields.indexOf(name);
    if (field !== -1) {
      const cursor = new Cursor(this.tree.serialized, this.at);
      cursor.skipFields(steps, field);
      return this.decodeField(kinds[field]!, cursor);
    }
    const parts = this.children();
    if (!hasLists) return parts[children.indexOf(name)];
    let first = 0;
    for (const child of children) {
      const size = children.length === 1 ? parts.length : this.sizeOf(child);
      if (child === name) return size === undefined ? parts[first] : parts.slice(first, first + size);
      first += size ?? 1;
    }
    return undefined;
  }

  private sizeOf(child: string): number | undefined {
    return this.layout.fields.includes(`${child}Size`) ? (this.read(`${child}Size`) as number) : undefined;
  }

  private children(): readonly (LazyNode | null)[] {
    if (this.below) return this.below;
    const { tree, records, record } = this;
    const methodStart = records.methodStarts.get(record);
    return (this.below = methodStart
      ? nodesIn(tree, methodStart, this.at - 1)
      : nodesAmong(tree, records, records.firsts[record]!, record));
  }

  private decodeField(kind: FieldKind, cursor: Cursor): unknown {
    const { tree } = this;
    switch (kind) {
      case "constant":
        return tree.name(cursor.number());
      case "constants":
        return Array.from({ length: cursor.number() }, () => tree.name(cursor.number()));
      case "optionalLocation":
        return cursor.bytes[cursor.at++] ? this.decodeField("location", cursor) : null;
      case "location":
        return new Location(tree, cursor.number(), cursor.number());
      case "string": {
        const flags = this.read("flags") as number;
        const encoding = flags & FORCED_BINARY ? "binary" : flags & FORCED_UTF8 ? "UTF-8" : tree.encoding;
        return { value: decode(cursor.bytes, cursor.skipText(), cursor.at, encoding) };
      }
      case "integer":
        return integerAt(cursor);
      case "double":
        return cursor.bytes.readDoubleLE(cursor.at);
      default:
        return cursor.number();
    }
  }
}

/** A sign, a count, and that many 32-bit words, the lowest first. */
function integerAt(cursor: Cursor): number | bigint {
  const sign = cursor.bytes[cursor.at++] ? -1n : 1n;
  const words = Array.from({ length: cursor.number() }, () => BigInt(cursor.number()));
  const value = sign * words.reduceRight((high, word) => (high << 32n) + word, 0n);
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** The nodes have the fields of Prism's classes, and of their methods only `compactChildNodes`. */
export function readTree(serialized: Buffer, treeStart: number, source: Buffer, encoding: string): ProgramNode {
  defineFields();
  return new Tree(serialized, treeStart, source, encoding).root as unknown as ProgramNode;
}
