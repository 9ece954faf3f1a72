import { once } from "../../util/collections.js";
import { quotedBytes, readNumber, unescape } from "./literals.js";
import { childrenOf, field, type Node } from "./parser.js";
import { NONE, other } from "./syntax.js";
import type { Argument, Collection, Expression, Loop, Parameter } from "./syntax.js";

/** Python's own parser stops at 200 brackets; a long chain of operators or calls is as deep a tree. */
export const DEEPEST_NESTING = 200;

type Read = (node: Node) => Expression;
type Reader = (node: Node, read: Read) => Expression;

const constant = (value: boolean | string): Expression => ({ kind: "constant", value });
const inner: Reader = (node, read) => read(childrenOf(node)[0]!);
const spread: Reader = (node, read) => ({ kind: "spread", of: inner(node, read) });
const collection =
  (type: Collection): Reader =>
  (node, read) => ({ kind: "collection", type, items: childrenOf(node).map(read) });
const tuple = collection("tuple");
const binary: Reader = (node, read) => ({
  kind: "binary",
  operator: field(node, "operator").type,
  left: read(field(node, "left")),
  right: read(field(node, "right")),
});
const comprehension =
  (type: Collection | "dict"): Reader =>
  (node, read) => {
    const [item, ...clauses] = childrenOf(node);
    const loops: (Loop & { conditions: Expression[] })[] = [];
    for (const clause of clauses) {
      if (clause.type === "if_clause") loops.at(-1)!.conditions.push(inner(clause, read));
      else loops.push({ target: read(field(clause, "left")), source: read(field(clause, "right")), conditions: [] });
    }
    return { kind: "comprehension", type, item: read(item!), loops };
  };

const READERS: Readonly<Record<string, Reader>> = {
  identifier: (node) => ({ kind: "name", name: node.text }),
  true: () => constant(true),
  false: () => constant(false),
  none: () => NONE,
  ellipsis: () => ({ kind: "printable", repr: "Ellipsis" }),
  integer: (node) => readNumber(node.text, false),
  float: (node) => readNumber(node.text, true),
  string: readString,
  concatenated_string: (node, read) => ({ kind: "text", parts: childrenOf(node).map(read).map(unlessBytes) }),
  attribute: readAttribute,
  call: (node, read) => ({
    kind: "call",
    callee: read(field(node, "function")),
    args: readArguments(field(node, "arguments"), read),
  }),
  subscript(node, read) {
    const [of, ...indices] = childrenOf(node);
    if (indices.length !== 1 || indices[0]!.type !== "slice") return subscript(read(of!), indices.map(read));
    const bounds = [NONE];
    for (const part of indices[0]!.children) {
      if (part.type === ":") bounds.push(NONE);
      else if (!part.isExtra) bounds[bounds.length - 1] = read(part);
    }
    if (bounds.length > 2) return other("a slice with a step");
    return { kind: "slice", of: read(of!), from: bounds[0]!, to: bounds[1]! };
  },
  parenthesized_expression: inner,
  list: collection("list"),
  set: collection("set"),
  tuple,
  expression_list: tuple,
  pattern_list: tuple,
  tuple_pattern: tuple,
  list_pattern: tuple,
  pair: tuple,
  list_splat: spread,
  list_splat_pattern: spread,
  dictionary: (node, read) => ({
    kind: "dict",
    entries: childrenOf(node).map((entry) =>
      entry.type === "pair"
        ? [read(field(entry, "key")), read(field(entry, "value"))]
        : [undefined, inner(entry, read)],
    ),
  }),
  not_operator: (node, read) => ({ kind: "unary", operator: "not", of: inner(node, read) }),
  unary_operator: (node, read) => ({ kind: "unary", operator: field(node, "operator").type, of: inner(node, read) }),
  binary_operator: binary,
  boolean_operator: binary,
  comparison_operator(node, read) {
    const [left, right, third] = childrenOf(node).map(read);
    if (third) return other("a chained comparison");
    return { kind: "binary", operator: field(node, "operators").type, left: left!, right: right! };
  },
  conditional_expression(node, read) {
    const [yes, test, no] = childrenOf(node).map(read);
    return { kind: "choice", test: test!, yes: yes!, no: no! };
  },
  named_expression: (node, read) => ({
    kind: "walrus",
    name: field(node, "name").text,
    value: read(field(node, "value")),
  }),
  lambda(node) {
    const line = node.startPosition.row + 1;
    const parts = once(() => ({
      parameters: readParameters(node.childForFieldName("parameters")),
      returns: undefined,
      body: [{ kind: "return", line, value: readExpression(field(node, "body")) } as const],
    }));
    return { kind: "lambda", syntax: { name: "<lambda>", parts } };
  },
  list_comprehension: comprehension("list"),
  generator_expression: comprehension("list"),
  set_comprehension: comprehension("set"),
  dictionary_comprehension: comprehension("dict"),
  // In an annotation the grammar has other names for a subscript, `|` and a dot.
  type: inner,
  generic_type(node, read) {
    const [of, indices] = childrenOf(node);
    return subscript(read(of!), childrenOf(indices!).map(read));
  },
  union_type(node, read) {
    const [left, right] = childrenOf(node).map(read);
    return { kind: "binary", operator: "|", left: left!, right: right! };
  },
  member_type: readAttribute,
};

