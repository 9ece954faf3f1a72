// Small apps in which nearly every file bears on another. An app is a set of choices, and a change remakes some.
import { BLOCK, lockfile, model, schemaOf, table } from "../../support/app.mjs";
import { linkTo } from "../../support/memory.mjs";

const TABLES = ["users", "posts", "shop_items", "items", "user_notes", "people"];
const BODIES = [
  "",
  "",
  "def run = 1",
  "include Hiding",
  "self.ignored_columns += %w[a]",
  'self.table_name = "people"',
  "self.table_name = Names::TABLE",
  "self.table_name = Lookup.call",
  "enum :b, Names::KINDS",
  "self.abstract_class = true",
  "retire :b",
  "extend Moving\n  move_to :items",
  "# -*- SkipSchemaAnnotations",
];
const COLUMNS = {
  a: ['t.string "a"', "a character varying"],
  b: ['t.integer "b", default: 1', "b integer DEFAULT 1"],
  c: ['t.text "c"', "c text"],
  t: ['t.string "type"', "type character varying"],
};
const SHAPES = ["a", "ab", "ba", "abc", "bc", "abt", "abi", "ak", "abc?", null, null];
/** Of users, so that a migration to that table reaches it. */
const VIEWS = [null, "SELECT users.id, users.a FROM users", "SELECT users.id, users.b FROM users"];
/** Each may lie behind a link. */
const LINKED = ["db", "dump", "lib", "app/models/concerns", "app/models/shop", "spec/models", "spec/factories"];
const RETIRE = "def self.retire(name) = self.ignored_columns += [name.to_s]";

const classes = (name, ...bases) => [null, ...BODIES.flatMap((body) => bases.map((base) => model(name, body, base)))];
const optional = (...texts) => [null, ...texts];

/** Each file, with the texts that it may have. */
const FILES = {
  "app/models/application_record.rb": [
    "",
    RETIRE,
    RETIRE.replace("name.to_s", '"a"'),
    "self.ignored_columns += %w[c]",
    "include Hiding",
  ].map((body) => model("ApplicationRecord", `primary_abstract_class\n  ${body}`, "ActiveRecord::Base")),
  "app/models/café.rb": ["", "self.ignored_columns += %w[b]"].map((body) =>
    model("Café", `self.abstract_class = true\n  ${body}`),
  ),
  "app/models/user.rb": classes("User", "ApplicationRecord", "Café"),
  "app/models/post.rb": classes("Post", "ApplicationRecord", "User", "Elsewhere::Base", "AnimalRecord"),
  "app/models/admin.rb": classes("Admin", "User", "Post", "Legacy::Record"),
  "app/models/report.rb": optional(model("Report"), model("Report", "include Hiding")),
  "packs/crm/app/models/person.rb": optional(model("Person"), BLOCK + model("Person")),
  "lib/legacy/record.rb": optional(
    ...["self.abstract_class = true", 'self.table_name = "items"'].map((body) => model("Legacy::Record", body)),
    "class Legacy::Record\nend\n",
    "class Legacy::Record <",
  ),
  "app/models/concerns/moving.rb": optional(
    ...["name.to_s", '"shop_#{name}"'].map(
      (name) => `module Moving\n  def move_to(name) = self.table_name = ${name}\nend\n`,
    ),
  ),
  "app/models/user/note.rb": classes("User::Note", "ApplicationRecord", "Admin"),
  "app/models/shop/item.rb": classes("Shop::Item", "ApplicationRecord", "AnimalRecord"),
  "app/models/animal_record.rb": ["", "connects_to database: { writing: :animals }"].map((body) =>
    model("AnimalRecord", `self.abstract_class = true\n  ${body}`),
  ),
  "app/models/shop.rb": optional('module Shop\n  def self.table_name_prefix = "shop_"\nend\n'),
  "app/models/concerns/hiding.rb": optional(
    ...["[]", '["c"]', "Names::HIDDEN", "Lookup.call"].map(
      (list) => `module Hiding\n  included { self.ignored_columns += ${list} }\nend\n`,
    ),
  ),
  "lib/names.rb": ["users x y a", "people y x a", "items x y b"].map((words) => {
    const [name, first, second, hidden] = words.split(" ");
    return `module Names\n  TABLE = "${name}"\n  KINDS = %i[${first} ${second}]\n  HIDDEN = %w[${hidden}]\nend\n`;
  }),
  "app/controllers/users_controller.rb": optional("a\n", "b\n"),
  "spec/factories/users.rb": optional("x\n", "y\n"),
  "spec/factories/people.rb": optional("x\n"),
  "spec/factories/odd.rb": optional(
    "# == Schema Information\n#\n# Table name: posts\n#\n#  id :bigint           not null, primary key\n#\nx\n",
  ),
  "test/fixtures/posts.yml": optional("one: {}\n"),
  "spec/models/admin_spec.rb": optional("x\n", "y\n"),
  "config/initializers/inflections.rb": optional(
    'ActiveSupport::Inflector.inflections { |it| it.irregular "post", "people" }\n',
    "# Nothing yet.\n",
  ),
  "config/database.yml": optional(
    "development:\n  adapter: postgresql\n",
    "development:\n  primary:\n    adapter: postgresql\n  animals:\n    adapter: postgresql\n",
  ),
  ".annotaterb.yml": [
    null,
    null,
    null,
    "",
    "exclude_sti_subclasses: true\n",
    "exclude_factories: true\n",
    "ignore_columns: a\n",
    "classified_sort: false\n",
    "model_dir: [app/models, packs/*/app/models]\n",
  ],
  ".schemanote.yml": [
    null,
    null,
    null,
    "unclaimed: check\n",
    "exclude: [app/models/post.rb]\n",
    "tables: { Admin: items }\n",
  ],
  "Gemfile.lock": [
    ...["4.16.0", "4.19.0", "4.21.0", "4.22.0", "4.24.0"].map((annotaterb) => ({ annotaterb })),
    { annotaterb: undefined, annotate: "3.2.0" },
  ].map((gems) => lockfile(gems)["Gemfile.lock"]),
};

