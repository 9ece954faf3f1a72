// The Python files of a snapshot, as modules.
import { attempt, SchemanoteError } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { compareText } from "../util/text.js";
import { joinPath, parentOf, startingWith } from "../util/paths.js";
import type { PythonFiles } from "./python/python-files.js";
import type { Location, SkimmedImport, Sources } from "./runtime/modules.js";
import { isStandard } from "./runtime/externals.js";
import { External, Unknown } from "./runtime/values.js";

/** A module outside the models' package is followed only if it has one of these words, or a name of it is needed. */
const DECLARING =
  /(?<!\.)__table(?:name|_args)?__|\.append_(?:column|constraint)\(|__mapper_args__|\b(?:mapped_column|Column|Index|UniqueConstraint|ForeignKeyConstraint|relationship|compiles|map_imperatively)\(|\bMapped\[|_parent_attach|instrument_class|after_mapper_constructed|\.naming_convention|type_annotation_map|== Schema Information/;
const IMPORT_LINE = /^(?:from +([\w.]+) +import *(\([^()]*\)|(?:\\\r?\n|.)*)|import +(.*))/gm;

export function locateIn(snapshot: Snapshot, roots: readonly string[], name: string): Location | undefined {
  const stems = roots.map((root) => joinPath(root, name.replaceAll(".", "/")));
  const path = stems.flatMap((stem) => [`${stem}/__init__.py`, `${stem}.py`]).find((it) => snapshot.has(it));
  if (path) return { path, isPackage: path.endsWith("/__init__.py") };
  // A plain folder is a package too, but only where no library has its name.
  if (name === "sqlalchemy" || isStandard(new External(name))) return undefined;
  const folder = stems.find((stem) => pythonFilesIn(snapshot, stem).length > 0);
  return folder === undefined ? undefined : { path: undefined, isPackage: true, folder };
}

export function pythonFilesIn({ paths }: Snapshot, folder: string): string[] {
  return startingWith(paths, folder && `${folder}/`).filter((path) => path.endsWith(".py"));
}

export function folderOf({ path, isPackage, folder }: Location): string | undefined {
  return folder ?? (isPackage && path ? parentOf(path) : undefined);
}

export class SnapshotSources implements Sources {
  /** Every file that has been read. */
  readonly opened = new Set<string>();
  /** Every module that has been looked for. */
  readonly sought = new Set<string>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly roots: readonly string[],
    private readonly models: string,
    private readonly files: PythonFiles,
  ) {}

  isAmongModels(name: string): boolean {
    return `${name}.`.startsWith(`${this.models}.`);
  }

  locate(name: string): Location | undefined {
    this.sought.add(name);
    return locateIn(this.snapshot, this.roots, name);
  }

  statementsOf(path: string): ReturnType<Sources["statementsOf"]> {
    // protoc's output is long, and makes all its values at run time from a serialised descriptor.
    if (path.endsWith("_pb2.py")) return new Unknown(`the generated module ${path}`, "data");
    return attempt(() => this.files.open(path, this.read(path)).statements());
  }

  skim(name: string, path: string): SkimmedImport[] | undefined {
    const bytes = this.isAmongModels(name) ? undefined : attempt(() => this.read(path));
    const text = bytes instanceof SchemanoteError ? undefined : bytes?.toString("latin1");
    if (text === undefined || DECLARING.test(text)) return undefined;
    const namesIn = (list: string) =>
      list
        .replace(/#.*/g, "")
        .split(",")
        .flatMap((part) => /[\w.]+/.exec(part) ?? []);
    return [...text.matchAll(IMPORT_LINE)].flatMap(([, from, names, modules]) =>
      from ? { module: from, names: namesIn(names!) } : namesIn(modules!).map((module) => ({ module, names: [] })),
    );
  }

  /** A package's modules at any depth, in the order of `pkgutil.walk_packages`, which passes over plain folders. */
  walk(name: string, location: Location): string[] {
    const folder = folderOf(location);
    const entries =
      folder === undefined ? [] : pythonFilesIn(this.snapshot, folder).map((it) => it.slice(folder.length + 1));
    const children = entries.flatMap((entry) => /^(?!__init__)[^/.]+(?:\.py$|(?=\/__init__\.py$))/.exec(entry) ?? []);
    return children.toSorted(compareText).flatMap((child) => {
      const inner = `${name}.${child.replace(/\.py$/, "")}`;
      return [
        inner,
        ...(child.endsWith(".py")
          ? []
          : this.walk(inner, { path: undefined, isPackage: true, folder: `${folder}/${child}` })),
      ];
    });
  }

  private read(path: string): Buffer {
    this.opened.add(path);
    return this.snapshot.read(path);
  }
}
