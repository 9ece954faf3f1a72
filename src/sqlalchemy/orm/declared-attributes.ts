// Which attributes a mapped class gets from its own body and from its mixins, and in which order.
import { remember } from "../../util/collections.js";
import type { PyClass } from "../runtime/classes.js";
import { Method, PyFunction } from "../runtime/functions.js";
import type { Machine } from "../runtime/machine.js";
import { argsOf, Thing, Unknown, type Value } from "../runtime/values.js";
import { mappedTypeOf, type Annotation } from "./annotations.js";
import { Column } from "./columns.js";
import { coreOf } from "./sql-expressions.js";

/** A function under `@declared_attr`, which runs once for each class that asks. */
export class DeclaredAttribute extends Thing {
  private readonly results = new Map<Value, Value>();
  private readonly getter: Value;

  /** One that `cascades` also runs for the heirs of a mapped class. */
  constructor(
    getter: Value,
    readonly cascades: boolean,
  ) {
    super();
    this.getter = getter instanceof Method ? getter.target : getter;
  }

  override get isSchema(): boolean {
    return true;
  }

  override bind(_: Value | undefined, owner: Value, machine: Machine): Value {
    return remember(this.results, owner, () => {
      const result = machine.call(this.getter, argsOf(owner));
      return this.getter instanceof Unknown ? new Unknown(this.getter.why) : result;
    });
  }

  returnAnnotation(machine: Machine): Value | undefined {
    return this.getter instanceof PyFunction ? this.getter.returnAnnotation(machine) : undefined;
  }
}

export interface Attribute {
  readonly value: Value;
  readonly annotation: Annotation | undefined;
}

/** `mixins`: the class's ancestors that are not mapped themselves, nearest first. */
export function attributesOf(made: PyClass, mixins: readonly PyClass[], machine: Machine): Map<string, Attribute> {
  const written = new Set(made.body.names.keys());
  const ownNames = namesOf(made);
  const hasFixedTable = written.has("__table__");
  // Each mixin's columns are copied into the class first, so that a declared_attr can refer to them.
  const copies = mixins.map((mixin) => copyColumns(mixin, made, hasFixedTable, machine));
  const copied = new Map(copies.flat());

  const attributes = new Map<string, Attribute>();
  for (const name of ownNames.filter((it) => !copied.has(it))) {
    const [stored, annotation] = [made.own(name) ?? null, annotationOf(made, name)];
    const implied = stored === null && !hasFixedTable ? impliedColumn(annotation, machine) : undefined;
    if (implied) made.body.set(name, implied);
    if (stored instanceof DeclaredAttribute) attributes.set(name, declared(stored, made, made, machine));
    else if (implied || written.has(name)) attributes.set(name, { value: implied ?? stored, annotation });
  }
  for (const [at, mixin] of mixins.entries()) {
    for (const [name, { value, annotation }] of copies[at]!)
      attributes.set(name, { value, annotation: annotation ?? annotationOf(made, name) });
    for (const name of namesOf(mixin)) {
      const stored = mixin.own(name);
      if (stored instanceof Unknown && made.stored(name) === stored)
        attributes.set(name, { value: stored, annotation: undefined });
      if (!(stored instanceof DeclaredAttribute)) continue;
      const nearest = stored.cascades ? stored : made.stored(name);
      if (nearest instanceof DeclaredAttribute && (stored.cascades || !attributes.has(name))) {
        const { value, annotation } = declared(nearest, mixin, made, machine);
        attributes.set(name, { value, annotation: annotationOf(made, name) ?? annotation });
      }
    }
  }
  return attributes;
}

function declared(attribute: DeclaredAttribute, owner: PyClass, made: PyClass, machine: Machine): Attribute {
  const value = attribute.bind(undefined, made, machine);
  const returns = attribute.returnAnnotation(machine);
  return { value, annotation: returns === undefined ? undefined : { value: returns, owner } };
}

function annotationOf(owner: PyClass, name: string): Annotation | undefined {
  const deferred = owner.body.annotations.get(name);
  // Reading it may mean following imports, which most attributes never need.
  return (
    deferred && {
      owner,
      get value() {
        return deferred.force() ?? null;
      },
    }
  );
}

function impliedColumn(annotation: Annotation | undefined, machine: Machine): Column | undefined {
  return annotation && mappedTypeOf(annotation, machine) !== undefined ? new Column(new Map(), true) : undefined;
}

function copyColumns(mixin: PyClass, made: PyClass, hasFixedTable: boolean, machine: Machine): [string, Attribute][] {
  return namesOf(mixin).flatMap((name) => {
    const [stored, annotation] = [mixin.own(name) ?? null, annotationOf(mixin, name)];
    if ((made.stored(name) ?? null) !== stored) return [];
    const column = coreOf(stored);
    const copy =
      column instanceof Column
        ? column.copy()
        : stored === null && !hasFixedTable
          ? impliedColumn(annotation, machine)
          : undefined;
    if (!copy) return [];
    made.body.set(name, copy);
    return [[name, { value: copy, annotation }]];
  });
}

/**
 * Python keeps a class's values and its annotations in two lists, so SQLAlchemy has to guess how they were
 * interleaved: it walks one list, and changes to the other whenever it first meets a name that is in both.
 */
function namesOf({ body }: PyClass): string[] {
  const lists = [[...body.names.keys()], [...body.annotations.keys()]];
  const shared = new Set(lists[1]!.filter((name) => body.names.has(name)));
  const names: string[] = [];
  for (let side = 0; ;) {
    const name = lists[side]!.shift();
    if (name === undefined) names.push(...lists[1 - side]!);
    if (name === undefined) break;
    if (shared.delete(name)) side = 1 - side;
    else names.push(name);
  }
  return [...new Set(names)].filter((name) => !/^_sa_|^__.*__$/.test(name));
}