const CHOICES = {
  ...FILES,
  ...Object.fromEntries(["primary", "animals"].flatMap((db) => TABLES.map((name) => [`${db} ${name}`, SHAPES]))),
  "primary reports": VIEWS,
};

const withText = (key, ...texts) => ({
  [key]: CHOICES[key].filter((value) => texts.every((text) => value?.includes(text))),
});
const USER = "app/models/user.rb";
const TWO_DATABASES = withText("config/database.yml", "animals");

/** Left to chance, a change would seldom meet a model that depends on it. So an app `has` these, and half its changes are to `keys`. */
const THEMES = [
  { keys: TABLES.map((name) => `primary ${name}`), has: {} },
  { keys: ["primary users", "primary reports"], has: withText("app/models/report.rb", "class") },
  { keys: ["app/models/concerns/hiding.rb", "lib/names.rb"], has: withText(USER, "include Hiding") },
  { keys: ["app/models/concerns/moving.rb"], has: withText(USER, "move_to") },
  { keys: ["app/models/application_record.rb"], has: withText(USER, "retire") },
  {
    keys: ["app/models/café.rb", USER],
    has: { ...withText(USER, "Café"), ...withText("app/models/admin.rb", "< User") },
  },
  { keys: ["lib/legacy/record.rb"], has: withText("app/models/admin.rb", "Legacy") },
  { keys: ["Gemfile.lock", ".annotaterb.yml"], has: TWO_DATABASES },
  {
    keys: ["animals posts", "app/models/animal_record.rb"],
    has: {
      ...TWO_DATABASES,
      ...withText("app/models/post.rb", "Animal"),
      ...withText("app/models/animal_record.rb", "connects_to"),
    },
  },
];

/** An app has about a third of these, since a run's time goes with the number of its models and their files. */
const isDispensable = (key) =>
  key !== USER && /models\/|^spec\/|^test\//.test(key) && !key.includes("concerns/") && CHOICES[key].includes(null);

function rubyTable(name, shape) {
  const lines = [...shape].flatMap((letter) => COLUMNS[letter]?.[0] ?? []);
  if (shape.includes("i")) lines.push(`t.index ["a"], name: "${name}_a"`);
  if (shape.includes("?")) lines.push('t.string "odd", surprise: true');
  return table(name, lines) + (shape.includes("k") ? `  add_foreign_key "${name}", "users", column: "a"\n` : "");
}

