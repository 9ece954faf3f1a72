// Makes a copy of the running Node into one of its "single executable applications", with dist/ inside.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { bundle } from "./bundle.mjs";
import { BETWEEN_LICENCES } from "./licences.mjs";
import { EXECUTABLE_NAME, nodeLicence, refuseUnfitNode } from "./platform.mjs";
import { PACKAGE } from "./project.mjs";
import { PLAIN_ENV, warmBytecode } from "./warm-up.mjs";

const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

/** What the command reads, by its path in dist/. */
export function commandFiles() {
  return ["command.js", "command.js.map", ...readdirSync("dist/vendor").map((name) => `vendor/${name}`)];
}

/** Those of everything in the executable. */
export function executableLicences() {
  return readFileSync("dist/vendor/LICENSES.txt", "utf8") + BETWEEN_LICENCES + nodeLicence();
}

/** Node's tool for adding to an executable. It has a lockfile of its own, so that `npm ci` does not fetch it. */
function installPostject(scratch) {
  const folder = join(scratch, "postject");
  cpSync("scripts/postject", folder, { recursive: true });
  const flags = ["--prefix", folder, "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline", "--silent"];
  if (!process.env.npm_execpath) throw new Error("run this through npm: npm run pack:exe");
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], { stdio: "inherit" });
  return join(folder, "node_modules/postject/dist/cli.js");
}

async function writeBlob(scratch) {
  const [main, bytecode, config, output] = ["main.js", "bytecode", "sea.json", "blob"].map((it) => join(scratch, it));
  await bundle("src/launch/executable.ts", main, { external: ["node:sea"] });
  writeFileSync(bytecode, await warmBytecode(scratch));
  const assets = { bytecode, ...Object.fromEntries(commandFiles().map((path) => [path, resolve("dist", path)])) };
  // The main script's path goes into the executable, so it is given from its own folder.
  writeFileSync(config, JSON.stringify({ main: "main.js", output, assets, disableExperimentalSEAWarning: true }));
  execFileSync(process.execPath, ["--experimental-sea-config", config], { cwd: scratch, stdio: "pipe" });
  return output;
}

/** A word on standard error would be a warning from Node, or a code cache that V8 refuses. */
function assertStartsCleanly(path) {
  const env = { ...PLAIN_ENV, SCHEMANOTE_DEBUG: "1" };
  const { stdout, stderr, error } = spawnSync(path, ["--version"], { env, encoding: "utf8" });
  if (stdout !== `${PACKAGE.version}\n` || /warning|code cache/i.test(stderr))
    throw new Error(`${path} does not start cleanly: ${error ?? stdout + stderr}`);
}

/** Resolves to its path. */
export async function writeExecutable(scratch) {
  refuseUnfitNode();
  const [postject, blob] = [installPostject(scratch), await writeBlob(scratch)];
  const draft = join(scratch, EXECUTABLE_NAME);
  const isMac = process.platform === "darwin";
  copyFileSync(process.execPath, draft);
  chmodSync(draft, 0o755);
  if (isMac) execFileSync("codesign", ["--remove-signature", draft]);
  const flags = ["--sentinel-fuse", FUSE, ...(isMac ? ["--macho-segment-name", "NODE_SEA"] : [])];
  execFileSync(process.execPath, [postject, draft, "NODE_SEA_BLOB", blob, ...flags], { stdio: "pipe" });
  if (isMac) execFileSync("codesign", ["--sign", "-", draft]);
  assertStartsCleanly(draft);
  const path = join("pkg", EXECUTABLE_NAME);
  mkdirSync("pkg", { recursive: true });
  cpSync(draft, path);
  return path;
}
