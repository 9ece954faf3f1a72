// Builds on install, and works around two faults of npm's global install from a git URL.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const { npm_execpath: npm, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isNestedInstall } = process.env;

// npm prepares its temporary clone with an install that inherits --global. So the build's tools are missing…
if (!existsSync("node_modules/esbuild")) {
  const flags = ["--global=false", "--location=project", "--prefix=.", "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [npm, "ci", ...flags, "--no-audit", "--no-fund", "--dry-run=false"], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}
await import("./build.mjs");

// …and the package's global folder has become a link to the clone, which npm is about to unpack into and delete.
if (prefix && !isNestedInstall && basename(process.cwd()).startsWith("git-clone")) {
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/schemanote");
  if (existsSync(installed) && lstatSync(installed).isSymbolicLink() && realpathSync(installed) === realpathSync(".")) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
