// What the generator can put in a schema on every database, in the language of migrations. Each adapter's file adds:
//   columns      [type, ...options]: dealt out over the mixed tables
//   constraints  lines of create_table, on the columns that every mixed table has
//   oddities     each gets a small table of its own, because it may hide a table from schema.rb, or fail a gem
// TABLE_ stands for the name of the table, and TABLE_x for that name with "_x".

/**
 * `ruby` creates the table. `also` are more tables that get a model. `when` takes the setting: see apps.mjs.
 * `schemaRb` is "misleads" where Rails dumps it just as it dumps another table, so that no reader could be right about
 * both; "loses a detail" where a block can be checked but not written anew; and "loads wrongly" where loading the dump
 * makes another table. The oracle leaves out those trials.
 */
export function oddity(ruby, { also = [], when = () => true, model = "", schemaRb } = {}) {
  return { ruby, also, when, model, schemaRb };
}

export const MISLEADS = { schemaRb: "misleads" };
export const LOSES_A_DETAIL = { schemaRb: "loses a detail" };
export const LOADS_WRONGLY = { schemaRb: "loads wrongly" };

export const execute = (...statements) => statements.map((text) => `execute <<'SQL'\n${text}\nSQL`).join("\n");

/** A table with these elements, and then more statements. */
export const sqlTable = (elements, ...more) => execute(`CREATE TABLE TABLE_ (${elements})`, ...more);

export const common = {
  columns: [
    ["string", "", 'default: "a\\\\b \\"q\\" \\#{x}"', 'default: ""', "limit: 40", 'default: "it\'s é"'],
    ["string", 'default: "a|b"', 'default: "NULL"', 'default: "0"', 'default: "x; -- (y"'],
    ["text", ""],
    ["integer", "", "default: 0", "default: -7", "limit: 2", "limit: 8, default: 9007199254740993"],
    ["bigint", "", "default: 1", "default: -1"],
    ["float", "", "default: 1.5", "default: 100", "default: -0.25"],
    ["decimal", "", "precision: 8, scale: 2, default: 1.5", "precision: 8, default: 5"],
    ["decimal", "precision: 20, scale: 10, default: 0.001", "precision: 5, scale: 1, default: -2"],
    ["boolean", "", "default: true", "default: false"],
    ["date", "", 'default: "2020-02-29"'],
    ["datetime", "", 'default: "2021-03-04 05:06:07"', 'precision: nil, default: -> { "CURRENT_TIMESTAMP" }'],
    ["time", "", 'default: "05:06:07"'],
    ["binary", "", "limit: 16"],
    ["json", ""],
  ],
  constraints: [
    't.index %w[low high], name: "TABLE_pair", unique: true',
    't.index %w[low high], name: "TABLE_mixed", order: { high: :desc }',
    't.index %w[low], name: "TABLE_down", order: :desc',
    't.check_constraint "low < high", name: "TABLE_ordered"',
    't.foreign_key "parents", column: "low_id", on_delete: :cascade',
    't.foreign_key "parents", column: "high_id", name: "TABLE_high", on_update: :cascade, on_delete: :nullify',
  ],
  oddities: [
    oddity('create_table("TABLE_") { |t| t.integer "n"; t.check_constraint "n>0" }', LOSES_A_DETAIL),
    oddity(
      'create_table("TABLE_") { |t| t.integer "x", "y"; t.foreign_key "pairs", column: %w[x y], primary_key: %w[a b] }',
    ),
    oddity(
      'create_table("TABLE_") { |t| t.integer "x"; t.virtual "twice", type: :integer, as: "x * 2", stored: true }',
    ),
    oddity('create_table("TABLE_", primary_key: %w[b a]) { |t| t.integer "a", "b"; t.string "c" }'),
    oddity('create_table("TABLE_") { |t| t.references "parent", foreign_key: { on_delete: :restrict } }'),
    oddity(
      `create_table("TABLE_old") { |t| t.references "parent", foreign_key: true; t.string "was", "gone", index: true }
      rename_table "TABLE_old", "TABLE_"; rename_column "TABLE_", "was", "is"; remove_column "TABLE_", "gone"`,
      LOSES_A_DETAIL,
    ),
    oddity(
      `create_table("TABLE_", id: false) { |t| t.string "name" }
      add_column "TABLE_", "id", :primary_key`,
      LOSES_A_DETAIL,
    ),
    oddity(`create_table("TABLE_") { |t| t.string "z", "m"; t.integer "a", default: 1 }
      change_column "TABLE_", "z", :text; change_column_default "TABLE_", "a", nil; change_column_null "TABLE_", "m", false
      add_column "TABLE_", "b", :boolean, default: false, null: false; add_timestamps "TABLE_"`),
    oddity(`create_table("TABLE_") { |t| t.string "order", "Mixed", "two words", "größe", "key", "check", "period", "like"
      t.index %w[order Mixed], order: { order: :desc }; t.index ["two words", "key"], name: "TABLE_ Odd" }`),
    oddity('create_table("TABLE_") { |t| t.datetime "at", default: "2021-03-04 05:06:07.25" }'),
    oddity('create_table("TABLE_") { |t| t.binary "magic", limit: 4, default: "PK" }'),
  ],
};
