import { PyClass } from "./classes.js";
import { makeEnum } from "./enums.js";
import { Method, PyFunction } from "./functions.js";
import type { Machine } from "./machine.js";
import type { Scope } from "./scope.js";
import { Generic, isExternal, type Value } from "./values.js";

const LONGEST_LINEAGE = 100;

/** What Python does once a class's body has run. */
export function makeClass(
  name: string,
  written: readonly Value[],
  body: Scope,
  keywords: ReadonlyMap<string, Value>,
  machine: Machine,
): PyClass {
  const bases = written
    .map((base) => (base instanceof Generic ? base.origin : base))
    .filter((base) => !isExternal(base, "builtins.object"))
    .map((base) => (isTooDeep(base) ? machine.unknown(`more than ${LONGEST_LINEAGE} ancestors`) : base));
  const hook = body.names.get("__init_subclass__");
  if (hook instanceof PyFunction) body.set("__init_subclass__", new Method("classmethod", hook));
  const made = new PyClass(name, bases, body, machine.place, keywords);
  makeEnum(made, machine);
  const inheritedHook = made.lookUp("__init_subclass__", made, machine, made);
  const passedOn = new Map([...keywords].filter(([key]) => key !== "metaclass"));
  if (inheritedHook !== undefined) machine.call(inheritedHook, { positional: [], keywords: passedOn });
  machine.library.classMade(made);
  return made;
}

function isTooDeep(base: Value): boolean {
  return base instanceof PyClass && base.lineage.length > LONGEST_LINEAGE;
}
