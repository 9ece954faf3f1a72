// Which of its table's columns a model has.
import { asStrings, isKind, UNKNOWN, type Value } from "../../ruby/values.js";
import { ClassCode } from "./class-code.js";
import type { Classes } from "./classes.js";
import type { Method, RubyClass } from "./ruby-class.js";

export interface ColumnChoice {
  readonly ignored: readonly string[];
  /** In the order that the model has them. Where there are any, `ignored` has only what is taken from these. */
  readonly only: readonly string[];
}

/** Undefined where Ruby computes them. */
export function columnChoiceOf(klass: RubyClass, classes: Classes): ColumnChoice | undefined {
  if (["columns_hash", "load_schema!"].some((name) => klass.methodsNamed(name).some(touchesColumns))) return undefined;
  const only = asStrings(classes.ask(klass, "only_columns"));
  const ignored = only?.length ? [] : asStrings(classes.ask(klass, "ignored_columns"));
  const rejected = asStrings(klass.methodsNamed("columns").flatMap((method) => rejectedBy(method, klass, classes)));
  return only && ignored && rejected && { only, ignored: [...ignored, ...rejected] };
}

function touchesColumns({ code }: Method): boolean {
  return typeof code !== "string" || /\b(?:except|reject|delete|slice|select)|@columns/.test(code);
}

/** From before `ignored_columns`: `def self.columns = super.reject { |column| column.name == "old" }`. */
function rejectedBy(method: Method, klass: RubyClass, classes: Classes): Value {
  const { code, site } = method;
  const body = typeof code === "string" ? classes.closureOf(code, site)?.body : undefined;
  if (!isKind(body, "call") || body.name !== "reject" || !isKind(body.receiver, "super")) return UNKNOWN;
  const test = body.closure?.body;
  if (!isKind(test, "call")) return UNKNOWN;
  const [left, right] = [test.receiver, test.args[0]];
  const isName = (value?: Value) => isKind(value, "call") && value.name === "name" && isKind(value.receiver, "local");
  const names =
    /^(?:==|in\?)$/.test(test.name) && isName(left)
      ? right
      : test.name === "include?" && isName(right)
        ? left
        : undefined;
  const closure = { parameters: [], body: names ?? UNKNOWN };
  return new ClassCode(classes).runIn(klass, { ...method, code: { closure, locals: new Map() } }, []);
}
