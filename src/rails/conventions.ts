import type { App } from "../app/app.js";
import type { ResolvedOptions } from "../app/config/resolve.js";
import { FILE_KINDS } from "../app/file-kinds.js";
import type { ExpectedBlock } from "../block/expected.js";
import { wrappersOf } from "../block/render.js";
import type { Block, Subject } from "../block/subject.js";
import type { Placement } from "../source/placement.js";
import { once } from "../util/collections.js";
import { evidenceIn } from "./infer/content.js";
import { NOTHING_INFERRED, type Inferred } from "./infer/sample.js";
import { Styles, type AppStyle } from "./style.js";

/** How one app writes its blocks, and where: its config, and what has been inferred where that is silent. */
export class Conventions {
  /** That of a new block. */
  readonly style: AppStyle;
  private readonly styles: Styles;

  /** `inferred` is absent where the config settles everything. */
  constructor(
    app: App,
    readonly inferred: Inferred | undefined,
  ) {
    this.styles = new Styles(app);
    this.style = this.styles.given(inferred?.content() ?? {});
  }

  readonly wrappers = once(() => wrappersOf(this.styles.given(this.inferred?.wrappers() ?? {}).options));

  private readonly positions = once(() => this.styles.given(this.inferred?.positions() ?? {}).options);

  private readonly exclusions = once(() => this.styles.given(this.inferred?.exclusions() ?? {}).options);

  /** Where the config leaves them open, an existing block keeps its own format and sections. */
  styleFor(subject: Subject, block: Block | undefined): AppStyle {
    if (!this.inferred || !block) return this.style;
    return this.styles.given({ ...this.inferred.content(), ...evidenceIn(block) }, { subject, block });
  }

  /** Every option that holds for a file with this block, and where it came from. */
  optionsFor(block: Block | undefined): ResolvedOptions {
    const { content, wrappers, positions, exclusions } = this.inferred ?? NOTHING_INFERRED;
    return this.styles.given({
      ...content(),
      ...wrappers(),
      ...positions(),
      ...exclusions(),
      ...(block && evidenceIn(block)),
    });
  }

  expected(subject: Subject, existing?: Block): ExpectedBlock {
    return this.styles.expected(subject, this.styleFor(subject, existing));
  }

  /** False where the app's other files show that one of this kind gets no block. */
  wantsBlockIn(kind: string, isStiSubclass = false): boolean {
    const options = this.exclusions();
    if (isStiSubclass && options.exclude_sti_subclasses) return false;
    return FILE_KINDS.find(({ name }) => name === kind)?.isOn(options) ?? true;
  }

  placementOf(kind: string, className?: string): Placement {
    const [options, { traits }] = [this.positions(), this.style];
    const own = { model: "position_in_class", additional: "position_in_additional_file_patterns" } as const;
    const option = own[kind as keyof typeof own] ?? FILE_KINDS.find(({ name }) => name === kind)?.position;
    return {
      position: option ? options[option] : "before",
      nestedClass: options.nested_position && kind === "model" ? className : undefined,
      traits,
    };
  }
}
