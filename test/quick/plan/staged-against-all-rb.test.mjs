import { expect, test } from "vitest";
import { PAIRS, stagedAgainstAll } from "./seeded-pairs.mjs";

test(`with schema.rb, a staged run is the whole run, kept for what the change touches or alters, on ${PAIRS} pairs`, async () => {
  const { faults, unmet } = await stagedAgainstAll({ isSql: false });
  expect(faults).toEqual([]);
  expect(unmet).toEqual([]);
});
