// Each model's claim, expectation and files, worked out once for one app in one snapshot.
import type { App } from "../app/app.js";
import type { Database } from "../app/databases.js";
import type { ModelNames, RelatedFile } from "../app/layout.js";
import type { Models } from "../app/models/model.js";
import { attempt, SchemanoteError } from "../errors.js";
import { gathering } from "../git/reading.js";
import { append, once, remember } from "../util/collections.js";
import { baseName, isWithin, relativeTo } from "../util/paths.js";
import { refuseBinary } from "../util/text.js";
import { claimOf, skipMarkIn, type Claim } from "./claim.js";
import { expectationOf, type Expectation } from "./expectation.js";

/** The model, or a file that it builds on, is bad input. Its names and table are a guess, to say what went unchecked. */
export interface BrokenClaim {
  readonly kind: "broken";
  readonly error: SchemanoteError;
  readonly names: ModelNames;
  readonly database: Database;
  readonly tables: readonly string[];
}

export class Claims {
  private readonly claims = new Map<string, Claim | BrokenClaim>();
  private readonly expectations = new Map<string, Expectation>();
  private readonly files = new Map<string, readonly RelatedFile[]>();

  /** `sharedModels` are those of another snapshot with the same setup and outlines. */
  constructor(
    readonly app: App,
    private readonly sharedModels?: Models,
  ) {}

  get models(): Models {
    return this.sharedModels ?? this.app.models;
  }

  of(model: string): Claim | BrokenClaim {
    return remember(this.claims, model, () => {
      const { app } = this;
      if (!app.snapshot.has(model)) return { kind: "none", reason: "it is not there" };
      if (app.layout.isExcluded(model)) return { kind: "none", reason: "it is excluded in .schemanote.yml" };
      const claim = attempt(() => {
        const bytes = app.snapshot.read(model);
        refuseBinary(bytes, model);
        return skipMarkIn(bytes) ?? claimOf(app, model, this.models.at(model), this.ownersOf);
      });
      if (!(claim instanceof SchemanoteError)) return claim;
      // A broken schema or config is no one model's fault, and ends the run.
      if (!app.isCode(claim.path ?? "") || app.databases.all.some(({ dumpPath }) => dumpPath === claim.path))
        throw claim;
      return this.brokenClaim(model, claim);
    });
  }

  /** Of a model that is not broken. */
  expectationOf(model: string): Expectation {
    return remember(this.expectations, model, () => {
      const claim = this.of(model);
      if (claim.kind === "broken") throw claim.error;
      return claim.kind === "none" ? claim : expectationOf(this.app, claim);
    });
  }

  /** The files that would carry the model's block, its own first, each by its real path. */
  filesOf(model: string): readonly RelatedFile[] {
    return remember(this.files, model, () => {
      const { layout, snapshot } = this.app;
      const claim = this.of(model);
      if (claim.kind === "none") return [];
      const { aliases } = snapshot;
      const files = [{ path: model, kind: "model" }, ...layout.relatedFiles(model, claim.names)];
      return files
        .filter(({ path }) => !layout.isExcluded(path))
        .map((file) => (aliases.has(file.path) ? { ...file, path: aliases.get(file.path)! } : file));
    });
  }

  private readonly owners = once(() => {
    const owners = new Map<string, string[]>();
    for (const model of gathering(this.app.layout.modelFiles, (path) => attempt(() => this.models.at(path)))) {
      if (typeof model === "string" || model instanceof SchemanoteError || model.hasUnknownBase) continue;
      if (model.table.name !== undefined) append(owners, model.table.name, model.name);
    }
    return owners;
  });

  private readonly ownersOf = (table: string) => this.owners().get(table) ?? [];

  private brokenClaim(path: string, error: SchemanoteError): BrokenClaim {
    const { layout, inflector, databases, snapshot } = this.app;
    const folder = layout.modelDirs.findLast((dir) => isWithin(dir, path)) ?? "";
    const model = relativeTo(folder, path).slice(0, -3);
    const plural = inflector.pluralize(model);
    const bytes = attempt(() => snapshot.read(path));
    const written = bytes instanceof SchemanoteError ? undefined : /Table name: `?([^\s`(]+)/.exec(`${bytes}`)?.[1];
    const table = written ?? baseName(plural);
    return { kind: "broken", error, names: { model, plural, table }, database: databases.primary, tables: [table] };
  }
}
