import type * as Prism from "@ruby/prism/src/nodes.js";

export type Node = Prism.Node;
export type NodeType = {
  [Name in keyof typeof Prism]: (typeof Prism)[Name] extends new (...args: never[]) => Node ? Name : never;
}[keyof typeof Prism];
export type NodeOf<Type extends NodeType> = InstanceType<(typeof Prism)[Type]>;

/** The name of Prism's class for it. tree.ts makes the nodes, and those classes are never loaded. */
export function typeOf(node: Node): string {
  return (node as Node & { type: string }).type;
}

export function is<Type extends NodeType>(node: unknown, type: Type): node is NodeOf<Type> {
  return (node as { type: string } | null | undefined)?.type === type;
}

export function startOf(node: Node): number {
  return node.location.startOffset;
}

export function endOf(node: Node): number {
  return node.location.startOffset + node.location.length;
}

/** The statements of a program, class, block or branch body. */
export function statementsOf(body: Node | null): readonly Node[] {
  if (is(body, "StatementsNode")) return body.body;
  if (is(body, "ProgramNode") || is(body, "BeginNode") || is(body, "ElseNode")) return statementsOf(body.statements);
  return body ? [body] : [];
}

export function argumentsOf(call: Pick<NodeOf<"CallNode">, "arguments_">): readonly Node[] {
  const { arguments_: list } = call;
  return list ? list.compactChildNodes() : [];
}

export function blockStatements(call: NodeOf<"CallNode">): readonly Node[] {
  return is(call.block, "BlockNode") ? statementsOf(call.block.body) : [];
}

/** Every node in source order. No recursion: a chain of calls can be longer than the stack is deep. */
export function* descendants(root: Node): Generator<Node> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of node.compactChildNodes().toReversed()) pending.push(child);
  }
}

/** `A::B` or `::A`; undefined where a part is an expression. */
export function constantName(node: Node | null): string | undefined {
  let name = "";
  let part = node;
  for (; is(part, "ConstantPathNode"); part = part.parent) name = `::${part.name}${name}`;
  if (is(part, "ConstantReadNode")) return part.name + name;
  return part === null && name ? name : undefined;
}
