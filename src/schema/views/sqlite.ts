// SQLite gives a view's column the declared type of the column that it passes on, or the affinity of a cast, or none.
import type { ColumnType } from "../table.js";
import type { Field, Rules } from "./rules.js";

interface Value {
  readonly type?: ColumnType | undefined;
  /** What it holds, which decides the type of a UNION. */
  readonly holds?: "text" | "number" | "null" | undefined;
  /** A UNION whose arms differ has the type of its first; read by another query, it has not. */
  readonly isMixed?: boolean;
  readonly isCast?: boolean;
}

const UNKNOWN: Value = {};
const NO_TYPE: ColumnType = { type: "", isForeign: true };
const HOLDS_TEXT = /^(?:string|text)$/;
const HOLDS_NUMBER = /^(?:integer|bigint|decimal|float|boolean|date|datetime|time|json)$/;
/** They pass their argument on in some ways, and not in others. */
const TRANSPARENT = /^(?:likely|unlikely|likelihood|COLLATE)$/;

const AFFINITIES: readonly (readonly [RegExp, Value])[] = [
  [/int/i, { type: { type: "integer" }, holds: "number" }],
  [/char|clob|text/i, { type: { type: "text" }, holds: "text" }],
  [/blob/i, { type: { type: "binary" } }],
  [/real|floa|doub/i, { type: { type: "REAL", isForeign: true }, holds: "number" }],
  [/./, { type: { type: "NUM", isForeign: true }, holds: "number" }],
];

const isSame = (a: ColumnType | undefined, b: ColumnType) =>
  a?.type === b.type && a.limit === b.limit && a.precision === b.precision && a.scale === b.scale;

function united(arms: readonly Value[]): Value {
  const { type, holds, isCast } = arms[0]!;
  if (!type || (isCast && holds === "number") || arms.some((arm) => arm.isMixed)) return UNKNOWN;
  if (arms.every((arm) => isSame(arm.type, type)))
    return { type, holds: arms.every((arm) => arm.holds === holds) ? holds : undefined };
  const agree = type !== NO_TYPE && holds && arms.every((arm) => arm.holds === holds || arm.holds === "null");
  return agree && !type.isForeign ? { type, holds, isMixed: true } : UNKNOWN;
}

function passedOn({ type, holds, isMixed }: Value): Value {
  return isMixed ? UNKNOWN : { type, holds: type === NO_TYPE ? undefined : holds };
}

export const SQLITE_RULES: Rules<Value> = {
  missing: UNKNOWN,
  unknown: UNKNOWN,
  stored({ type, isForeign, limit, precision, scale }) {
    // Versions differ over a column that was declared with no type.
    if (type === "") return UNKNOWN;
    const holds = HOLDS_TEXT.test(type) ? "text" : HOLDS_NUMBER.test(type) ? "number" : undefined;
    return { type: { type, isForeign, limit, precision, scale }, holds };
  },
  computed(expression) {
    const { kind } = expression;
    if (kind === "cast") return { ...AFFINITIES.find(([pattern]) => pattern.test(expression.type))?.[1], isCast: true };
    const name = kind === "call" ? expression.name : kind === "operation" ? expression.operator : "";
    if (TRANSPARENT.test(name)) return UNKNOWN;
    return {
      type: NO_TYPE,
      holds: kind === "string" ? "text" : kind === "number" || kind === "null" ? kind : undefined,
    };
  },
  united,
  recursive: (_, arms) => united(arms),
  joined: (left, _, keeps) => (keeps === "left" ? left : UNKNOWN),
  derived: passedOn,
  scalar: passedOn,
  column: (name, { type }) =>
    type ? { ...type, name, nullable: true } : { ...NO_TYPE, name, nullable: true, unknown: ["type"] },
};

/** A second `id` becomes `id:1`. After the fourth, SQLite draws a number at random. */
export function withDistinctNames<Held>(fields: readonly Field<Held>[]): Field<Held>[] {
  const taken = new Set<string | undefined>();
  return fields.map(({ name: wanted, value }) => {
    if (wanted === undefined) return { name: wanted, value };
    const stem = wanted.replace(/:\d+$/, "");
    const name = [wanted, ...[1, 2, 3, 4].map((count) => `${stem}:${count}`)].find(
      (it) => !taken.has(it.toLowerCase()),
    );
    taken.add(name?.toLowerCase());
    return { name, value };
  });
}
