// Finds where a constant is declared, by the file names that Rails' autoloader requires.
import { attempt, SchemanoteError, unlessBroken } from "../../errors.js";
import type { Snapshot } from "../../git/snapshot.js";
import type { Value } from "../../ruby/values.js";
import { append, remember } from "../../util/collections.js";
import { baseName, parentOf } from "../../util/paths.js";
import { lastPart, looseName, meaningsOf, namespaceOf, withNamespaces } from "./names.js";
import { outlineOf, type Scope } from "./outline.js";
import { Trail } from "./trail.js";

/** A scope, and the file that it is in: a constant may also be declared beside its use. */
export interface Site {
  readonly path: string;
  readonly scope: Scope;
}

export type Declared =
  | { readonly kind: "scope"; readonly name: string; readonly sites: readonly Site[] }
  | { readonly kind: "value"; readonly name: string; readonly value: Value; readonly site: Site };

/** The name under which a file is looked for. An engine's file also speaks for its namespace. */
export function fileKey(path: string): string {
  const name =
    path.endsWith("/engine.rb") && !path.includes("models/")
      ? baseName(parentOf(path))
      : path.slice(path.lastIndexOf("/") + 1, -3);
  return name.replaceAll("_", "").toLowerCase();
}

export class Declarations {
  private readonly filesByKey = new Map<string, string[]>();
  private readonly filesByName = new Map<string, string[]>();
  private readonly sitesByPath = new Map<string, Site[] | SchemanoteError>();
  private readonly trail = new Trail();
  private readonly loaded = new Set<string>();

  /** `isModelFile`: such a file counts by its base name alone, because apps collapse folders of models. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly paths: readonly string[],
    private readonly isModelFile: (path: string) => boolean,
  ) {
    paths.forEach((path) => append(this.filesByKey, fileKey(path), path));
  }

  /** Reads the files and all that they refer to, one step away from them at a time. */
  async load(paths: readonly string[], onRead?: () => void): Promise<void> {
    const asked = new Set(paths);
    for (let wave = paths.filter((path) => !this.loaded.has(path)), step = 0; wave.length > 0; step++) {
      for (const path of wave) this.loaded.add(path);
      // A trail that still needs git after one step may go on for many, so that call fetches all it could lead to.
      await this.snapshot.load(wave, step > 1 ? this.paths : []);
      const next = new Set<string>();
      const follow = (name: string) => this.filesFor(name).forEach((path) => next.add(path));
      for (const path of wave) {
        this.outlineIfSound(path)?.forEach((scope) => this.trail.enter(scope, fileKey(path), follow));
        if (asked.has(path)) onRead?.();
      }
      wave = [...next].filter((path) => !this.loaded.has(path));
    }
  }

  outline(path: string): readonly Scope[] {
    return outlineOf(this.snapshot.read(path), path);
  }

  outlineIfSound(path: string): readonly Scope[] | undefined {
    return unlessBroken(() => this.outline(path));
  }

  /** A constant as written inside `nesting`, in the file `from`. `except` is a class whose superclass is being read. */
  resolve(written: string, nesting: readonly string[], from: string, except?: string): Declared | undefined {
    for (const name of meaningsOf(written, nesting)) {
      const found = name === except ? undefined : this.find(name, from);
      if (found) return found;
    }
    return undefined;
  }

  find(name: string, from: string): Declared | undefined {
    const sites = this.sitesIn(withNamespaces(name), from);
    const bodies = sites.filter(({ scope }) => scope.name === name);
    if (bodies.length > 0) return { kind: "scope", name, sites: bodies };
    const [owner, constant] = [namespaceOf(name), lastPart(name)];
    const site = sites.find(({ scope }) => scope.name === owner && scope.constants.has(constant));
    return site && { kind: "value", name, value: site.scope.constants.get(constant) ?? null, site };
  }

  /** Every scope in the files that may declare one of the names. */
  sitesIn(names: readonly string[], from: string): Site[] {
    const paths = new Set<string>();
    names.forEach((name) => this.filesFor(name).forEach((path) => paths.add(path)));
    let sites: Site[] = [];
    paths.add(from).forEach((path) => {
      const own = this.sitesOf(path);
      // A broken model may be the very file that is needed. Elsewhere it is likelier a template or a namesake.
      if (!(own instanceof SchemanoteError)) sites = sites.concat(own);
      else if (this.isModelFile(path) && names.some((name) => isNamedFor(path, name))) throw own;
    });
    return sites;
  }

  private sitesOf(path: string): Site[] | SchemanoteError {
    const read = () => attempt(() => this.outline(path).map((scope) => ({ path, scope })));
    return this.loaded.has(path) ? remember(this.sitesByPath, path, read) : read();
  }

  private filesFor(name: string): string[] {
    return remember(this.filesByName, name, () => {
      const namesakes = this.filesByKey.get(looseName(lastPart(name))) ?? [];
      return namesakes.filter((path) => this.isModelFile(path) || isNamedFor(path.replace(/\/engine\.rb$/, ""), name));
    });
  }
}

function isNamedFor(path: string, name: string): boolean {
  return `/${looseName(path)}`.endsWith(`/${looseName(name)}`);
}
