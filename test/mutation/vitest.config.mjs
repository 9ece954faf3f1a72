import config from "../../vitest.config.mjs";

export default {
  ...config,
  test: {
    include: ["test/quick/{plan,git,block}/**/*.test.mjs"],
    // Every mutant that survives runs these tests to their end.
    env: { RUNS: "60" },
    isolate: false,
    testTimeout: 300_000,
  },
};
