// The `class` and `def` statements.
import type { Place } from "../../errors.js";
import type { ClassStatement, Expression, FunctionSyntax } from "../python/syntax.js";
import { PyClass } from "./classes.js";
import { evaluate, evaluateArguments } from "./expressions.js";
import { PyFunction } from "./functions.js";
import { makeClass } from "./make-class.js";
import type { Machine } from "./machine.js";
import { Deferred, Scope, type Binding } from "./scope.js";
import { isStandard } from "./externals.js";
import { argsOf, External, Unknown, type Value } from "./values.js";

export function defineClass({ name, args, body, decorators }: ClassStatement, scope: Scope, machine: Machine): Value {
  const { place } = machine;
  const { positional, keywords, rest } = evaluateArguments(args, scope, machine);
  const inner = new Scope("class", scope.module, scope, `${scope.qualifiedName}${name}.`);
  machine.run(body, inner);
  machine.place = place;
  let made: Value = makeClass(name, rest ? [...positional, rest] : positional, inner, keywords, machine);
  for (const decorator of decorators.toReversed()) made = decorate(evaluate(decorator, scope, machine), made, machine);
  return made;
}

function decorate(decorator: Value, target: Value, machine: Machine): Value {
  if (!(target instanceof PyClass)) return machine.call(decorator, argsOf(target));
  const known = machine.library.decorate(decorator, target);
  if (known !== undefined) return known;
  const isHarmless = decorator instanceof External ? isStandard(decorator) : isData(decorator);
  const result = isHarmless ? target : machine.call(decorator, argsOf(target));
  // Nearly every decorator gives its class back, but one that cannot be followed may have changed it.
  if (result instanceof Unknown) target.distrust(result);
  if (isHarmless || result instanceof Unknown) target.hasHiddenInit = true;
  return result instanceof Unknown ? target : result;
}

function isData(value: Value): boolean {
  return value instanceof Unknown && value.sort === "data";
}

export function defineFunction(
  syntax: FunctionSyntax,
  decorators: readonly Expression[],
  scope: Scope,
  machine: Machine,
): Binding {
  const place: Place = machine.place;
  const plain = new PyFunction(syntax, scope, place);
  if (decorators.length === 0) return plain;
  // `@name.setter` speaks of the function that this one replaces.
  const seen = new Scope(
    "function",
    scope.module,
    scope,
    "",
    scope.kind === "class" ? new Map(scope.names) : undefined,
  );
  const apply = (target: Value, decorator: Expression) => {
    const wrap = evaluate(decorator, seen, machine);
    const result = machine.call(wrap, argsOf(target));
    // A decorated function is some kind of method, unless the decorator was handed a column.
    return result instanceof Unknown && !(wrap instanceof Unknown && wrap.sort === "anything")
      ? result.asData()
      : result;
  };
  const decorated = () => decorators.reduceRight(apply, plain);
  const registers = scope.kind !== "class" && decorators.some((decorator) => isFromSqlAlchemy(decorator, scope));
  return registers ? decorated() : new Deferred(() => machine.apart(place, decorated));
}

/** Such as `@compiles(...)`, which acts although nothing uses the function's name. */
function isFromSqlAlchemy(expression: Expression, scope: Scope): boolean {
  if (expression.kind === "call") return isFromSqlAlchemy(expression.callee, scope);
  if (expression.kind === "attribute") return isFromSqlAlchemy(expression.of, scope);
  const root = expression.kind === "name" ? scope.find(expression.name) : undefined;
  return root instanceof External && root.library === "sqlalchemy";
}
