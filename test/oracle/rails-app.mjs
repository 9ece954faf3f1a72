// A minimal Rails app around generated files, on which the real gems run.
import { delimiter } from "node:path";
import { fileURLToPath } from "node:url";
import { Repo } from "../support/repo.mjs";
import { findRuby } from "./programs.mjs";

const DRIVER = fileURLToPath(new URL("driver.rb", import.meta.url));

export const applicationFile = (settings = []) => `require "logger"
require "rails"
require "active_record/railtie"

module Oracle
  class Application < Rails::Application
    config.root = File.expand_path("..", __dir__)
    config.eager_load = false
    config.logger = Logger.new(nil)
    config.secret_key_base = "oracle"
${settings.map((line) => `    ${line}\n`).join("")}  end
end
`;

export const databaseYml = (settings) =>
  `development:\n${Object.entries(settings)
    .map(([key, value]) => `  ${key}: ${value}\n`)
    .join("")}`;

const BOOT = {
  "config/application.rb": applicationFile(),
  "config/environment.rb": 'require_relative "application"\nRails.application.initialize!\n',
  Rakefile: 'require_relative "config/application"\nRails.application.load_tasks\n',
  Gemfile: "",
  // The gems' commands start Bundler, which would hide every gem that the lockfile made for schemanote lacks.
  "no-bundler/bundler.rb": "module Bundler\n  def self.setup; end\nend\n",
  "no-bundler/bundler/setup.rb": "",
};

const REPORT_MEMORY =
  'at_exit { File.write(ENV["MEMORY_FILE"], File.read("/proc/self/status")[/VmHWM:\\s*(\\d+)/, 1]) if ENV["MEMORY_FILE"] }';

export class RailsApp {
  /** `options.settings` go into database.yml. */
  constructor(folder, server, database, files, { settings, ruby = findRuby() } = {}) {
    this.ruby = ruby.path;
    this.repo = new Repo(folder).write({
      ...BOOT,
      ...files,
      "config/database.yml": databaseYml({ ...server.settingsFor(database), ...settings }),
    });
    const path = server.clientFolder + delimiter + process.env.PATH;
    Object.assign(this.repo.env, { LANG: "C.UTF-8", RAILS_ENV: "development", VERBOSE: "false", PATH: path });
  }

  /** Creates the database from a schema, under the newest Rails. */
  load(schema) {
    const code = `ActiveRecord::Tasks::DatabaseTasks.create(ActiveRecord::Base.connection_db_config)
      ActiveRecord::Migration.verbose = false
      load ${JSON.stringify(schema)}`;
    this.repo.must(this.ruby, ["-W0", "-r./config/environment", "-e", code]);
  }

  /** Does a whole job in one Ruby process. driver.rb describes the job and its result. */
  drive(job) {
    this.repo.write({ "job.json": JSON.stringify(job) }).must(this.ruby, ["-W0", "-Ino-bundler", DRIVER]);
    return JSON.parse(this.repo.read("result.json"));
  }

  /** annotaterb as a user runs it, in a process of its own. */
  commandFor({ name, version }, args) {
    const code = `${REPORT_MEMORY}
      home = Gem::Specification.find_all_by_name("${name}", "${version}").first.gem_dir
      load File.join(home, "exe/${name}")`;
    return {
      command: this.ruby,
      args: ["-W0", "-Ino-bundler", "-rlogger", "-e", code, "--", "models", ...args],
      env: this.repo.env,
    };
  }

  annotate(gem) {
    const { command, args } = this.commandFor(gem, []);
    this.repo.must(command, args);
  }
}
