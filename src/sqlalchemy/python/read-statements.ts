import { once } from "../../util/collections.js";
import { childrenOf, field, type Node } from "./parser.js";
import { DEEPEST_NESTING, readArguments, readExpression, readParameters } from "./read-expression.js";
import { NONE, other, type Expression, type ImportedName, type Statement } from "./syntax.js";

export function readStatements(block: Node | null | undefined): Statement[] {
  return block ? childrenOf(block).map((node) => readStatement(node, node.startPosition.row + 1, [])) : [];
}

const optional = (node: Node | null | undefined) => (node ? readExpression(node) : undefined);
const bodyOf = (clause: Node | null | undefined) => readStatements(clause && childrenOf(clause).at(-1));

function readStatement(node: Node, line: number, decorators: readonly Expression[]): Statement {
  switch (node.type) {
    case "expression_statement":
      return readSimple(childrenOf(node)[0]!, line);
    case "decorated_definition": {
      const parts = childrenOf(node);
      const definition = parts.pop()!;
      const above = parts.map((decorator) => readExpression(childrenOf(decorator)[0]!));
      return readStatement(definition, line, above);
    }
    case "class_definition": {
      const bases = node.childForFieldName("superclasses");
      const [name, args] = [field(node, "name").text, bases ? readArguments(bases) : []];
      return { kind: "class", line, name, args, decorators, body: readStatements(field(node, "body")) };
    }
    case "function_definition": {
      const parts = once(() => readFunction(node, line));
      return { kind: "function", line, decorators, syntax: { name: field(node, "name").text, parts } };
    }
    case "import_statement":
      return { kind: "import", line, modules: childrenOf(node).map(readImported) };
    case "import_from_statement": {
      const [from, ...names] = childrenOf(node).map(readImported);
      return { kind: "from", line, module: from!.name, names };
    }
    case "future_import_statement":
      return { kind: "from", line, module: "__future__", names: childrenOf(node).map(readImported) };
    case "type_alias_statement": {
      const name = field(node, "left").text.replace(/\s*\[[^]*/, "");
      return { kind: "alias", line, name, value: readExpression(field(node, "right")) };
    }
    case "global_statement":
    case "nonlocal_statement":
      return { kind: "global", line, names: childrenOf(node).map(({ text }) => text) };
    case "delete_statement":
      return { kind: "delete", line, target: readExpression(childrenOf(node)[0]!) };
    case "return_statement":
      return { kind: "return", line, value: optional(childrenOf(node)[0]) ?? NONE };
    case "raise_statement":
      return { kind: "raise", line };
    case "break_statement":
      return { kind: "break", line };
    case "continue_statement":
      return { kind: "continue", line };
    default:
      return readCompound(node, line);
  }
}

function readFunction(node: Node, line: number) {
  const body = field(node, "body");
  const runsLater = node.firstChild!.type === "async" || (body.text.includes("yield") && hasYield(body));
  const later: Statement = { kind: "return", line, value: other("a generator or a coroutine") };
  return {
    parameters: readParameters(field(node, "parameters")),
    returns: optional(node.childForFieldName("return_type")),
    body: runsLater ? [later] : readStatements(body),
  };
}

function hasYield(body: Node): boolean {
  return body.descendantsOfType("yield").length > 0;
}

function readSimple(node: Node, line: number): Statement {
  if (node.type === "augmented_assignment") {
    const [target, value] = [readExpression(field(node, "left")), readExpression(field(node, "right"))];
    return { kind: "update", line, target, value, operator: field(node, "operator").type.slice(0, -1) };
  }
  if (node.type !== "assignment") return { kind: "expression", line, value: readExpression(node) };
  const targets: Expression[] = [];
  let rest: Node | null = node;
  for (; rest?.type === "assignment"; rest = rest.childForFieldName("right"))
    targets.push(readExpression(field(rest, "left")));
  return { kind: "assign", line, targets, annotation: optional(node.childForFieldName("type")), value: optional(rest) };
}

function readImported(node: Node): ImportedName {
  const [name, alias] = node.type === "aliased_import" ? childrenOf(node) : [node];
  return { name: name!.text.replace(/[\s\\]/g, ""), alias: alias?.text };
}

/** A chain of `if` and `elif`. Past the nesting limit, the rest is one branch that nothing settles. */
function chain(branches: readonly (readonly [Expression, Statement[]])[], last: Statement[], line: number): Statement {
  const rest = branches.slice(DEEPEST_NESTING).flatMap(([, body]) => body);
  const overflow: Statement = { kind: "if", line, test: other("a very long elif chain"), body: rest, otherwise: last };
  return branches
    .slice(0, DEEPEST_NESTING)
    .reduceRight<Statement>((next, [test, body]) => ({ kind: "if", line, test, body, otherwise: [next] }), {
      kind: "group",
      line,
      body: rest.length > 0 ? [overflow] : last,
    });
}

function readCompound(node: Node, line: number): Statement {
  const clauses = (type: string) => childrenOf(node).filter((child) => child.type === type);
  const body = () => readStatements(field(node, "body"));
  const otherwise = () => bodyOf(clauses("else_clause")[0]);
  switch (node.type) {
    case "if_statement": {
      const branches = [node, ...clauses("elif_clause")].map(
        (clause) => [readExpression(field(clause, "condition")), readStatements(field(clause, "consequence"))] as const,
      );
      return chain(branches as [Expression, Statement[]][], otherwise(), line);
    }
    case "match_statement": {
      const cases = childrenOf(field(node, "body")).map((clause) => [other("a match"), bodyOf(clause)]);
      return chain(cases as [Expression, Statement[]][], [], line);
    }
    case "for_statement":
    case "while_statement": {
      const source = readExpression(node.childForFieldName("right") ?? field(node, "condition"));
      const target = optional(node.childForFieldName("left"));
      return { kind: "loop", line, target, source, body: body(), otherwise: otherwise() };
    }
    case "try_statement": {
      const [handlers, last] = [clauses("except_clause").map(bodyOf), bodyOf(clauses("finally_clause")[0])];
      return { kind: "try", line, body: [...body(), ...otherwise()], handlers, last };
    }
    case "with_statement": {
      const names = childrenOf(node)[0]!.descendantsOfType("as_pattern_target");
      const targets = names.map((name) => readExpression(childrenOf(name)[0] ?? name));
      const bound: Statement = { kind: "assign", line, targets, annotation: undefined, value: other("a with") };
      return { kind: "group", line, body: [bound, ...body()] };
    }
    default:
      return { kind: "pass", line };
  }
}
