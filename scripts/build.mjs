// Builds dist/. With --no-types it leaves out the declarations, and needs only esbuild and the bundled libraries.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundle } from "./bundle.mjs";
import { licencesOf } from "./licences.mjs";
import { PROJECT } from "./project.mjs";
import { readVendorSource, VENDOR_SOURCES } from "./vendor-files.mjs";

process.chdir(PROJECT);

async function bundleCommand() {
  const command = await bundle("src/cli.ts", "dist/command.js", {
    format: "iife",
    sourcemap: "external",
    banner: { js: "(function (require, __dirname, SCHEMANOTE_LAUNCHER) {" },
    footer: { js: "})" },
  });
  const digest = createHash("sha256").update(readFileSync("dist/command.js")).digest("hex");
  const define = { SCHEMANOTE_BUILD: JSON.stringify(digest) };
  await bundle("src/launch/node.ts", "dist/cli.js", { target: "node12", define });
  chmodSync("dist/cli.js", 0o755);
  return command;
}

/** Those of the library's entry point, and of all that they refer to. */
function writeDeclarations() {
  const scratch = mkdtempSync(join(tmpdir(), "schemanote-types-"));
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", scratch];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { stdio: "inherit" });
  const paths = new Set(["index.d.ts"]);
  for (const path of paths) {
    const text = readFileSync(join(scratch, path), "utf8");
    for (const [, name] of text.matchAll(/"(\.[^"]*)\.js"/g)) paths.add(join(path, "..", `${name}.d.ts`));
    mkdirSync(join("dist/types", path, ".."), { recursive: true });
    writeFileSync(join("dist/types", path), text);
  }
  rmSync(scratch, { recursive: true });
}

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  bundleCommand(),
  bundle("src/index.ts", "dist/index.js", { sourcemap: "linked" }),
  bundle("src/ruby/parse-worker.ts", "dist/vendor/parse-worker.js"),
]);
for (const name of Object.keys(VENDOR_SOURCES)) writeFileSync(join("dist/vendor", name), readVendorSource(name));
const inputs = [...bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs)), ...Object.values(VENDOR_SOURCES)];
writeFileSync("dist/vendor/LICENSES.txt", licencesOf(inputs));
if (!process.argv.includes("--no-types")) writeDeclarations();
