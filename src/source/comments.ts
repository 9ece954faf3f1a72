import type { CommentedNode, Span } from "../api.js";
import { attach } from "../ruby/attach.js";
import { endOf, startOf, typeOf } from "../ruby/nodes.js";
import type { Comment } from "../ruby/preamble.js";
import { countLeading } from "../util/collections.js";
import { decodeLine } from "./encoding.js";
import type { SourceFile } from "./source-file.js";

export function textOf(file: SourceFile, { start, end }: Comment): string {
  return decodeLine(file.text.slice(start, end), file.encoding).replace(/\r?\n?$/, "");
}

/** Each node that has a comment, in source order. */
export function commentedNodes(file: SourceFile): CommentedNode[] {
  if (!file.ruby) return [];
  const lineEnds = Array.from(file.text.matchAll(/\n/g), ({ index }) => index);
  const spanOf = (start: number, end: number): Span => ({
    start,
    end,
    line: countLeading(lineEnds, (at) => at < start) + 1,
  });
  const describe = (comment: Comment) => ({ ...spanOf(comment.start, comment.end), text: textOf(file, comment) });
  const nodes = [...attach(file.ruby.tree(), file.ruby.comments, file.bytes)].map(([node, { leading, trailing }]) => ({
    type: typeOf(node),
    ...spanOf(startOf(node), endOf(node)),
    leading: leading.map(describe),
    trailing: trailing.map(describe),
  }));
  return nodes.toSorted((a, b) => a.start - b.start || b.end - a.end);
}
