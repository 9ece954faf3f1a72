// What a Ruby file declares that can bear on a block, as plain data. Instance methods are not part of it.
import { callTo, CodeReader, sequenceOf } from "../../ruby/code.js";
import { argumentsOf, blockStatements, constantName, is, statementsOf } from "../../ruby/nodes.js";
import type { Node, NodeOf } from "../../ruby/nodes.js";
import { parseRuby } from "../../ruby/parse.js";
import { argumentValues, isKind, UNKNOWN, type Closure, type Value } from "../../ruby/values.js";
import { BEARING_CODE, isOrdinaryMacro, macrosAmong, RUNS_ITS_BLOCK, settingsAssignedIn } from "./vocabulary.js";

/** One `class` or `module` body. The file's top level is the module "". */
export interface Scope {
  readonly name: string;
  readonly isClass: boolean;
  /** The scopes around its body, innermost first, as in Ruby's Module.nesting. */
  readonly nesting: readonly string[];
  readonly superclass: Value | undefined;
  readonly constants: Map<string, Value>;
  /** Its statements, without those that cannot bear on a block. */
  readonly body: Value[];
}

/** In `class << self`, these do for the class what the others do for its instances. */
const ON_SINGLETON: ReadonlyMap<string, string> = new Map([
  ["include", "extend"],
  ["prepend", "extend"],
  ["attr_accessor", "mattr_accessor"],
  ["attr_reader", "mattr_reader"],
  ["define_method", "define_singleton_method"],
]);

const outlines = new WeakMap<Buffer, readonly Scope[]>();

export function outlineOf(bytes: Buffer, path: string): readonly Scope[] {
  let scopes = outlines.get(bytes);
  if (!scopes) outlines.set(bytes, (scopes = outlineOfTree(parseRuby(bytes, path).tree())));
  return scopes;
}

function outlineOfTree(program: Node): Scope[] {
  const scopes: Scope[] = [];
  new Outliner(scopes, { name: "", isClass: false, nesting: [], superclass: undefined }).fill(statementsOf(program));
  return scopes;
}

/** The parameters and body of a `def` that an outline kept as text. */
export function methodOf(def: NodeOf<"DefNode">, scope: Scope): Closure {
  return new Outliner([], scope).closure(def);
}

class Outliner extends CodeReader {
  private readonly scope: Scope;
  /** What a plain `def` makes here: a class method, a method that a class is extended with, or an instance's. */
  private defines: "class" | "macro" | "instance";
  /** A module's methods are an instance's or a class's, as its users choose. */
  private readonly moduleMethods = new Map<string, string>();
  private isConcern = false;

  constructor(
    private readonly scopes: Scope[],
    { name, isClass, nesting, superclass }: Omit<Scope, "constants" | "body">,
  ) {
    super();
    this.scope = { name, isClass, nesting, superclass, constants: new Map(), body: [] };
    this.defines = name.endsWith("::ClassMethods") ? "macro" : "instance";
    scopes.push(this.scope);
  }

  fill(nodes: readonly Node[]): void {
    const { body } = this.scope;
    for (const statement of this.statements(nodes)) if (statement !== null) body.push(statement);
    const macros = macrosAmong(this.moduleMethods);
    for (const [name, source] of this.moduleMethods) {
      if (macros.has(name)) body.push({ kind: "method", name, isOnClass: false, source });
      else if (!this.isConcern) body.push({ kind: "method", name, isOnClass: false });
    }
  }

  protected override statements(nodes: readonly Node[]): Value[] {
    // The last one is a method's value.
    return super.statements(nodes).filter((value, index) => value !== null || index === nodes.length - 1);
  }

  protected override convert(node: Node): Value {
    if (is(node, "CallNode")) return this.call(node);
    if (is(node, "DefNode")) return this.method(node);
    if (is(node, "SingletonClassNode"))
      return this.isSelf(node.expression.location.slice()) ? this.within("class", () => this.read(node.body)) : null;
    if (is(node, "ClassNode")) this.declare(node.constantPath, true, node.superclass, statementsOf(node.body));
    else if (is(node, "ModuleNode")) this.declare(node.constantPath, false, null, statementsOf(node.body));
    else if (is(node, "ConstantWriteNode")) {
      if (!this.declareBuilt(node.name, node.value)) this.scope.constants.set(node.name, this.read(node.value));
    } else if (is(node, "ConstantPathWriteNode")) this.declareBuilt(constantName(node.target), node.value);
    else if (is(node, "LambdaNode")) return this.within("instance", () => super.convert(node));
    else return withoutIdleTest(super.convert(node));
    return null;
  }

