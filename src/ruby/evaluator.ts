// Follows a little Ruby on plain values. Nothing is ever run: what it cannot follow is unknown, and so is all that depends on it.
import { callTo } from "./code.js";
import { applyCoreMethod, changedBy, isPlain, textOf, truthOf, type Block } from "./core-methods.js";
import { bindArguments } from "./parameters.js";
import { isKind, isList, UNKNOWN } from "./values.js";
import type { Call, Closure, Code, Value } from "./values.js";

/** One run of a method, a block or a body. */
export interface Frame<Context> {
  readonly context: Context;
  locals: Map<string, Value>;
  /** What a `return` gave; undefined while the code goes on. */
  returned?: Value | undefined;
  /** A `return` may have ended it. */
  mayHaveReturned?: boolean;
  /** It is a block, which may have ended the code around it too. */
  mayHaveLeft?: boolean;
}

// Methods may call each other in a circle, and constants may double at each step.
const MAX_STEPS = 20_000;
const MAX_DEPTH = 400;
const MAX_ITEMS = 100_000;

/** `Context` is what a subclass needs to know of where the code stands. */
export abstract class Evaluator<Context> {
  private steps = 0;
  private depth = 0;
  private doubts = 0;
  private readonly sizes = new WeakMap<object, number>();

  /** False while following code that may or may not run. */
  protected get isSure(): boolean {
    return this.doubts === 0;
  }

  /** Some code was left out, to keep within the limits. */
  get gaveUp(): boolean {
    return this.steps > MAX_STEPS;
  }

  protected abstract constant(name: string, frame: Frame<Context>): Value;
  /** A call on self, or one that is not among Ruby's own on plain values. Undefined leaves it unknown. */
  protected abstract send(receiver: Value | undefined, call: Call, frame: Frame<Context>): Value | undefined;
  /** Code that only means something in a class: `self`, `super`, `def`, and variables with an `@`. */
  protected inClass(_code: Value, _frame: Frame<Context>): Value {
    return UNKNOWN;
  }

  evaluate(value: Value, frame: Frame<Context>): Value {
    if (typeof value !== "object" || value === null) return value;
    if (this.depth > MAX_DEPTH) this.steps = Infinity;
    if (++this.steps > MAX_STEPS) return UNKNOWN;
    this.depth++;
    const result = isList(value) ? this.list(value, frame) : this.compound(value, frame);
    this.depth--;
    return this.sizeOf(result) > MAX_ITEMS ? UNKNOWN : result;
  }

  /** An item that stands for an unknown number of them is unknown like any other. */
  protected list(items: readonly Value[], frame: Frame<Context>): Value[] {
    return items.flatMap((item) =>
      isKind(item, "splat") ? this.evaluate(item.of, frame) : [this.evaluate(item, frame)],
    );
  }

  /** `outer` is the code around a block, whose variables it shares. */
  protected run(closure: Closure, args: readonly Value[], context: Context, outer?: Frame<Context>): Value {
    if (++this.steps > MAX_STEPS) return UNKNOWN;
    const frame: Frame<Context> = { context, locals: new Map(outer?.locals) };
    bindArguments(closure.parameters, args, frame.locals, (fallback) => this.evaluate(fallback, frame));
    const result = this.evaluate(closure.body, frame);
    for (const name of outer?.locals.keys() ?? [])
      if (!closure.parameters.some((it) => it.name === name)) outer!.locals.set(name, frame.locals.get(name) ?? null);
    if (outer && frame.mayHaveLeft) outer.mayHaveReturned = outer.mayHaveLeft = true;
    if (frame.mayHaveReturned) return UNKNOWN;
    return frame.returned === undefined ? result : frame.returned;
  }

  /** Follows one of several ways. A variable that they leave different is unknown afterwards. */
  protected either(frame: Frame<Context>, ...ways: readonly (() => Value)[]): Value {
    const before = frame.locals;
    this.doubts++;
    const ends = ways.map((way) => {
      frame.locals = new Map(before);
      const value = way();
      if (frame.returned !== undefined) frame.mayHaveReturned = true;
      frame.returned = undefined;
      return { value, locals: frame.locals };
    });
    this.doubts--;
    frame.locals = before;
    for (const name of new Set(ends.flatMap(({ locals }) => [...locals.keys()])))
      before.set(name, common(ends.map(({ locals }) => locals.get(name) ?? null)));
    return common(ends.map(({ value }) => value));
  }

  protected maybe(frame: Frame<Context>, way: () => Value): Value {
    return this.either(frame, way, () => UNKNOWN);
  }

  protected blockOf({ closure, block }: Call, frame: Frame<Context>): Block | undefined {
    if (block === undefined) return undefined;
    if (!closure) return (item = null) => (block ? this.dispatch(item, callTo(item, block), frame) : UNKNOWN);
    return (...args) => {
      const spread = args.length === 1 && closure.parameters.length > 1 && isList(args[0]) ? args[0] : args;
      const run = () => this.run(closure, spread, frame.context, frame);
      return frame.mayHaveReturned ? this.maybe(frame, run) : run();
    };
  }

