// Throwaway database servers that listen only on a socket in their own temporary folder.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findServer, SERVERS } from "./programs.mjs";

const IS_ROOT = process.getuid?.() === 0;
const QUIET = { stdio: ["ignore", "ignore", "pipe"] };

function startPostgresql(folder, paths) {
  // PostgreSQL refuses to run as root.
  const asUser = IS_ROOT ? ["runuser", "-u", "nobody", "--"] : [];
  const run = (tool, ...args) => {
    const [command, ...rest] = [...asUser, paths[tool], "-D", join(folder, "data"), ...args];
    execFileSync(command, rest, { cwd: folder, ...QUIET });
  };
  run("initdb", "--auth=trust", "--username=oracle", "--encoding=UTF8", "--locale=C", "--no-sync");
  const options = `-k ${folder} -c listen_addresses= -c fsync=off -c jit=off -c timezone=UTC`;
  run("pg_ctl", "--wait", "--log", join(folder, "log"), "-o", options, "start");
  return {
    settings: { adapter: "postgresql", host: folder, username: "oracle" },
    clients: { pg_dump: paths.pg_dump, psql: paths.psql },
    stop: () => run("pg_ctl", "--mode=immediate", "stop"),
  };
}

function startMysql(folder, { server, initialize, options, clients }) {
  const socket = join(folder, "socket");
  const common = ["--no-defaults", `--datadir=${join(folder, "data")}`, ...(IS_ROOT ? ["--user=root"] : [])];
  execFileSync(initialize[0], [...common, ...initialize.slice(1)], QUIET);
  const cheap = ["--skip-log-bin", "--innodb-flush-log-at-trx-commit=0"];
  const child = spawn(server, [...common, `--socket=${socket}`, "--skip-networking", ...cheap, ...options], {
    stdio: "ignore",
  });
  child.unref();
  const ping = () => spawnSync(clients.mysql, ["--no-defaults", `--socket=${socket}`, "--user=root", "-e", "SELECT 1"]);
  for (let tries = 0; ping().status !== 0; tries++) {
    if (tries > 600) {
      child.kill("SIGKILL");
      throw new Error(`${server} did not start`);
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  }
  return {
    settings: { adapter: "trilogy", socket, username: "root", encoding: "utf8mb4" },
    clients,
    stop: () => child.kill("SIGKILL"),
  };
}

/** By the server's main program. `clients` are what Rails runs to dump and load structure.sql, by the names it uses. */
const STARTERS = {
  postgres: startPostgresql,
  mysqld: (folder, { mysqld, mysql, mysqldump }) =>
    startMysql(folder, {
      server: mysqld,
      initialize: [mysqld, "--initialize-insecure"],
      options: ["--mysqlx=OFF"],
      clients: { mysql, mysqldump },
    }),
  mariadbd: (folder, paths) =>
    startMysql(folder, {
      server: paths.mariadbd,
      initialize: [paths["mariadb-install-db"], "--auth-root-authentication-method=normal"],
      options: [],
      clients: { mysql: paths.mariadb, mysqldump: paths["mariadb-dump"] },
    }),
  sqlite3: (_, paths) => ({ settings: { adapter: "sqlite3" }, clients: paths, stop() {} }),
};

/** `name` is a key of SERVERS. */
export function startDatabase(name) {
  const { adapter, main } = SERVERS[name];
  const { version, paths } = findServer(name);
  const folder = mkdtempSync(join(tmpdir(), "schemanote-db-"));
  chmodSync(folder, 0o777);
  const { settings, clients, stop } = STARTERS[main](folder, paths);
  const clientFolder = join(folder, "clients");
  mkdirSync(clientFolder);
  for (const [client, path] of Object.entries(clients)) symlinkSync(path, join(clientFolder, client));
  return {
    name,
    adapter,
    version,
    clientFolder,
    settingsFor: (database) => ({
      ...settings,
      database: adapter === "sqlite" ? join(folder, `${database}.sqlite3`) : database,
    }),
    stop() {
      stop();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
