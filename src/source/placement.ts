// Where a new block goes.
import type { Position } from "../app/config/options.js";
import type { Traits } from "../app/traits.js";
import { attach } from "../ruby/attach.js";
import { isMagicComment } from "../ruby/magic-comments.js";
import { constantName, endOf, is, startOf, statementsOf, type Node } from "../ruby/nodes.js";
import type { RubySource } from "../ruby/parse.js";
import type { SourceFile } from "./source-file.js";

export interface Placement {
  readonly position: Position;
  /** The full name of the class to stand above, under `nested_position`. */
  readonly nestedClass: string | undefined;
  readonly traits: Pick<Traits, "placement" | "blankLineAfterBlock" | "blankLineAfterMagicComments">;
}

export interface Spot {
  /** The start of a line, or the end of the file. */
  readonly offset: number;
  readonly indent?: string;
  readonly blankAbove?: boolean;
  readonly blankBelow?: boolean;
}

export function isAfter(position: Position): boolean {
  return position === "after" || position === "bottom";
}

export function isBlankLine(line: string): boolean {
  return /^[ \t]*\r?\n$/.test(line);
}

export function spotFor(file: SourceFile, placement: Placement): Spot {
  const { position, traits, nestedClass } = placement;
  const isLegacy = traits.placement === "top";
  if (isAfter(position)) {
    const offset = file.ruby && !isLegacy ? belowLastEnd(file, file.ruby) : file.end;
    return { offset, blankAbove: offset > file.start };
  }
  if (isLegacy && !nestedClass) return atTop(file, traits);
  if (file.ruby) return aboveCode(file, file.ruby, placement);
  const content = file.nextCode(file.start);
  return { offset: content === file.end ? content : file.lineStart(content) };
}

function atTop(file: SourceFile, { blankLineAfterBlock, blankLineAfterMagicComments }: Placement["traits"]): Spot {
  const code = file.nextCode(file.start);
  const magic = file.ruby?.comments.findLast(
    ({ start, end }) => start < code && isMagicComment(file.text.slice(start, end)),
  );
  const top = magic ? file.lineEnd(magic.start) : file.start;
  const blankAbove = magic !== undefined && blankLineAfterMagicComments;
  if (blankLineAfterBlock) return { offset: top, blankAbove, blankBelow: true };
  let offset = top;
  while (isBlankLine(file.lineFrom(offset))) offset = file.lineEnd(offset);
  return { offset, blankAbove: blankAbove && offset === top };
}

function belowLastEnd(file: SourceFile, ruby: RubySource): number {
  const last = statementsOf(ruby.tree()).findLast((node) => file.text.endsWith("end", endOf(node)));
  // More code or a heredoc may start on that line and run past it.
  const isAlone = last && /^\s*end\s*(?:#.*\s*)?$/.test(file.lineFrom(file.lineStart(endOf(last))));
  return isAlone ? file.lineEnd(endOf(last)) : file.end;
}

function aboveCode(file: SourceFile, ruby: RubySource, { position, traits, nestedClass }: Placement): Spot {
  const program = ruby.tree();
  const statements = statementsOf(program);
  const indentOf = (node: Node) => file.text.slice(file.lineStart(startOf(node)), startOf(node));
  const startsLine = (node: Node) => !/\S/.test(indentOf(node));
  const first = traits.placement === "belowRequires" ? statements.findIndex((node) => !isRequire(node)) : 0;
  const nested = nestedClass ? pathTo(nestedClass, statements, "").findLast(startsLine) : undefined;
  const target = nested ?? statements.slice(0, Math.max(first, 0) + 1).findLast(startsLine);
  if (!target) return { offset: statements.length > 0 ? file.start : file.end };

  let offset = file.lineStart(startOf(target));
  const documentation =
    position === "before_doc" ? (attach(program, ruby.comments, file.bytes).get(target)?.leading ?? []) : [];
  for (const comment of documentation.toReversed()) {
    if (file.lineEnd(comment.end - 1) !== offset || isMagicComment(file.text.slice(comment.start, comment.end))) break;
    offset = file.lineStart(comment.start);
  }
  return { offset, indent: nested ? indentOf(nested) : "" };
}

function isRequire(node: Node): boolean {
  const isGuarded = (is(node, "IfNode") || is(node, "UnlessNode")) && !node.endKeywordLoc;
  if (isGuarded) return statementsOf(node.statements).every(isRequire);
  return is(node, "CallNode") && !node.receiver && /^(?:require|require_relative|load)$/.test(node.name);
}

/** The declarations around the class and then its own, outermost first. A method's body is never looked into. */
function pathTo(className: string, statements: readonly Node[], outer: string): Node[] {
  for (const node of statements) {
    if (!is(node, "ClassNode") && !is(node, "ModuleNode")) continue;
    const written = constantName(node.constantPath) ?? "";
    const name = written.startsWith("::") ? written : `${outer}::${written}`;
    if (is(node, "ClassNode") && name.endsWith(`::${className}`)) return [node];
    const inner = pathTo(className, statementsOf(node.body), name);
    if (inner.length > 0) return [node, ...inner];
  }
  return [];
}