  /** A list that holds another twice is small to make, and large to walk. Making a long one counts as work. */
  private sizeOf(value: Value): number {
    const items = isList(value) ? value : isKind(value, "hash") ? value.entries : undefined;
    if (!items) return isKind(value, "lambda") ? this.sizeOf(value.result) : 1;
    let size = this.sizes.get(items);
    if (size !== undefined) return size;
    this.steps += items.length >> 6;
    size = (items as readonly Value[]).reduce((sum: number, item) => sum + this.sizeOf(item), 1);
    this.sizes.set(items, size);
    return size;
  }

  private compound(value: Exclude<Value & object, readonly Value[]>, frame: Frame<Context>): Value {
    const inner = (item: Value) => this.evaluate(item, frame);
    switch (value.kind) {
      case "call":
        return this.call(value, frame);
      case "constant":
        return this.constant(value.name, frame);
      case "hash":
        return { kind: "hash", entries: value.entries.flatMap((entry) => this.entries(entry, frame)) };
      case "interpolation":
        return textOf(value.parts.map((part) => this.dispatch(inner(part), callTo(null, "to_s"), frame)));
      case "lambda":
        // Its body runs later, if at all, and only a plain value in it is of any use.
        return { kind: "lambda", result: isKind(value.result, "call") ? UNKNOWN : inner(value.result) };
      case "local":
        if (value.name.startsWith("@")) return this.inClass(value, frame);
        return frame.locals.has(value.name) ? frame.locals.get(value.name)! : UNKNOWN;
      case "float":
      case "regexp":
      case "range":
      case "pathname":
        return value;
      case "splat":
      case "unknown":
        return UNKNOWN;
      default:
        return this.statement(value, frame);
    }
  }

  private statement(code: Code, frame: Frame<Context>): Value {
    const way = (item: Value) => () => this.evaluate(item, frame);
    switch (code.kind) {
      case "sequence":
        return this.sequence(code.statements, frame);
      case "assign":
        return this.assign(code.name, way(code.value)(), frame);
      case "return":
        frame.mayHaveLeft ||= code.leavesBlock;
        return (frame.returned = way(code.value)());
      case "branch": {
        const truth = truthOf(way(code.test)());
        if (truth === undefined) return this.either(frame, way(code.whenTrue), way(code.whenFalse));
        return way(truth ? code.whenTrue : code.whenFalse)();
      }
      case "or":
      case "and": {
        const left = way(code.left)();
        const truth = truthOf(left);
        if (truth === undefined) return this.maybe(frame, way(code.right));
        return truth === (code.kind === "or") ? left : way(code.right)();
      }
      default:
        return this.inClass(code, frame);
    }
  }

  private sequence(statements: readonly Value[], frame: Frame<Context>): Value {
    let result: Value = null;
    const { doubts } = this;
    for (const statement of statements) {
      result = this.evaluate(statement, frame);
      if (frame.returned !== undefined) break;
      if (frame.mayHaveReturned) this.doubts = doubts + 1;
    }
    this.doubts = doubts;
    return result;
  }

  private assign(name: string, value: Value, frame: Frame<Context>): Value {
    if (name.startsWith("@")) this.inClass({ kind: "assign", name, value }, frame);
    else frame.locals.set(name, value);
    return value;
  }

  private entries([key, item]: readonly [Value, Value], frame: Frame<Context>): readonly (readonly [Value, Value])[] {
    if (!isKind(key, "splat")) return [[this.evaluate(key, frame), this.evaluate(item, frame)]];
    const other = this.evaluate(key.of, frame);
    return isKind(other, "hash") ? other.entries : [[UNKNOWN, UNKNOWN]];
  }

  private call(call: Call, frame: Frame<Context>): Value {
    const { receiver: written } = call;
    const receiver = written === undefined ? undefined : this.evaluate(written, frame);
    const change = receiver === undefined ? undefined : changedBy(call.name);
    if (!change) return this.dispatch(receiver, call, frame);
    const { after, result } = change(receiver ?? null, this.list(call.args, frame), this.blockOf(call, frame));
    // Values never change, so the changed one takes the old one's place.
    if (isKind(written, "local") || isKind(written, "constant")) this.assign(written.name, after, frame);
    else if (isKind(written, "call") && written.args.length === 0)
      this.evaluate(callTo(written.receiver, `${written.name}=`, after), frame);
    return result;
  }

  private dispatch(receiver: Value | undefined, call: Call, frame: Frame<Context>): Value {
    const block = this.blockOf(call, frame);
    const isCore = receiver !== undefined && isPlain(receiver);
    let result = isCore ? applyCoreMethod(receiver, call.name, this.list(call.args, frame), block) : undefined;
    if (result === undefined) result = this.send(receiver, call, frame);
    if (result !== undefined) return result;
    return call.closure ? this.maybe(frame, () => block!(...call.closure!.parameters.map(() => UNKNOWN))) : UNKNOWN;
  }
}

function common([first = null, ...others]: readonly Value[]): Value {
  return others.every((other) => other === first) ? first : UNKNOWN;
}
