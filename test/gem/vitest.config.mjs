import { defineConfig } from "vitest/config";

// These need what `npm run pack:gem` writes, and Ruby, so they are no part of `npm test`.
export default defineConfig({
  test: { include: ["test/gem/*.spec.mjs"], testTimeout: 600_000, hookTimeout: 1_200_000 },
});