export function readExpression(node: Node, depth = 0): Expression {
  if (depth > DEEPEST_NESTING) return other(`an expression nested more than ${DEEPEST_NESTING} deep`);
  const { type } = node;
  return READERS[type]?.(node, (child) => readExpression(child, depth + 1)) ?? other(type.replaceAll("_", " "));
}

function readAttribute(node: Node, read: Read): Expression {
  const [of, name] = childrenOf(node);
  return { kind: "attribute", of: read(of!), name: name!.text };
}

function subscript(of: Expression, items: readonly Expression[]): Expression {
  return {
    kind: "subscript",
    of,
    index: items.length === 1 ? items[0]! : { kind: "collection", type: "tuple", items },
  };
}

function unlessBytes(part: Expression): Expression {
  return part.kind === "printable" ? other("joined bytes") : part;
}

function readString(node: Node, read: Read): Expression {
  const { text } = node;
  const [opening, letters, quotes] = /^(\w*)("""|'''|"|'|`)/.exec(text)!;
  const prefix = letters!.toLowerCase();
  const decode = (raw: string) => (prefix.includes("r") ? raw : unescape(raw));
  if (prefix.includes("t") || (text.includes("\\N{") && !prefix.includes("r"))) return other("an unusual string");
  if (!prefix.includes("f")) {
    const value = decode(text.slice(opening.length, -quotes!.length));
    return prefix.includes("b") ? { kind: "printable", repr: quotedBytes(value) } : constant(value);
  }
  const parts = childrenOf(node)
    .slice(1, -1)
    .map((part) => {
      if (part.type !== "interpolation") return constant(decode(part.text.replace(/([{}])\1/g, "$1")));
      return part.childCount === 3 ? read(field(part, "expression")) : other("a formatted value");
    });
  return { kind: "text", parts };
}

export function readArguments(list: Node, read: Read = readExpression): Argument[] {
  if (list.type === "generator_expression") return [{ name: undefined, value: read(list) }];
  return childrenOf(list).map((node) => {
    const { type } = node;
    if (type === "keyword_argument") return { name: field(node, "name").text, value: read(field(node, "value")) };
    const name = type === "list_splat" ? "*" : type === "dictionary_splat" ? "**" : undefined;
    return { name, value: name ? inner(node, read) : read(node) };
  });
}

export function readParameters(list: Node | null): Parameter[] {
  const parameters: Parameter[] = [];
  let named: "plain" | "keyword" = "plain";
  for (const node of list ? childrenOf(list) : []) {
    const [, stars, name] = /^(\**)\s*([^\s:=/]*)/.exec(node.text)!;
    const value = node.childForFieldName("value");
    const kind = stars === "*" || stars === "**" ? stars : named;
    if (name) parameters.push({ name, kind, fallback: value ? readExpression(value) : undefined });
    if (stars) named = "keyword";
  }
  return parameters;
}
