// A seeded app: migrations, and a model for each table.
import { Dice } from "./dice.mjs";
import { common } from "./features/common.mjs";
import { condition } from "./features/conditions.mjs";
import { mysql } from "./features/mysql.mjs";
import { postgresql } from "./features/postgresql.mjs";
import { sqlite } from "./features/sqlite.mjs";
import { views } from "./features/views.mjs";
import { applicationFile } from "./rails-app.mjs";

const FEATURES = { postgresql, mysql, sqlite };
const NAMES = "title amount owner_id owner_type notes rank starts_on created_at updated_at zone".split(" ");
const COMMENTS = ["shown to buyers", "100% — €", "名前", "it's (odd)"];
const KEYS = [
  "",
  "",
  ", id: :integer",
  ", id: false",
  ', comment: "kept for audits"',
  ', primary_key: "code", id: :string',
];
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

/** The four apps on a server take one each. `database` goes into database.yml, on PostgreSQL. */
const SETUPS = [
  { name: "plain", application: [] },
  {
    name: "two schemas on the path",
    application: ["config.active_record.dump_schemas = :all"],
    database: { schema_search_path: "public,addons" },
  },
  {
    name: "Berlin, --clean",
    application: ['config.time_zone = "Berlin"'],
    dumpFlags: ["--clean", "--if-exists"],
  },
  { name: "--no-comments", application: [], dumpFlags: ["--no-comments"] },
];

function* mixedTables(dice, adapter, count) {
  const own = FEATURES[adapter];
  const kinds = [...common.columns, ...own.columns].flatMap(([type, ...all]) => all.map((options) => [type, options]));
  const [kind, constraint] = [dice.deck(kinds), dice.deck([...common.constraints, ...own.constraints])];
  const [key, macro, head] = [KEYS, MACROS, HEADS].map((items) => dice.deck(items));
  const column = (name, [type, options]) =>
    [
      `t.${type} "${name}"`,
      options,
      dice.oneIn(2) && "null: false",
      dice.oneIn(9) && `comment: "${dice.pick(COMMENTS)}"`,
    ]
      .filter(Boolean)
      .join(", ");
  while (count-- > 0) {
    const lines = [
      ...dice
        .shuffle(NAMES)
        .slice(3)
        .map((name) => column(name, kind())),
      't.integer "low", "high"; t.string "word"; t.bigint "low_id", "high_id", "late_id"; t.integer "state", default: 1',
      ...new Set(Array.from({ length: 4 }, constraint)),
      ...["one", "two"].map((name) => `t.check_constraint "${condition(dice, adapter)}", name: "TABLE_${name}"`),
    ];
    const ruby = `create_table "TABLE_"${key()} do |t|\n${lines.join("\n")}\nend`;
    yield { ruby, also: [], model: macro(), head: head() };
  }
}

/**
 * `setting` is `{ server, adapter, rails }`, as a feature's `when` gets it. `mixed` is the number of tables with many
 * features, and `odd` the most with one oddity. `sources` says, by its path, what is behind each model.
 */
export function seededApp(setting, { seed, turn, mixed, odd, hasViews }) {
  const { server, adapter, rails } = setting;
  const dice = new Dice(`${seed} ${server} ${rails}`);
  const setup = new Dice(`${seed} ${server}`).shuffle(SETUPS)[turn];
  const onPostgresql = adapter === "postgresql";
  const { preamble = "", oddities } = FEATURES[adapter];
  const possible = [...common.oddities, ...oddities].filter(({ when }) => when(setting));
  const chosen = new Set(dice.shuffle(possible).slice(0, odd));
  const specimens = [
    ...Array.from(mixedTables(dice, adapter, mixed), (specimen, at) => ({ ...specimen, name: `Item${at}` })),
    ...possible.flatMap((specimen, at) => (chosen.has(specimen) ? { ...specimen, name: `Odd${at}` } : [])),
    ...(hasViews ? views[adapter].map((specimen, at) => ({ ...specimen, name: `View${at}` })) : []),
  ];
  const models = {
    "app/models/application_record.rb": "class ApplicationRecord < ActiveRecord::Base\n  primary_abstract_class\nend\n",
    "spec/models/item0_spec.rb": 'require "rails_helper"\n\nRSpec.describe Item0 do\nend\n',
  };
  const sources = {};
  const steps = specimens.map(({ name, ruby, also, model, schemaRb, head = "" }) => {
    const table = `${name.toLowerCase()}s`;
    const named = (text) => text.replace(/TABLE_(?=\w)/g, `${table}_`).replaceAll("TABLE_", table);
    const others = also.map((other, at) => [`${name}n${at}`, `self.table_name = "${named(other)}"`, named(other)]);
    for (const [constant, body, itsTable] of [[name, model, table], ...others]) {
      const path = `app/models/${constant.toLowerCase()}.rb`;
      models[path] = `${head}class ${constant} < ApplicationRecord\n  ${body}\nend\n`;
      sources[path] = { table: itsTable, migration: name.startsWith("Odd") ? named(ruby) : undefined, schemaRb };
    }
    return named(ruby);
  });
  const flags = onPostgresql && setup.dumpFlags;
  return {
    setup: onPostgresql ? setup.name : setup.name.match(/^Berlin/)?.[0],
    database: onPostgresql ? setup.database : undefined,
    application: applicationFile([
      ...setup.application,
      ...(flags ? [`ActiveRecord::Tasks::DatabaseTasks.structure_dump_flags = ${JSON.stringify(flags)}`] : []),
    ]),
    models,
    sources,
    migration: `class CreateTables < ActiveRecord::Migration[${rails.slice(0, 3)}]\ndef change\n${preamble}
create_table "parents"\ncreate_table("pairs", primary_key: %w[a b]) { |t| t.integer "a", "b" }
${steps.join("\n")}\nend\nend\n`,
  };
}
