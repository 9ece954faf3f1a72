// Follows a class's body, with the macros, concerns and hooks that it leads to.
import { callTo } from "../../ruby/code.js";
import { Evaluator, type Frame } from "../../ruby/evaluator.js";
import { isKind, UNKNOWN, type Call, type Closure, type Value } from "../../ruby/values.js";
import { environmentAnswer } from "../environment.js";
import type { Inflector } from "../inflector.js";
import { callBuiltIn } from "./built-ins.js";
import type { Declarations, Site } from "./declarations.js";
import { inflect } from "./names.js";
import type { Method, RubyClass } from "./ruby-class.js";

/** What the code can ask about the rest of the app. */
export interface Surroundings {
  readonly declarations: Declarations;
  readonly inflector: Inflector;
  named(name: string, from: string): RubyClass | undefined;
  closureOf(source: string, site: Site): Closure | undefined;
  /** What Active Record's own class method of this name gives; undefined if it is none that matters. */
  railsAnswer(klass: RubyClass, name: string, args: readonly Value[]): Value | undefined;
}

export interface Context {
  readonly self: RubyClass;
  readonly site: Site;
  /** The method that is running, with those that `super` leads to. */
  readonly method?: { readonly name: string; readonly args: readonly Value[]; readonly above: readonly Method[] };
}

export type ClassFrame = Frame<Context>;

export class ClassCode extends Evaluator<Context> {
  /** A class is a value by its full name. */
  private readonly classes = new Map<string, RubyClass>();
  private readonly running = new Set<Method | string>();
  private readonly open = new Set<RubyClass>();

  /** Only `subject` is changed, so that no class depends on which others were read before it. */
  constructor(
    readonly app: Surroundings,
    subject?: RubyClass,
  ) {
    super();
    if (subject) this.open.add(subject);
  }

  runBody(self: RubyClass, site: Site, statements: readonly Value[]): void {
    this.valueFor(self);
    this.evaluate({ kind: "sequence", statements }, { context: { self, site }, locals: new Map() });
  }

  /** Calls a class method that the app itself defines; undefined if there is none. */
  callOwn(self: RubyClass, name: string, args: readonly Value[], methods = self.methodsNamed(name)): Value | undefined {
    const [method, ...above] = methods;
    if (!method) return undefined;
    const call = () => this.runMethod(method, args, { self, site: method.site, method: { name, args, above } });
    return method.isConditional
      ? this.maybe({ context: { self, site: method.site }, locals: new Map() }, call)
      : call();
  }

  valueFor(klass: RubyClass): Value {
    this.classes.set(klass.name, klass);
    return { kind: "constant", name: klass.name };
  }

  classOf(value: Value | undefined, { site }: Context): RubyClass | undefined {
    return isKind(value, "constant")
      ? (this.classes.get(value.name) ?? this.app.named(value.name, site.path))
      : undefined;
  }

  isOpen(klass: RubyClass): boolean {
    return this.open.has(klass);
  }

  set(klass: RubyClass, name: string, value: Value): Value {
    if (this.isOpen(klass)) klass.settings.set(name, this.isSure ? value : UNKNOWN);
    return value;
  }

  get isConditional(): boolean {
    return !this.isSure;
  }

  runIn(self: RubyClass, method: Method, args: readonly Value[], opens = false): Value {
    if (opens) this.open.add(self);
    const call = () => this.runMethod(method, args, { self, site: method.site });
    return method.isConditional
      ? this.maybe({ context: { self, site: method.site }, locals: new Map() }, call)
      : call();
  }

  argumentsOf(call: Call, frame: ClassFrame): Value[] {
    return this.list(call.args, frame);
  }

  callOn(klass: RubyClass, call: Call, frame: ClassFrame, methods = klass.methodsNamed(call.name)): Value | undefined {
    if (methods.length === 0) return callBuiltIn(this, klass, call, frame);
    const result = this.callOwn(klass, call.name, this.argumentsOf(call, frame), methods);
    // What the macro does with a block is not followed.
    return call.closure ? undefined : result;
  }

