// Finds the oracle's programs and gems: in the folders of ORACLE_PATH, on the PATH, or where Debian puts them.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

const DEBIAN_POSTGRES = "/usr/lib/postgresql";

/** `main` prints `version`. Its `tools` stand beside it. */
export const SERVERS = {
  "postgresql-15": postgresql(15),
  "postgresql-18": postgresql(18),
  mysql: {
    adapter: "mysql",
    main: "mysqld",
    version: /Ver (\d+\.\d+\.\d+)(?!.*MariaDB)/,
    tools: ["mysql", "mysqldump"],
    advice: "MySQL 8 (conda-forge: mysql-server=8 mysql-client=8)",
  },
  mariadb: {
    adapter: "mysql",
    main: "mariadbd",
    version: /Ver (\d+\.\d+\.\d+)/,
    tools: ["mariadb", "mariadb-dump", "mariadb-install-db"],
    advice: "MariaDB (Debian: mariadb-server)",
  },
  sqlite: { adapter: "sqlite", main: "sqlite3", version: /^(\S+)/, tools: [], advice: "SQLite's shell (sqlite3)" },
};

function postgresql(major) {
  return {
    adapter: "postgresql",
    main: "postgres",
    version: new RegExp(String.raw`\) (${major}\.\d+)`),
    tools: ["initdb", "pg_ctl", "pg_dump", "psql"],
    advice: `PostgreSQL ${major} (Debian: postgresql-${major}; conda-forge: postgresql=${major})`,
  };
}

export const DRIVERS = { postgresql: ["pg", "scenic"], mysql: ["trilogy"], sqlite: ["sqlite3"] };

/** Each stands for the newest installed version that it matches. Rails 8.1.4 stopped sorting schema.rb's columns. */
export const RAILS = {
  7.2: { matches: /^7\.2\./, install: '"~> 7.2.0"' },
  "8.0": { matches: /^8\.0\./, install: '"~> 8.0.0"' },
  "8.1.3": { matches: /^8\.1\.3\b/, install: "8.1.3" },
  8.1: { matches: /^8\.1\.(?![0-3]\b)/, install: '"~> 8.1.4"' },
};

function folders() {
  const debian = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  return [
    ...[process.env.ORACLE_PATH, process.env.PATH].flatMap((list) => list?.split(delimiter) ?? []),
    ...debian.map((version) => join(DEBIAN_POSTGRES, version, "bin")),
    "/usr/sbin",
  ].filter(Boolean);
}

const output = (program, ...args) => spawnSync(program, args, { encoding: "utf8" }).stdout ?? "";
const everywhere = (name, among = folders()) => among.map((folder) => join(folder, name)).filter(existsSync);

/** `{ version, paths }`, with the path of each of the server's programs; undefined if one is missing. */
export function findServer(name) {
  const { main, version: pattern, tools } = SERVERS[name];
  for (const path of everywhere(main)) {
    const version = pattern.exec(output(path, "--version"))?.[1];
    const home = dirname(realpathSync(path));
    const found = tools.map((tool) => [tool, everywhere(tool, [home, join(home, "../bin")])[0]]);
    if (version && found.every(([, at]) => at)) return { version, paths: Object.fromEntries([[main, path], ...found]) };
  }
  return undefined;
}

const DESCRIBE_RUBY = `require "json"
  gems = Gem::Specification.sort_by(&:version).reverse.group_by(&:name)
  puts JSON.dump(version: RUBY_VERSION, gems: gems.transform_values { |specs| specs.map { |spec| spec.version.to_s } })`;

/** `{ path, version, gems }` of the first Ruby that can run Rails 8. `gems` has each one's versions, newest first. */
export function findRuby() {
  const path = everywhere("ruby").find((it) => /^ruby (?:3\.[2-9]|[4-9])/.test(output(it, "--version")));
  return path && { path, ...JSON.parse(output(path, "-e", DESCRIBE_RUBY)) };
}

export function findRails({ gems }, name) {
  return gems.railties?.find((version) => RAILS[name].matches.test(version) && gems.activerecord?.includes(version));
}

/** What is not installed, each with the way to get it. */
export function missingPrograms({ servers, rails, gems }) {
  const programs = servers.filter((name) => !findServer(name)).map((name) => SERVERS[name].advice);
  const ruby = findRuby();
  if (!ruby) return [...programs, "Ruby 3.2 or later (conda-forge: ruby=3.4)"];
  const drivers = servers.flatMap((name) => DRIVERS[SERVERS[name].adapter]);
  const advice = [
    ...programs,
    ...rails
      .filter((name) => !findRails(ruby, name))
      .flatMap((name) => ["railties", "activerecord"].map((gem) => `gem install ${gem} -v ${RAILS[name].install}`)),
    ...drivers.filter((name) => !ruby.gems[name]).map((name) => `gem install ${name}`),
    ...gems
      .filter(({ name, version }) => !ruby.gems[name]?.includes(version))
      .map(({ name, version }) => `gem install ${name} -v ${version} --ignore-dependencies`),
  ];
  return [...new Set(advice)];
}
