// The modules, classes, constants and methods that a file defines, under YARD's names for them.
import { argumentsOf, blockStatements, constantName, is, statementsOf, type Node, type NodeOf } from "./nodes.js";
import { valueOf } from "./values.js";

export interface Definition {
  readonly name: string;
  /** The statement that a comment about it stands above. */
  readonly statement: Node;
  /** The full name of the method that it is another name for. */
  readonly original?: string | undefined;
}

interface Place {
  /** Innermost first; empty at the top level. */
  readonly nesting: readonly string[];
  /** "." inside `class << self`, where a plain `def` makes a class method. */
  separator: "#" | ".";
  /** After a bare `module_function`. */
  isBoth?: boolean;
}

const CLASS_BUILDERS = /^(?:::)?(?:Struct|Class|Module|Data)$/;

export function definitionsIn(program: Node): Definition[] {
  const finder = new Finder();
  finder.visitAll(statementsOf(program), { nesting: [], separator: "#" });
  return finder.definitions;
}

class Finder {
  readonly definitions: Definition[] = [];
  private readonly namespaces = new Set<string>();

  visitAll(nodes: readonly Node[], place: Place): void {
    for (const node of nodes) this.visit(node, node, place);
  }

  private visit(node: Node, statement: Node, place: Place): void {
    if (is(node, "ClassNode") || is(node, "ModuleNode"))
      this.define(constantName(node.constantPath), statement, place, statementsOf(node.body));
    else if (is(node, "ConstantWriteNode") || is(node, "ConstantOrWriteNode"))
      this.define(node.name, statement, place, builtBody(node.value));
    else if (is(node, "ConstantPathWriteNode"))
      this.define(constantName(node.target), statement, place, builtBody(node.value));
    else if (is(node, "DefNode"))
      this.addMethod(node.name, statement, node.receiver ? this.singletonOf(node.receiver, place) : place);
    else if (is(node, "AliasMethodNode"))
      this.addMethod(valueOf(node.newName), statement, place, valueOf(node.oldName));
    else if (is(node, "CallNode")) this.visitCall(node, statement, place);
    else if (is(node, "SingletonClassNode")) {
      const singleton = this.singletonOf(node.expression, place);
      if (singleton) this.visitAll(statementsOf(node.body), singleton);
    } else if (is(node, "IfNode") || is(node, "UnlessNode")) this.visitBranches(node, statement, place);
    else if (is(node, "BeginNode"))
      this.visitAll([...statementsOf(node), ...statementsOf(node.rescueClause?.statements ?? null)], place);
  }

  private visitBranches(first: NodeOf<"IfNode"> | NodeOf<"UnlessNode">, statement: Node, place: Place): void {
    let branch: Node | null = first;
    while (is(branch, "IfNode") || is(branch, "UnlessNode")) {
      // In `def a; end if b`, the comment above the line is about the method.
      for (const node of statementsOf(branch.statements))
        this.visit(node, first.endKeywordLoc ? node : statement, place);
      branch = is(branch, "IfNode") ? branch.subsequent : branch.elseClause;
    }
    this.visitAll(statementsOf(branch), place);
  }

  private visitCall(call: NodeOf<"CallNode">, statement: Node, place: Place): void {
    if (call.receiver) return;
    const args = argumentsOf(call);
    const attribute = /^attr(?:_(reader|writer|accessor))?$/.exec(call.name);
    if (attribute) {
      const suffixes = attribute[1] === "accessor" ? ["", "="] : [attribute[1] === "writer" ? "=" : ""];
      const names = args.map((argument) => valueOf(argument)).filter((name) => typeof name === "string");
      for (const name of names) for (const suffix of suffixes) this.addMethod(name + suffix, statement, place);
    } else if (call.name === "alias_method") this.addMethod(valueOf(args[0]), statement, place, valueOf(args[1]));
    else if (call.name === "module_function" && args.length === 0) place.isBoth = true;
    else if (/^(?:public|protected|private)$/.test(call.name) && args.length === 0) place.isBoth = false;
    else if (call.name === "class_methods")
      this.visitAll(blockStatements(call), { nesting: place.nesting, separator: "." });
    else if (call.name === "module_function")
      for (const argument of args) this.visitModuleFunction(argument, statement, place);
    else for (const argument of args) this.visit(argument, statement, place);
  }

  private visitModuleFunction(argument: Node, statement: Node, place: Place): void {
    const [name, owner] = [valueOf(argument), place.nesting[0] ?? ""];
    if (typeof name === "string")
      this.definitions.push({ name: `${owner}.${name}`, statement, original: `${owner}#${name}` });
    else this.visit(argument, statement, { ...place, isBoth: true });
  }

  private addMethod(name: unknown, statement: Node, place: Place | undefined, original?: unknown): void {
    if (!place || typeof name !== "string") return;
    for (const separator of place.isBoth ? ["#", "."] : [place.separator]) {
      const owner = place.nesting[0] ?? "";
      const prefix = owner || separator === "#" ? owner + separator : "";
      this.definitions.push({
        name: prefix + name,
        statement,
        original: typeof original === "string" ? prefix + original : undefined,
      });
    }
  }

  private singletonOf(receiver: Node, { nesting }: Place): Place | undefined {
    if (is(receiver, "SelfNode")) return { nesting, separator: "." };
    const written = constantName(receiver);
    return written ? { nesting: [this.resolve(written, nesting) ?? written, ...nesting], separator: "." } : undefined;
  }

  private define(written: string | undefined, statement: Node, { nesting }: Place, body: readonly Node[]): void {
    if (!written) return;
    const name =
      (written.includes("::") ? this.resolve(written, nesting) : undefined) ??
      [nesting[0] ?? [], written].flat().join("::");
    this.namespaces.add(name);
    this.definitions.push({ name, statement });
    this.visitAll(body, { nesting: [name, ...nesting], separator: "#" });
  }

  /** The full name, if the file has already declared its first part. */
  private resolve(written: string, nesting: readonly string[]): string | undefined {
    if (written.startsWith("::")) return written.slice(2);
    const head = written.split("::", 1)[0];
    const prefix = [...nesting.map((outer) => `${outer}::`), ""].find((outer) => this.namespaces.has(outer + head));
    return prefix === undefined ? undefined : prefix + written;
  }
}

/** The block of `Struct.new(:a) do … end` and its like. */
function builtBody(value: Node): readonly Node[] {
  return is(value, "CallNode") && CLASS_BUILDERS.test(constantName(value.receiver) ?? "") ? blockStatements(value) : [];
}
