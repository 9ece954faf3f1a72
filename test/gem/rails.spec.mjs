// The Railtie, in a real Rails app on SQLite with no Node. It takes the newest Rails that this Ruby can run.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { emptyRepo, model, USER } from "../support/app.mjs";
import { PROJECT } from "../support/repo.mjs";
import {
  installGems,
  pathWithoutNode,
  platformGem,
  ruby,
  sharedFolder,
  smallGem,
  sourceLine,
  withEnv,
} from "./support.mjs";

const DOG = "app/models/dog.rb";
const RAILS = 'gem "railties", ">= 7.1"\ngem "activerecord", ">= 7.1"\ngem "sqlite3"\n';
// annotate 3.2 runs under no Rails after 7.
const BUNDLES = {
  plain: RAILS,
  annotaterb: `${RAILS}gem "annotaterb"\n`,
  annotate: `${RAILS}gem "annotate", "~> 3.2"\n`,
};

const scratch = sharedFolder();
const locks = {};
let env;

beforeAll(() => {
  const version = scratch.must("ruby", ["-e", "print RUBY_VERSION"]);
  const downloads = join(PROJECT, "node_modules/.cache", `gems-${version}`);
  // A lockfile that names other platforms needs the small gem too.
  env = { ...installGems(scratch, "gems", [platformGem(), smallGem()], [downloads]), PATH: pathWithoutNode(scratch) };
  for (const [name, gems] of Object.entries(BUNDLES)) {
    scratch.write({ [`${name}/Gemfile`]: sourceLine(scratch) + gems });
    const options = { cwd: name, env: { GEM_HOME: downloads, GEM_PATH: env.GEM_PATH } };
    const install = ["-S", "bundle", "install", "--jobs=2"];
    if (scratch.exec("ruby", [...install, "--local"], options).status !== 0) scratch.must("ruby", install, options);
    locks[name] = readFileSync(scratch.path(`${name}/Gemfile.lock`), "utf8");
  }
});

const migration = (name, change) => `class ${name} < ActiveRecord::Migration[7.1]\n  def change = ${change}\nend\n`;
const database = (name, more = "") => `{ adapter: sqlite3, database: tmp/${name}.sqlite3${more} }`;

const APP = {
  ".gitignore": "log\ntmp\n",
  "bin/rails":
    'APP_PATH = File.expand_path("../config/application", __dir__)\nrequire "bundler/setup"\nrequire "rails/commands"\n',
  Rakefile: 'require_relative "config/application"\nRails.application.load_tasks\n',
  "config/application.rb": `require "bundler/setup"
require "rails"
require "active_record/railtie"
Bundler.require
class App < Rails::Application
  config.root = File.expand_path("..", __dir__)
  config.eager_load = false
  config.active_record.dump_schema_after_migration = ENV["NO_DUMP"].nil?
end
`,
  "config/environment.rb": 'require_relative "application"\nRails.application.initialize!\n',
  "config/database.yml": `development: ${database("development")}\ntest: ${database("test")}\n`,
  "app/models/application_record.rb": model("ApplicationRecord", "primary_abstract_class", "ActiveRecord::Base"),
  [USER]: model("User"),
  "db/migrate/1_create_users.rb": migration("CreateUsers", "create_table(:users) { |t| t.string :name, index: true }"),
  "db/migrate/2_add_age.rb": migration("AddAge", "add_column(:users, :age, :integer, default: 0, null: false)"),
};

function railsApp(files = {}, bundle = "plain") {
  const Gemfile = `${sourceLine(scratch)}${BUNDLES[bundle]}gem "schemanote"\n`;
  const repo = withEnv(emptyRepo(), env).write({ ...APP, Gemfile, "Gemfile.lock": locks[bundle], ...files });
  ruby(repo, "bundle", "install", "--local");
  return repo;
}

/** The task must succeed. Returns the lines that schemanote printed. */
function rails(repo, task, variables = {}) {
  const { status, stderr } = repo.exec("ruby", ["bin/rails", ...task.split(" ")], {
    env: variables,
  });
  if (status !== 0) throw new Error(`rails ${task} exited ${status}\n${stderr}`);
  return stderr.match(/^schemanote:.*/gm) ?? [];
}

