import { agrees, readsBack } from "./compare.js";
import { needsNoEscape } from "./escape.js";
import { render, type Rendered } from "./render.js";
import type { Block, Style, Subject } from "./subject.js";

/** What a block should say. It depends on no existing block. */
export interface ExpectedBlock {
  /** The same for two expected blocks exactly when they say the same, the schema's version aside. */
  fingerprint(): string;
  /** Whole lines that `compare` accepts as they are, where every cell has a text and none needs an escape. */
  readonly exactText: string | undefined;
  readonly subject: Subject;
  readonly style: Style;
}

export interface Comparison {
  readonly agrees: boolean;
  /** The block to write, with the existing text of each cell that accepts it. */
  readonly block: Rendered;
  /** Why `block` must not be written, as when a new cell is unknown. Only where it does not agree. */
  readonly unwritable: string | undefined;
}

export function expectedBlock(subject: Subject, style: Style): ExpectedBlock {
  const { lines } = render(subject, style);
  return {
    subject,
    style,
    exactText: needsNoEscape(lines) ? `${lines.join("\n")}\n` : undefined,
    fingerprint: () => lines.filter((line) => !line.startsWith("# Schema version:")).join("\n"),
  };
}

/** `escape` is what the file needs done to a line that is written to it. */
export function compare(
  { subject, style }: ExpectedBlock,
  existing: Block | undefined,
  escape: (line: string) => string,
): Comparison {
  const block = render(subject, style, existing);
  const isRight =
    existing !== undefined && [block, render(subject, style)].some((it) => agrees(existing, it, style.traits, escape));
  const isWritable = isRight || readsBack(block, style.traits, escape);
  return {
    agrees: isRight,
    block,
    unwritable: isWritable ? undefined : `${subject.tableName} has a name or a type that a block cannot show`,
  };
}
