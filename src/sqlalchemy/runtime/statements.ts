import type { Statement } from "../python/syntax.js";
import { assign, remove, update } from "./assignment.js";
import { isBuiltin } from "./builtins.js";
import { defineClass, defineFunction } from "./define.js";
import { doubtOfTest, evaluate } from "./expressions.js";
import type { Machine } from "./machine.js";
import { truthOf } from "./operators.js";
import { Deferred, forced, type Binding, type Scope } from "./scope.js";
import { TypeAlias } from "./typing.js";
import { External, oneOf, Unknown, type Value } from "./values.js";

type Of<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;

/** How a statement ends. With `doubt` it may also have gone on to the next. */
type Exit =
  | { readonly kind: "return" | "raise" | "break" | "continue"; readonly value?: Value; readonly doubt?: Unknown }
  | undefined;

export function runModule(statements: readonly Statement[], scope: Scope, machine: Machine): null {
  for (const statement of statements) {
    machine.steps = 0;
    run(statement, scope, machine);
    // Whatever the rest of it would have defined or changed is not known.
    if (machine.isSpent) scope.module.failure ??= machine.tooMuch();
  }
  return null;
}

export function runBody(statements: readonly Statement[], scope: Scope, machine: Machine): Value {
  const exit = runAll(statements, scope, machine);
  if (exit?.kind === "raise") return machine.unknown("code that raises an exception");
  const value = exit?.value ?? null;
  return exit?.doubt ? oneOf([value, null], exit.doubt) : value;
}

function runAll(statements: readonly Statement[], scope: Scope, machine: Machine): Exit {
  const exit = machine.nested(() => runInTurn(statements, scope, machine));
  return exit instanceof Unknown ? { kind: "return", value: exit } : exit;
}

function runInTurn(statements: readonly Statement[], scope: Scope, machine: Machine): Exit {
  for (const [at, statement] of statements.entries()) {
    const exit = run(statement, scope, machine);
    if (!exit) continue;
    if (!exit.doubt) return exit;
    const { doubt, ...certain } = exit;
    return fork([() => certain, () => runAll(statements.slice(at + 1), scope, machine)], doubt, scope, machine);
  }
  return undefined;
}

/** Follows each of the ways that the program may take, and keeps what they agree on. */
function fork(ways: readonly (() => Exit)[], why: Unknown, scope: Scope, machine: Machine): Exit {
  const before = scope.names;
  const all = ways.map((way) => {
    scope.names = new Map(before);
    return { exit: machine.doubting(why, way), names: scope.names };
  });
  // The app can be imported, so a way that raises is not the one taken.
  const taken = all.filter(({ exit }) => exit?.kind !== "raise");
  const goingOn = taken.filter(({ exit }) => exit?.kind !== "return" || exit.doubt);
  scope.names = before;
  for (const name of new Set(goingOn.flatMap(({ names }) => [...names.keys()]))) {
    const bindings = goingOn.map(({ names }) => names.get(name));
    const isAgreed = bindings.every((binding) => binding === bindings[0]);
    const merged = () => oneOf(bindings.map(forced), why);
    before.set(name, isAgreed ? (bindings[0] as Binding) : new Deferred(merged));
  }
  const exits = taken.flatMap(({ exit }) => exit ?? []);
  if (exits.length === 0) return taken.length === 0 ? { kind: "raise" } : undefined;
  const returns = exits.filter(({ kind }) => kind === "return");
  const { kind } = returns[0] ?? exits[0]!;
  const value = oneOf(
    returns.map((exit) => exit.value),
    why,
  );
  const isCertain = taken.every(({ exit }) => exit?.kind === kind && !exit.doubt);
  return isCertain ? { kind, value } : { kind, value, doubt: why };
}