  protected override call(node: NodeOf<"CallNode">): Value {
    const { name } = node;
    // The name comes first, because most statements need no more decoding than that.
    if (this.defines === "instance" && isOrdinaryMacro(name) && node.callOperatorLoc === null) return null;
    const { receiver, block } = node;
    if (/_eval$|^eval$/.test(name) && !block) {
      const settings = settingsAssignedIn(argumentsOf(node).map(textOfString).join("\n"));
      return sequenceOf(
        settings.map((setting) => callTo(receiver ? this.read(receiver) : undefined, `${setting}=`, UNKNOWN)),
      );
    }
    if (receiver && !is(receiver, "SelfNode")) return super.call(node);
    const meant = (this.defines === "class" && ON_SINGLETON.get(name)) || name;
    if (name === "delegate" && this.defines !== "instance")
      return sequenceOf(delegatedBy(node, this.defines === "class"));
    if (isOrdinaryMacro(meant)) return null;
    const [wrapped] = argumentsOf(node);
    if (is(wrapped, "DefNode")) return this.method(wrapped);
    if (name === "class_methods") return this.within("macro", () => super.call(node));
    const skipsBlock =
      is(block, "BlockNode") && !RUNS_ITS_BLOCK.test(meant) && !BEARING_CODE.test(block.location.slice());
    const args = () => argumentsOf(node).map((argument) => this.read(argument));
    const call = skipsBlock ? { ...callTo(undefined, name), args: args() } : super.call(node);
    if (!isKind(call, "call")) return call;
    const [first] = call.args;
    if (name === "extend" && isKind(first, "constant") && first.name.endsWith("::Concern")) this.isConcern = true;
    const isForItself = name === "module_function" || (name === "extend" && isKind(first, "self"));
    if (isForItself) this.defines = "macro";
    return isForItself ? callTo(undefined, "extend", { kind: "self" }) : { ...call, name: meant };
  }

  // Reading a method's receiver or body would decode all of it, and its text is enough.
  private method(node: NodeOf<"DefNode">): Value {
    const { name } = node;
    const hasReceiver = node.operatorLoc !== null;
    const isOnClass = hasReceiver || this.defines === "class";
    if (isOnClass || this.defines === "macro") {
      const source = node.location.slice();
      const isAnothers = hasReceiver && !this.isSelf(/^def\s+([^.]*)/.exec(source)?.[1] ?? "");
      return isAnothers ? null : { kind: "method", name, isOnClass, source };
    }
    if (!this.scope.isClass && this.scope.name) this.moduleMethods.set(name, node.location.slice());
    return null;
  }

  private isSelf(written: string): boolean {
    return written === "self" || `::${this.scope.name}`.endsWith(`::${written}`);
  }

  private within(defines: Outliner["defines"], read: () => Value): Value {
    const outer = this.defines;
    this.defines = defines;
    const value = read();
    this.defines = outer;
    return value;
  }

  /** `Name = Class.new(Base) do … end` */
  private declareBuilt(written: string | undefined, value: Node): boolean {
    const builds =
      is(value, "CallNode") && value.name === "new" && /^(?:::)?Class$/.test(constantName(value.receiver) ?? "");
    if (builds) this.declare(written, true, argumentsOf(value)[0], blockStatements(value));
    return builds;
  }

  private declare(
    path: Node | string | undefined,
    isClass: boolean,
    base: Node | null | undefined,
    body: readonly Node[],
  ): void {
    const written = typeof path === "object" ? constantName(path) : path;
    if (!written) return;
    const name = qualify(written, this.scope);
    const nesting = [name, ...this.scope.nesting];
    new Outliner(this.scopes, { name, isClass, nesting, superclass: base ? this.read(base) : undefined }).fill(body);
  }
}

/** A condition around nothing but ordinary macros is not worth the files that it leads to. */
function withoutIdleTest(code: Value): Value {
  const isIdle = isKind(code, "branch") && code.whenTrue === null && code.whenFalse === null;
  return isIdle && !isKind(code.test, "assign") ? null : code;
}

/** Methods that are there, and of which nothing else is known. */
function delegatedBy(call: NodeOf<"CallNode">, isOnClass: boolean): Value[] {
  return argumentValues(call).flatMap((name): Value[] =>
    typeof name === "string" ? [{ kind: "method", name, isOnClass }] : [],
  );
}

function textOfString(node: Node): string {
  if (is(node, "StringNode")) return node.unescaped.value;
  return is(node, "InterpolatedStringNode") ? node.parts.map(textOfString).join("") : "";
}

function qualify(written: string, outer: Scope): string {
  if (written.startsWith("::")) return written.slice(2);
  // Inside `module A`, `class A::B` means that same A.
  const head = written.slice(0, Math.max(0, written.indexOf("::")));
  const owner = head && outer.nesting.find((name) => name === head || name.endsWith(`::${head}`));
  return owner ? owner + written.slice(head.length) : outer.name ? `${outer.name}::${written}` : written;
}