function sqlTable(name, shape) {
  const columns = ["id bigint NOT NULL", ...[...shape].flatMap((letter) => COLUMNS[letter]?.[1] ?? [])];
  const alter = `ALTER TABLE ONLY public.${name}`;
  return [
    `CREATE TABLE public.${name} (\n    ${columns.join(",\n    ")}\n);\n${alter} ADD CONSTRAINT ${name}_pkey PRIMARY KEY (id);\n`,
    shape.includes("i") && `CREATE INDEX ${name}_a ON public.${name} USING btree (a);\n`,
    shape.includes("k") && `${alter} ADD CONSTRAINT ${name}_fk FOREIGN KEY (a) REFERENCES public.users(id);\n`,
    shape.includes("?") && `${alter} ALTER COLUMN a TYPE text;\n`,
  ]
    .filter(Boolean)
    .join("");
}

const rubyView = (query) => `  create_view "reports", sql_definition: <<-SQL\n      ${query};\n  SQL\n`;
const sqlView = (query) => `CREATE VIEW public.reports AS\n ${query.replace("FROM ", "FROM public.")};\n`;

export class SeededApp {
  constructor(random, isSql) {
    this.random = random;
    this.isSql = isSql;
    this.root = random.pick(["", "", "services/data/"]);
    this.linked = random.chance(0.6) ? random.pick(LINKED) : undefined;
    this.theme = random.pick(THEMES);
    const choose = (key) =>
      random.pick(this.theme.has[key] ?? (isDispensable(key) && random.chance(0.6) ? [null] : CHOICES[key]));
    this.choices = Object.fromEntries(Object.keys(CHOICES).map((key) => [key, choose(key)]));
  }

  /** Where a file really is, which is behind a link in some apps. */
  placeOf(path) {
    const isMoved = this.linked === "dump" ? path.startsWith("db/s") : path.startsWith(`${this.linked}/`);
    return this.root + (isMoved ? `common/${path.replace(/^db\//, "dumps/")}` : path);
  }

  isBehindLink(key) {
    return Object.keys(this.files(this.choices, [key]))[0].includes("common/");
  }

  get links() {
    const { linked, root } = this;
    if (!linked) return {};
    const path = linked === "dump" ? this.dumpPath("primary") : linked;
    const target = `common/${path.replace(/^db/, "dumps")}`;
    return { [root + path]: linkTo("../".repeat(path.split("/").length - 1) + target) };
  }

  dumpPath(db) {
    return `db/${db === "primary" ? "" : `${db}_`}${this.isSql ? "structure.sql" : "schema.rb"}`;
  }

  dump(db, choices) {
    const tables = TABLES.flatMap((name) => {
      const shape = choices[`${db} ${name}`];
      return shape ? (this.isSql ? sqlTable : rubyTable)(name, shape) : [];
    });
    const view = choices[`${db} reports`];
    if (view) tables.push((this.isSql ? sqlView : rubyView)(view));
    return this.isSql ? `SET statement_timeout = 0;\n${tables.join("")}` : schemaOf(...tables);
  }

  /** The files that the keys decide, by default all. */
  files(choices = this.choices, keys = Object.keys(choices)) {
    return Object.fromEntries(
      keys.map((key) => {
        const [db, name] = key.split(" ");
        return name ? [this.placeOf(this.dumpPath(db)), this.dump(db, choices)] : [this.placeOf(key), choices[key]];
      }),
    );
  }

  /** One to three choices made anew. `about` are their keys. */
  change() {
    const { random } = this;
    const keys = Array.from({ length: random.pick([1, 1, 2, 3]) }, () =>
      random.pick(random.chance(0.5) ? this.theme.keys : Object.keys(CHOICES)),
    );
    const other = (key) => random.pick(CHOICES[key].filter((value) => value !== this.choices[key]));
    const choices = { ...this.choices, ...Object.fromEntries(keys.map((key) => [key, other(key)])) };
    return { about: keys, files: this.files(choices, keys) };
  }
}
