// Finds an app's mapped classes the way that sqlalchemy-annotate does, without running anything.
import { SchemanoteError } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { remember } from "../util/collections.js";
import type { App } from "./apps.js";
import { Describer, type Expectation } from "./blocks/expectation.js";
import { SqlAlchemy } from "./orm/library.js";
import { mappingOf, strangeness, type Mapping } from "./orm/mapping.js";
import type { PythonFiles } from "./python/python-files.js";
import { Machine } from "./runtime/machine.js";
import { Modules, type Module } from "./runtime/modules.js";
import { Deferred, forced } from "./runtime/scope.js";
import { folderOf, SnapshotSources } from "./sources.js";
import { versionsOf } from "./versions.js";

/** All that the declarations say, as plain data. */
export interface Program {
  /** By path, and then by the qualified name of a class. A module of the models' package is here even with none. */
  readonly files: ReadonlyMap<string, ReadonlyMap<string, Expectation>>;
  /** Of the files that had to be parsed and could not be. */
  readonly errors: ReadonlyMap<string, SchemanoteError>;
  /** Those made with `Table(...)` that no class is known to map. */
  readonly bareTables: ReadonlySet<string>;
  /** Whether adding, changing or deleting the file could alter any of this. */
  restsOn(path: string): boolean;
}

export function readProgram(snapshot: Snapshot, app: App, python: PythonFiles): Program {
  const { models } = app.options;
  if (models === undefined)
    throw new SchemanoteError(
      'models is not set; name the package of the models, as in models = "app.models"',
      app.place,
    );
  const sources = new SnapshotSources(snapshot, app.importRoots, models, python);
  const modules = new Modules(sources);
  const machine = new Machine(modules, (text) => python.expression(text));
  const library = (machine.library = new SqlAlchemy(machine));

  const top = modules.import(models, machine);
  if (!top)
    throw new SchemanoteError(
      `git has no module ${models} in ${app.root || "."}/ or ${app.importRoots[1]}/`,
      app.place,
    );
  for (const name of sources.walk(models, top.location))
    machine.apart({ path: "" }, () => modules.import(name, machine));
  const inPackage = [...modules.byName.values()].filter((it): it is Module => !!it && sources.isAmongModels(it.name));

  const all = () => library.classes.flatMap((made) => mappingOf(made) ?? []);
  const found = mappedMembers(inPackage, all());
  const describer = new Describer(app.options, versionsOf(snapshot, app.root), all(), library.compilers, machine);
  const files = new Map(
    inPackage.flatMap(({ location: { path } }) => (path ? [[path, new Map<string, Expectation>()]] : [])),
  );
  for (const mapping of found) {
    const { path } = mapping.type.body.module.location;
    if (path) remember(files, path, () => new Map()).set(mapping.type.qualifiedName, describer.expectationOf(mapping));
  }
  for (const made of library.classes) {
    const classes = files.get(made.body.module.location.path ?? "");
    const isSettled = made.extension ?? classes?.has(made.qualifiedName);
    const doubt = isSettled ? undefined : machine.apart(made.place, () => strangeness(made, machine));
    if (doubt) classes?.set(made.qualifiedName, describer.unsure(made, doubt));
  }

  const mapped = new Set(all().map(({ table }) => table));
  const folder = folderOf(top.location);
  return {
    files,
    errors: modules.errors,
    bareTables: new Set(library.tables.filter((table) => !mapped.has(table)).map(({ name }) => name)),
    restsOn: (path) =>
      sources.opened.has(path) ||
      (folder !== undefined && path.startsWith(`${folder}/`)) ||
      app.importRoots.some((root) => sources.sought.has(moduleNameOf(path, root))),
  };
}

function moduleNameOf(path: string, root: string): string {
  return path
    .slice(root ? root.length + 1 : 0)
    .replace(/(?:\/__init__)?\.py$/, "")
    .replaceAll("/", ".");
}

/** A class counts if a module of the package has it under any name, even if it is defined elsewhere. */
function mappedMembers(modules: readonly Module[], mappings: readonly Mapping[]): Set<Mapping> {
  const names = new Set(mappings.map(({ type }) => type.name));
  const bindings = modules.flatMap(({ scope }) => [...scope.names]);
  const likely = bindings.filter(([name, it]) => !(it instanceof Deferred) || names.has(it.importedName ?? name));
  const found = new Set(likely.flatMap(([, binding]) => mappingOf(forced(binding)) ?? []));
  // One that may or may not be defined has no certain name, and is skipped rather than passed over.
  for (const mapping of mappings) if (mapping.doubt && modules.includes(mapping.type.body.module)) found.add(mapping);
  return found;
}
