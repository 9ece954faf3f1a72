// Statements as plain data, for the evaluator. What it has no form for may run any of its parts and has no known value.
import { argumentsOf, is, statementsOf, typeOf, type Node, type NodeOf } from "./nodes.js";
import { compoundOf, UNKNOWN, valueOf, type Call, type Closure, type Parameter, type Value } from "./values.js";

const MAX_DEPTH = 200;
const LITERAL = /^(?:String|Symbol|True|False|Nil|Integer)Node$/;
const EXPRESSION =
  /^(?:Array|Float|Lambda|Splat|Range|RegularExpression|InterpolatedString|ConstantRead|ConstantPath)Node$/;
const VARIABLE = /^(?:Local|Instance|Class)Variable(Read|Write|OrWrite|OperatorWrite|Target)Node$/;

export function callTo(receiver: Value | undefined, name: string, ...args: Value[]): Call {
  return { kind: "call", receiver, name, args, block: undefined };
}

export function sequenceOf(values: readonly Value[]): Value {
  return values.length === 1 ? values[0]! : { kind: "sequence", statements: values };
}

/** Subclasses leave out what their reader has no use for. */
export class CodeReader {
  private depth = 0;

  read(node: Node | null | undefined): Value {
    if (!node) return null;
    if (this.depth > MAX_DEPTH) return UNKNOWN;
    this.depth++;
    const value = this.convert(node);
    this.depth--;
    return value;
  }

  closure({ parameters, body }: NodeOf<"BlockNode"> | NodeOf<"DefNode">): Closure {
    return { parameters: this.parameters(parameters), body: this.read(body) };
  }

  protected statements(nodes: readonly Node[]): Value[] {
    return nodes.map((node) => this.read(node));
  }

  protected call(node: NodeOf<"CallNode">): Value {
    const { name, block } = node;
    if (name === "freeze" && node.receiver) return this.read(node.receiver);
    const call = callTo(this.receiver(node.receiver), name);
    const args = argumentsOf(node).map((argument) => this.read(argument));
    if (is(block, "BlockNode")) return { ...call, args, block: "", closure: this.closure(block) };
    const passed = is(block, "BlockArgumentNode") ? valueOf(block.expression) : undefined;
    return { ...call, args, block: typeof passed === "string" || passed === undefined ? passed : "" };
  }

  protected convert(node: Node): Value {
    const type = typeOf(node);
    if (is(node, "CallNode")) return this.call(node);
    if (LITERAL.test(type)) return valueOf(node);
    if (EXPRESSION.test(type)) return compoundOf(node, (child) => (child ? this.read(child) : UNKNOWN));
    if (is(node, "StatementsNode") || is(node, "ProgramNode") || is(node, "ElseNode") || is(node, "BeginNode"))
      return sequenceOf(this.statements(statementsOf(node)));
    if (is(node, "HashNode") || is(node, "KeywordHashNode")) return this.hash(node.elements);
    if (is(node, "ParenthesesNode")) return this.read(node.body);
    if (is(node, "EmbeddedStatementsNode")) return this.read(node.statements);
    if (is(node, "ImplicitNode")) return this.read(node.value);
    if (is(node, "SelfNode")) return { kind: "self" };
    if (is(node, "ItLocalVariableReadNode")) return { kind: "local", name: "it" };
    if (is(node, "SourceFileNode")) return callTo(undefined, "__FILE__");
    if (is(node, "InterpolatedSymbolNode"))
      return { kind: "interpolation", parts: node.parts.map((it) => this.read(it)) };
    if (is(node, "DefNode") || is(node, "DefinedNode")) return UNKNOWN;
    return this.assignment(node) ?? this.flow(node) ?? this.maybe(node.compactChildNodes());
  }

  private receiver(node: Node | null): Value | undefined {
    return node && !is(node, "SelfNode") ? this.read(node) : undefined;
  }

  /** `**other` is an entry whose key is a splat. */
  private hash(elements: readonly Node[]): Value {
    const entries = elements.map((element): [Value, Value] =>
      is(element, "AssocNode")
        ? [this.read(element.key), this.read(element.value)]
        : [{ kind: "splat", of: this.read((element as NodeOf<"AssocSplatNode">).value) }, null],
    );
    return { kind: "hash", entries };
  }

