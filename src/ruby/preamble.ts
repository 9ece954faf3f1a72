// Prism serialises comments and errors ahead of the tree. Most files need only those, and building
// the tree costs several times the parse. package.json pins the Prism version that this layout is from.

export interface Comment {
  readonly start: number;
  /** Before the LF of a `#` comment (so after a CR), and after the last newline of a `=begin` block. */
  readonly end: number;
  readonly isBlock: boolean;
}

export interface Preamble {
  readonly encoding: string;
  readonly comments: readonly Comment[];
  /** Where `__END__` starts. */
  readonly dataStart: number | undefined;
  /** Where, in the serialised form, the lists of lines, comments and diagnostics start and end. */
  readonly listsStart: number;
  readonly treeStart: number;
  readonly errors: readonly { readonly message: string; readonly offset: number }[];
}

const SIGNATURE_LENGTH = 9;

export function readPreamble(bytes: Buffer): Preamble {
  let at = SIGNATURE_LENGTH;
  const number = () => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = bytes[at++]!;
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  };
  const skipNumbers = (count: number) => {
    for (let left = count; left > 0;) if (bytes[at++]! < 0x80) left--;
  };
  const text = () => {
    const length = number();
    at += length;
    return bytes.toString("utf8", at - length, at);
  };

  const encoding = text();
  skipNumbers(1); // first line's number
  at += 8; // checksum
  const listsStart = at;
  skipNumbers(number()); // line offsets
  const comments: Comment[] = [];
  for (let left = number(); left > 0; left--) {
    const isBlock = number() === 1;
    const start = number();
    comments.push({ start, end: start + number(), isBlock });
  }
  for (let left = number(); left > 0; left--) {
    skipNumbers(1); // a node, then its comments
    skipNumbers(number());
  }
  skipNumbers(number() * 4); // magic comments
  const dataStart = bytes[at++] ? number() : undefined;
  if (dataStart !== undefined) skipNumbers(1);
  const errors = [];
  for (let left = number(); left > 0; left--) {
    skipNumbers(1); // type
    errors.push({ message: text(), offset: number() });
    skipNumbers(1); // length
    at++; // level
  }
  for (let left = number(); left > 0; left--) {
    skipNumbers(1); // a warning's type, message, location and level
    const length = number();
    at += length;
    skipNumbers(3);
  }
  return { encoding, comments, dataStart, errors, listsStart, treeStart: at + 1 };
}
