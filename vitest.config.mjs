import { defineConfig } from "vitest/config";

export default defineConfig({
  // The tests run real git and package managers, whose time depends on the machine.
  test: { include: ["test/**/*.test.mjs"], testTimeout: 300_000, hookTimeout: 300_000, maxWorkers: "100%" },
});
