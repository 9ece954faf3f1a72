// What a Ruby file declares that can bear on a block, as plain data. Method bodies are not part of it.
import { blockStatements, constantName, is, statementsOf, type Node, type NodeOf } from "../../ruby/nodes.js";
import { parseRuby } from "../../ruby/parse.js";
import { argumentValues, onlyStatement, UNKNOWN, valueOf, type Value } from "../../ruby/values.js";

/** A class-level call, such as `enum`. An assignment's name ends in `=`; a class method's starts with `def `. */
export interface Directive {
  readonly name: string;
  readonly args: readonly Value[];
  /** Under an `if` or in a block, so that it may or may not run. */
  readonly isConditional: boolean;
}

/** One `class` or `module` body. The file's top level is the module "". */
export interface Scope {
  readonly name: string;
  readonly isClass: boolean;
  /** The scopes around its body, innermost first, as in Ruby's Module.nesting. */
  readonly nesting: readonly string[];
  readonly superclass: Value | undefined;
  readonly constants: Map<string, Value>;
  readonly directives: Directive[];
  /** What a concern does to a class that includes it. */
  readonly onInclude: Directive[];
}

const SETTINGS =
  "abstract_class table_name table_name_prefix table_name_suffix pluralize_table_names primary_key primary_keys ignored_columns only_columns inheritance_column".split(
    " ",
  );
const MACROS =
  "include prepend primary_abstract_class connects_to establish_connection isolate_namespace enum enumerize attribute serialize store typed_store encrypts translates has_logidze".split(
    " ",
  );
const CALLS = new Set([...MACROS, ...SETTINGS.map((name) => `${name}=`)]);
const CLASS_METHODS = new Set([...SETTINGS, "abstract_class?", "columns"]);
const RUNS_ON_CLASS = /^(?:class_eval|class_exec|instance_eval|with_options)$/;

interface Place {
  readonly scope: Scope;
  readonly into: Directive[];
  readonly isConditional: boolean;
  /** Inside `class << self` or `class_methods`, where a plain `def` makes a class method. */
  readonly isSingleton: boolean;
}

const outlines = new WeakMap<Buffer, readonly Scope[]>();

export function outlineOf(bytes: Buffer, path: string): readonly Scope[] {
  let scopes = outlines.get(bytes);
  if (!scopes) outlines.set(bytes, (scopes = new Outliner(parseRuby(bytes, path).tree()).scopes));
  return scopes;
}

class Outliner {
  readonly scopes: Scope[] = [];

  constructor(program: Node) {
    this.enter({ name: "", isClass: false, nesting: [], superclass: undefined }, program);
  }

  private enter(
    { name, isClass, nesting, superclass }: Pick<Scope, "name" | "isClass" | "nesting" | "superclass">,
    body: Node | null,
  ): void {
    const scope: Scope = { name, isClass, nesting, superclass, constants: new Map(), directives: [], onInclude: [] };
    this.scopes.push(scope);
    this.visitAll(statementsOf(body), { scope, into: scope.directives, isConditional: false, isSingleton: false });
  }

  private visitAll(nodes: readonly Node[], place: Place): void {
    for (const node of nodes) this.visit(node, place);
  }

  private visit(node: Node, place: Place): void {
    if (is(node, "CallNode")) this.visitCall(node, place);
    else if (is(node, "DefNode")) this.visitDef(node, place);
    else if (is(node, "ClassNode") || is(node, "ModuleNode")) this.visitDeclaration(node, place.scope);
    else if (is(node, "ConstantWriteNode")) place.scope.constants.set(node.name, valueOf(node.value));
    else if (is(node, "SingletonClassNode")) this.visitAll(statementsOf(node.body), { ...place, isSingleton: true });
    else if (is(node, "BeginNode")) this.visitAll(statementsOf(node), place);
    else if (is(node, "IfNode") || is(node, "UnlessNode")) this.visitBranches(node, place);
    else if (is(node, "CallOperatorWriteNode") && CALLS.has(node.writeName)) {
      const receiver: Value = { kind: "call", receiver: undefined, name: node.readName, args: [], block: undefined };
      record(place, node.writeName, [
        { kind: "call", receiver, name: node.binaryOperator, args: [valueOf(node.value)], block: undefined },
      ]);
    }
  }

