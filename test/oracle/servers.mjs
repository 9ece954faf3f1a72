// Throwaway database servers that listen only on a socket in their own temporary folder.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const IS_ROOT = process.getuid?.() === 0;
const DEBIAN_POSTGRES = "/usr/lib/postgresql";

export function isInstalled(program) {
  return spawnSync(program, ["--version"]).status === 0;
}

export function postgresTool(name) {
  const version = existsSync(DEBIAN_POSTGRES) && readdirSync(DEBIAN_POSTGRES).at(-1);
  return version ? join(DEBIAN_POSTGRES, version, "bin", name) : name;
}

const STARTERS = {
  postgresql(folder) {
    // PostgreSQL refuses to run as root.
    const run = (tool, ...args) => {
      const [command, ...rest] = [
        ...(IS_ROOT ? ["runuser", "-u", "postgres", "--"] : []),
        postgresTool(tool),
        "-D",
        join(folder, "data"),
        ...args,
      ];
      execFileSync(command, rest, { cwd: folder, stdio: "ignore" });
    };
    run("initdb", "--auth=trust", "--username=oracle", "--encoding=UTF8", "--locale=C", "--no-sync");
    run("pg_ctl", "--wait", "-o", `-k ${folder} -c listen_addresses= -c fsync=off`, "start");
    return {
      settings: { adapter: "postgresql", host: folder, username: "oracle" },
      stop: () => run("pg_ctl", "--mode=immediate", "stop"),
    };
  },
  mysql(folder) {
    const socket = join(folder, "socket");
    const common = ["--no-defaults", `--datadir=${join(folder, "data")}`, ...(IS_ROOT ? ["--user=root"] : [])];
    execFileSync("mariadb-install-db", [...common, "--auth-root-authentication-method=normal"], { stdio: "ignore" });
    spawn("mariadbd", [...common, `--socket=${socket}`, "--skip-networking"], { stdio: "ignore" }).unref();
    const admin = (...args) =>
      spawnSync("mariadb-admin", ["--no-defaults", `--socket=${socket}`, "--user=root", ...args]).status;
    for (let tries = 0; admin("ping") !== 0; tries++) {
      if (tries > 100) throw new Error("MariaDB did not start");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    }
    return {
      settings: { adapter: "mysql2", socket, username: "root", encoding: "utf8mb4" },
      stop: () => admin("shutdown"),
    };
  },
  sqlite: () => ({ settings: { adapter: "sqlite3" }, stop() {} }),
};

export function startDatabase(kind) {
  const folder = mkdtempSync(join(tmpdir(), "schemanote-db-"));
  chmodSync(folder, 0o777);
  const { settings, stop } = STARTERS[kind](folder);
  return {
    settingsFor: (name) => ({ ...settings, database: kind === "sqlite" ? join(folder, `${name}.sqlite3`) : name }),
    stop() {
      stop();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
