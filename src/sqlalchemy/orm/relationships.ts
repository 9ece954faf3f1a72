// Where each relationship leads and in which direction, once every class is known.
import { append } from "../../util/collections.js";
import { PyClass } from "../runtime/classes.js";
import { PyFunction } from "../runtime/functions.js";
import type { Machine } from "../runtime/machine.js";
import { plain } from "../runtime/printing.js";
import { argsOf, doubtAbout, External, Generic, Sequence, Unknown, type Value } from "../runtime/values.js";
import { sqlThing } from "../types/names.js";
import { mappedTypeOf, withoutNone, type Annotation } from "./annotations.js";
import { Column } from "./columns.js";
import { mappingOf, type Mapping } from "./mapping.js";
import { Backref, type Relationship } from "./properties.js";
import { mentionsIn, type Mention } from "./sql-expressions.js";
import { targetOf } from "./references.js";
import { MetaData } from "./tables.js";

type Direction = "one-to-many" | "many-to-one" | "many-to-many";

export interface Link {
  readonly name: string;
  readonly target: string | Unknown;
  readonly direction: Direction | Unknown;
}

const REVERSED = {
  "one-to-many": "many-to-one",
  "many-to-one": "one-to-many",
  "many-to-many": "many-to-many",
} as const;
const SQL_WORDS = [
  "and_",
  "or_",
  "not_",
  "foreign",
  "remote",
  "func",
  "cast",
  "desc",
  "asc",
  "select",
  "true",
  "false",
];

export class Links {
  private readonly byMapping = new Map<Mapping, Link[]>();
  /** Why any class may have a backref that is not known. */
  private doubt: Unknown | undefined;

  constructor(
    mappings: readonly Mapping[],
    private readonly machine: Machine,
  ) {
    for (const mapping of mappings) {
      for (const [name, { value, annotation }] of mapping.relationships)
        machine.apart(mapping.type.place, () => this.add(mapping, name, value, annotation));
    }
  }

  /** With those that it inherits, or why they are not known. */
  of(mapping: Mapping): Link[] | Unknown {
    const hook = ["__declare_first__", "__declare_last__"].find((name) => mapping.type.stored(name) !== undefined);
    const doubt = this.doubt ?? mapping.line.find((it) => it.doubt)?.doubt ?? (hook ? new Unknown(hook) : undefined);
    const links = mapping.line.toReversed().flatMap((it) => this.byMapping.get(it) ?? []);
    return doubt ?? [...new Map(links.map((link) => [link.name, link])).values()];
  }

  private add(mapping: Mapping, name: string, relationship: Relationship, annotation: Annotation | undefined): void {
    const target = this.targetOf(mapping, relationship, annotation);
    const unknown = relationship.args.rest ?? this.machine.unknown(`the relationship ${name}`);
    const direction = (target && !relationship.args.rest && this.directionOf(mapping, target, relationship)) || unknown;
    append(this.byMapping, mapping, { name, target: target?.type.name ?? unknown, direction });

    const given = relationship.option("backref");
    const backName = plain(given instanceof Backref ? given.name : given instanceof Sequence ? given.items[0] : given);
    if (backName === null && !relationship.args.rest) return;
    if (!target || typeof backName !== "string") return void (this.doubt ??= doubtAbout(backName) ?? unknown);
    const back = direction instanceof Unknown ? direction : REVERSED[direction];
    append(this.byMapping, target, { name: backName, target: mapping.type.name, direction: back });
  }

  /** An argument may be a function, or code in a string that names classes and tables. */
  private resolved({ registry, type }: Mapping, value: Value): Value {
    if (value instanceof PyFunction) return this.machine.call(value, argsOf());
    if (typeof value !== "string") return value;
    const tables = registry.metadata instanceof MetaData ? registry.metadata.tables : [];
    const classes = registry.mappings.map((it) => [it.type.name, it.type] as const);
    const names = new Map<string, Value>([
      ...SQL_WORDS.map((word) => [word, sqlThing(word)] as const),
      ...tables,
      ...classes,
    ]);
    return this.machine.evaluateText(value, type.body.module, names);
  }