  private visitBranches(first: NodeOf<"IfNode"> | NodeOf<"UnlessNode">, place: Place): void {
    const conditional = { ...place, isConditional: true };
    let branch: Node | null = first;
    while (is(branch, "IfNode") || is(branch, "UnlessNode")) {
      this.visitAll(statementsOf(branch.statements), conditional);
      branch = is(branch, "IfNode") ? branch.subsequent : branch.elseClause;
    }
    this.visitAll(statementsOf(branch), conditional);
  }

  private visitDeclaration(node: NodeOf<"ClassNode"> | NodeOf<"ModuleNode">, outer: Scope): void {
    const written = constantName(node.constantPath);
    if (!written) return;
    const name = qualify(written, outer);
    const superclass = is(node, "ClassNode") && node.superclass ? valueOf(node.superclass) : undefined;
    this.enter({ name, isClass: is(node, "ClassNode"), nesting: [name, ...outer.nesting], superclass }, node.body);
  }

  private visitDef(node: NodeOf<"DefNode">, place: Place): void {
    const { name } = node;
    // The name comes first, because the rest of a method is decoded only when it is looked at.
    if (name !== "included" && !CLASS_METHODS.has(name) && !name.endsWith("_columns")) return;
    if (!place.isSingleton && !is(node.receiver, "SelfNode")) return;
    if (name === "included")
      this.visitAll(statementsOf(node.body), { ...place, into: place.scope.onInclude, isSingleton: false });
    else record(place, `def ${name}`, [valueOf(onlyStatement(node.body))]);
  }

  private visitCall(node: NodeOf<"CallNode">, place: Place): void {
    const { name, receiver } = node;
    // In `def self.included(base)`, the including class is a variable.
    const isOnClass =
      !receiver ||
      is(receiver, "SelfNode") ||
      (is(receiver, "LocalVariableReadNode") && place.into === place.scope.onInclude);
    if (isOnClass && CALLS.has(name)) record(place, name, argumentValues(node));
    else if (is(receiver, "CallNode") && receiver.name === "ignored_columns")
      record(place, "ignored_columns=", [appended(node)]);
    else if (isOnClass && (name === "included" || name === "prepended" || name === "class_methods")) {
      this.visitAll(blockStatements(node), {
        ...place,
        into: place.scope.onInclude,
        isSingleton: name === "class_methods",
      });
    } else if (isOnClass && RUNS_ON_CLASS.test(name)) this.visitAll(blockStatements(node), place);
    else if (name.startsWith("each")) this.visitAll(blockStatements(node), { ...place, isConditional: true });
  }
}

function record({ into, isConditional }: Place, name: string, args: readonly Value[]): void {
  into.push({ name, args, isConditional });
}

/** `ignored_columns << "a"` and its like, as the sum that it amounts to. */
function appended(call: NodeOf<"CallNode">): Value {
  if (!/^(?:<<|push|append|concat)$/.test(call.name)) return UNKNOWN;
  return {
    kind: "call",
    receiver: valueOf(call.receiver),
    name: "+",
    args: [argumentValues(call).flat()],
    block: undefined,
  };
}

function qualify(written: string, outer: Scope): string {
  if (written.startsWith("::")) return written.slice(2);
  // Inside `module A`, `class A::B` means that same A.
  const head = written.slice(0, Math.max(0, written.indexOf("::")));
  const owner = head && outer.nesting.find((name) => name === head || name.endsWith(`::${head}`));
  return owner ? owner + written.slice(head.length) : outer.name ? `${outer.name}::${written}` : written;
}
