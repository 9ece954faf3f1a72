// Bundles the command and the library. Heavy libraries get files of their own, so that a run loads only those it uses.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { prismLayouts } from "./prism-layouts.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const LAZY_LIBRARIES = {
  "js-yaml": { file: "yaml", exports: "loadAll, YAMLException, CORE_SCHEMA, mergeTag, defineScalarTag" },
  diff: { file: "diff", exports: "structuredPatch" },
  picomatch: { file: "picomatch" },
  picocolors: { file: "picocolors" },
};
const SQL_READER = "src/schema/sql/structure-sql.ts";
const PUBLIC_DECLARATIONS = ["index.d.ts", "api.d.ts", "errors.d.ts"];

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: "warning",
};

const lazyLibraries = {
  name: "lazy-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
      path in LAZY_LIBRARIES ? { path: `./vendor/${LAZY_LIBRARIES[path].file}.js`, external: true } : undefined,
    );
  },
};

// Every run has to load simple-git, and half of it is methods for git commands that src/git/ runs through `raw`.
const onlyRawGit = {
  name: "only-raw-git",
  setup(bundler) {
    const unused =
      /^(?:\w+\.prototype\.(?!raw |env )\w+ = function\(.*\{\n[^]*?^\};|Object\.assign\(\n {2}\w+\.prototype,[^]*?^\);)$/gm;
    bundler.onLoad({ filter: /simple-git.dist.index\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(unused, ""),
    }));
  },
};

// esbuild makes a chunk for each set of entry points that reach a file, and each chunk costs half a millisecond to
// load. With this, what the command starts with stays in one chunk, and so does the planner.
const CORE = ["src/cli/reporting.ts", "src/util/system-errors.ts"];
const PLANNER = [...CORE, "src/commands/tracked.ts"];
const REACHES = {
  "src/cli.ts": CORE,
  "src/cli/run.ts": CORE,
  "src/index.ts": PLANNER,
  "src/apply/stage.ts": PLANNER,
  "src/commands/occasional.ts": PLANNER,
  "src/commands/tracked.ts": PLANNER,
  [SQL_READER]: PLANNER,
};
const fewChunks = {
  name: "few-chunks",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const others = Object.entries(REACHES).find(([entry]) => resolve(entry) === path)?.[1];
      const imports = others?.map((other) => `import ${JSON.stringify(resolve(other))};`);
      return imports && { contents: readFileSync(path, "utf8") + imports.join(""), loader: "ts" };
    });
    bundler.onResolve({ filter: /structure-sql\.js$/ }, () => ({ path: "./structure-sql.js", external: true }));
  },
};

// esbuild splits code only as ES modules, and Node starts CommonJS sooner, so each chunk is converted afterwards.
async function bundleProduct() {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const result = await build({
    ...common,
    entryPoints: ["src/cli.ts", "src/index.ts", SQL_READER],
    entryNames: "[name]",
    outdir: "dist",
    format: "esm",
    splitting: true,
    write: false,
    define: { SCHEMANOTE_VERSION: JSON.stringify(version) },
    plugins: [lazyLibraries, fewChunks, onlyRawGit],
    alias: { debug: "./scripts/silent-debug.cjs" },
  });
  const asCommonJs = {
    format: "cjs",
    platform: "node",
    supported: { "dynamic-import": false },
    minify: !process.env.SCHEMANOTE_DEBUG,
  };
  // An export is a getter, which would slow every call from one chunk to another. None changes after loading.
  const plainExports = "module.exports={...module.exports};\n";
  for (const { path, text } of result.outputFiles) {
    const { code } = await transform(text, asCommonJs);
    writeFileSync(path, basename(path).startsWith("chunk-") ? code + plainExports : code);
  }
  return result;
}

function bundleLibrary([name, { file, exports }]) {
  const contents = exports ? `export { ${exports} } from "${name}";` : `module.exports = require("${name}");`;
  return build({
    ...common,
    stdin: { contents, resolveDir: "." },
    outfile: `dist/vendor/${file}.js`,
    minifyIdentifiers: true,
  });
}

function bundleWorker() {
  return build({ ...common, entryPoints: ["src/ruby/parse-worker.ts"], outdir: "dist", plugins: [lazyLibraries] });
}

function writeDeclarations() {
  const scratch = mkdtempSync(join(tmpdir(), "schemanote-types-"));
  const flags = ["--declaration", "--emitDeclarationOnly", "--noCheck", "--outDir", scratch];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], { stdio: "inherit" });
  mkdirSync("dist/types");
  for (const name of PUBLIC_DECLARATIONS) copyFileSync(join(scratch, name), join("dist/types", name));
  rmSync(scratch, { recursive: true });
}

function writeLicences(results) {
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const notices = [...folders].toSorted().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  writeFileSync("dist/vendor/LICENSES.txt", notices.join(`\n${"-".repeat(72)}\n`));
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
writeLicences(
  await Promise.all([bundleProduct(), bundleWorker(), ...Object.entries(LAZY_LIBRARIES).map(bundleLibrary)]),
);
copyFileSync("node_modules/@ruby/prism/src/prism.wasm", "dist/vendor/prism.wasm");
writeFileSync("dist/vendor/prism-layouts.txt", prismLayouts());
chmodSync("dist/cli.js", 0o755);
writeDeclarations();
