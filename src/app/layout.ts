// Which files of an app are models, and which other files carry a model's block.
import { SchemanoteError } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { unique } from "../util/collections.js";
import {
  isGlob,
  isWithin,
  joinPath,
  matchGlob,
  parentOf,
  relativeTo,
  resolveInside,
  startingWith,
} from "../util/paths.js";
import type { OptionName } from "./config/options.js";
import type { ResolvedOptions } from "./config/resolve.js";
import { OWN_CONFIG } from "./config/schemanote.js";
import { FILE_KINDS, type FileKind } from "./file-kinds.js";
import type { Traits } from "./traits.js";

export interface ModelNames {
  /** `admin/user` */
  readonly model: string;
  readonly plural: string;
  readonly table: string;
}

export interface RelatedFile {
  readonly path: string;
  readonly kind: string;
}

/** How a path fits a pattern for related files. */
export interface Fit {
  /** What `name` would be of the model. any: the pattern is too free to tell. */
  readonly by: "name" | "plural" | "any";
  readonly kind: string;
  readonly name: string;
}

interface Pattern extends Omit<RelatedFile, "path"> {
  /** From the repository root, with placeholders. */
  readonly template: string;
  /** The template's text and the names of its placeholders, in turn. */
  readonly parts: readonly string[];
  readonly root: string;
}

const CARRIES_BLOCKS = /\.(?:rb|yml)$/;
const PLACEHOLDER = /%(MODEL_NAME_WITHOUT_NS|MODEL_NAME|PLURALIZED_MODEL_NAME|TABLE_NAME)%/g;

