// A FROM clause: tables, subqueries and functions, and the joins between them.
import { Unreadable } from "../table.js";
import { evaluatorIn } from "./evaluate.js";
import { readCall } from "./operands.js";
import type { Field } from "./rules.js";
import { changed, changedRange, renamed, type Range, type Relation, type Scope } from "./scope.js";
import { keywords, type Stream } from "./stream.js";

/** PostgreSQL's own limit. */
const MOST_JOINED = 32_767;
const JOIN_WORDS = keywords(", NATURAL LEFT RIGHT FULL INNER CROSS OUTER JOIN STRAIGHT_JOIN");
const HINTS = keywords("TABLESAMPLE USE FORCE IGNORE INDEXED NOT PARTITION");
const NO_ALIAS = new Set([...JOIN_WORDS, ...HINTS, "ON", "USING"]);

export function readFrom<Value>(stream: Stream, outer: Scope<Value>): Range<Value> {
  const first = readSource(stream, outer);
  // A comma binds less than a JOIN, except on SQLite.
  let [listed, range]: [Range<Value> | undefined, Range<Value>] = [undefined, first];
  const all = () => (listed ? sideBySide(listed, range) : range);
  while (!stream.done) {
    const words = new Set<string>();
    while (JOIN_WORDS.has(stream.keyword())) words.add(stream.next().keyword);
    if (words.size === 0) stream.refuse();
    // What is further left is in view for a function or a LATERAL subquery.
    const right = readSource(stream, outer, all());
    if (words.has(",") && stream.adapter !== "sqlite") [listed, range] = [all(), right];
    else range = join(range, right, words, stream, outer);
  }
  return all();
}

function sideBySide<Value>(left: Range<Value>, right: Range<Value>): Range<Value> {
  if (left.fields.length + left.named.length > MOST_JOINED) throw new Unreadable("its query joins too many columns");
  return {
    fields: left.fields.concat(right.fields),
    unread: left.unread ?? right.unread,
    named: left.named.concat(right.named),
  };
}

function skipToNextJoin(stream: Stream, orCondition: boolean): void {
  // left(name, 1) is a function.
  const startsJoin = (keyword: string) =>
    JOIN_WORDS.has(keyword) &&
    stream.keyword(-1) !== "." &&
    !(/^(?:LEFT|RIGHT)$/.test(keyword) && stream.peek(1)?.kind === "group");
  stream.until((keyword) => startsJoin(keyword) || (orCondition && (keyword === "ON" || keyword === "USING")));
}

function join<Value>(
  first: Range<Value>,
  second: Range<Value>,
  words: ReadonlySet<string>,
  stream: Stream,
  { reading }: Scope<Value>,
): Range<Value> {
  const { rules, sameName } = reading;
  const keeps = words.has("FULL") ? "both" : words.has("RIGHT") ? "right" : "left";
  const left = keeps === "left" ? first : changedRange(first, rules.optional);
  const right = words.has("LEFT") || words.has("FULL") ? changedRange(second, rules.optional) : second;
  const find = ({ fields }: Range<Value>, name: string) => fields.find((field) => sameName(field.name, name));
  const natural = () => left.fields.flatMap(({ name }) => (name !== undefined && find(right, name) ? name : []));
  const shared = words.has("NATURAL") ? natural() : stream.accept("USING") ? stream.nameList() : [];
  skipToNextJoin(stream, false);
  const both = sideBySide(left, right);
  if (shared.length === 0) return both;

  const merge = (name: string): Field<Value> => {
    const [a, b] = [left, right].map((side) => find(side, name)?.value ?? rules.missing);
    return { name, value: rules.joined(a!, b!, keeps) };
  };
  const isShared = (field: Field<Value>) => shared.some((name) => sameName(field.name, name));
  const own = ({ fields }: Range<Value>) => fields.filter((field) => !isShared(field));
  // SQLite leaves a shared column in its place on the left; the others put it first.
  const start =
    stream.adapter === "sqlite"
      ? left.fields.map((field) => (isShared(field) ? merge(field.name!) : field))
      : [...shared.map(merge), ...own(left)];
  return { ...both, fields: [...start, ...own(right)] };
}

