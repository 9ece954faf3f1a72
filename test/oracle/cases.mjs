// Which gems are run, under which options, and with which Rails on which server.
import { Dice } from "./dice.mjs";
import { RAILS, SERVERS } from "./programs.mjs";

const EVERYTHING = {
  show_indexes: true,
  show_foreign_keys: true,
  show_complete_foreign_keys: true,
  show_check_constraints: true,
  show_unique_constraints: true,
  show_exclusion_constraints: true,
  show_enums: true,
  show_virtual_columns: true,
  show_indexes_include: true,
  show_indexes_comments: true,
  simple_indexes: true,
  hide_default_column_types: "none",
  with_comment: true,
  classified_sort: false,
};
const USUAL = { show_indexes: true, show_foreign_keys: true, classified_sort: true, with_comment: true };
const OPTIONS = {
  usual: USUAL,
  everything: EVERYTHING,
  markdown: { ...EVERYTHING, format_markdown: true, position: "after" },
  rightmost: {
    ...USUAL,
    position_of_column_comment: "rightmost_column",
    enum_default_format: "both",
    position: "before_doc",
  },
};

const casesOf = (name, options, versions) =>
  versions.split(" ").map((version) => ({ name: `${name} ${version} ${options}`, gem: { name, version }, options }));

/** Between them, these print every fact about a table. Each pair of Rails and server gets one. */
const THOROUGH = casesOf("annotaterb", "everything", "4.24.0 4.26.0").map((one) => ({ ...one, isThorough: true }));
/** annotate does not install with Rails 8. */
const BEFORE_RAILS_8 = [
  ...casesOf("annotate", "usual", "2.7.1 2.7.4 3.0.3 3.1.0 3.1.1 3.2.0"),
  ...casesOf("annotate", "markdown", "3.2.0"),
  ...casesOf("annotaterb", "usual", "4.1.0 4.4.0 4.5.0"),
];
const RECENT = [
  ...casesOf("annotaterb", "usual", "4.13.0 4.18.0 4.20.0 4.23.0 4.25.0"),
  ...casesOf("annotaterb", "everything", "4.10.0 4.16.0 4.22.0"),
  ...casesOf("annotaterb", "markdown", "4.24.0"),
  ...casesOf("annotaterb", "rightmost", "4.26.0"),
];

/**
 * Every Rails on every server, each pair with a few of the cases, and every case in some pair. The seed decides which.
 * `gems` names versions to run on every pair instead.
 */
export function pairsFor(seed, gems) {
  const dice = new Dice(`${seed} cases`);
  const [thorough, old, recent] = [THOROUGH, BEFORE_RAILS_8, RECENT].map((cases) => dice.deck(cases));
  const chosen = [...THOROUGH, ...BEFORE_RAILS_8, ...RECENT].filter(({ gem }) => gems?.includes(gem.version));
  return Object.keys(SERVERS).flatMap((server) =>
    Object.keys(RAILS).map((rails, turn) => {
      const dealt = rails === "7.2" ? [thorough(), old(), old()] : [thorough(), recent()];
      const named = chosen.filter((one) => rails === "7.2" || !BEFORE_RAILS_8.includes(one));
      return { server, rails, turn, cases: gems ? named : dealt };
    }),
  );
}

export function configFiles({ gem, options }, { rails, ruby, adapter }) {
  // The gem fails on a virtual column of MySQL's.
  const entries = Object.entries(OPTIONS[options]).filter(
    ([key]) => key !== "show_virtual_columns" || adapter !== "mysql",
  );
  const rake = `require "annotate"\ntask(:set_annotation_options) do\n  Annotate.set_defaults(${entries.map(([key, value]) => `"${key}" => "${value}"`).join(", ")})\nend\n`;
  return {
    "Gemfile.lock": `GEM\n  specs:\n    activerecord (${rails})\n    ${gem.name} (${gem.version})\n\nRUBY VERSION\n   ruby ${ruby}\n`,
    ".annotaterb.yml": gem.name === "annotaterb" ? entries.map(([key, value]) => `:${key}: ${value}\n`).join("") : null,
    "lib/tasks/annotate.rake": gem.name === "annotate" ? rake : null,
  };
}
