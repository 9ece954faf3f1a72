import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// The source loads its rarely used parts with `require`, which knows nothing of TypeScript.
const lazyParts = {
  name: "lazy-parts",
  enforce: "pre",
  transform(code, id) {
    if (!id.endsWith(".ts")) return undefined;
    const imports = [];
    const body = code.replace(/\brequire\(("\.[^"]+")\)/g, (call, path) => {
      const name = `part${imports.length}`;
      imports.push(`import * as ${name} from ${path};`);
      return name.padEnd(call.length);
    });
    return imports.length > 0 ? { code: body + imports.join(""), map: null } : undefined;
  },
};

const vendorFiles = fileURLToPath(new URL("test/support/vendor-files.mjs", import.meta.url));

// These run in process too, but take twice as long as the rest of the quick layer.
const PAIRS = "test/quick/plan/staged-against-all-*.test.mjs";

export default defineConfig({
  plugins: [lazyParts],
  resolve: { alias: [{ find: /^.*\/vendor-files\.js$/, replacement: vendorFiles }] },
  test: {
    // The tests run real git and package managers, whose time depends on the machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    coverage: { include: ["src/**"], reporter: ["text", "html"] },
    projects: [
      {
        extends: true,
        test: { name: "quick", include: ["test/quick/**/*.test.mjs"], exclude: [PAIRS], isolate: false },
      },
      { extends: true, test: { name: "pairs", include: [PAIRS] } },
      { extends: true, test: { name: "real", include: ["test/**/*.test.mjs"], exclude: ["test/quick/**"] } },
    ],
  },
});