function run(statement: Statement, scope: Scope, machine: Machine): Exit {
  machine.place = { path: machine.place.path, line: statement.line };
  const { modules } = machine;
  switch (statement.kind) {
    case "expression":
      return void evaluate(statement.value, scope, machine);
    case "assign":
      return void runAssignment(statement, scope, machine);
    case "update":
      return void update(
        statement.target,
        statement.operator,
        evaluate(statement.value, scope, machine),
        scope,
        machine,
      );
    case "delete":
      return void remove(statement.target, scope, machine);
    case "alias": {
      const [seen, { place }] = [scope.frozen(), machine];
      const value = new Deferred(() => machine.apart(place, () => evaluate(statement.value, seen, machine)));
      return void scope.set(statement.name, new TypeAlias(false, value, scope.module));
    }
    case "class":
      return void scope.set(statement.name, defineClass(statement, scope, machine));
    case "function":
      return void scope.set(
        statement.syntax.name,
        defineFunction(statement.syntax, statement.decorators, scope, machine),
      );
    case "import":
      for (const { name, alias } of statement.modules)
        scope.set(alias ?? name.split(".", 1)[0]!, modules.moduleBinding(name, alias !== undefined, machine));
      return undefined;
    case "from": {
      const names = statement.names.map(({ name }) => name);
      for (const [at, [name, binding]] of modules
        .nameBindings(statement.module, names, scope.module, machine)
        .entries())
        scope.set(statement.names[at]?.alias ?? name, binding);
      return undefined;
    }
    case "global":
      for (const name of statement.names) scope.outerNames.add(name);
      return undefined;
    case "if": {
      const test = evaluate(statement.test, scope, machine);
      const ways = [statement.body, statement.otherwise].map((body) => () => runAll(body, scope, machine));
      const truth = truthOf(test);
      return truth === undefined ? fork(ways, doubtOfTest(test, machine), scope, machine) : ways[truth ? 0 : 1]!();
    }
    case "loop":
      return runLoop(statement, scope, machine);
    case "try":
      return runTry(statement, scope, machine);
    case "group":
      return runAll(statement.body, scope, machine);
    case "return":
      return { kind: "return", value: evaluate(statement.value, scope, machine) };
    case "pass":
      return undefined;
    default:
      return { kind: statement.kind };
  }
}

function runAssignment({ targets, annotation, value }: Of<"assign">, scope: Scope, machine: Machine): void {
  if (value) {
    const result = evaluate(value, scope, machine);
    for (const target of targets) assign(target, result, scope, machine);
  }
  const [target] = targets;
  if (!annotation || scope.kind !== "class" || target?.kind !== "name") return;
  const [seen, { place, doubt }] = [scope.frozen(), machine];
  // SQLAlchemy reads a postponed annotation with the module's names first.
  if (scope.find("annotations") instanceof External)
    for (const name of seen.names.keys())
      if (seen.module.scope.names.has(name) || isBuiltin(name)) seen.names.delete(name);
  const read = () => doubt?.derived() ?? machine.apart(place, () => evaluate(annotation, seen, machine));
  scope.annotations.set(target.name, new Deferred(read));
}

function runLoop({ target, source, body, otherwise }: Of<"loop">, scope: Scope, machine: Machine): Exit {
  const turn = (member: Value) => {
    if (target) assign(target, member, scope, machine);
    return runAll(body, scope, machine);
  };
  const leaving = (exit: Exit) => (exit?.kind === "return" || exit?.kind === "raise" ? exit : undefined);
  // Twice, so that what one turn leaves for the next is unknown too.
  const anyTurns = (why: Unknown) => {
    const maybe = () => fork([() => leaving(turn(why.derived())), () => undefined], why, scope, machine);
    return maybe() ?? maybe();
  };
  const members = target && machine.members(evaluate(source, scope, machine));
  if (members instanceof Unknown) return anyTurns(members);
  for (let at = 0; at < (members?.length ?? Infinity); at++) {
    const test = machine.nested(() => (members ? true : evaluate(source, scope, machine)));
    const truth = truthOf(test);
    if (truth === false) break;
    if (truth === undefined) return anyTurns(doubtOfTest(test, machine));
    const exit = turn(members?.[at] ?? null);
    if (exit?.doubt && exit.kind !== "continue") {
      const later = anyTurns(exit.doubt);
      return leaving(exit) ? { ...exit, value: exit.doubt.derived() } : later;
    }
    if (exit && exit.kind !== "continue") return leaving(exit);
  }
  return runAll(otherwise, scope, machine);
}

function runTry({ body, handlers, last }: Of<"try">, scope: Scope, machine: Machine): Exit {
  const { surprises } = machine;
  const ways = handlers.map((handler) => () => runAll(handler, scope, machine));
  const why = new Unknown(`whether a try statement succeeds (${machine.place.path}:${machine.place.line})`);
  const tried = runAll(body, scope, machine);
  let exit = tried;
  if (tried?.kind === "raise" && ways.length > 0) exit = ways.length > 1 ? fork(ways, why, scope, machine) : ways[0]!();
  else if (machine.surprises > surprises && ways.length > 0) exit = fork([() => tried, ...ways], why, scope, machine);
  return runAll(last, scope, machine) ?? exit;
}
