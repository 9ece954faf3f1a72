// What a Python expression is worth, as far as the text tells. Nothing here runs the app: it is a model of it.
import type { Collection, Constant } from "../python/syntax.js";
import type { Machine } from "./machine.js";

export type Value = Constant | Thing;

export interface Args {
  readonly positional: readonly Value[];
  readonly keywords: ReadonlyMap<string, Value>;
  /** A `*` or `**` whose contents are not known. */
  readonly rest?: Unknown | undefined;
}

export function argsOf(...positional: Value[]): Args {
  return { positional, keywords: new Map() };
}

/** Any value but None, a boolean, an integer or a string. Undefined from a method means that it is not known. */
export abstract class Thing {
  attribute?(name: string, machine: Machine): Value | undefined;
  setAttribute?(name: string, value: Value, machine: Machine): void;
  call?(args: Args, machine: Machine): Value | undefined;
  item?(key: Value, machine: Machine): Value | undefined;
  /** What looping over it gives. */
  members?(machine: Machine): readonly Value[] | undefined;
  /** As `__get__`: what it gives when found in a class. `instance` is undefined if it was asked of the class. */
  bind?(instance: Value | undefined, owner: Value, machine: Machine): Value;
  /** An operator with this on one side. */
  operate?(other: Value | undefined, machine: Machine): Value;
  /** Code that cannot be followed has had the chance to change it. */
  distrust?(why: Unknown): void;
  /** Whether it is, or may be, part of a table's definition. */
  get isSchema(): boolean {
    return false;
  }
}

export class Unknown extends Thing {
  /**
   * `why` completes "it depends on". A `data` value is no column or constraint; a `foreign` one is what a library
   * from outside the repository returned. `options` are all that it may be, if that much is known.
   */
  constructor(
    readonly why: string,
    readonly sort: "data" | "foreign" | "anything" = "anything",
    readonly options?: readonly Value[],
  ) {
    super();
  }

  override get isSchema(): boolean {
    return this.sort !== "data";
  }

  /** Something that is worked out from this. */
  derived(): Unknown {
    return this.options ? new Unknown(this.why) : this;
  }

  asData(): Unknown {
    return new Unknown(this.why, "data");
  }
}

/** A name from outside the repository, such as `sqlalchemy.orm.Mapped` or `builtins.int`. */
export class External extends Thing {
  constructor(readonly path: string) {
    super();
  }

  get name(): string {
    return this.path.slice(this.path.lastIndexOf(".") + 1);
  }

  get library(): string {
    return this.path.split(".", 1)[0]!;
  }
}

/** A value of which only the `repr` is kept, such as a float. */
export class Printable extends Thing {
  constructor(readonly repr: string) {
    super();
  }
}

export class Native extends Thing {
  constructor(private readonly run: (args: Args, machine: Machine) => Value | undefined) {
    super();
  }

  override call(args: Args, machine: Machine): Value | undefined {
    return this.run(args, machine);
  }
}

/** A native function that returns None. */
export function procedure(run: (args: Args, machine: Machine) => unknown): Native {
  return new Native((args, machine) => {
    run(args, machine);
    return null;
  });
}

abstract class Container extends Thing {
  /** Why its contents may not be what is recorded. */
  doubt: Unknown | undefined;

  override distrust(why: Unknown): void {
    this.doubt ??= why;
  }
}

export class Sequence extends Container {
  constructor(
    readonly type: Collection,
    readonly items: Value[],
  ) {
    super();
  }

  override members(): readonly Value[] | undefined {
    return this.doubt ? undefined : this.items;
  }

  override distrust(why: Unknown): void {
    if (this.type !== "tuple") super.distrust(why);
  }
}

export class Dict extends Container {
  readonly entries: [key: Value, value: Value][] = [];
  /** The entries whose key is no Thing. */
  private readonly plain = new Map<Value, [Value, Value]>();

  constructor(entries: Iterable<readonly [Value, Value]> = []) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  get(key: Value): Value | undefined {
    return this.entryOf(key)?.[1];
  }

  set(key: Value, value: Value): void {
    if (key instanceof Unknown) this.distrust(key);
    const entry = this.entryOf(key) ?? [key, value];
    if (!this.entryOf(key)) this.entries.push(entry);
    if (!(key instanceof Thing)) this.plain.set(key, entry);
    entry[1] = value;
  }

  delete(key: Value): void {
    const entry = this.entryOf(key);
    if (entry) this.entries.splice(this.entries.indexOf(entry), 1);
    this.plain.delete(key);
  }

  override members(): readonly Value[] | undefined {
    return this.doubt ? undefined : this.entries.map(([key]) => key);
  }

  override item(key: Value): Value | undefined {
    return this.doubt ?? this.get(key);
  }

  private entryOf(key: Value): [Value, Value] | undefined {
    return key instanceof Thing ? this.entries.find(([known]) => isSame(known, key)) : this.plain.get(key);
  }
}

/** A type with arguments, such as `Mapped[int]`. A union's origin is `typing.Union`. */
export class Generic extends Thing {
  constructor(
    readonly origin: Value,
    readonly args: readonly Value[],
  ) {
    super();
  }

  override call(args: Args, machine: Machine): Value {
    return machine.call(this.origin, args);
  }
}

export function isExternal(value: Value | undefined, path: string): boolean {
  return value instanceof External && value.path === path;
}

const DEEPEST_COMPARISON = 20;

/** True only if the two are surely equal. */
export function isSame(a: Value | undefined, b: Value | undefined, depth = 0): boolean {
  if (a === b) return true;
  if (!(a instanceof Thing && b instanceof Thing) || depth > DEEPEST_COMPARISON) return false;
  const allSame = (left: readonly Value[], right: readonly Value[]) =>
    left.length === right.length && left.every((item, at) => isSame(item, right[at], depth + 1));
  if (a instanceof External) return isExternal(b, a.path);
  if (a instanceof Printable) return b instanceof Printable && a.repr === b.repr;
  if (a instanceof Sequence)
    return b instanceof Sequence && !a.doubt && !b.doubt && a.type === b.type && allSame(a.items, b.items);
  if (!(a instanceof Generic && b instanceof Generic) || !isSame(a.origin, b.origin, depth + 1)) return false;
  if (!isExternal(a.origin, "typing.Union") && !isExternal(a.origin, "typing.Literal")) return allSame(a.args, b.args);
  return a.args.length === b.args.length && a.args.every((arg) => b.args.some((it) => isSame(arg, it, depth + 1)));
}

export function isSchema(value: Value | undefined): boolean {
  return value instanceof Thing && value.isSchema;
}

/** One of several values, of which the text does not tell which. */
export function oneOf(values: readonly (Value | undefined)[], why: Unknown): Value {
  const [first] = values;
  if (first !== undefined && values.every((value) => isSame(value, first))) return first;
  const options = values.flatMap((value) => (value instanceof Unknown && value.options) || [value ?? null]);
  return new Unknown(why.why, values.some(isSchema) ? "anything" : "data", options.length > 16 ? undefined : options);
}

/** The unknown that a value is, or that makes its contents uncertain. */
export function doubtAbout(value: Value | undefined): Unknown | undefined {
  return value instanceof Unknown ? value : value instanceof Container ? value.doubt : undefined;
}