  private assignment(node: Node): Value | undefined {
    if (is(node, "CallOperatorWriteNode") || is(node, "CallOrWriteNode")) {
      const receiver = this.receiver(node.receiver);
      const [old, value] = [callTo(receiver, node.readName), this.read(node.value)];
      return is(node, "CallOrWriteNode")
        ? { kind: "or", left: old, right: callTo(receiver, node.writeName, value) }
        : callTo(receiver, node.writeName, callTo(old, node.binaryOperator, value));
    }
    if (is(node, "CallTargetNode")) return callTo(this.receiver(node.receiver), node.name, UNKNOWN);
    if (is(node, "IndexOrWriteNode") || is(node, "IndexOperatorWriteNode")) {
      const [receiver, key] = [this.read(node.receiver), this.read(argumentsOf(node)[0])];
      const [old, value] = [callTo(receiver, "[]", key), this.read(node.value)];
      return is(node, "IndexOrWriteNode")
        ? { kind: "or", left: old, right: callTo(receiver, "[]=", key, value) }
        : callTo(receiver, "[]=", key, callTo(old, node.binaryOperator, value));
    }
    const form = VARIABLE.exec(typeOf(node))?.[1];
    if (!form) return undefined;
    const variable = node as NodeOf<"LocalVariableOperatorWriteNode">;
    const { name } = variable;
    const old: Value = { kind: "local", name };
    if (form === "Read") return old;
    const value = form === "Target" ? UNKNOWN : this.read(variable.value);
    if (form === "OrWrite") return { kind: "or", left: old, right: { kind: "assign", name, value } };
    return {
      kind: "assign",
      name,
      value: form === "OperatorWrite" ? callTo(old, variable.binaryOperator, value) : value,
    };
  }

  private flow(node: Node): Value | undefined {
    if (is(node, "IfNode")) return this.branch(this.read(node.predicate), node.statements, this.read(node.subsequent));
    if (is(node, "UnlessNode"))
      return this.branch(callTo(this.read(node.predicate), "!"), node.statements, this.read(node.elseClause));
    if (is(node, "OrNode") || is(node, "AndNode"))
      return { kind: is(node, "OrNode") ? "or" : "and", left: this.read(node.left), right: this.read(node.right) };
    if (is(node, "CaseNode") && node.predicate && node.conditions.length < MAX_DEPTH) {
      const subject = this.read(node.predicate);
      return (node.conditions as NodeOf<"WhenNode">[]).reduceRight((rest: Value, { conditions, statements }) => {
        const choices = conditions.map((choice) => this.read(choice));
        return this.branch(callTo(choices, "include?", subject), statements, rest);
      }, this.read(node.elseClause));
    }
    const args = () => argumentsOf(node as NodeOf<"SuperNode">).map((it) => this.read(it));
    if (is(node, "ReturnNode") || is(node, "BreakNode") || is(node, "NextNode"))
      return { kind: "return", value: args()[0] ?? null, leavesBlock: !is(node, "NextNode") };
    if (is(node, "SuperNode")) return { kind: "super", args: args() };
    return is(node, "ForwardingSuperNode") ? { kind: "super", args: undefined } : undefined;
  }

  private branch(test: Value, whenTrue: Node | null, whenFalse: Value): Value {
    return { kind: "branch", test, whenTrue: this.read(whenTrue), whenFalse };
  }

  private maybe(nodes: readonly Node[]): Value {
    if (nodes.length === 0) return UNKNOWN;
    return { kind: "branch", test: UNKNOWN, whenTrue: sequenceOf(this.statements(nodes)), whenFalse: UNKNOWN };
  }

  private parameters(node: Node | null): Parameter[] {
    if (is(node, "BlockParametersNode")) return this.parameters(node.parameters);
    if (is(node, "ItParametersNode")) return [{ name: "it", takes: "one" }];
    if (is(node, "NumberedParametersNode"))
      return Array.from({ length: node.maximum }, (_, index) => ({ name: `_${index + 1}`, takes: "one" }));
    return (node?.compactChildNodes() ?? []).flatMap((parameter): Parameter | [] => {
      const type = typeOf(parameter);
      if (type === "BlockParameterNode") return [];
      const { name, value } = parameter as NodeOf<"OptionalParameterNode">;
      const isKeyword = type.includes("Keyword");
      const takes = type.includes("Rest") ? (isKeyword ? "keywords" : "rest") : isKeyword ? "keyword" : "one";
      return { name: name ?? "", takes, ...(type.startsWith("Optional") && { fallback: this.read(value) }) };
    });
  }
}
