// A staged run is defined by the whole run. These hold the two against each other on seeded pairs of app and change.
import { expect, test } from "vitest";
import { plan } from "../../../src/plan/plan.ts";
import { MemoryRepo } from "../../support/memory.mjs";
import { randomFrom, SEED } from "../../support/random.mjs";
import { SeededApp } from "./seeded-apps.mjs";

const PAIRS = Number(process.env.RUNS ?? 2000);
const CHANGES_FOR_EACH_APP = 20;
const BLOCK_AT_TOP = /^# == Schema Information\n(?:#.*\n)*/;

const isDrift = (outcome) => /^(?:stale|missing|orphaned)/.test(outcome ?? "");
const statusOf = (outcome) => outcome?.split(" ", 1)[0];

/** By file: its status, and what a fix would make of it. The app as a whole has no line here. */
function outcomesOf({ verdicts }) {
  const files = verdicts.filter(({ path }) => /\.\w+$/.test(path));
  return Object.fromEntries(files.map(({ path, status, after }) => [path, `${status} ${after ?? ""}`]));
}

async function withoutNarrowing(repo) {
  const { producers, ...request } = await repo.open();
  for (const producer of producers) producer.reachOf = async () => undefined;
  return outcomesOf(await plan(producers, { ...request, paths: [] }));
}

async function committedApp(random, objects) {
  const app = new SeededApp(random);
  const repo = new MemoryRepo(objects).commit({ ...app.files(), ...app.links });
  (await repo.fix({ all: true })).commit();
  // Some apps start with drift.
  return { app, repo: random.chance(0.4) ? repo.commit(withBlocksKept(repo, app.change())) : repo };
}

function withBlocksKept(repo, files) {
  const blockOf = (path) => (repo.index.has(path) && BLOCK_AT_TOP.exec(repo.read(path))?.[0]) || "";
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text && blockOf(path) + text]));
}

function faultsOf({ staged, before, after, touched }) {
  return Object.keys({ ...after, ...staged }).flatMap((path) => {
    if (path in staged && staged[path] !== after[path]) return `${path} differs from --all`;
    const isAltered = statusOf(before[path]) !== statusOf(after[path]) || before[path] !== after[path];
    if (!(path in staged) && (touched.has(path) || isAltered)) return `${path} is missed`;
    return isDrift(staged[path]) && !touched.has(path) && !isAltered ? `${path} is blamed for older drift` : [];
  });
}

test(`a staged run is the whole run, kept for what the change touches or alters, on ${PAIRS} pairs`, async () => {
  const objects = new Map();
  const seen = { pairs: 0, indirectDrift: 0, olderDrift: 0, orphaned: 0, skipped: 0 };
  const faults = [];
  for (let number = 0; seen.pairs < PAIRS && faults.length === 0; number++) {
    const { app, repo } = await committedApp(randomFrom(SEED + number), objects);
    const before = outcomesOf(await repo.plan({ rev: true }));
    for (let turn = 0; turn < CHANGES_FOR_EACH_APP; turn++, seen.pairs++) {
      repo.index = new Map(repo.head);
      const change = withBlocksKept(repo, app.change());
      const touched = new Set(repo.stage(change).changes().keys());
      const [staged, after] = [outcomesOf(await repo.plan()), outcomesOf(await repo.plan({ all: true }))];
      const found = faultsOf({ staged, before, after, touched });
      if (turn % 5 === 0 && JSON.stringify(await withoutNarrowing(repo)) !== JSON.stringify(staged))
        found.push("narrowing changes the answer");
      faults.push(...found.map((fault) => ({ seed: SEED + number, turn, fault, change })));
      for (const [path, outcome] of Object.entries(after).filter(([file]) => !touched.has(file))) {
        if (isDrift(outcome)) seen[path in staged ? "indirectDrift" : "olderDrift"]++;
        if (path in staged && statusOf(outcome) in seen) seen[statusOf(outcome)]++;
      }
    }
  }
  expect(faults).toEqual([]);
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(PAIRS / 100);
});
