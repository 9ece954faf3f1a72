// Stands in for src/util/vendor-files.ts, so that the source runs in process with no build.
import { readFileSync } from "node:fs";
import { prismLayouts } from "../../scripts/prism-layouts.mjs";

const FILES = {
  "prism.wasm": () => readFileSync("node_modules/@ruby/prism/src/prism.wasm"),
  "prism-layouts.txt": () => Buffer.from(prismLayouts()),
};

export const readVendorFile = (name) => FILES[name]();
