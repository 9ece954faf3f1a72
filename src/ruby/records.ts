// Prism serialises a tree as records, children first. Each is a byte for its type, and then its fields.
import { once } from "../util/collections.js";
import { readVendorFile } from "../util/vendor-files.js";

/** How to step over each kind of field: a positive step is that many numbers. */
const STEPS = {
  number: 1,
  constant: 1,
  location: 2,
  optionalLocation: 0,
  count: -1,
  string: -2,
  constants: -3,
  integer: -4,
  byte: -5,
  double: -6,
} as const;

export type FieldKind = keyof typeof STEPS;

export interface Layout {
  readonly type: string;
  readonly fields: readonly string[];
  readonly kinds: readonly FieldKind[];
  readonly steps: readonly number[];
  /** A list among them has its length in the field that is named like it, with `Size` at the end. */
  readonly children: readonly string[];
  readonly hasLists: boolean;
}

// scripts/prism-layouts.mjs writes this file from Prism's own reader.
const layoutLines = once(() => readVendorFile("prism-layouts.txt").toString("latin1").split("\n"));
/** These belong to the process: they describe Prism, and no file. */
const layouts: (Layout | undefined)[] = Array.from({ length: 256 });

/** V8 keeps one copy of each property's name, and compares those by address instead of letter by letter. */
function namesIn(list: string): string[] {
  return list ? list.split(",").map((name) => Object.keys({ [name]: 0 })[0]!) : [];
}

/** Those of every node's fields and children. */
export function fieldNames(): string[] {
  return namesIn(layoutLines()[0]!);
}

export function layoutOf(byte: number): Layout {
  return (layouts[byte] ??= parseLayout(layoutLines()[byte]!));
}

function parseLayout(line: string): Layout {
  const [type, fields = [], words, children = []] = line.split(";").map(namesIn);
  const kinds = words as FieldKind[];
  const steps = kinds.map((kind) => STEPS[kind]);
  return { type: type![0]!, fields, kinds, steps, children, hasLists: kinds.includes("count") };
}

export const NO_NODE = 0;
/** Stands before a method's children: two 32-bit lengths that together lead past them, to the method's record. */
const METHOD_MARK = 255;

/** The records of a range, in order, but for those inside a method. Most never become a node. */
export interface Records {
  readonly starts: readonly number[];
  /** The index of each one's first descendant, or its own if it has none here. */
  readonly firsts: readonly number[];
  /** By the index of each method, where its children start. */
  readonly methodStarts: ReadonlyMap<number, number>;
}

export function indexRecords(serialized: Buffer, start: number, end: number): Records {
  const cursor = new Cursor(serialized, start);
  const starts: number[] = [];
  const firsts: number[] = [];
  const methodStarts = new Map<number, number>();
  for (let index = 0, isMethod = false; cursor.at < end;) {
    const byte = serialized[cursor.at++]!;
    if (byte === METHOD_MARK) {
      const length = cursor.uint32() + cursor.uint32();
      methodStarts.set(index, cursor.at);
      cursor.at += length;
      isMethod = true;
      continue;
    }
    starts[index] = cursor.at - 1;
    let first = index;
    if (byte !== NO_NODE) {
      const { children, steps } = layoutOf(byte);
      const count = children.length + cursor.skipFields(steps, steps.length);
      for (let left = isMethod ? 0 : count; left > 0; left--) first = firsts[first - 1]!;
    }
    firsts[index++] = first;
    isMethod = false;
  }
  return { starts, firsts, methodStarts };
}

/** A place in the serialised form. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public at: number,
  ) {}

  number(): number {
    const { bytes } = this;
    let byte = bytes[this.at++]!;
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) value += ((byte = bytes[this.at++]!) & 0x7f) * scale;
    return value;
  }

  uint32(): number {
    const { bytes, at } = this;
    this.at += 4;
    return bytes[at]! | (bytes[at + 1]! << 8) | (bytes[at + 2]! << 16) | (bytes[at + 3]! << 24);
  }

  skipNumbers(count: number): void {
    const { bytes } = this;
    let { at } = this;
    for (let left = count; left > 0;) if (bytes[at++]! < 0x80) left--;
    this.at = at;
  }

  /** Steps over a length and that many bytes, and returns where those start. */
  skipText(): number {
    const length = this.number();
    return (this.at += length) - length;
  }

  /** Steps over the first `count` fields of a record. Returns how many more children its lists have than one each. */
  skipFields(steps: readonly number[], count: number): number {
    const { bytes } = this;
    let { at } = this;
    let extra = 0;
    // This is the hottest loop of a run, so the common kinds make no call.
    for (let field = 0; field < count; field++) {
      let step = steps[field]!;
      if (step === 0) step = 2 * bytes[at++]!;
      while (step > 0) if (bytes[at++]! < 0x80) step--;
      if (step === 0) continue;
      this.at = at;
      if (step === STEPS.count) extra += this.number() - 1;
      else this.skipRareField(step);
      at = this.at;
    }
    this.at = at;
    return extra;
  }

  private skipRareField(step: number): void {
    if (step === STEPS.string) this.skipText();
    else if (step === STEPS.double) this.at += 8;
    else {
      if (step !== STEPS.constants) this.at++;
      if (step !== STEPS.byte) this.skipNumbers(this.number());
    }
  }
}