export class Layout {
  readonly modelDirs: readonly string[];
  /** The folders that related files are looked for in. */
  readonly roots: readonly string[];
  /** Those whose folder has any file, which is a few of them in any one app. */
  private readonly inUse: readonly Pattern[];
  private models: readonly string[] | undefined;
  private excluded: ReadonlySet<string> | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly root: string,
    private readonly resolved: ResolvedOptions,
    private readonly traits: Traits,
    private readonly excludeGlobs: readonly string[],
  ) {
    const { options } = resolved;
    this.modelDirs = this.folders("model_dir", options.model_dir);
    this.roots = this.folders("root_dir", options.root_dir.length > 0 ? options.root_dir : [""]);
    const builtIn = FILE_KINDS.filter((kind) => kind.isOn(options)).flatMap((kind) => this.patternsOf(kind));
    const additional = options.additional_file_patterns.map((pattern) => ({
      template: this.inside("additional_file_patterns", pattern),
      root,
      kind: "additional",
    }));
    this.inUse = [...builtIn, ...additional]
      .filter(({ template }) => startingWith(snapshot.paths, template.replace(/[%*?[{].*/s, "")).length > 0)
      .map((pattern) => ({ ...pattern, parts: pattern.template.split(PLACEHOLDER) }));
  }

  /** In the order that the gem visits them. */
  get modelFiles(): readonly string[] {
    return (this.models ??= unique(
      this.modelDirs.flatMap((folder) =>
        startingWith(this.snapshot.paths, folder).filter((path) => this.isModelIn(folder, path)),
      ),
    ));
  }

  /** Each entry of a configured `model_dir` that has no Ruby file in it, in words. */
  get problems(): string[] {
    const place = this.resolved.origins.get("model_dir");
    const holdsRuby = (folder: string) =>
      startingWith(this.snapshot.paths, folder && `${folder}/`).some((path) => path.endsWith(".rb"));
    return (place ? this.resolved.options.model_dir : [])
      .filter((written) => !this.folders("model_dir", [written]).some(holdsRuby))
      .map((written) => new SchemanoteError(`model_dir has "${written}", which matches no Ruby file`, place).message);
  }

  isModelFile(path: string): boolean {
    return this.modelDirs.some((folder) => this.isModelIn(folder, path));
  }

  isExcluded(path: string): boolean {
    this.excluded ??= new Set(
      this.excludeGlobs.flatMap((glob) =>
        isGlob(glob)
          ? [glob, `${glob}/**`].flatMap((it) => matchGlob(it, this.snapshot.paths, { path: OWN_CONFIG }))
          : this.snapshot.paths.filter((it) => isWithin(glob, it)),
      ),
    );
    return this.excluded.has(path);
  }

  relatedFiles(modelPath: string, names: ModelNames): RelatedFile[] {
    const values: Readonly<Record<string, string>> = {
      MODEL_NAME: names.model,
      MODEL_NAME_WITHOUT_NS: names.model.slice(names.model.lastIndexOf("/") + 1),
      PLURALIZED_MODEL_NAME: names.plural,
      TABLE_NAME: names.table,
    };
    const ownRoot = this.traits.staysInOwnRoot ? this.rootOf(modelPath) : undefined;
    const files = new Map<string, RelatedFile>();
    for (const { template, parts, root, kind } of this.inUse) {
      if (ownRoot !== undefined && kind !== "additional" && root !== ownRoot) continue;
      let filled = "";
      for (let at = 0; at < parts.length; at++) filled += at % 2 ? values[parts[at]!] : parts[at];
      const paths =
        kind === "additional" && isGlob(template) ? this.globbed(filled) : this.snapshot.has(filled) ? [filled] : [];
      for (const path of paths)
        if (path !== modelPath && CARRIES_BLOCKS.test(path)) files.set(path, files.get(path) ?? { path, kind });
    }
    return [...files.values()];
  }

  /** The names that would make this a related file. */
  fitsOf(path: string): Fit[] {
    if (!CARRIES_BLOCKS.test(path)) return [];
    return this.inUse.flatMap(({ template, parts: [before = "", placeholder, after = "", another], kind }): Fit[] => {
      if (isGlob(template) || another || !placeholder) {
        return path.startsWith(before.replace(/[*?[{].*/, "")) ? [{ by: "any", kind, name: "" }] : [];
      }
      const fits = path.startsWith(before) && path.endsWith(after) && path.length > before.length + after.length;
      const name = path.slice(before.length, path.length - after.length);
      return fits ? [{ by: placeholder.startsWith("MODEL_NAME") ? "name" : "plural", kind, name }] : [];
    });
  }

  private globbed(glob: string): string[] {
    const prefix = glob.replace(/[*?[{].*/, "");
    const suffix = glob.replace(/.*[*?\]}]\/?/, "");
    const near = startingWith(this.snapshot.paths, prefix).filter((path) => path.endsWith(suffix));
    return near.length > 0 ? matchGlob(glob, near, this.resolved.origins.get("additional_file_patterns")) : [];
  }

  private rootOf(path: string): string {
    return this.roots.filter((root) => isWithin(root, path)).toSorted((a, b) => b.length - a.length)[0] ?? this.root;
  }

  private isModelIn(folder: string, path: string): boolean {
    if (!path.endsWith(".rb") || !isWithin(folder, path)) return false;
    return !relativeTo(folder, path).includes(this.resolved.options.ignore_model_sub_dir ? "/" : "concerns/");
  }

  private patternsOf(kind: FileKind): Omit<Pattern, "parts">[] {
    const templates = kind.templates(this.traits);
    return this.roots.flatMap((root) =>
      templates.map((template) => ({ template: joinPath(root, template), root, kind: kind.name })),
    );
  }

  private folders(option: OptionName, written: readonly string[]): string[] {
    const globs = written.map((folder) => this.inside(option, folder));
    const existing = globs.some(isGlob) ? foldersOf(this.snapshot.paths) : [];
    return unique(
      globs.flatMap((glob) => (isGlob(glob) ? matchGlob(glob, existing, this.resolved.origins.get(option)) : glob)),
    );
  }

  private inside(option: OptionName, written: string): string {
    const path = resolveInside(this.root, written);
    if (path !== undefined) return path;
    throw new SchemanoteError(
      `${option} has "${written}", which leads outside the repository`,
      this.resolved.origins.get(option),
    );
  }
}

function foldersOf(paths: readonly string[]): string[] {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = parentOf(path); folder && !folders.has(folder); folder = parentOf(folder)) folders.add(folder);
  }
  return [...folders].toSorted();
}
