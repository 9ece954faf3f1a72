// A generated Rails app of any size: about 16 schema lines a table, 40 lines a model and 1.5 related files each.
const KINDS = [
  ["string", "character varying"],
  ["integer", "integer"],
  ["text", "text"],
  ["boolean", "boolean"],
  ["date", "date"],
  ["bigint", "bigint"],
];
const WORDS = "title amount notes active starts_on total label rank summary visible".split(" ");

/** Letters only, so that the name goes to its table and back. */
function nameOf(index) {
  const letters = Array.from(
    index.toString(20).padStart(3, "0"),
    (digit) => "bcdfghjklmnpqrtvwxyz"[Number.parseInt(digit, 20)],
  );
  return `${letters.join("a")}_record`;
}

const camel = (name) => name.replace(/(?:^|_)(\w)/g, (_, letter) => letter.toUpperCase());

function tableAt(index, extraColumn) {
  const names = [...WORDS.slice(0, 8), ...(extraColumn ? [extraColumn] : [])];
  const columns = names.map((name, at) => ({
    name,
    kind: KINDS[(index + at) % KINDS.length],
    required: (index + at) % 3 === 0,
  }));
  return { name: `${nameOf(index)}s`, parent: nameOf(Math.floor(index / 2)), columns };
}

function schemaRb(tables) {
  const create = ({ name, parent, columns }) => `  create_table "${name}", force: :cascade do |t|
${columns.map(({ name: column, kind, required }) => `    t.${kind[0]} "${column}"${kind[0] === "integer" ? ", default: 0" : ""}${required ? ", null: false" : ""}`).join("\n")}
    t.bigint "${parent}_id"
    t.datetime "created_at", null: false
    t.datetime "updated_at", null: false
    t.index ["${parent}_id"], name: "index_${name}_on_parent"
  end
`;
  return `ActiveRecord::Schema[7.2].define(version: 2026_01_01_000000) do
  enable_extension "plpgsql"

${tables.map(create).join("\n")}
${tables.map(({ name, parent }) => `  add_foreign_key "${name}", "${parent}s"`).join("\n")}
end
`;
}

function structureSql(tables) {
  const entry = (name, type, sql) =>
    `--\n-- Name: ${name}; Type: ${type}; Schema: public; Owner: -\n--\n\n${sql};\n\n\n`;
  const each = (type, sql) => tables.map((table) => entry(table.name, type, sql(table))).join("");
  const create = ({ name, parent, columns }) => `CREATE TABLE public.${name} (
    id bigint NOT NULL,
${columns.map(({ name: column, kind, required }) => `    ${column} ${kind[1]}${kind[0] === "integer" ? " DEFAULT 0" : ""}${required ? " NOT NULL" : ""},`).join("\n")}
    ${parent}_id bigint,
    created_at timestamp(6) without time zone NOT NULL,
    updated_at timestamp(6) without time zone NOT NULL
)`;
  return [
    "SET statement_timeout = 0;\nSET standard_conforming_strings = on;\nSET row_security = off;\n\n",
    each("TABLE", create),
    each(
      "SEQUENCE",
      ({ name }) =>
        `CREATE SEQUENCE public.${name}_id_seq\n    START WITH 1\n    INCREMENT BY 1\n    NO MINVALUE\n    NO MAXVALUE\n    CACHE 1`,
    ),
    each("SEQUENCE OWNED BY", ({ name }) => `ALTER SEQUENCE public.${name}_id_seq OWNED BY public.${name}.id`),
    each(
      "DEFAULT",
      ({ name }) =>
        `ALTER TABLE ONLY public.${name} ALTER COLUMN id SET DEFAULT nextval('public.${name}_id_seq'::regclass)`,
    ),
    each(
      "CONSTRAINT",
      ({ name }) => `ALTER TABLE ONLY public.${name}\n    ADD CONSTRAINT ${name}_pkey PRIMARY KEY (id)`,
    ),
    each(
      "INDEX",
      ({ name, parent }) => `CREATE INDEX index_${name}_on_parent ON public.${name} USING btree (${parent}_id)`,
    ),
    each(
      "FK CONSTRAINT",
      ({ name, parent }) =>
        `ALTER TABLE ONLY public.${name}\n    ADD CONSTRAINT fk_rails_0123456789 FOREIGN KEY (${parent}_id) REFERENCES public.${parent}s(id)`,
    ),
    `SET search_path TO "$user", public;\n\nINSERT INTO "schema_migrations" (version) VALUES\n('20260101000000');\n`,
  ].join("");
}

function model(index) {
  const methods = WORDS.slice(0, 6).map(
    (word) => `  def ${word}_summary(prefix = "")
    value = ${word}.to_s.strip
    value.empty? ? "none" : "#{prefix}#{value.truncate(${20 + (index % 9)})}"
  end
`,
  );
  return `# frozen_string_literal: true

class ${camel(nameOf(index))} < ApplicationRecord
  LIMIT = ${index + 10}

  belongs_to :${nameOf(Math.floor(index / 2))}, optional: true
  validates :title, presence: true, length: { maximum: LIMIT }
  scope :recent, -> { order(created_at: :desc).limit(LIMIT) }

${methods.join("\n")}end
`;
}

export const modelPath = (index) => `app/models/${nameOf(index)}.rb`;

/** `migrated` is the index of a table that has one more column. */
export function dump(size, format, migrated) {
  const tables = Array.from({ length: size }, (_, index) => tableAt(index, index === migrated && "nickname"));
  return format === "rb" ? { "db/schema.rb": schemaRb(tables) } : { "db/structure.sql": structureSql(tables) };
}

export function appFiles(size, format) {
  const files = {
    ...dump(size, format),
    "README.md": "# App\n",
    "Gemfile.lock": "GEM\n  specs:\n    activerecord (7.2.2)\n    annotaterb (4.24.0)\n    pg (1.5.9)\n",
    ".annotaterb.yml":
      "---\n:position: before\n:classified_sort: true\n:show_indexes: true\n:show_foreign_keys: true\n:model_dir:\n- app/models\n",
    "config/database.yml":
      "default: &default\n  adapter: postgresql\n  pool: <%= 5 %>\n\ndevelopment:\n  <<: *default\n  database: bench\n",
    "app/controllers/home_controller.rb": "class HomeController < ApplicationController\nend\n",
    "app/models/application_record.rb": "class ApplicationRecord < ActiveRecord::Base\n  primary_abstract_class\nend\n",
  };
  for (let index = 0; index < size; index++) {
    const name = nameOf(index);
    files[modelPath(index)] = model(index);
    files[`spec/models/${name}_spec.rb`] =
      `require "rails_helper"\n\nRSpec.describe ${camel(name)} do\n  it "is valid" do\n    expect(build(:${name})).to be_valid\n  end\nend\n`;
    if (index % 2 === 0)
      files[`spec/factories/${name}s.rb`] =
        `FactoryBot.define do\n  factory :${name} do\n    title { "A title" }\n  end\nend\n`;
  }
  return files;
}
