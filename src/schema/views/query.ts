// A whole query: its CTEs, and the arms of its UNION, INTERSECT or EXCEPT.
import { Unreadable } from "../table.js";
import { evaluatorIn } from "./evaluate.js";
import type { Field } from "./rules.js";
import { renamed, type Cte, type Scope } from "./scope.js";
import { readSelect } from "./select.js";
import { keywords, type Stream } from "./stream.js";

const SET_OPERATORS = keywords("UNION INTERSECT EXCEPT");
const QUANTIFIERS = keywords("ALL DISTINCT");

type Fields<Value> = readonly Field<Value>[];

/** How a CTE's query tells the CTE what it has so far, and learns that an arm has read it. */
interface Recursion<Value> {
  first?: Fields<Value>;
  reads: number;
}

export function readQuery<Value>(
  stream: Stream,
  outer: Scope<Value>,
  self: Recursion<Value> = { reads: 0 },
): Fields<Value> {
  const { rules, nesting } = outer.reading;
  return nesting.deeper(() => {
    const scope = stream.accept("WITH") ? readCtes(stream, outer) : outer;
    const arms: Fields<Value>[] = [];
    let anchors = 0;
    for (const arm of stream.split((keyword) => SET_OPERATORS.has(keyword))) {
      arm.acceptAny(QUANTIFIERS);
      arms.push(readArm(arm, scope));
      self.first ??= arms[0]!;
      if (self.reads === 0) anchors++;
    }
    if (arms.length <= 1) return arms[0] ?? stream.refuse();
    return byColumn(arms, (values) =>
      self.reads > 0 ? rules.recursive(values.slice(0, anchors), values) : rules.united(values),
    );
  });
}

function byColumn<Value>(arms: readonly Fields<Value>[], unite: (values: Value[]) => Value): Fields<Value> {
  const first = arms[0] ?? [];
  if (arms.some((arm) => arm.length !== first.length)) {
    throw new Unreadable("the parts of its query differ in their number of columns");
  }
  return first.map(({ name }, at) => ({ name, value: unite(arms.map((arm) => arm[at]!.value)) }));
}

function readArm<Value>(arm: Stream, scope: Scope<Value>): Fields<Value> {
  if (arm.atGroup) return readQuery(arm.group(), scope);
  if (arm.accept("SELECT")) return readSelect(arm, scope);
  if (!arm.accept("VALUES")) arm.refuse();
  const evaluator = evaluatorIn(scope);
  const nameAt = (at: number) => (arm.adapter === "mysql" ? `column_${at}` : `column${at + 1}`);
  const rows: Fields<Value>[] = [];
  do {
    arm.accept("ROW");
    const items = arm.group().split();
    rows.push(items.map((stream, at) => ({ name: nameAt(at), value: evaluator.valueOf({ kind: "unread", stream }) })));
  } while (arm.accept(","));
  return byColumn(rows, scope.reading.rules.united);
}

function readCtes<Value>(stream: Stream, outer: Scope<Value>): Scope<Value> {
  // On SQLite each CTE sees all the others, with or without the word.
  const seeAll = stream.accept("RECURSIVE") || stream.adapter === "sqlite";
  const ctes: Cte<Value>[] = [];
  const all = outer.withCtes(ctes);
  do {
    const name = stream.name();
    const names = stream.atGroup ? stream.nameList() : undefined;
    while (!stream.atGroup) stream.next();
    const body = stream.group();
    const added = readSearchAndCycle(stream, outer);
    const earlier = ctes.length;
    const scope = () => (seeAll ? all : outer.withCtes(ctes.slice(0, earlier)));
    ctes.push([name, lazyCte(name, body, scope, (fields) => [...renamed(fields, names), ...added])]);
  } while (stream.accept(","));
  return all;
}

function lazyCte<Value>(
  name: string,
  body: Stream,
  scope: () => Scope<Value>,
  finish: (fields: Fields<Value>) => Fields<Value>,
): () => Fields<Value> {
  let result: Fields<Value> | Unreadable | undefined;
  let self: Recursion<Value> | undefined;
  return () => {
    if (self && !result) {
      self.reads++;
      if (!self.first) throw new Unreadable(`${name} in its query is defined by itself`);
      return finish(self.first);
    }
    try {
      result ??= finish(readQuery(body, scope(), (self = { reads: 0 })));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      result = error;
    }
    if (result instanceof Unreadable) throw result;
    return result;
  };
}

/** PostgreSQL's `SEARCH ... SET a` and `CYCLE ... SET b USING c` add columns. */
function readSearchAndCycle<Value>(stream: Stream, scope: Scope<Value>): Field<Value>[] {
  const { unknown } = scope.reading.rules;
  const added: Field<Value>[] = [];
  const nameAfter = (word: string) => {
    stream.until((keyword) => keyword === word);
    stream.next();
    return stream.name();
  };
  if (stream.accept("SEARCH")) added.push({ name: nameAfter("SET"), value: unknown });
  if (stream.accept("CYCLE")) {
    const name = nameAfter("SET");
    const value = stream.keyword() === "TO" ? unknown : evaluatorIn(scope).valueOf({ kind: "boolean", text: "TRUE" });
    added.push({ name, value }, { name: nameAfter("USING"), value: unknown });
  }
  return added;
}
