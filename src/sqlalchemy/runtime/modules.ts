// Python's import system over a snapshot. A module is followed only if it may declare tables, or a name of it is needed.
import { SchemanoteError } from "../../errors.js";
import type { Statement } from "../python/syntax.js";
import type { Machine } from "./machine.js";
import { Deferred, forced, Scope, type Binding } from "./scope.js";
import { externalNamed, isStandard, starredName } from "./externals.js";
import { External, Thing, Unknown, type Value } from "./values.js";

export interface Location {
  /** Undefined for a folder with no `__init__.py`. */
  readonly path: string | undefined;
  readonly isPackage: boolean;
  readonly folder?: string;
}

export interface SkimmedImport {
  readonly module: string;
  readonly names: readonly string[];
}

export interface Sources {
  locate(name: string): Location | undefined;
  /** An Unknown for a module that is not worth reading. */
  statementsOf(path: string): readonly Statement[] | SchemanoteError | Unknown;
  /** The imports of a module that surely declares nothing; undefined if it has to be followed. */
  skim(name: string, path: string): readonly SkimmedImport[] | undefined;
}

export class Module extends Thing {
  readonly scope: Scope = new Scope("module", this);
  /** Libraries that it has imported `*` from, last first. */
  readonly starred: External[] = [];
  state: "found" | "imported" | "followed" = "found";
  /** Why it may have names that are not known. */
  failure: Unknown | undefined;

  constructor(
    readonly name: string,
    readonly location: Location,
  ) {
    super();
    this.scope.set("__name__", name);
    this.scope.set("__package__", this.packageName);
  }

  get packageName(): string {
    return this.location.isPackage ? this.name : this.name.slice(0, Math.max(0, this.name.lastIndexOf(".")));
  }

  /** `written` may start with dots. */
  absolute(written: string): string {
    const dots = /^\.*/.exec(written)![0].length;
    if (dots === 0) return written;
    const parts = this.packageName.split(".");
    return [...parts.slice(0, Math.max(0, parts.length - dots + 1)), written.slice(dots)].filter(Boolean).join(".");
  }

  override attribute(name: string, machine: Machine): Value | undefined {
    machine.modules.follow(this, machine);
    const own = forced(this.scope.names.get(name));
    if (own !== undefined) return own;
    return machine.modules.import(`${this.name}.${name}`, machine) ?? this.failure ?? this.fromStar(name);
  }

  override setAttribute(name: string, value: Value, machine: Machine): void {
    machine.modules.follow(this, machine);
    this.scope.set(name, machine.doubt?.derived() ?? value);
  }

  /** A library's names are not known, so one that is found nowhere else is taken to be among them. */
  fromStar(name: string): Value | undefined {
    return starredName(name, this.starred);
  }
}

export class Modules {
  readonly byName = new Map<string, Module | undefined>();
  /** Of the files that could not be parsed, by path. */
  readonly errors = new Map<string, SchemanoteError>();

  constructor(private readonly sources: Sources) {}

  /** Undefined if it is not in the repository. */
  import(name: string, machine: Machine): Module | undefined {
    const parent = name.slice(0, Math.max(0, name.lastIndexOf(".")));
    if (parent && !this.import(parent, machine)?.location.isPackage) return undefined;
    if (!this.byName.has(name)) {
      const location = this.sources.locate(name);
      this.byName.set(name, location && new Module(name, location));
    }
    const module = this.byName.get(name);
    if (module?.state !== "found") return module;
    module.state = "imported";
    const imports = module.location.path === undefined ? [] : this.sources.skim(name, module.location.path);
    if (!imports) this.follow(module, machine);
    // What it imports may declare tables, and the order of imports is the order of a shared table's columns.
    for (const { module: from, names } of imports ?? [])
      machine.nested(() => this.importFrom(module.absolute(from), names, machine));
    return module;
  }

  follow(module: Module, machine: Machine): void {
    const { path } = module.location;
    if (module.state === "followed" || path === undefined) return;
    module.state = "followed";
    const statements = this.sources.statementsOf(path);
    if (statements instanceof Unknown) module.failure = statements;
    else if (statements instanceof SchemanoteError) {
      this.errors.set(path, statements);
      module.failure = new Unknown(`${path}, which cannot be read`);
    } else {
      const result = machine.apart({ path }, () => machine.nested(() => machine.run(statements, module.scope)));
      if (result instanceof Unknown) module.failure = result;
    }
  }

  /** `import a.b`, which binds `a`, or `import a.b as c`. */
  moduleBinding(name: string, isAliased: boolean, machine: Machine): Value {
    const module = this.importFrom(name, [], machine);
    const top = name.split(".", 1)[0]!;
    return isAliased ? module : (this.import(top, machine) ?? externalNamed(top));
  }

  /** What `from module import names` binds each name to. */
  nameBindings(from: string, names: readonly string[], into: Module, machine: Machine): [string, Binding][] {
    const module = this.importFrom(into.absolute(from), names, machine);
    if (module instanceof Module && names[0] === "*") return this.publicNames(module, into, machine);
    if (module instanceof External && names[0] === "*") into.starred.unshift(module);
    if (module instanceof Unknown && names[0] === "*") into.failure ??= module;
    if (names[0] === "*") return [];
    if (!(module instanceof Module)) return names.map((name) => [name, machine.attribute(module, name)]);
    return names.map((name) => [name, new Deferred(() => module.attribute(name, machine), name)]);
  }

  private importFrom(name: string, names: readonly string[], machine: Machine): Value {
    const module = this.import(name, machine);
    if (module?.location.isPackage) for (const member of names) this.import(`${name}.${member}`, machine);
    if (module) return module;
    if (this.byName.get(name.split(".", 1)[0]!)?.location.path) return machine.unknown(`${name}, which is not tracked`);
    const library = new External(name);
    // An import of a library that may not be installed is what `try` is most often about.
    if (!isStandard(library) && library.library !== "sqlalchemy") machine.surprises++;
    return externalNamed(name);
  }

  private publicNames(module: Module, into: Module, machine: Machine): [string, Binding][] {
    this.follow(module, machine);
    const { names } = module.scope;
    const all = forced(names.get("__all__"));
    const listed = all === undefined ? undefined : machine.members(all);
    into.failure ??= module.failure;
    if (listed && !(listed instanceof Unknown)) {
      const wanted = listed.filter((name) => typeof name === "string");
      return this.nameBindings(module.name, wanted, into, machine);
    }
    into.starred.unshift(...module.starred.filter((library) => !into.starred.includes(library)));
    return [...names].filter(([name]) => !name.startsWith("_"));
  }
}
