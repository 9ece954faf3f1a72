import { Unreadable } from "../table.js";
import type { Expression } from "./expression.js";
import { readExpression } from "./operators.js";
import type { Evaluator } from "./rules.js";
import type { Scope } from "./scope.js";

export function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** Reads through parentheses, to the first thing that is not one. */
export function unwrapped(expression: Expression): Exclude<Expression, { readonly kind: "unread" }> {
  let inner = expression;
  while (inner.kind === "unread") {
    const stream = inner.stream.copy();
    inner = readExpression(stream);
    if (!stream.done) stream.refuse();
  }
  return inner;
}

export function evaluatorIn<Value>(scope: Scope<Value>): Evaluator<Value> {
  const { rules, nesting, query } = scope.reading;

  function evaluate(expression: Expression): Value | undefined {
    const inner = unwrapped(expression);
    if (inner.kind === "column") return scope.column(inner.parts)?.value ?? rules.missing;
    if (inner.kind !== "subquery") return rules.computed(inner, evaluator);
    const value = query(inner.stream.copy(), scope)[0]?.value;
    return value && (rules.scalar?.(value, inner.stream) ?? value);
  }

  const evaluator: Evaluator<Value> = {
    valueOf: (expression) => unlessUnreadable(() => nesting.deeper(() => evaluate(expression))) ?? rules.unknown,
  };
  return evaluator;
}
