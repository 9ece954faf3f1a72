// Usage: npm run test:mutation -- [--mutate FILE]. It runs the quick layer against each mutant.
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export default {
  mutate: [
    "src/plan/{plan,staged,named-paths,unchecked,unclaimed,removal,verdict}.ts",
    "src/rails/{apps,baseline,claimants,conventions,demands,dependants,judge,reach,review,rewrite}.ts",
    "src/git/{reading,recording}.ts",
    "src/block/compare.ts",
  ],
  plugins: [here("node_modules/@stryker-mutator/vitest-runner/dist/src/index.js")],
  testRunner: "vitest",
  vitest: { configFile: "test/mutation/vitest.config.mjs", related: false },
  // Stryker needs TypeScript's old API only to rewrite this file, which no test reads.
  tsconfigFile: "none",
  ignorePatterns: ["dist", "pkg", "coverage", "test/mutation/node_modules"],
  ignoreStatic: true,
  timeoutMS: 60_000,
  reporters: ["clear-text", "progress-append-only", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { high: 90, low: 85, break: 85 },
};
