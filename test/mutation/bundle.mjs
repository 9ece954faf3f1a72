// The tests and the instrumented source as one function, which gives a fresh copy of every module at each call.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import * as vitest from "vitest";

const TESTS = /^(?:plan|block)\/.*\.test\.mjs$|^(?:git\/(?:links|reading)|app\/(?:database-yml|habits))\.test\.mjs$/;

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`)
    .toSorted();

const asInTheQuickLayer = {
  name: "quick-layer",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/vendor-files\.js$/ }, () => ({ path: resolve("test/support/vendor-files.mjs") }));
    onLoad({ filter: /\/(?:test|scripts)\/.*\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", JSON.stringify(pathToFileURL(path))),
    }));
  },
};

/** Stryker counts at every expression, which only the first run needs, and asks there through two calls. */
const withoutCounting = (code) =>
  code
    .replace(/\bstryCov_\w+\((?:\s*"\d+",?)+\s*\)/g, "0")
    .replace(/\bstryMutAct_\w+\(("\d+")\)/g, "(__stryker__.activeMutant === $1 && $&)");

/** Gives a function that returns, by path, what declares each file's tests. It works in Stryker's sandbox. */
export async function bundleTests({ countsCoverage }) {
  // Loaded ahead, or the first test to need a module would pass for the only one that covers its constants.
  const mutated = filesIn("src", /\.ts$/).filter((path) => readFileSync(path, "utf8").includes("__stryker__"));
  const entry = [
    ...mutated.map((path) => `require("./${path}");`),
    ...filesIn("test/quick", TESTS).map((path) => `exports["${path}"] = () => require("./${path}");`),
  ];
  const { outputFiles } = await build({
    stdin: { contents: entry.join("\n"), resolveDir: resolve() },
    banner: { js: '"use strict";' },
    bundle: true,
    write: false,
    platform: "node",
    external: ["vitest", "esbuild"],
    plugins: [asInTheQuickLayer],
    logLevel: "error",
  });
  const code = countsCoverage ? outputFiles[0].text : withoutCounting(outputFiles[0].text);
  const evaluate = compileFunction(code, ["exports", "require", "__dirname", "__stryker__"]);
  const require = createRequire(resolve("package.json"));
  return () => {
    const files = {};
    evaluate(files, (name) => (name === "vitest" ? vitest : require(name)), resolve("dist"), globalThis["__stryker__"]);
    return files;
  };
}