function readSource<Value>(stream: Stream, outer: Scope<Value>, left?: Range<Value>): Range<Value> {
  const { rules, nesting, query, relation } = outer.reading;
  const lateral = left ? outer.withRange(left) : outer;
  const isLateral = stream.accept("LATERAL");
  if (stream.adapter === "postgresql") stream.accept("ONLY");
  if (stream.atGroup) {
    const inside = stream.group();
    const range = inside.isQuery
      ? { fields: changed(query(inside, isLateral ? lateral : outer), rules.derived), named: [] }
      : nesting.deeper(() => readFrom(inside, lateral));
    return aliased(range, stream, outer);
  }
  const isList = stream.accept("ROWS", "FROM");
  const parts = isList ? ["rows"] : stream.nameParts();
  const name = parts.at(-1)!;
  let found: Relation<Value>;
  if (stream.atGroup) found = readFunctions(parts, isList, stream, lateral);
  else {
    const cte = parts.length === 1 ? outer.cte(name) : undefined;
    found = cte ? { fields: changed(cte, rules.derived) } : relation(parts);
  }
  return aliased({ ...found, named: [[name, found]] }, stream, outer);
}

function typed<Value>(type: string, scope: Scope<Value>): Value {
  return evaluatorIn(scope).valueOf({ kind: "cast", operand: { kind: "null", text: "NULL" }, type });
}

/** `(a, b)`, or with types, as in `(a integer, b text)`. */
function readColumnList<Value>(stream: Stream, scope: Scope<Value>): { name: string; value: Value | undefined }[] {
  return stream
    .group()
    .split()
    .map((item) => {
      const name = item.name();
      return {
        name,
        value: item.done ? undefined : typed(item.until((keyword) => keyword === "COLLATE").text(), scope),
      };
    });
}

function readFunctions<Value>(
  parts: readonly string[],
  isList: boolean,
  stream: Stream,
  scope: Scope<Value>,
): Relation<Value> {
  const { rules } = scope.reading;
  const rowsOf = (name: readonly string[], rest: Stream) => rules.rowsOf?.(readCall(name, rest), evaluatorIn(scope));
  const listed = (item: Stream) => {
    const rows = rowsOf(item.nameParts(), item);
    return item.accept("AS")
      ? readColumnList(item, scope).map(({ name, value }) => ({ name, value: value ?? rules.unknown }))
      : rows;
  };
  const rows = isList ? stream.group().split().map(listed) : [rowsOf(parts, stream)];
  if (stream.accept("WITH", "ORDINALITY")) rows.push([{ name: "ordinality", value: typed("bigint", scope) }]);
  return rows.every((fields) => fields !== undefined)
    ? { fields: rows.flat() }
    : { fields: [], unread: `${parts.join(".")}()` };
}

function aliased<Value>(range: Range<Value>, stream: Stream, scope: Scope<Value>): Range<Value> {
  const hasAs = stream.accept("AS");
  const alias =
    (hasAs && !stream.atGroup) || (stream.atName && !NO_ALIAS.has(stream.keyword())) ? stream.name() : undefined;
  const columns = stream.atGroup ? readColumnList(stream, scope) : undefined;
  if (HINTS.has(stream.keyword())) skipToNextJoin(stream, true);
  let relation: Relation<Value> = range;
  if (columns?.every((column): column is Field<Value> & { name: string } => column.value !== undefined))
    relation = { fields: columns };
  // Where some columns are not known, neither are the places of the others.
  else if (columns) {
    const names = columns.map(({ name }) => name);
    const unread = range.unread ?? range.named.find(([, { orderIsLost }]) => orderIsLost)?.[0];
    relation = unread === undefined ? { fields: renamed(range.fields, names) } : { fields: [], unread };
  }
  return {
    fields: relation.fields,
    unread: relation.unread,
    named: alias === undefined ? range.named : [[alias, relation]],
  };
}
