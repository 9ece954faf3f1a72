// The options and traits that a block is written under.
import { isUnsettled, type App } from "../app/app.js";
import type { Config } from "../app/config/config.js";
import { EXISTING_BLOCKS, isOptionName, type OptionName, type Options, type Settings } from "../app/config/options.js";
import type { ResolvedOptions } from "../app/config/resolve.js";
import type { Traits } from "../app/traits.js";
import { compare } from "../block/compare.js";
import { distance } from "../block/distance.js";
import { asComment } from "../block/escape.js";
import { expectedBlock, type ExpectedBlock } from "../block/expected.js";
import type { Block, Style, Subject } from "../block/subject.js";
import { SchemanoteError } from "../errors.js";
import { toRegExp } from "../ruby/regexp.js";
import { remember } from "../util/collections.js";
import { withPatternTimeLimit } from "../util/limits.js";

/** Options as an app's blocks suggest them. */
export type Evidence = Partial<Options> & {
  /** Most blocks are by the version that the app had before the locked one. */
  readonly byFormerGem?: boolean;
};

/** An existing block, and what it should be about. */
export interface Written {
  readonly subject: Subject;
  readonly block: Block;
}

export interface AppStyle extends Style, ResolvedOptions {}

export function asSettings(evidence: Evidence): Settings {
  const options = Object.entries(evidence).filter(([name]) => isOptionName(name));
  return new Map(options.map(([name, value]) => [name as OptionName, { value, place: EXISTING_BLOCKS }]));
}

/** The style that each piece of evidence would give one app, and what each style makes of a subject. */
export class Styles {
  private readonly byEvidence = new Map<string, readonly [locked: AppStyle, former: AppStyle | undefined]>();
  private readonly blocks = new Map<Style, Map<Subject, ExpectedBlock>>();
  private readonly distances = new Map<Written, Map<string, number>>();
  private readonly keys = new Map<Style, string>();

  /** `gem` is another version than the app's, where the blocks were written before an upgrade. */
  constructor(
    private readonly app: App,
    private readonly gem: Pick<Config, "traits" | "formerTraits" | "gemIsPinned"> = app.config,
  ) {}

  /** The locked gem's style, unless the block that is `written`, or else most blocks, are by the app's former gem. */
  given(evidence: Evidence, written?: Written): AppStyle {
    const [locked, former] = this.both(evidence);
    if (!former) return locked;
    const leaning = written ? this.leaningToFormer(evidence, written) : 0;
    return (leaning === 0 ? evidence.byFormerGem : leaning > 0) ? former : locked;
  }

  /** 1 if the block is nearer to the former gem's style than to the locked one's, -1 if further, else 0. */
  leaningToFormer(evidence: Evidence, written: Written): number {
    const [locked, former] = this.both(evidence);
    return former ? Math.sign(this.distance(written, locked) - this.distance(written, former)) : 0;
  }

  /** A model and its related files all ask for the same one. */
  expected(subject: Subject, style: Style): ExpectedBlock {
    const bySubject = remember(this.blocks, style, () => new Map<Subject, ExpectedBlock>());
    return remember(bySubject, subject, () => expectedBlock(subject, style));
  }

  /** Much evidence comes to the same options, as where it only confirms a default. */
  distance(written: Written, style: Style): number {
    const { subject, block } = written;
    const key = remember(this.keys, style, () => JSON.stringify([style.traits === this.gem.traits, style.options]));
    const known = remember(this.distances, written, () => new Map<string, number>());
    return remember(known, key, () => distance(block, compare(this.expected(subject, style), block, asComment).block));
  }

  private both(evidence: Evidence) {
    return remember(this.byEvidence, JSON.stringify(evidence), () => {
      const { traits, formerTraits } = this.gem;
      return [this.styleOf(evidence, traits), formerTraits && this.styleOf(evidence, formerTraits)] as const;
    });
  }

  private styleOf(evidence: Evidence, traits: Traits): AppStyle {
    const { app } = this;
    // Evidence counts only for the options that the config leaves open.
    const open = [...asSettings(evidence)].filter(([name]) => isUnsettled(app.config, name));
    const resolved = app.options(new Map([...app.folders, ...open]), traits);
    return { ...resolved, traits, gemIsPinned: this.gem.gemIsPinned, withoutIgnored: columnFilter(resolved) };
  }
}

function columnFilter({ options, origins }: ResolvedOptions): Style["withoutIgnored"] {
  const source = options.ignore_columns;
  if (!source) return (columns) => columns;
  const place = origins.get("ignore_columns");
  const pattern = toRegExp(source);
  if (!pattern) throw new SchemanoteError(`ignore_columns is not a valid regular expression: ${source}`, place);
  // The time limit costs a thread for each call, and only a pattern that repeats or branches a lot can need it.
  const isPlain = !/[*+?{\\]/.test(pattern.source) && pattern.source.split("(").length < 5;
  return (columns) => {
    const filter = () => columns.filter(({ name }) => !pattern.test(name));
    return isPlain ? filter() : withPatternTimeLimit(`ignore_columns (${source})`, place, filter);
  };
}
