// Random check constraints, on the columns of a mixed table. Each database prints their parentheses in its own way.

function number(dice, depth, adapter) {
  const inner = () => number(dice, depth - 1, adapter);
  if (depth <= 0) return dice.pick(["low", "high", "low", "2", "length(word)"]);
  return dice.pick([
    () => `(${inner()} ${dice.pick("+-*/%")} ${inner()})`,
    () => `(${inner()} ${dice.pick("+-*&")} ${inner()})`,
    () => `(- ${inner()})`,
    () => `abs(${inner()})`,
    () => `coalesce(${inner()}, 0)`,
    () => (adapter === "postgresql" ? `${inner()}::bigint` : "high"),
    () => "low",
  ])();
}

export function condition(dice, adapter, depth = 3) {
  const inner = () => condition(dice, adapter, depth - 1);
  const value = () => number(dice, depth - 1, adapter);
  const simple = [
    () => `(${value()} ${dice.pick(["<", ">=", "=", "<>"])} ${value()})`,
    () => `(${value()} IS ${dice.pick(["", "NOT "])}NULL)`,
    () => `(${value()} ${dice.pick(["IN (1, 2)", "NOT IN (3, 4)", "BETWEEN 1 AND 9"])})`,
    () => `(word ${dice.pick(["IN ('a', 'b')", "<> ''", "LIKE 'a%'"])})`,
  ];
  const compound = [
    () => `(${inner()} AND ${inner()})`,
    () => `(${inner()} OR ${inner()})`,
    () => `(${inner()} ${dice.pick(["AND", "OR", "=", adapter === "mysql" ? "<=>" : "IS DISTINCT FROM"])} ${inner()})`,
    () => `(NOT ${inner()})`,
    () => `(${inner()} IS NOT TRUE)`,
  ];
  return dice.pick(depth <= 0 || dice.oneIn(4) ? simple : compound)();
}
