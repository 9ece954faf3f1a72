// The building step of action.yml. It installs the bundler and the bundled libraries, and no other development tool.
import { execSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function neededPackages(devDependencies) {
  const sources = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts"));
  const code = sources.map((path) => readFileSync(join("src", path), "utf8")).join("\n");
  const imports = code.matchAll(/\b(?:from |require\(|import\()"((?:@[\w.-]+\/)?[\w.-]+)/g);
  const copied = readFileSync("scripts/vendor-files.mjs", "utf8").matchAll(/node_modules\/((?:@[\w.-]+\/)?[\w.-]+)/g);
  const names = new Set(["esbuild", ...[...imports, ...copied].map(([, name]) => name)]);
  return Object.fromEntries(Object.entries(devDependencies).filter(([name]) => names.has(name)));
}

// npm installs the part of the lockfile that a shortened package.json reaches, at the locked versions.
function install() {
  const { name, version, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const folder = mkdtempSync(".action-");
  try {
    const manifest = { name, version, devDependencies: neededPackages(devDependencies) };
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
    copyFileSync("package-lock.json", join(folder, "package-lock.json"));
    const flags = "--include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error";
    execSync(`npm ci ${flags}`, { cwd: folder, stdio: "inherit" });
    renameSync(join(folder, "node_modules"), "node_modules");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (!existsSync("node_modules")) install();
process.argv.push("--no-types");
await import("./build.mjs");
