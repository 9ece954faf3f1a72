// Prism serialises comments and errors ahead of the tree. package.json pins the Prism version that this layout is from.
import { Cursor } from "./records.js";

export interface Comment {
  readonly start: number;
  /** Before the LF of a `#` comment (so after a CR), and after the last newline of a `=begin` block. */
  readonly end: number;
  readonly isBlock: boolean;
}

export interface Preamble {
  readonly encoding: string;
  /** Where `__END__` starts. */
  readonly dataStart: number | undefined;
  readonly errors: readonly { readonly message: string; readonly offset: number }[];
  /** Where, in the serialised form, the list of comments and the tree start. */
  readonly commentsStart: number;
  readonly treeStart: number;
}

const SIGNATURE_LENGTH = 9;

function textAt(cursor: Cursor): string {
  return cursor.bytes.toString("utf8", cursor.skipText(), cursor.at);
}

export function readPreamble(bytes: Buffer): Preamble {
  const cursor = new Cursor(bytes, SIGNATURE_LENGTH);
  const encoding = textAt(cursor);
  cursor.skipNumbers(1); // first line's number
  cursor.at += 8; // checksum
  cursor.skipNumbers(cursor.number()); // line offsets
  const commentsStart = cursor.at;
  cursor.skipNumbers(cursor.number() * 3);
  for (let left = cursor.number(); left > 0; left--) {
    cursor.skipNumbers(1); // a node, then its comments
    cursor.skipNumbers(cursor.number());
  }
  cursor.skipNumbers(cursor.number() * 4); // magic comments
  const dataStart = bytes[cursor.at++] ? cursor.number() : undefined;
  if (dataStart !== undefined) cursor.skipNumbers(1);
  const errors = [];
  for (let left = cursor.number(); left > 0; left--) {
    cursor.skipNumbers(1); // type
    errors.push({ message: textAt(cursor), offset: cursor.number() });
    cursor.skipNumbers(2); // length and level
  }
  for (let left = cursor.number(); left > 0; left--) {
    cursor.skipNumbers(1); // a warning's type, message, location and level
    cursor.skipText();
    cursor.skipNumbers(3);
  }
  return { encoding, dataStart, errors, commentsStart, treeStart: cursor.at + 1 };
}

/** Most runs ask this about one of a file's first comments, and need no more of them. */
export function hasCommentAt(bytes: Buffer, { commentsStart }: Preamble, offset: number): boolean {
  const cursor = new Cursor(bytes, commentsStart);
  for (let left = cursor.number(); left > 0; left--) {
    cursor.skipNumbers(1);
    if (cursor.number() === offset) return true;
    cursor.skipNumbers(1);
  }
  return false;
}

export function readComments(bytes: Buffer, { commentsStart }: Preamble): Comment[] {
  const cursor = new Cursor(bytes, commentsStart);
  return Array.from({ length: cursor.number() }, () => {
    const isBlock = cursor.number() === 1;
    const start = cursor.number();
    return { start, end: start + cursor.number(), isBlock };
  });
}
