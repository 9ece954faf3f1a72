// Usage: npm run test:mutation -- [--mutate GLOB] [--incremental]. It runs the quick layer against each mutant.
import { fileURLToPath } from "node:url";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export default {
  mutate: [
    // The planner: all that decides which files get which verdict, so not init, explain, prefetching or inference.
    "src/plan/*.ts",
    "src/rails/*.ts",
    "!src/rails/{adoption,explain,facts,prefetch}.ts",
    "src/git/{reading,recording}.ts",
    // The comparison: what is expected, what a block says, and the rule between them. The recordings hold the rendering.
    "src/block/{cells,compare,expected,read-cells}.ts",
  ],
  plugins: [here("plugins.mjs")],
  testRunner: "warm",
  // The one thing that is left out: the text of debug(...) lines.
  ignorers: ["trace-text"],
  // Stryker needs TypeScript's old API only to rewrite this file, which names no path outside the project.
  tsconfigFile: "none",
  disableTypeChecks: false,
  ignorePatterns: ["dist", "pkg", "coverage", "reports", "test/mutation/node_modules"],
  // On top of the tests' own time. A timeout counts as a kill, so a busy machine must not cause one.
  timeoutMS: 20_000,
  dryRunTimeoutMinutes: 15,
  reporters: ["clear-text", "progress-append-only", "json"],
  clearTextReporter: { reportTests: false, logTests: false },
  thresholds: { high: 90, low: 85, break: 85 },
};
