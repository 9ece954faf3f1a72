import { expect, test } from "vitest";
import { CLASS, MIGRATED_BLOCK, MIGRATION, USER } from "../../support/app.mjs";
import { memoryApp } from "../../support/memory.mjs";

test("a migration makes its table's block stale, and a fix mends it", async () => {
  const repo = memoryApp().stage(MIGRATION);
  expect(await repo.statuses()).toEqual({ [USER]: "stale" });
  expect((await repo.fix()).read(USER)).toBe(MIGRATED_BLOCK + CLASS);
});
