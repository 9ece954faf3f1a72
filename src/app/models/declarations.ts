// Finds where a constant is declared. This is all that a model sees of other files, and it sees only their outlines.
import { attempt, SchemanoteError } from "../../errors.js";
import type { Snapshot } from "../../git/snapshot.js";
import type { Value } from "../../ruby/values.js";
import { remember } from "../../util/collections.js";
import { isNamedFor, type CodeFiles } from "./code-files.js";
import { lastPart, meaningsOf, namespaceOf, withNamespaces } from "./names.js";
import { outlineOf, type Scope } from "./outline.js";

export { fileKey } from "./code-files.js";

/** A scope, and the file that it is in: a constant may also be declared beside its use. */
export interface Site {
  readonly path: string;
  readonly scope: Scope;
}

export type Declared =
  | { readonly kind: "scope"; readonly name: string; readonly sites: readonly Site[] }
  | { readonly kind: "value"; readonly name: string; readonly value: Value; readonly site: Site };

export class Declarations {
  private readonly sitesByPath = new Map<string, Site[] | SchemanoteError>();
  private readonly elsewhere = new Map<string, Declared | undefined>();

  constructor(
    private readonly snapshot: Pick<Snapshot, "read">,
    private readonly files: CodeFiles,
  ) {}

  outline(path: string): readonly Scope[] {
    return outlineOf(this.snapshot.read(path), path);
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
    const isBeside = from !== "" && this.among(this.sitesAt(from), name) !== undefined;
    if (isBeside) return this.among(this.sitesIn(withNamespaces(name), from), name);
    // Every model asks for the same few bases and concerns.
    return remember(this.elsewhere, name, () => this.among(this.sitesIn(withNamespaces(name), ""), name));
  }

  private among(sites: readonly Site[], name: string): Declared | undefined {
    const bodies = sites.filter(({ scope }) => scope.name === name);
    if (bodies.length > 0) return { kind: "scope", name, sites: bodies };
    const owner = namespaceOf(name);
    const constant = lastPart(name);
    const site = sites.find(({ scope }) => scope.name === owner && scope.constants.has(constant));
    return site && { kind: "value", name, value: site.scope.constants.get(constant) ?? null, site };
  }

  /** Every scope in the files that may declare one of the names. `from` is "" for a class that has no file. */
  sitesIn(names: readonly string[], from: string): Site[] {
    const paths = new Set<string>();
    names.forEach((name) => this.files.declaring(name).forEach((path) => paths.add(path)));
    if (from) paths.add(from);
    let sites: Site[] = [];
    paths.forEach((path) => {
      const own = this.sitesOf(path);
      // A broken model may be the very file that is needed. Elsewhere it is likelier a template or a namesake.
      if (!(own instanceof SchemanoteError)) sites = sites.concat(own);
      else if (this.files.isAmongModels(path) && names.some((name) => isNamedFor(path, name))) throw own;
    });
    return sites;
  }

  /** The scopes of one file, its top level first; none if it is broken. */
  sitesAt(path: string): readonly Site[] {
    const sites = this.sitesByPath.get(path) ?? this.sitesOf(path);
    return sites instanceof SchemanoteError ? [] : sites;
  }

  private sitesOf(path: string): Site[] | SchemanoteError {
    return remember(this.sitesByPath, path, () => attempt(() => this.outline(path).map((scope) => ({ path, scope }))));
  }
}
