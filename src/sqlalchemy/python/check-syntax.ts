// Holds the grammar to Python's: it lacks defaults for type parameters, and it lets wrong indentation pass.
import { SchemanoteError } from "../../errors.js";
import { refuseConflictMarkers } from "../../util/text.js";
import { childrenOf, type Node, type Parse } from "./parser.js";

/** Python's own limit. */
const DEEPEST_INDENTATION = 100;
const TYPE_PARAMETERS =
  /^[ \t]*(?:class|type|(?:async +)?def) +\w+ *\[(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\]){1,2000}\]/gm;
const CHECKED_NODES = ["block", "print_statement", "exec_statement"];

/** `T = int` is read again as `T | int`, of the same length. Nothing looks at a type parameter. */
export function withTypeDefaults(root: Node, text: string, parse: Parse): Node {
  const plain = root.hasError
    ? text.replace(TYPE_PARAMETERS, (header) => header.replace(/=(?: *\*)?/g, asUnion))
    : text;
  return plain === text ? root : parse(plain);
}

export function refuseBadSyntax(root: Node, text: string, path: string): void {
  if (root.hasError) refuseConflictMarkers(text, path);
  const refuse = (reason: string, row: number): never => {
    throw new SchemanoteError(reason, { path, line: row + 1 });
  };
  if (root.hasError) refuse("Python syntax error", firstError(root).startPosition.row);

  const openEnds: number[] = [];
  for (const node of [root, ...root.descendantsOfType(CHECKED_NODES)]) {
    const { row } = node.startPosition;
    if (node !== root && node.type !== "block") {
      if (!/^print\s*>>/.test(node.text)) refuse("Python syntax error: this is Python 2", row);
      continue;
    }
    while (openEnds.length > 0 && openEnds.at(-1)! <= node.startIndex) openEnds.pop();
    if (openEnds.push(node.endIndex) > DEEPEST_INDENTATION)
      refuse(`the code is nested more than ${DEEPEST_INDENTATION} levels deep`, row);
    const statements = childrenOf(node);
    if (statements.length === 0 && node !== root) refuse("Python syntax error: expected an indented block", row);
    const stray = misaligned(statements, text, node === root ? "" : undefined);
    if (stray) refuse("Python syntax error: unexpected indentation", stray.startPosition.row);
  }
}

function asUnion(sign: string): string {
  return "|".padEnd(sign.length);
}

function firstError(root: Node): Node {
  let node = root;
  for (let next: Node | undefined = root; next; next = node.children.find((it) => it.hasError || it.isMissing))
    node = next;
  // An error node also holds all that was unfinished when the trouble came, such as the header of a class.
  const parts = node.children.filter(({ isExtra }) => !isExtra);
  const open: Node[] = [];
  for (const part of parts) {
    if (/^[([{]$/.test(part.type)) open.push(part);
    else if (/^[)\]}]$/.test(part.type)) open.pop();
  }
  return open[0] ?? parts[parts.findLastIndex(({ type }) => /_(?:statement|definition)$/.test(type)) + 1] ?? node;
}

function misaligned(statements: readonly Node[], text: string, margin: string | undefined): Node | undefined {
  return statements.find(({ startIndex, startPosition: { column } }) => {
    const lineStart = startIndex - column;
    const before = text.slice(lineStart, startIndex).replace(/^.*\f/, "");
    const mayContinue = text[lineStart - 2] === "\\";
    return before.trim() === "" && !mayContinue && (margin ??= before) !== before;
  });
}