  protected constant(name: string, { context: { self, site } }: ClassFrame): Value {
    const { declarations } = this.app;
    const inherited = () => {
      const owner = self.ancestry.flatMap(({ sites }) => sites).find(({ scope }) => scope.constants.has(name));
      return owner && declarations.find(`${owner.scope.name}::${name}`, owner.path);
    };
    const found = declarations.resolve(name, site.scope.nesting, site.path) ?? inherited();
    if (found?.kind !== "value") return { kind: "constant", name: found?.name ?? name.replace(/^::/, "") };
    const context = { self, site: found.site };
    return this.once(found.name, () => this.evaluate(found.value, { context, locals: new Map() }));
  }

  protected send(receiver: Value | undefined, call: Call, frame: ClassFrame): Value | undefined {
    const { name } = call;
    if (receiver === undefined) return this.callOn(frame.context.self, call, frame);
    if (typeof receiver === "string")
      return call.args.length === 0 ? inflect(this.app.inflector, receiver, name) : undefined;
    // In these blocks self is something else.
    const unknown = /^(?:new|define|(?:class|module|instance)_(?:eval|exec))$/.test(name) ? UNKNOWN : undefined;
    if (!isKind(receiver, "constant")) return unknown;
    const method = `${receiver.name}.${name}`;
    if (method.startsWith("Rails.env")) return environmentAnswer(method, this.argumentsOf(call, frame));
    if (method === "Array.wrap") return callBuiltIn(this, frame.context.self, { ...call, name: "Array" }, frame);
    if (method === "ActiveModel::Name.new") return this.modelName(this.argumentsOf(call, frame));
    const klass = this.mayAnswer(receiver.name, name, frame.context)
      ? this.classOf(receiver, frame.context)
      : undefined;
    const result = klass && this.callOn(klass, call, frame);
    return result === undefined ? unknown : result;
  }

  protected override inClass(code: Value, frame: ClassFrame): Value {
    const { self, site, method } = frame.context;
    if (isKind(code, "self")) return this.valueFor(self);
    if (isKind(code, "assign")) return this.set(self, code.name.replace(/^@+/, ""), code.value);
    if (isKind(code, "local")) {
      const name = code.name.replace(/^@+/, "");
      return (code.name.startsWith("@@") ? self.inherited(name) : self.settings.get(name)) ?? null;
    }
    if (isKind(code, "method") && this.isOpen(self))
      (code.isOnClass ? self.classMethods : self.methods).set(code.name, {
        site,
        code: code.source,
        isConditional: !this.isSure,
      });
    if (!isKind(code, "super") || !method) return UNKNOWN;
    const args = code.args ?? method.args;
    const result = this.callOn(self, callTo(undefined, method.name, ...args), frame, [...method.above]);
    return result === undefined ? UNKNOWN : result;
  }

  /** Following another class's body is worth it only for a setting, or for a method that the class itself has. */
  private mayAnswer(className: string, name: string, { site }: Context): boolean {
    if (this.classes.has(className) || /^(?:name|to_s|table_name\w*|\w+_columns|primary_key)$/.test(name)) return true;
    const declared = this.app.declarations.find(className, site.path);
    const defines = (code: Value): boolean =>
      isKind(code, "sequence") ? code.statements.some(defines) : isKind(code, "method") && code.name === name;
    return declared?.kind === "scope" && declared.sites.some(({ scope }) => scope.body.some(defines));
  }

  /** As a table's name, it is only its text. */
  private modelName([klass, , name]: readonly Value[]): Value {
    return typeof name === "string"
      ? name
      : (name ?? null) === null && isKind(klass, "constant")
        ? klass.name
        : UNKNOWN;
  }

  private runMethod(method: Method, args: readonly Value[], context: Context): Value {
    const { code, site } = method;
    const closure = typeof code === "string" ? this.app.closureOf(code, site) : code?.closure;
    if (closure)
      return this.once(method, () =>
        this.run(
          closure,
          args,
          context,
          typeof code === "object" ? { context, locals: new Map(code.locals) } : undefined,
        ),
      );
    if (this.isOpen(context.self)) context.self.unfollowed ??= context.method?.name;
    return UNKNOWN;
  }

  /** A method or constant that leads back to itself is unknown there. */
  private once(key: Method | string, work: () => Value): Value {
    if (this.running.has(key)) return UNKNOWN;
    this.running.add(key);
    const value = work();
    this.running.delete(key);
    return value;
  }
}
