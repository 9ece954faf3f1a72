import { countLeading } from "../util/collections.js";
import { endOf, is, startOf, type Node } from "./nodes.js";
import type { Comment } from "./preamble.js";

export interface Attachment {
  readonly leading: Comment[];
  readonly trailing: Comment[];
}

/**
 * Gives each comment to its nearest node. One on its own line leads the next node, or trails the previous one
 * where none follows; one after code trails that code. With no neighbour, it leads the node around it.
 */
export function attach(program: Node, comments: readonly Comment[], bytes: Buffer): Map<Node, Attachment> {
  const attachments = new Map<Node, Attachment>();
  const children = new Map<Node, Node[]>();
  const add = (node: Node, side: keyof Attachment, comment: Comment) => {
    if (!attachments.has(node)) attachments.set(node, { leading: [], trailing: [] });
    attachments.get(node)![side].push(comment);
  };

  for (const comment of comments) {
    const { enclosing, previous, next } = neighbours(program, comment, children);
    const trails = followsCode(comment, bytes);
    if (previous && (trails || !next)) add(previous, "trailing", comment);
    else if (trails) add(enclosing, "trailing", comment);
    else add(next ?? enclosing, "leading", comment);
  }
  return attachments;
}

function followsCode(comment: Comment, bytes: Buffer): boolean {
  let at = comment.start;
  while (at > 0 && (bytes[at - 1] === 0x20 || bytes[at - 1] === 0x09)) at--;
  const afterBom = at === 3 && bytes.readUIntBE(0, 3) === 0xefbbbf;
  return at > 0 && bytes[at - 1] !== 0x0a && !afterBom;
}

function neighbours(program: Node, comment: Comment, cache: Map<Node, Node[]>) {
  for (let enclosing = program; ;) {
    if (!cache.has(enclosing)) cache.set(enclosing, targetsIn(enclosing));
    const targets = cache.get(enclosing)!;
    const before = countLeading(targets, (target) => startOf(target) <= comment.start);
    const previous = targets[before - 1];
    if (!previous || endOf(previous) <= comment.start) return { enclosing, previous, next: targets[before] };
    enclosing = previous;
  }
}

// A list of statements or arguments is no target: a comment belongs to one of its members.
function targetsIn(node: Node): Node[] {
  return node
    .compactChildNodes()
    .flatMap((child) => {
      const isList = is(child, "StatementsNode") || is(child, "ArgumentsNode");
      const isImplicitBegin = is(child, "BeginNode") && !child.beginKeywordLoc;
      return isList || isImplicitBegin ? targetsIn(child) : [child];
    })
    .toSorted((a, b) => startOf(a) - startOf(b));
}
