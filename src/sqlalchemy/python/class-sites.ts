// Where a file's classes stand. Lines are counted from 0.
import { childrenOf, type Node } from "./parser.js";

export interface ClassSite {
  /** With the classes around it, as `Outer.Inner`. */
  readonly name: string;
  /** That of its first decorator, if it has any. */
  readonly firstLine: number;
  /** Of the statement that follows it; undefined at the end of the file. */
  readonly nextLine: number | undefined;
  /** Undefined if its body is on the line of its header. */
  readonly bodyLine: number | undefined;
  readonly isNested: boolean;
}

/** Those at the top level, and those directly inside them. One under an `if` or in a function gets no block. */
export function classSitesIn(block: Node, prefix = ""): ClassSite[] {
  const statements = childrenOf(block);
  return statements.flatMap((statement, at) => {
    const node = statement.type === "decorated_definition" ? statement.childForFieldName("definition") : statement;
    const [title, body] =
      node?.type === "class_definition" ? ["name", "body"].map((it) => node.childForFieldName(it)) : [];
    if (!title || !body) return [];
    const name = prefix + title.text;
    const bodyLine = childrenOf(body)[0]?.startPosition.row;
    const colonLine = node!.children.findLast(({ type }) => type === ":")?.startPosition.row;
    const site = {
      name,
      firstLine: statement.startPosition.row,
      nextLine: statements[at + 1]?.startPosition.row,
      bodyLine: bodyLine === colonLine ? undefined : bodyLine,
      isNested: prefix !== "",
    };
    return [site, ...(/\bclass\s/.test(body.text) && name.length < 1000 ? classSitesIn(body, `${name}.`) : [])];
  });
}