const columnsOf = (text) => Array.from(text.matchAll(/^# {2}(\w+) +:/gm), ([, name]) => name).toSorted();

test("the block follows a migration and a rollback, and a redo writes once", () => {
  const repo = railsApp();
  expect(rails(repo, "db:migrate")).toHaveLength(1);
  expect(columnsOf(repo.read(USER))).toEqual(["age", "id", "name"]);
  rails(repo, "db:rollback");
  expect(columnsOf(repo.read(USER))).toEqual(["id", "name"]);
  expect(rails(repo, "db:migrate:redo")).toHaveLength(1);
  expect(columnsOf(repo.read(USER))).toEqual(["age", "id", "name"]);
  expect(rails(repo, "db:migrate:status")).toEqual([]);
});

test("it follows one database's tasks", () => {
  const animals = database("animals", ", migrations_paths: db/animals");
  const repo = railsApp({
    "config/database.yml": `development:\n  primary: ${database("development")}\n  animals: ${animals}\n`,
    "app/models/animal_record.rb": model(
      "AnimalRecord",
      "self.abstract_class = true\n  connects_to database: { writing: :animals }",
    ),
    [DOG]: model("Dog", "", "AnimalRecord"),
    "db/animals/1_create_dogs.rb": migration("CreateDogs", "create_table(:dogs)"),
    "db/animals/2_add_breed.rb": migration("AddBreed", "add_column(:dogs, :breed, :string)"),
  });
  rails(repo, "db:migrate:primary db:migrate:animals");
  expect(columnsOf(repo.read(DOG))).toEqual(["breed", "id"]);
  rails(repo, "db:rollback:animals");
  expect(columnsOf(repo.read(DOG))).toEqual(["id"]);
});

test("it does nothing when turned off, outside development, or when no dump is written", () => {
  const repo = railsApp();
  for (const variables of [{ SCHEMANOTE_SKIP_ON_DB_TASKS: "1" }, { RAILS_ENV: "test" }, { NO_DUMP: "1" }])
    expect([rails(repo, "db:migrate", variables), repo.read(USER)]).toEqual([[], model("User")]);
});

test("its failure is told, and does not fail the migration", () => {
  const repo = railsApp({ ".schemanote.yml": "models: [" });
  expect(rails(repo, "db:migrate").join("\n")).toMatch(/\.schemanote\.yml[^]*the migration is done, but/);
  expect(repo.read("db/schema.rb")).toContain('"age"');
});

test("a migration that fails still fails", () => {
  const repo = railsApp({ "db/migrate/3_break.rb": migration("Break", 'raise("broken")') });
  const { status, stderr } = repo.exec("ruby", ["bin/rails", "db:migrate"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.not.stringMatching(/^schemanote:/m) });
});

test("a gem that lacks its Node does not fail the migration", () => {
  const repo = railsApp({ "lib/tasks/none.rake": 'def Schemanote.executable = raise(Schemanote::Error, "no Node")\n' });
  expect(rails(repo, "db:migrate")).toEqual([expect.stringMatching(/the migration is done, but.*no Node/)]);
});

const OTHER_GEMS = [
  ["annotaterb", "annotate_rb:install", { ANNOTATERB_SKIP_ON_DB_TASKS: "1" }],
  ["annotate", "annotate:install", { ANNOTATE_SKIP_ON_DB_MIGRATE: "true" }],
];

test.each(OTHER_GEMS)(
  "it stands aside while %s does the job, and else writes the same bytes",
  (gem, generator, off) => {
    const repo = railsApp({}, gem);
    repo.must("ruby", ["bin/rails", "generate", generator]);
    expect(rails(repo, "db:migrate")).toEqual([]);
    const theirs = repo.read(USER);
    expect(columnsOf(theirs)).toEqual(["age", "id", "name"]);
    expect(rails(repo.write({ [USER]: model("User") }), "db:migrate", off)).toHaveLength(1);
    expect(repo.read(USER)).toBe(theirs);
  },
);
