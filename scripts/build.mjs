// Builds dist/. With --no-types it leaves out the declarations, and needs only esbuild and the bundled libraries.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licencesOf } from "./licences.mjs";
import { prismLayouts } from "./prism-layouts.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const { version } = JSON.parse(readFileSync("package.json", "utf8"));

// esbuild wraps what only `import()` or `require()` reaches in a function, which runs when it is first asked for.
function bundle(entry, outfile, options) {
  return build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    minifySyntax: true,
    sourcesContent: false,
    metafile: true,
    logLevel: "warning",
    // simple-git's logger would use this for its colours, if it happened to be installed.
    external: ["supports-color"],
    ...options,
    define: { SCHEMANOTE_VERSION: JSON.stringify(version), ...options?.define },
  });
}

async function bundleCommand() {
  const command = await bundle("src/cli.ts", "dist/command.js", {
    format: "iife",
    sourcemap: "external",
    banner: { js: "(function (require, __dirname, SCHEMANOTE_LAUNCHER) {" },
    footer: { js: "})" },
  });
  const digest = createHash("sha256").update(readFileSync("dist/command.js")).digest("hex");
  await bundle("src/launch/node.ts", "dist/cli.js", { define: { SCHEMANOTE_BUILD: JSON.stringify(digest) } });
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
writeFileSync("dist/vendor/LICENSES.txt", licencesOf(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
copyFileSync("node_modules/@ruby/prism/src/prism.wasm", "dist/vendor/prism.wasm");
writeFileSync("dist/vendor/prism-layouts.txt", prismLayouts());
if (!process.argv.includes("--no-types")) writeDeclarations();
