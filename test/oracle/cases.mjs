// Which gems are run, under which options.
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
  versions.split(" ").map((version) => ({ gem: { name, version }, options }));

export const CASES = [
  ...casesOf("annotate", "usual", "2.7.1 2.7.4 3.0.3 3.1.0 3.1.1 3.2.0"),
  ...casesOf("annotate", "markdown", "3.2.0"),
  ...casesOf("annotaterb", "usual", "4.1.0 4.4.0 4.5.0 4.13.0 4.18.0 4.23.0 4.25.0"),
  ...casesOf("annotaterb", "everything", "4.10.0 4.16.0 4.22.0 4.24.0 4.26.0"),
  ...casesOf("annotaterb", "markdown", "4.24.0"),
  ...casesOf("annotaterb", "rightmost", "4.26.0"),
];

/** These print a default as the database spells it, which schema.rb does not keep, so their blocks need only be accepted. */
export const PRINTS_RAW_DEFAULTS = ["3.1.0", "4.1.0"];

export function configFiles({ gem, options }, railsVersion, database) {
  // The gem fails on a virtual column of MySQL's.
  const entries = Object.entries(OPTIONS[options]).filter(
    ([key]) => key !== "show_virtual_columns" || database !== "mysql",
  );
  const rake = `require "annotate"\ntask(:set_annotation_options) do\n  Annotate.set_defaults(${entries.map(([key, value]) => `"${key}" => "${value}"`).join(", ")})\nend\n`;
  return {
    "Gemfile.lock": `GEM\n  specs:\n    activerecord (${railsVersion})\n    ${gem.name} (${gem.version})\n`,
    ".annotaterb.yml": gem.name === "annotaterb" ? entries.map(([key, value]) => `:${key}: ${value}\n`).join("") : null,
    "lib/tasks/annotate.rake": gem.name === "annotate" ? rake : null,
  };
}
