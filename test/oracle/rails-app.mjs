// A minimal Rails app around generated files, on which the real gems run.
import { spawnSync } from "node:child_process";
import { Repo } from "../support/repo.mjs";
import { isInstalled, postgresTool } from "./servers.mjs";

const DRIVERS = { postgresql: "pg", mysql: "mysql2", sqlite: "sqlite3" };
const SERVERS = {
  postgresql: [postgresTool("initdb"), "PostgreSQL (Debian: postgresql libpq-dev)"],
  mysql: ["mariadbd", "MariaDB (Debian: mariadb-server libmariadb-dev)"],
  sqlite: ["sqlite3", "SQLite (Debian: sqlite3 libsqlite3-dev)"],
};

/** What is not installed, each with the way to get it. */
export function missingFor(databases, gems) {
  if (!isInstalled("ruby")) return ["Ruby"];
  const installed = spawnSync("gem", ["list", "--local"], { encoding: "utf8" }).stdout;
  const has = (name, version = "") =>
    new RegExp(`^${name} \\(.*${version.replaceAll(".", "\\.")}`, "m").test(installed);
  return [
    ...databases.map((kind) => SERVERS[kind]).flatMap(([program, advice]) => (isInstalled(program) ? [] : advice)),
    ...["rails", ...databases.map((kind) => DRIVERS[kind])].flatMap((name) =>
      has(name) ? [] : `gem install ${name} (the newest that this Ruby takes)`,
    ),
    ...gems.flatMap(({ name, version }) =>
      has(name, version) ? [] : `gem install ${name} -v ${version} --ignore-dependencies`,
    ),
  ];
}

const BOOT = {
  "config/application.rb": `require "logger"
require "rails"
require "active_record/railtie"

module Oracle
  class Application < Rails::Application
    config.root = File.expand_path("..", __dir__)
    config.eager_load = false
    config.logger = Logger.new(nil)
    config.secret_key_base = "oracle"
  end
end
`,
  "config/environment.rb": 'require_relative "application"\nRails.application.initialize!\n',
  Rakefile: 'require_relative "config/application"\nRails.application.load_tasks\n',
  Gemfile: "",
  // The gems' commands start Bundler, which would hide every gem that the lockfile made for schemanote lacks.
  "no-bundler/bundler.rb": "module Bundler\n  def self.setup; end\nend\n",
  "no-bundler/bundler/setup.rb": "",
};

const REPORT_MEMORY =
  'at_exit { File.write(ENV["MEMORY_FILE"], File.read("/proc/self/status")[/VmHWM:\\s*(\\d+)/, 1]) if ENV["MEMORY_FILE"] }';
const ENV = { LANG: "C.UTF-8", RAILS_ENV: "development" };

export class RailsApp {
  constructor(folder, server, database, files) {
    const settings = Object.entries(server.settingsFor(database)).map(([key, value]) => `  ${key}: ${value}\n`);
    this.repo = new Repo(folder).write({
      ...files,
      ...BOOT,
      "config/database.yml": `development:\n${settings.join("")}`,
    });
  }

  ruby(code) {
    return this.repo.must("ruby", ["-W0", "-r./config/environment", "-e", code], { env: ENV });
  }

  /** Creates the database from a schema, and returns the version of Rails. `after` is more Ruby to run. */
  load(schema, after = "") {
    const code = `tasks = ActiveRecord::Tasks::DatabaseTasks; config = ActiveRecord::Base.connection_db_config
      ENV["VERBOSE"] = "false"; tasks.create(config); ActiveRecord::Migration.verbose = false; load ${JSON.stringify(schema)}
      ${after}
      print Rails.version`;
    return this.ruby(code);
  }

  // The gem is put on the load path by hand, because old versions declare bounds on Rails that they do not need.
  commandFor({ name, version }, args) {
    const code = `${REPORT_MEMORY}
      home = Gem::Specification.find_all_by_name("${name}", "${version}").first.gem_dir
      $LOAD_PATH.unshift(File.join(home, "lib"))
      load Dir[File.join(home, "{exe,bin}/${name}")].first`;
    const first = name === "annotaterb" ? ["models"] : version.startsWith("2.") ? [] : ["--models"];
    return {
      command: "ruby",
      args: ["-W0", "-Ino-bundler", "-rlogger", "-e", code, "--", ...first, ...args],
      env: { ...this.repo.env, ...ENV },
    };
  }

  annotate(gem) {
    const { command, args, env } = this.commandFor(gem, []);
    const { status, stdout, stderr } = this.repo.exec(command, args, { env });
    if (status !== 0) throw new Error(`${gem.name} ${gem.version} failed:\n${(stderr + stdout).slice(0, 2000)}`);
  }
}
