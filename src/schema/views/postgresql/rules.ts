// On PostgreSQL a view's column has a type, and takes nothing else from the tables.
import { fingerprint } from "../../../util/collections.js";
import { unlessUnreadable, unwrapped } from "../evaluate.js";
import type { Call, Expression } from "../expression.js";
import type { Computed, Evaluator, Rules, Source } from "../rules.js";
import { isBuiltIn, typeOfBuiltIn } from "./functions.js";
import { typeOfOperation } from "./operators.js";
import { Routines } from "./routines.js";
import { isSameType, Types, UNKNOWN, type Value } from "./types.js";

export function postgresqlRules(source: Source): Rules<Value> {
  const types = new Types(source);
  const routines = new Routines(source, types);
  const untyped: Value = { ...types.named("text"), isUntyped: true };
  const fieldsOf = ({ row }: Value) => (typeof row === "string" ? routines.fieldsOf(row) : row);

  /** The server has cast all the arms to one type. So a cast with no size settles it, whatever the others are. */
  function ofChoice(arms: readonly Expression[], { valueOf }: Evaluator<Value>): Value {
    const values = arms.map(valueOf);
    const common = types.common(values);
    if (common.type || values.every(({ type }) => type)) return common;
    const known = values.filter(({ type }) => type);
    const isCast = (arm: Expression) => unlessUnreadable(() => unwrapped(arm))?.kind === "cast";
    const cast = values.find(
      (value, at) => value.type && isCast(arms[at]!) && isSameValue(value, types.unsized(value)),
    );
    return cast && known.every((value) => isSameValue(types.unsized(value), cast)) ? cast : UNKNOWN;
  }

  function ofCall(call: Call, evaluator: Evaluator<Value>): Value {
    const { name, schema, args, inside } = call;
    if (!schema && /^(?:coalesce|greatest|least)$/.test(name)) return ofChoice(args, evaluator);
    const returning = inside?.copy();
    returning?.until((keyword) => keyword === "RETURNING");
    // SQL's own JSON functions say what they give.
    if (name.startsWith("json") && returning?.accept("RETURNING")) {
      return types.written(
        returning
          .until(
            (keyword) =>
              /^(?:FORMAT|NULL|ERROR|DEFAULT|EMPTY|WITH|WITHOUT)$/.test(keyword) && returning.keyword(1) !== "TIME",
          )
          .text(),
      );
    }
    const values: Value[] = [];
    const at = (index: number) => (args[index] ? (values[index] ??= evaluator.valueOf(args[index])) : UNKNOWN);
    const isOwn = schema === "pg_catalog" || (source.qualifiesNames && !schema);
    const results = isOwn
      ? []
      : routines.results(
          name,
          schema,
          args.map((_, index) => () => at(index)),
        );
    if (isBuiltIn(name) && (results.length === 0 || !schema)) {
      const ordered = () => (call.ordered ? evaluator.valueOf(call.ordered) : UNKNOWN);
      results.push(typeOfBuiltIn({ call, types, at, all: () => args.map((_, index) => at(index)), ordered }));
    }
    // Which of several functions the server chose is not worked out, so they must agree.
    return results.every((result) => isSameValue(result, results[0]!)) ? (results[0] ?? UNKNOWN) : UNKNOWN;
  }

  function ofNumber(text: string): Value {
    if (!/^\d{1,19}$/.test(text)) return types.named("numeric");
    return types.named(BigInt(text) < 2n ** 31n ? "int4" : BigInt(text) < 2n ** 63n ? "int8" : "numeric");
  }

  function computed(expression: Computed, evaluator: Evaluator<Value>): Value {
    const { valueOf } = evaluator;
    switch (expression.kind) {
      case "string":
      case "null":
        return untyped;
      case "number":
        return ofNumber(expression.text);
      case "boolean":
      case "predicate":
        return types.named("bool");
      case "cast":
        return types.written(expression.type);
      case "case":
        return ofChoice(expression.results, evaluator);
      case "call":
        return ofCall(expression, evaluator);
      case "operation":
        return typeOfOperation(
          expression.operator,
          expression.operands.map((it) => () => valueOf(it)),
          types,
        );
      case "array":
        return expression.elements.length > 0 ? types.arrayOf(ofChoice(expression.elements, evaluator)) : UNKNOWN;
      case "subscript": {
        const container = valueOf(expression.operand);
        const isWhole = types.nameOf(container) === "jsonb" || (expression.isSlice && container.type?.array);
        return isWhole ? container : types.elementOf(container);
      }
      case "field":
        return fieldsOf(valueOf(expression.operand))?.find(({ name }) => name === expression.name)?.value ?? UNKNOWN;
      default:
        return UNKNOWN;
    }
  }

  const settled = (value: Value) => (value.isUntyped ? types.named("text") : value);

  return {
    missing: UNKNOWN,
    unknown: UNKNOWN,
    stored: (column) => (column.unknown?.includes("type") ? UNKNOWN : types.stored(column)),
    computed,
    united: (arms) => types.common(arms),
    // The server refuses a recursive query whose later arms would change a type.
    recursive: (anchors) => types.common(anchors),
    joined: (left, right) => types.common([left, right]),
    derived: settled,
    scalar: settled,
    rowsOf(call, { valueOf }) {
      const value = valueOf(call);
      // A dump names the columns of each function in FROM.
      return value.row ? unlessUnreadable(() => fieldsOf(value)) : value.type && [{ name: undefined, value }];
    },
    column: (name, { type }) =>
      type ? { ...type, name, nullable: true } : { type: "text", name, nullable: true, unknown: ["type"] },
  };
}

function isSameValue(a: Value, b: Value): boolean {
  return a.type && b.type ? isSameType(a.type, b.type) : a.type === b.type && fingerprint(a.row) === fingerprint(b.row);
}
