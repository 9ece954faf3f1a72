import { floatText } from "../python/literals.js";
import { Instance, PyClass } from "./classes.js";
import { EnumMember } from "./enums.js";
import { PyFunction } from "./functions.js";
import type { Machine } from "./machine.js";
import { interpolate, LONGEST_TEXT, plain } from "./printing.js";
import { isTypeLike, unionOf } from "./typing.js";
import { Dict, doubtAbout, External, isExternal, isSame, Printable, Sequence, Thing, Unknown } from "./values.js";
import type { Value } from "./values.js";

/** The oldest Python that sqlalchemy-annotate runs on. */
const OLDEST_MINOR_VERSION = 11;
const DEEPEST = 8;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
  "//": (a, b) => Math.floor(a / b),
  "%": (a, b) => a - b * Math.floor(a / b),
  "<<": (a, b) => a * 2 ** b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function truthOf(value: Value): boolean | undefined {
  if (!(value instanceof Thing)) return Boolean(value);
  if (doubtAbout(value)) return undefined;
  if (value instanceof Sequence) return value.items.length > 0;
  if (value instanceof Dict) return value.entries.length > 0;
  if (value instanceof EnumMember) return value.isItsValue ? truthOf(value.value) : true;
  if (value instanceof Instance) return value.type instanceof External || undefined;
  return value instanceof PyClass || value instanceof PyFunction || value.isSchema || undefined;
}

/** Whether a value that is not the same as this one is surely another. */
function isSettled(value: Value, depth = 0): boolean {
  if (value instanceof Sequence)
    return (
      !value.doubt && value.type !== "set" && depth < DEEPEST && value.items.every((it) => isSettled(it, depth + 1))
    );
  return !(value instanceof Thing) || value instanceof PyClass || value instanceof EnumMember;
}

function equals(left: Value, right: Value): boolean | undefined {
  const [a, b] = [left, right].map((value) => (typeof value === "boolean" ? Number(value) : plain(value))) as [
    Value,
    Value,
  ];
  if (a instanceof Unknown || b instanceof Unknown) return undefined;
  return isSame(a, b) || (isSettled(a) && isSettled(b) ? false : undefined);
}

function identical(a: Value, b: Value): boolean | undefined {
  if (a instanceof Unknown || b instanceof Unknown) return undefined;
  if (a instanceof External || b instanceof External) {
    const isMine = a instanceof PyClass || b instanceof PyClass;
    return (
      isSame(a, b) ||
      (isMine || /^[A-Z][a-z]/.test((a instanceof External ? a : (b as External)).name) ? false : undefined)
    );
  }
  return a === b;
}

function contains(container: Value, item: Value, machine: Machine): boolean | undefined {
  if (typeof container === "string") return typeof item === "string" ? container.includes(item) : undefined;
  const members = machine.members(container);
  if (members instanceof Unknown) return undefined;
  const answers = members.map((member) => equals(member, item));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}

function numberOf(value: Value): number | undefined {
  if (value instanceof Printable) return /^-?\d+[.e]/.test(value.repr) ? Number(value.repr) : undefined;
  return typeof value === "number" ? value : undefined;
}

function calculate(operator: string, left: Value, right: Value): Value | undefined {
  const [a, b] = [numberOf(left), numberOf(right)];
  const result = a === undefined || b === undefined ? undefined : ARITHMETIC[operator]?.(a, b);
  if (typeof result !== "number") return result;
  if (!Number.isFinite(result)) return undefined;
  if (operator === "/" || left instanceof Thing || right instanceof Thing) return new Printable(floatText(result));
  return Number.isSafeInteger(result) ? result + 0 : undefined;
}

function compareVersion(operator: string, wanted: Value): boolean | undefined {
  const [major, minor = 0] = wanted instanceof Sequence ? wanted.items : [];
  const isMet = major === 3 && typeof minor === "number" && minor <= OLDEST_MINOR_VERSION;
  return isMet && /^(?:>=?|<)$/.test(operator) ? operator !== "<" : undefined;
}

function combine(operator: string, a: Value, b: Value, machine: Machine): Value | undefined {
  const negated = (answer: boolean | undefined) => (answer === undefined ? undefined : !answer);
  if (operator === "==" || operator === "!=") return operator === "==" ? equals(a, b) : negated(equals(a, b));
  if (doubtAbout(a) ?? doubtAbout(b)) return undefined;
  if (isExternal(a, "sys.version_info")) return compareVersion(operator, b);
  if (typeof a === "string" && operator === "%") {
    const values = b instanceof Sequence && b.type === "tuple" ? b.items : [b];
    return interpolate(
      a,
      (key) => (typeof key === "number" ? values[key] : b instanceof Dict ? b.get(key) : undefined),
      machine,
    );
  }
  if (typeof a === "string" && operator === "+" && typeof b === "string")
    return a.length + b.length > LONGEST_TEXT ? undefined : a + b;
  if (typeof a === "string" && operator === "*" && typeof b === "number")
    return a.length * b > LONGEST_TEXT ? undefined : a.repeat(Math.max(0, b));
  if (a instanceof Sequence && b instanceof Sequence && operator === "+")
    return a.items.length + b.items.length > LONGEST_TEXT ? undefined : new Sequence(a.type, [...a.items, ...b.items]);
  if (a instanceof Dict && b instanceof Dict && operator === "|") return new Dict([...a.entries, ...b.entries]);
  return calculate(operator, a, b);
}

function knownResult(operator: string, left: Value, right: Value, machine: Machine): Value | undefined {
  if (/^(?:is|in|not in|is not)$/.test(operator)) {
    const answer = operator.startsWith("is") ? identical(left, right) : contains(right, plain(left), machine);
    return answer === undefined ? undefined : answer !== operator.includes("not");
  }
  if (left instanceof Thing && left.operate) return left.operate(right, machine);
  if (right instanceof Thing && right.operate) return right.operate(left, machine);
  if (operator === "|" && isTypeLike(left) && isTypeLike(right)) return unionOf([left, right]);
  return combine(operator, plain(left), plain(right), machine);
}

export function binary(operator: string, left: Value, right: Value, machine: Machine): Value {
  const result = knownResult(operator, left, right, machine);
  if (result !== undefined) return result;
  const holdsSchema = operator === "+" && (left instanceof Sequence || right instanceof Sequence);
  const { why } = doubtAbout(left) ?? doubtAbout(right) ?? machine.unknown(`the operator ${operator}`);
  return new Unknown(why, holdsSchema ? "anything" : "data");
}

export function unary(operator: string, value: Value, machine: Machine): Value {
  if (operator !== "not" && value instanceof Thing && value.operate) return value.operate(undefined, machine);
  const truth = operator === "not" ? truthOf(value) : undefined;
  if (truth !== undefined) return !truth;
  const result =
    operator === "-" || operator === "+" ? calculate("*", plain(value), Number(`${operator}1`)) : undefined;
  return result ?? doubtAbout(value)?.asData() ?? machine.unknown(`the operator ${operator}`, "data");
}
