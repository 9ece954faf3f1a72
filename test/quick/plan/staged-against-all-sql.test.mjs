import { expect, test } from "vitest";
import { PAIRS, stagedAgainstAll } from "./seeded-pairs.mjs";

test(`with structure.sql, a staged run is the whole run, kept for what the change touches or alters, on ${PAIRS} pairs`, async () => {
  const { faults, unmet } = await stagedAgainstAll({ isSql: true });
  expect(faults).toEqual([]);
  expect(unmet).toEqual([]);
});
