// One SELECT. Only its list and its FROM decide what the columns are, so the other clauses are stepped over.
import { Unreadable } from "../table.js";
import { evaluatorIn, unlessUnreadable, unwrapped } from "./evaluate.js";
import type { Expression } from "./expression.js";
import { readFrom } from "./from.js";
import { readExpression } from "./operators.js";
import type { Evaluator, Field } from "./rules.js";
import { changedRange, refuseTooManyColumns, type Scope } from "./scope.js";
import { keywords, type Stream } from "./stream.js";

const OPTIONS = keywords("ALL DISTINCT STRAIGHT_JOIN SQL_NO_CACHE SQL_BIG_RESULT SQL_SMALL_RESULT SQL_BUFFER_RESULT");
const CLAUSES = keywords("WHERE GROUP HAVING WINDOW ORDER LIMIT OFFSET FETCH FOR");

/** `stream` starts after the word SELECT. */
export function readSelect<Value>(stream: Stream, outer: Scope<Value>): readonly Field<Value>[] {
  if (stream.accept("DISTINCT", "ON")) stream.group();
  while (stream.acceptAny(OPTIONS));
  const list = stream.until((keyword) => (keyword === "FROM" ? !isDistinctFrom(stream) : startsClause(stream)));
  const from = stream.accept("FROM") ? stream.until(() => startsClause(stream)) : undefined;
  const range = from ? readFrom(from, outer) : { fields: [], named: [] };
  const scope = outer.withRange(changedRange(range, outer.reading.rules.grouping?.(list, stream)));
  const evaluator = evaluatorIn(scope);
  const fields: Field<Value>[] = [];
  for (const item of list.copy().split()) {
    if (item.keyword(item.length - 1) === "*") fields.push(...expandStar(item, scope));
    else fields.push(readItem(item, scope, evaluator));
    refuseTooManyColumns(fields.length);
  }
  return fields;
}

function isDistinctFrom(stream: Stream): boolean {
  return stream.keyword(-1) === "DISTINCT";
}

function startsClause(stream: Stream): boolean {
  if (!CLAUSES.has(stream.keyword()) || /^(?:\.|AS|WITHIN|INDEX|KEY)$/.test(stream.keyword(-1))) return false;
  // SQLite lets a column have one of these names, and MySQL has USE INDEX FOR ORDER BY.
  if (stream.adapter === "sqlite" && /^(?:OFFSET|FETCH|FOR)$/.test(stream.keyword())) return false;
  return stream.keyword(-1) !== "FOR" && (stream.keyword() !== "WINDOW" || stream.keyword(2) === "AS");
}

function expandStar<Value>(item: Stream, scope: Scope<Value>): readonly Field<Value>[] {
  const written = item.copy();
  const relation = scope.relation(item.length === 1 ? undefined : item.nameParts().at(-1)) ?? written.refuse();
  if (relation.unread === undefined) return relation.fields;
  throw new Unreadable(`it takes every column of ${relation.unread}, and those are not known`);
}

function readItem<Value>(item: Stream, scope: Scope<Value>, evaluator: Evaluator<Value>): Field<Value> {
  if (item.length > 2 && item.keyword(item.length - 2) === "AS") {
    const value = evaluator.valueOf({ kind: "unread", stream: item.take(item.length - 2) });
    item.next();
    return { name: item.name(), value };
  }
  const text = item.text();
  const field = unlessUnreadable(() => {
    const expression = readExpression(item);
    item.accept("AS");
    const name = item.done ? nameOf(expression, text, item, scope) : item.name();
    return item.done ? { name, value: evaluator.valueOf(expression) } : undefined;
  });
  return field ?? { name: undefined, value: scope.reading.rules.unknown };
}

/** For an item with no alias. The dumps of PostgreSQL and MySQL give one to all but a plain column. */
function nameOf<Value>(expression: Expression, text: string, { adapter }: Stream, scope: Scope<Value>) {
  const inner = unwrapped(expression);
  if (inner.kind === "column") return (adapter === "sqlite" && scope.column(inner.parts)?.name) || inner.parts.at(-1);
  if (adapter !== "postgresql") return text;
  if (inner.kind === "call") return inner.name;
  return /^(?:operation|predicate|number|string)$/.test(inner.kind) ? "?column?" : undefined;
}
