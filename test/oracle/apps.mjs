// Seeded schemas and models, in the language of migrations.
import * as fc from "fast-check";

const COMMON = [
  ["string", "", 'default: "a\\\\b \\"q\\" \\#{x}"', 'default: ""', "limit: 40", 'default: "it\'s é"'],
  ["text", ""],
  ["integer", "", "default: 0", "default: -7", "limit: 2", "limit: 8, default: 9007199254740993"],
  ["bigint", "", "default: 1"],
  ["float", "", "default: 1.5", "default: 100"],
  [
    "decimal",
    "",
    "precision: 8, scale: 2, default: 1.5",
    "precision: 8, default: 5",
    "precision: 20, scale: 10, default: 0.001",
  ],
  ["boolean", "", "default: true", "default: false"],
  ["date", "", 'default: "2020-02-29"'],
  ["datetime", "", 'default: "2021-03-04 05:06:07"', 'precision: nil, default: -> { "CURRENT_TIMESTAMP" }'],
  ["time", "", 'default: "05:06:07"'],
  ["binary", "", "limit: 16"],
  ["json", ""],
];
const TYPES = {
  postgresql: [
    ...COMMON,
    ["string", 'array: true, default: ["a", "b c"]', "array: true, default: []"],
    ["integer", "array: true, default: [1, 2]"],
    ["decimal", "array: true, default: [1.5]"],
    ["jsonb", 'default: { "a" => [1, nil, 1.0] }', "default: []"],
    ["enum", 'enum_type: "mood"', 'enum_type: "mood", default: "glad"', 'enum_type: "mood", array: true'],
    ["uuid", "", 'default: -> { "gen_random_uuid()" }'],
    ["citext", 'default: "Hi"'],
    ["hstore", 'default: { "k" => "v" }'],
    ["inet", 'default: "10.1.2.0/24"'],
    ["interval", "", 'default: "PT1H30M"'],
    ["timestamptz", ""],
    ["money", "default: 2.5"],
    ["bit", "limit: 4"],
    ["int4range", "default: 1...5"],
    ["float", "limit: 24"],
  ],
  mysql: [
    ...COMMON,
    ["integer", "unsigned: true", "limit: 1", "limit: 3"],
    ["text", "size: :medium", "size: :tiny"],
    ["float", "limit: 53"],
    ["timestamp", ""],
  ],
  sqlite: [...COMMON, ["json", 'default: { "a" => 1 }'], ["text", 'default: "a\\nb"']],
};
const NAMES = [
  "title",
  "amount",
  "owner_id",
  "owner_type",
  "notes",
  "rank",
  "starts_on",
  "created_at",
  "updated_at",
  "zone",
];
const COMMENTS = ["shown to buyers", "100% — €", "名前", "it's (odd)"];

const CONSTRAINTS = {
  common: [
    't.index %w[low high], name: "TABLE_pair", unique: true',
    't.index %w[low high], name: "TABLE_mixed", order: { high: :desc }',
    't.index %w[low], name: "TABLE_down", order: :desc',
    't.check_constraint "low < high", name: "TABLE_ordered"',
    't.check_constraint "low + 1 > 0 AND (high IS NULL OR high * 2 - low < 90)", name: "TABLE_sane"',
    't.foreign_key "parents", column: "low_id", on_delete: :cascade',
    't.foreign_key "parents", column: "high_id", name: "TABLE_high", on_update: :cascade, on_delete: :nullify',
    't.foreign_key "pairs", column: %w[low high], primary_key: %w[a b]',
    't.virtual "total", type: :integer, as: "low + high", stored: true',
  ],
  postgresql: [
    't.index "lower(word), low", name: "TABLE_expression", where: "low > 0"',
    't.index %w[word], name: "TABLE_pattern", opclass: :varchar_pattern_ops, comment: "for LIKE"',
    't.index %w[word], name: "TABLE_covering", include: %w[low high], unique: true, nulls_not_distinct: true',
    't.index %w[low], name: "TABLE_hashed", using: :hash',
    't.unique_constraint %w[word low], name: "TABLE_once", deferrable: :deferred',
    "t.unique_constraint %w[high]",
    't.exclusion_constraint "int4range(low, high) WITH &&", using: :gist, where: "low > 0", deferrable: :immediate, name: "TABLE_apart"',
    "t.check_constraint \"word IN ('a', 'b') OR NOT (length(word) - 1)::numeric > 2.5\", name: 'TABLE_listed'",
    't.foreign_key "parents", column: "late_id", deferrable: :deferred',
  ],
  mysql: [
    't.index %w[word], name: "TABLE_text", type: :fulltext',
    't.index %w[word], name: "TABLE_prefix", length: 5, comment: "short"',
  ],
  sqlite: [
    't.index "lower(word)", name: "TABLE_expression"',
    't.index %w[word], name: "TABLE_some", where: "low > 0"',
    't.foreign_key "parents", column: "late_id", deferrable: :deferred',
  ],
};
const MACROS = [
  "",
  "enum :state, { draft: 0, live: 1 }",
  "enum :state, %i[draft live], default: :draft",
  "attribute :state, default: 5",
  "self.ignored_columns += %w[word]",
];
const HEADS = [
  "",
  "# frozen_string_literal: true\n\n",
  "# frozen_string_literal: true\n",
  "# frozen_string_literal: true\n\n# Doc.\n",
  'require "set"\n\n',
];

