import { argumentsOf, constantName, is, statementsOf, type Node, type NodeOf } from "./nodes.js";

/** An expression as plain data, so that no tree has to be kept. A symbol is a string. */
export type Value = null | boolean | number | bigint | string | readonly Value[] | Compound;

export type Compound =
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "hash"; readonly entries: readonly (readonly [Value, Value])[] }
  | { readonly kind: "regexp"; readonly source: string; readonly ignoreCase: boolean }
  | { readonly kind: "range"; readonly from: Value; readonly to: Value; readonly exclusive: boolean }
  | { readonly kind: "constant"; readonly name: string }
  | { readonly kind: "local"; readonly name: string }
  | { readonly kind: "lambda"; readonly result: Value }
  | { readonly kind: "splat"; readonly of: Value }
  | { readonly kind: "interpolation"; readonly parts: readonly Value[] }
  | { readonly kind: "pathname"; readonly text: string }
  | Call
  | Code
  | { readonly kind: "unknown" };

export interface Call {
  readonly kind: "call";
  /** Absent for a call on self. */
  readonly receiver: Value | undefined;
  readonly name: string;
  readonly args: readonly Value[];
  /** The method of `&:name`; "" for any other block. */
  readonly block: string | undefined;
  /** The block itself, where the code was read to be run. */
  readonly closure?: Closure;
}

/** What only `codeOf` makes. A variable's name keeps its `@`. */
export type Code =
  | { readonly kind: "self" }
  | { readonly kind: "assign"; readonly name: string; readonly value: Value }
  | { readonly kind: "branch"; readonly test: Value; readonly whenTrue: Value; readonly whenFalse: Value }
  | { readonly kind: "or" | "and"; readonly left: Value; readonly right: Value }
  | { readonly kind: "sequence"; readonly statements: readonly Value[] }
  /** `next` stays within its block. `return` and `break` also end what is around the block. */
  | { readonly kind: "return"; readonly value: Value; readonly leavesBlock: boolean }
  /** Without `args`, it passes on the method's own. */
  | { readonly kind: "super"; readonly args: readonly Value[] | undefined }
  /** A `def`, kept as text and parsed only if it is called. Without `source`, only its name is known. */
  | { readonly kind: "method"; readonly name: string; readonly isOnClass: boolean; readonly source?: string };

export interface Parameter {
  readonly name: string;
  readonly takes: "one" | "rest" | "keyword" | "keywords";
  readonly fallback?: Value;
}

/** A block, or a method's parameters and body. */
export interface Closure {
  readonly parameters: readonly Parameter[];
  readonly body: Value;
}

export const UNKNOWN: Compound = { kind: "unknown" };
const MAX_DEPTH = 200;

export function isKind<Kind extends Compound["kind"]>(
  value: Value | undefined,
  kind: Kind,
): value is Extract<Compound, { kind: Kind }> {
  return typeof value === "object" && value !== null && (value as Compound).kind === kind;
}

export function isList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

/** One string or a list of them, as a list. */
export function asStrings(value: Value | undefined): string[] | undefined {
  const items = isList(value) ? value : [value];
  return items.every((item) => typeof item === "string") ? [...(items as string[])] : undefined;
}

/** The entries with string or symbol keys. */
export function asOptions(value: Value | undefined): Map<string, Value> {
  const options = new Map<string, Value>();
  if (isKind(value, "hash"))
    for (const [key, item] of value.entries) if (typeof key === "string") options.set(key, item);
  return options;
}

export function valueOf(node: Node | null | undefined, depth = 0): Value {
  if (!node || depth > MAX_DEPTH) return UNKNOWN;
  if (is(node, "StringNode") || is(node, "SymbolNode")) return node.unescaped.value;
  if (is(node, "TrueNode")) return true;
  if (is(node, "FalseNode")) return false;
  if (is(node, "NilNode")) return null;
  if (is(node, "IntegerNode")) return node.value;
  return compoundOf(node, (child) => valueOf(child, depth + 1));
}

export function compoundOf(node: Node, inner: (child: Node | null | undefined) => Value): Value {
  if (is(node, "KeywordHashNode") || is(node, "HashNode")) {
    const entries = node.elements.map((element): [Value, Value] =>
      is(element, "AssocNode") ? [inner(element.key), inner(element.value)] : [UNKNOWN, UNKNOWN],
    );
    return { kind: "hash", entries };
  }
  if (is(node, "ArrayNode")) return node.elements.map((element) => inner(element));
  if (is(node, "CallNode")) return callOf(node, inner);
  if (is(node, "FloatNode")) return { kind: "float", value: node.value };
  if (is(node, "LambdaNode")) return { kind: "lambda", result: inner(onlyStatement(node.body)) };
  if (is(node, "ParenthesesNode")) return inner(onlyStatement(node.body));
  if (is(node, "EmbeddedStatementsNode")) return inner(onlyStatement(node.statements));
  if (is(node, "SplatNode")) return { kind: "splat", of: inner(node.expression) };
  if (is(node, "LocalVariableReadNode")) return { kind: "local", name: node.name };
  if (is(node, "RangeNode")) {
    return {
      kind: "range",
      from: node.left && inner(node.left),
      to: node.right && inner(node.right),
      exclusive: node.operatorLoc.slice() === "...",
    };
  }
  if (is(node, "RegularExpressionNode")) {
    return { kind: "regexp", source: node.unescaped.value, ignoreCase: node.closingLoc.slice().includes("i") };
  }
  if (is(node, "InterpolatedStringNode")) {
    const parts = node.parts.map((part) => inner(part));
    return asStrings(parts)?.join("") ?? { kind: "interpolation", parts };
  }
  const name = constantName(node);
  return name ? { kind: "constant", name } : UNKNOWN;
}

function callOf(node: NodeOf<"CallNode">, inner: (child: Node | null | undefined) => Value): Value {
  if (node.name === "freeze" && node.receiver) return inner(node.receiver);
  const passed = is(node.block, "BlockArgumentNode") ? inner(node.block.expression) : "";
  return {
    kind: "call",
    receiver: node.receiver && !is(node.receiver, "SelfNode") ? inner(node.receiver) : undefined,
    name: node.name,
    args: argumentsOf(node).map((argument) => inner(argument)),
    block: node.block ? (typeof passed === "string" ? passed : "") : undefined,
  };
}

export function onlyStatement(body: Node | null): Node | undefined {
  const statements = statementsOf(body);
  return statements.length === 1 ? statements[0] : undefined;
}

export function argumentValues(call: NodeOf<"CallNode">): Value[] {
  return argumentsOf(call).map((argument) => valueOf(argument));
}
