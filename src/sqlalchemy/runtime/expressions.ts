import type { Argument, Expression, Loop } from "../python/syntax.js";
import { assign } from "./assignment.js";
import { itemOf, sliceOf } from "./attributes.js";
import { isBuiltin } from "./builtins.js";
import { Parent } from "./classes.js";
import { PyFunction } from "./functions.js";
import type { Machine } from "./machine.js";
import { binary, truthOf, unary } from "./operators.js";
import { LONGEST_TEXT, strOf } from "./printing.js";
import { forced, Scope } from "./scope.js";
import { Dict, doubtAbout, External, oneOf, Printable, Sequence, Unknown, type Args, type Value } from "./values.js";

type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

export function evaluate(expression: Expression, scope: Scope, machine: Machine): Value {
  if (expression.kind === "constant") return expression.value;
  return machine.nested(() => evaluateStep(expression, scope, machine));
}

function evaluateStep(node: Exclude<Expression, Of<"constant">>, scope: Scope, machine: Machine): Value {
  const value = (inner: Expression) => evaluate(inner, scope, machine);
  switch (node.kind) {
    case "printable":
      return new Printable(node.repr);
    case "name":
      return valueOfName(node.name, scope, machine);
    case "attribute": {
      const owner = value(node.of);
      // A forward reference, such as `models.User`.
      if (scope.kind === "annotation" && typeof owner === "string") return `${owner}.${node.name}`;
      return machine.attribute(owner, node.name);
    }
    case "subscript":
      return itemOf(value(node.of), value(node.index), machine);
    case "slice":
      return sliceOf(value(node.of), value(node.from), value(node.to), machine);
    case "call":
      if (node.callee.kind === "name" && node.callee.name === "super" && scope.method && node.args.length === 0)
        return new Parent(scope.method.owner, scope.method.self);
      return machine.call(value(node.callee), evaluateArguments(node.args, scope, machine));
    case "collection":
      return collect(node, scope, machine);
    case "dict":
      return makeDict(node, scope, machine);
    case "text":
      return joinText(node.parts.map(value), machine);
    case "unary":
      return unary(node.operator, value(node.of), machine);
    case "binary": {
      const left = value(node.left);
      if (node.operator !== "and" && node.operator !== "or")
        return binary(node.operator, left, value(node.right), machine);
      const [kept, right] = [() => left, () => value(node.right)];
      return node.operator === "and" ? choose(left, right, kept, machine) : choose(left, kept, right, machine);
    }
    case "choice":
      return choose(
        value(node.test),
        () => value(node.yes),
        () => value(node.no),
        machine,
      );
    case "walrus": {
      const result = value(node.value);
      scope.set(node.name, result);
      return result;
    }
    case "lambda":
      return new PyFunction(node.syntax, scope, machine.place);
    case "comprehension":
      return comprehend(node, scope, machine);
    default:
      return machine.unknown(node.kind === "other" ? node.what : "a starred value");
  }
}

function valueOfName(name: string, scope: Scope, machine: Machine): Value {
  const binding = scope.find(name);
  const found = forced(binding);
  if (found !== undefined) return found;
  if (binding === undefined && isBuiltin(name)) return new External(`builtins.${name}`);
  const starred = binding === undefined ? (scope.module.failure ?? scope.module.fromStar(name)) : undefined;
  if (starred !== undefined) return starred;
  return scope.kind === "annotation" ? name : machine.unknown(`${name}, which is not defined`);
}

/** Why the truth of a value is not known. */
export function doubtOfTest(test: Value, machine: Machine): Unknown {
  return doubtAbout(test) ?? machine.unknown(test instanceof External ? test.path : "a condition");
}

function choose(test: Value, yes: () => Value, no: () => Value, machine: Machine): Value {
  const truth = truthOf(test);
  if (truth !== undefined) return truth ? yes() : no();
  const why = doubtOfTest(test, machine);
  return machine.doubting(why, () => oneOf([yes(), no()], why));
}

function joinText(parts: readonly Value[], machine: Machine): Value {
  const texts = parts.map((part) => strOf(part, machine));
  const missing = parts[texts.indexOf(undefined)];
  if (missing !== undefined) return doubtAbout(missing)?.asData() ?? machine.unknown("a formatted string", "data");
  const text = texts.join("");
  return text.length > LONGEST_TEXT ? machine.unknown("a very long string", "data") : text;
}

function collect({ type, items }: Of<"collection">, scope: Scope, machine: Machine): Value {
  const result = new Sequence(type, []);
  for (const item of items) {
    const value = evaluate(item.kind === "spread" ? item.of : item, scope, machine);
    const members = item.kind === "spread" ? machine.members(value) : [value];
    if (members instanceof Unknown) result.doubt ??= members;
    else for (const member of members) result.items.push(member);
    if (item.kind === "spread" && !(members instanceof Unknown)) machine.steps += members.length;
  }
  return result;
}

function makeDict({ entries }: Of<"dict">, scope: Scope, machine: Machine): Value {
  const result = new Dict();
  for (const [key, written] of entries) {
    const value = evaluate(written, scope, machine);
    if (key) result.set(evaluate(key, scope, machine), value);
    else if (value instanceof Dict && !value.doubt) for (const entry of value.entries) result.set(...entry);
    else result.distrust(doubtAbout(value) ?? machine.unknown("a ** mapping"));
  }
  return result;
}

export function evaluateArguments(written: readonly Argument[], scope: Scope, machine: Machine): Args {
  let positional: Value[] = [];
  const keywords = new Map<string, Value>();
  let rest: Unknown | undefined;
  for (const { name, value: expression } of written) {
    const value = evaluate(expression, scope, machine);
    if (name === undefined) positional.push(value);
    else if (name === "*") {
      const members = machine.members(value);
      if (members instanceof Unknown) rest ??= members;
      else positional = positional.concat(members);
    } else if (name !== "**") keywords.set(name, value);
    else if (value instanceof Dict && !value.doubt)
      for (const [key, it] of value.entries) keywords.set(String(key), it);
    else rest ??= doubtAbout(value)?.derived() ?? machine.unknown("a ** mapping");
  }
  return { positional, keywords, rest };
}

function comprehend({ type, item, loops }: Of<"comprehension">, outer: Scope, machine: Machine): Value {
  const scope = new Scope("function", outer.module, outer);
  const items: Value[] = [];
  const walk = ([loop, ...inner]: readonly Loop[], sees: Scope): Unknown | undefined => {
    if (!loop) return void items.push(evaluate(item, scope, machine));
    const members = machine.members(evaluate(loop.source, sees, machine));
    if (members instanceof Unknown) return members;
    for (const member of members) {
      assign(loop.target, member, scope, machine);
      const tests = loop.conditions.map((condition) => evaluate(condition, scope, machine));
      const truths = tests.map(truthOf);
      if (truths.includes(false)) continue;
      const unsure = tests[truths.indexOf(undefined)];
      const doubt = unsure === undefined ? machine.nested(() => walk(inner, scope)) : doubtOfTest(unsure, machine);
      if (doubt) return doubt;
    }
    return undefined;
  };
  const doubt = walk(loops, outer);
  const pairs = () => items.flatMap((pair) => (pair instanceof Sequence ? [pair.items as [Value, Value]] : []));
  const result = type === "dict" ? new Dict(pairs()) : new Sequence(type, items);
  result.doubt ??= doubt;
  return result;
}