  private targetOf(
    mapping: Mapping,
    relationship: Relationship,
    annotation: Annotation | undefined,
  ): Mapping | undefined {
    let target = relationship.option("argument") ?? (annotation && mappedTypeOf(annotation, this.machine)) ?? null;
    for (target = withoutNone(target); target instanceof Generic;) target = withoutNone(target.args.at(-1) ?? null);
    if (target instanceof PyFunction) target = this.resolved(mapping, target);
    // After `import *`, a name that is not defined yet is taken for a library's.
    if (target instanceof External) target = target.name;
    if (typeof target !== "string") return mappingOf(target);
    const dotted = `.${target}`;
    const isNamed = ({ name, body }: PyClass) => `.${body.module.name}.${name}`.endsWith(dotted);
    const found = mapping.registry.mappings.filter(({ type }) => isNamed(type));
    return found.length === 1 ? found[0] : undefined;
  }

  private directionOf(from: Mapping, to: Mapping, relationship: Relationship): Direction | undefined {
    const secondary = relationship.option("secondary");
    if (secondary !== null) return secondary instanceof Unknown ? undefined : "many-to-many";
    const [join, given, remoteSide] = ["primaryjoin", "foreign_keys", "remote_side"].map((name) => {
      const option = relationship.option(name);
      const parts = (option instanceof Sequence ? option.items : [option]).map((it) => this.resolved(from, it));
      const mentions = parts.flatMap((part) => mentionsIn(part));
      return option === null ? undefined : mentions.length > 0 && mentions.every(isOfColumn) ? mentions : null;
    });
    if (join === null || given === null || remoteSide === null) return undefined;
    const marked = (mark: string) => join?.filter(({ marks }) => marks.includes(mark)) ?? [];
    const [near, far] = [columnsOf(from), columnsOf(to)];
    const named = [...(given ?? []), ...marked("foreign")].map(({ column }) => column as Column);
    const isJoined = (column: Column) => !join || join.some((mention) => mention.column === column);
    const keys = named.length > 0 ? named.filter(isJoined) : joiningKeys(from, to, isJoined);
    const remote = [...(remoteSide ?? []), ...marked("remote")].map(({ column }) => column);

    const answers = new Set(
      keys.map((key): Direction | undefined => {
        if (near.has(key) !== far.has(key)) return near.has(key) ? "many-to-one" : "one-to-many";
        if (!near.has(key) || (remote.length === 0 && from.table !== to.table)) return undefined;
        return remote.length === 0 || remote.includes(key) ? "one-to-many" : "many-to-one";
      }),
    );
    return answers.size === 1 ? [...answers][0] : undefined;
  }
}

function isOfColumn({ column }: Mention): boolean {
  return column instanceof Column && column.table !== undefined;
}

function columnsOf(mapping: Mapping): Set<Column> {
  return new Set(mapping.line.flatMap(({ table }) => table?.columns ?? []));
}

/** The columns of either class that refer to the other, apart from those that join an heir to its parent. */
function joiningKeys(from: Mapping, to: Mapping, isJoined: (column: Column) => boolean): Column[] {
  const pointing = (source: Mapping, goal: Mapping) => {
    const [own, theirs] = [columnsOf(source), columnsOf(goal)];
    return [...own].filter((column) =>
      column.table!.keysOf(column).some((key) => {
        const target = targetOf(key, column);
        const isInheritance =
          target && own.has(target) && target.table !== column.table && column.table!.primaryKey.includes(column);
        return target && theirs.has(target) && !isInheritance && isJoined(column) && isJoined(target);
      }),
    );
  };
  return [...pointing(from, to), ...pointing(to, from)];
}
