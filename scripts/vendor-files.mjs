// The files that the source reads with `readVendorFile`. Tests that run it in process read them from here too.
import { readFileSync } from "node:fs";
import { prismLayouts } from "./prism-layouts.mjs";

export const VENDOR_SOURCES = {
  "prism.wasm": "node_modules/@ruby/prism/src/prism.wasm",
  "prism-layouts.txt": "node_modules/@ruby/prism/src/deserialize.js",
  "tree-sitter.wasm": "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "python.wasm": "node_modules/tree-sitter-python/tree-sitter-python.wasm",
};

export function readVendorSource(name) {
  return name === "prism-layouts.txt" ? Buffer.from(prismLayouts()) : readFileSync(VENDOR_SOURCES[name]);
}
