import type { Expression } from "../python/syntax.js";
import type { Machine } from "./machine.js";
import { binary } from "./operators.js";
import type { Scope } from "./scope.js";
import { argsOf, Dict, Sequence, Thing, Unknown, type Value } from "./values.js";

export function assign(target: Expression, value: Value, scope: Scope, machine: Machine): void {
  if (target.kind === "name") {
    // A branch that may not run is undone by its own scope's names alone.
    scope.set(target.name, (scope.outerNames.has(target.name) && machine.doubt?.derived()) || value);
  } else if (target.kind === "collection") unpack(target.items, value, scope, machine);
  else if (target.kind === "attribute" || target.kind === "subscript" || target.kind === "slice") {
    const owner = machine.evaluate(target.of, scope);
    if (!(owner instanceof Thing)) return;
    if (target.kind === "attribute") owner.setAttribute?.(target.name, value, machine);
    else if (target.kind === "subscript" && owner instanceof Dict && !machine.doubt)
      owner.set(machine.evaluate(target.index, scope), value);
    else owner.distrust?.(machine.doubt ?? machine.unknown("an assignment to an item"));
  }
}

function unpack(targets: readonly Expression[], value: Value, scope: Scope, machine: Machine): void {
  const members = machine.members(value);
  const isPlain = !(members instanceof Unknown) && members.length === targets.length;
  const unknown = members instanceof Unknown ? members : undefined;
  for (const [at, target] of targets.entries()) {
    const isKnown = isPlain && target.kind !== "spread";
    const part = isKnown ? (members[at] as Value) : (unknown ?? machine.unknown("an unpacking"));
    assign(target.kind === "spread" ? target.of : target, part, scope, machine);
  }
}

/** `target += value`, which changes a list or a dict in place. */
export function update(target: Expression, operator: string, value: Value, scope: Scope, machine: Machine): void {
  const old = machine.evaluate(target, scope);
  const isList = old instanceof Sequence && old.type === "list" && operator === "+";
  if (isList || (old instanceof Dict && operator === "|"))
    machine.call(machine.attribute(old, isList ? "extend" : "update"), argsOf(value));
  else assign(target, binary(operator, old, value, machine), scope, machine);
}

export function remove(target: Expression, scope: Scope, machine: Machine): void {
  if (target.kind === "name") scope.names.delete(target.name);
  else if (target.kind === "collection") for (const item of target.items) remove(item, scope, machine);
  else if ("of" in target) {
    const owner = machine.evaluate(target.of, scope);
    if (owner instanceof Thing) owner.distrust?.(machine.unknown("a del statement"));
  }
}
