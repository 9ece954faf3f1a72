// Runs the command on the example app, so that V8 compiles the functions that a hook calls.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "./bundle.mjs";

/** V8 takes bytecode only under the flags that it was made with, and users set none. */
export const PLAIN_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:GIT|GITHUB|NODE)_/i.test(name))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
};

/** What most apps have, and the example leaves out. */
const USUAL_FILES = {
  "Gemfile.lock": "GEM\n  specs:\n    activerecord (8.1.0)\n    annotaterb (4.24.0)\n    pg (1.6.0)\n",
  "config/application.rb":
    "module Shop\n  class Application < Rails::Application\n    config.load_defaults 8.1\n  end\nend\n",
  "config/database.yml":
    "default: &default\n  adapter: postgresql\n  pool: <%= 5 %>\n\ndevelopment:\n  <<: *default\n  database: shop\n",
  "config/initializers/inflections.rb":
    'ActiveSupport::Inflector.inflections(:en) do |inflect|\n  inflect.acronym "API"\nend\n',
  "app/models/concerns/priced.rb":
    "module Priced\n  extend ActiveSupport::Concern\n  included { validates :price }\nend\n",
  "app/models/novel.rb": `# frozen_string_literal: true

class Novel < Book
  include Priced
  KINDS = %w[short long].freeze
  enum :state, { draft: 0, sold: 1 }
  has_many :reviews, dependent: :destroy
  scope :recent, -> { order(id: :desc) }

  def label = title.upcase
end
`,
  "spec/models/book_spec.rb": 'require "rails_helper"\n\nRSpec.describe Book do\nend\n',
};
const CONFIG = "---\n:position: before\n:show_indexes: true\n:ignore_columns:\n:model_dir:\n- app/models\n";

/** The launcher learns from two runs of each kind. */
function runExample(cli, cwd) {
  const run = (program, ...args) => execFileSync(program, args, { cwd, env: PLAIN_ENV, stdio: "pipe" });
  const read = (path) => readFileSync(join(cwd, path), "utf8");
  function commitAfter(args, files) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    }
    run("git", "add", ".");
    run(process.execPath, cli, ...args);
    run("git", "-c", "user.name=example", "-c", "user.email=example@example.com", "commit", "--message", "Change");
  }
  cpSync("example", cwd, { recursive: true });
  run("git", "init");
  commitAfter(["--all", "--fix"], USUAL_FILES);
  commitAfter([], { "app/models/novel.rb": `${read("app/models/novel.rb")}# A comment\n` });
  commitAfter(["--fix"], { ".annotaterb.yml": CONFIG });
  commitAfter([], { "app/models/book.rb": `${read("app/models/book.rb")}# A comment\n` });
  const column = '    t.decimal "cost", precision: 8, scale: 2, default: "0.0", null: false\n';
  commitAfter(["--fix"], { "db/schema.rb": read("db/schema.rb").replace('    t.string "title"', `${column}$&`) });
}

export async function warmBytecode(scratch) {
  const dist = join(scratch, "dist");
  cpSync("dist", dist, { recursive: true });
  rmSync(join(dist, "cache"), { recursive: true, force: true });
  runExample(join(dist, "cli.js"), join(scratch, "example"));
  const reader = join(scratch, "code-cache.cjs");
  await bundle("src/launch/code-cache.ts", reader);
  const { readCodeCache } = await import(pathToFileURL(reader));
  return readCodeCache(join(dist, "cache", readdirSync(join(dist, "cache"))[0])).bytecode;
}
