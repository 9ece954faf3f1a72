// Infers the options that shape a block's text, by trying each against the blocks that the app has.
import { SECTION_TITLES, type Block, type Format, type SectionTitle } from "../../block/subject.js";
import type { Evidence, Styles, Written } from "../style.js";

/** A block may simply be stale, so that something it lacks proves less than something it has. */
export const VOTES = { toShow: 1, toReorder: 2, toHide: 3 } as const;

const SECTION_OPTIONS: Readonly<Record<SectionTitle, keyof Evidence>> = {
  Indexes: "show_indexes",
  "Foreign Keys": "show_foreign_keys",
  "Check Constraints": "show_check_constraints",
  "Unique Constraints": "show_unique_constraints",
  "Exclusion Constraints": "show_exclusion_constraints",
  Enums: "show_enums",
};

const showing = (titles: readonly SectionTitle[]): Evidence =>
  Object.fromEntries(titles.map((title) => [SECTION_OPTIONS[title], true]));

const TRIALS: readonly (readonly [votes: number, ...Evidence[]])[] = [
  [
    VOTES.toShow,
    ...SECTION_TITLES.map((title) => showing([title])),
    { with_comment: true },
    { position_of_column_comment: "rightmost_column" },
    { simple_indexes: true },
    { show_complete_foreign_keys: true },
    { show_indexes_include: true },
    { show_indexes_comments: true },
    { show_virtual_columns: true },
    { hide_limit_column_types: ["integer", "boolean"] },
    { hide_default_column_types: ["none"] },
  ],
  [
    VOTES.toReorder,
    { classified_sort: true },
    { classified_sort: true, grouped_polymorphic: true },
    { classified_sort: false, sort: true },
    { classified_sort: false, sort: false },
    { enum_default_format: "raw" },
    { enum_default_format: "both" },
  ],
  [
    VOTES.toHide,
    { show_indexes: false },
    { show_foreign_keys: false },
    { with_table_comments: false },
    { with_column_comments: false },
    { ignore_database_name: true },
    { ignore_columns: "^(created|updated)_at$" },
  ],
];

function inFormat(format: Format): Evidence {
  return { format_markdown: format === "markdown", format_yard: format === "yard", format_rdoc: format === "rdoc" };
}

/** What one block shows beyond doubt, whatever the app's other blocks do. */
export function evidenceIn({ format, titles, version }: Block): Evidence {
  return { ...inFormat(format), ...showing(titles), ...(version !== undefined && { include_version: true }) };
}

export function mostCommon<T>(items: readonly T[]): T | undefined {
  const count = (item: T) => items.filter((other) => other === item).length;
  return items.toSorted((a, b) => count(b) - count(a))[0];
}

export function inferContent(samples: readonly Written[], styles: Styles): Evidence {
  let evidence: Evidence = {
    ...inFormat(mostCommon(samples.map(({ block }) => block.format)) ?? "bare"),
    include_version: mostCommon(samples.map(({ block }) => block.version !== undefined)) ?? false,
  };
  const distanceOf = (sample: Written, tried: Evidence) =>
    styles.distance(sample, styles.given({ ...tried, ...inFormat(sample.block.format) }, sample));
  let distances = samples.map((sample) => distanceOf(sample, evidence));

  // Rows cannot be compared for order until the hidden ones are known, so a second round may find more.
  for (let round = 0, learned = true; round < 2 && learned; round++) {
    learned = false;
    for (const [needed, ...trials] of TRIALS) {
      for (const trial of trials) {
        if (distances.filter((value) => value > 0).length < needed) break;
        const tried = { ...evidence, ...trial };
        const gains = samples.filter(
          (sample, at) => distances[at]! > 0 && distanceOf(sample, tried) < distances[at]!,
        ).length;
        if (gains < needed) continue;
        const after = samples.map((sample) => distanceOf(sample, tried));
        const losses = after.filter((value, at) => value > distances[at]!).length;
        if (needed === VOTES.toHide ? losses > 0 : losses > gains) continue;
        [evidence, distances, learned] = [tried, after, true];
      }
    }
  }
  const leaning = samples.reduce((sum, sample) => sum + styles.leaningToFormer(evidence, sample), 0);
  return { ...evidence, byFormerGem: leaning > 0 };
}