function tables(database, size) {
  const column = fc.record({
    name: fc.constantFrom(...NAMES),
    kind: fc.constantFrom(
      ...TYPES[database].flatMap(([type, ...variants]) => variants.map((options) => ({ type, options }))),
    ),
    isRequired: fc.boolean(),
    comment: fc.oneof({ arbitrary: fc.constant(undefined), weight: 8 }, fc.constantFrom(...COMMENTS)),
  });
  const table = fc.record({
    key: fc.constantFrom(
      "",
      "",
      ", id: :integer",
      ", id: false",
      ', comment: "kept for audits"',
      ', primary_key: "code", id: :string',
    ),
    columns: fc.uniqueArray(column, { selector: ({ name }) => name, minLength: 6 }),
    constraints: fc.subarray([...CONSTRAINTS.common, ...CONSTRAINTS[database]], { minLength: 3 }),
    macro: fc.constantFrom(...MACROS),
    head: fc.constantFrom(...HEADS),
  });
  return fc.array(table, { minLength: size, maxLength: size });
}

function createTable(name, { key, columns, constraints }) {
  const lines = [
    ...columns.map(({ name: column, kind, isRequired, comment }) =>
      [`t.${kind.type} "${column}"`, kind.options, isRequired && "null: false", comment && `comment: "${comment}"`]
        .filter(Boolean)
        .join(", "),
    ),
    't.integer "low", "high"; t.string "word"; t.bigint "low_id", "high_id", "late_id"; t.integer "state", default: 1',
    ...constraints.map((line) => line.replace("TABLE", name)),
  ];
  return `create_table "${name}"${key} do |t|\n${lines.join("\n")}\nend\n`;
}

/** `source.rb` makes the database, from which Rails then writes the dumps. */
export function seededApp(database, seed, size) {
  const [specs] = fc.sample(tables(database, size), { seed, numRuns: 1, unbiased: true });
  const preamble =
    database === "postgresql"
      ? 'enable_extension "citext"; enable_extension "hstore"; create_enum "mood", %w[sad glad]\n'
      : "";
  const files = {
    "source.rb": `ActiveRecord::Schema.define(version: 2026_01_01_000000) do\n${preamble}create_table "parents"
create_table("pairs", primary_key: %w[a b]) { |t| t.integer "a", "b" }
${specs.map((spec, at) => createTable(`item${at}s`, spec)).join("")}end\n`,
    "app/models/application_record.rb": "class ApplicationRecord < ActiveRecord::Base\n  primary_abstract_class\nend\n",
    "app/models/pair.rb": "class Pair < ApplicationRecord\nend\n",
    "spec/models/item0_spec.rb": 'require "rails_helper"\n\nRSpec.describe Item0 do\nend\n',
  };
  for (const [at, { head, macro }] of specs.entries())
    files[`app/models/item${at}.rb`] = `${head}class Item${at} < ApplicationRecord\n  ${macro}\nend\n`;
  return files;
}
