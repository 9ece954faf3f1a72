import type { App } from "../app/app.js";
import { OPTION_NAMES } from "../app/config/options.js";
import { FILE_KINDS } from "../app/file-kinds.js";
import type { Layout } from "../app/layout.js";
import type { Block, Format, Subject } from "../block/subject.js";
import type { Placement } from "../source/placement.js";
import { remember } from "../util/collections.js";
import { expectationOf, type Expectation } from "./expectation.js";
import { EVERYTHING_SHOWN, evidenceIn, inFormat } from "./infer/content.js";
import { inferFolders, inferOptions } from "./infer/sample.js";
import { asSettings, Styles, type AppStyle, type Evidence } from "./style.js";

/** A file that should carry a model's block. */
export interface Target {
  readonly path: string;
  /** "model", or the name of a kind of related file. */
  readonly kind: string;
  readonly annotator: Annotator;
  readonly expectation: Exclude<Expectation, { kind: "leftAlone" }>;
}

export type BlockTarget = Target & { readonly expectation: { readonly kind: "block"; readonly subject: Subject } };

export function expectsBlock(target: Target): target is BlockTarget {
  return target.expectation.kind === "block";
}

/** Says what the gem would write in one app of one snapshot, and where. */
export class Annotator {
  readonly layout: Layout;
  readonly styles: Styles;
  /** Whether the config leaves any option, or the gem's version, to be inferred. */
  readonly isUnsettled: boolean;
  private readonly expectations = new Map<string, Expectation>();
  private inferred: Evidence | undefined;
  private readonly sure = new Map<Format, readonly AppStyle[]>();

  private constructor(
    readonly app: App,
    private readonly folders: Evidence,
  ) {
    this.layout = folders.model_dir ? app.layoutFor(app.options(asSettings(app, folders))) : app.layout;
    this.styles = new Styles(app);
    this.isUnsettled = app.config.formerTraits !== undefined || OPTION_NAMES.some((name) => app.isUnsettled(name));
  }

  /** The app's setup files must be loaded. */
  static async open(app: App): Promise<Annotator> {
    return new Annotator(app, await inferFolders(app, app.roots));
  }

  async load(models: readonly string[], onRead?: () => void): Promise<void> {
    if (models.length === 0) return;
    await this.app.snapshot.load([...models, ...this.app.likelyPaths]);
    await this.app.models.declarations.load(models, onRead);
    await this.app.loadDumps();
  }

  get needsInference(): boolean {
    return this.isUnsettled && !this.inferred;
  }

  /** `twin` is the same app in another snapshot, whose blocks then speak for this one. */
  async infer(twin?: Annotator): Promise<void> {
    if (!this.needsInference) return;
    await twin?.infer();
    this.inferred = twin?.inferred ?? (await inferOptions(this));
  }

  expectationOf(path: string): Expectation {
    return remember(this.expectations, path, () => expectationOf(this.app, path));
  }

  /** The model's own file first. */
  targetsOf(path: string): Target[] {
    const expectation = this.expectationOf(path);
    if (expectation.kind === "leftAlone") return [];

    const files = [{ path, kind: "model" }, ...this.layout.relatedFiles(path, expectation.names)];
    return files
      .filter((file) => !this.layout.isExcluded(file.path))
      .map((file) => ({ path: file.path, kind: file.kind, annotator: this, expectation }));
  }

  /**
   * Inferring options takes a sample of the app's models. A block needs none of that if it is right in each of
   * these styles: under the gem's defaults, and with every option that could add a row to it.
   */
  sureStyles(format: Format): readonly AppStyle[] {
    const extras = this.isUnsettled ? [{}, EVERYTHING_SHOWN] : [{}];
    return remember(this.sure, format, () =>
      extras.map((extra) => this.styles.given({ ...inFormat(format), ...extra })),
    );
  }

  styleFor(subject?: Subject, block?: Block): AppStyle {
    const evidence = this.isUnsettled ? { ...this.folders, ...this.inferred, ...(block && evidenceIn(block)) } : {};
    return this.styles.given(evidence, subject && block && { subject, block });
  }

  /** False where the app's other blocks show that such a file gets none. */
  wantsBlockIn({ kind, expectation }: Target): boolean {
    const { options } = this.styleFor();
    if (expectation.kind === "block" && expectation.isStiSubclass && options.exclude_sti_subclasses) return false;
    return FILE_KINDS.find(({ name }) => name === kind)?.isOn(options) ?? true;
  }

  placementOf(kind: string, className?: string): Placement {
    const { options, traits } = this.styleFor();
    const own =
      kind === "model"
        ? "position_in_class"
        : kind === "additional"
          ? "position_in_additional_file_patterns"
          : undefined;
    const option = own ?? FILE_KINDS.find(({ name }) => name === kind)?.position;
    return {
      position: option ? options[option] : "before",
      nestedClass: options.nested_position && kind === "model" ? className : undefined,
      traits,
    };
  }
}
