// A staged run is defined by the whole run. This holds the two against each other on seeded pairs of app and change.
import { plan } from "../../../src/plan/plan.ts";
import { MemoryRepo } from "../../support/memory.mjs";
import { randomFrom, SEED } from "../../support/random.mjs";
import { SeededApp } from "./seeded-apps.mjs";

/** For each kind of dump. Each has a test file of its own, so that two cores share the work. */
export const PAIRS = Math.ceil(Number(process.env.RUNS ?? 2000) / 2);
const CHANGES_FOR_EACH_APP = 10;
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

async function committedApp(random, isSql, objects) {
  const app = new SeededApp(random, isSql);
  const repo = new MemoryRepo(objects).commit({ ...app.files(), ...app.links });
  (await repo.fix({ all: true })).commit();
  // Some apps start with drift.
  return { app, repo: random.chance(0.4) ? repo.commit(withBlocksKept(repo, app.change().files)) : repo };
}

function withBlocksKept(repo, files) {
  const blockOf = (path) => (repo.index.has(path) && BLOCK_AT_TOP.exec(repo.read(path))?.[0]) || "";
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text && blockOf(path) + text]));
}

function faultsOf({ staged, before, after, touched }) {
  return Object.keys({ ...after, ...staged }).flatMap((path) => {
    if (path in staged && staged[path] !== after[path]) return `${path} differs from --all`;
    const isAltered = before[path] !== after[path];
    if (!(path in staged) && (touched.has(path) || isAltered)) return `${path} is missed`;
    return isDrift(staged[path]) && !touched.has(path) && !isAltered ? `${path} is blamed for older drift` : [];
  });
}

/** Two more ways to the staged run's answer. Each is tried on one pair in ten. */
async function detourFaults(repo, turn, staged, touched) {
  const differs = (other) => JSON.stringify(other) !== JSON.stringify(staged);
  if (turn % 10 === 0 && differs(await withoutNarrowing(repo))) return ["narrowing changes the answer"];
  if (turn % 10 !== 5 || touched.size === 0) return [];
  const named = outcomesOf(await repo.plan({ paths: [...touched] }));
  const lost = Object.keys(staged).filter((path) => isDrift(staged[path]) && named[path] !== staged[path]);
  return lost.map((path) => `${path} is missed where the staged files are the arguments`);
}

/** What the pair shows, if the change has made drift in a file that it does not touch. */
function situationsOf(app, about) {
  const isAbout = (pattern) => about.every((key) => pattern.test(key));
  const { choices } = app;
  return {
    "with a config": choices[".annotaterb.yml"] !== null,
    "with no config": choices[".annotaterb.yml"] === null,
    "in a subfolder": app.root !== "",
    "behind a link": app.linked !== undefined && about.every((key) => app.isBehindLink(key)),
    "in a second database": isAbout(/^animals |animal_record/),
    "by a gem upgrade": isAbout(/^Gemfile/),
    "by a base class": isAbout(/record\.rb|café/),
    "by a concern": isAbout(/concerns\//),
  };
}

/** Gives the first app's faults, and how often each situation that the pairs are meant to cover came up. */
export async function stagedAgainstAll({ isSql }) {
  const objects = new Map();
  const seen = { "older drift": 0, "a dropped table": 0, "a skip": 0, "a view": 0 };
  const count = (situations) => {
    for (const [name, isMet] of Object.entries(situations)) seen[name] = (seen[name] ?? 0) + Number(isMet);
  };
  const faults = [];
  for (let pairs = 0, seed = SEED + Number(isSql); pairs < PAIRS && faults.length === 0; seed += 2) {
    const { app, repo } = await committedApp(randomFrom(seed), isSql, objects);
    const before = outcomesOf(await repo.plan({ rev: true }));
    for (let turn = 0; turn < CHANGES_FOR_EACH_APP && pairs < PAIRS; turn++, pairs++) {
      repo.index = new Map(repo.head);
      const { about, files } = app.change();
      const change = withBlocksKept(repo, files);
      const touched = new Set(repo.stage(change).changes().keys());
      const [staged, after] = [outcomesOf(await repo.plan()), outcomesOf(await repo.plan({ all: true }))];
      const found = [
        ...faultsOf({ staged, before, after, touched }),
        ...(await detourFaults(repo, turn, staged, touched)),
      ];
      faults.push(...found.map((fault) => ({ seed, turn, fault, change })));

      const reached = Object.keys(staged).filter((path) => !touched.has(path));
      if (reached.some((path) => isDrift(staged[path]))) count(situationsOf(app, about));
      count({
        "older drift": Object.keys(after).some((path) => isDrift(after[path]) && !(path in staged)),
        "a dropped table": reached.some((path) => statusOf(staged[path]) === "orphaned"),
        "a skip": reached.some((path) => statusOf(staged[path]) === "skipped"),
        "a view": reached.some((path) => path.endsWith("report.rb") && isDrift(staged[path])),
      });
    }
  }
  // A short run cannot meet them all.
  const unmet = PAIRS < 1000 ? [] : Object.keys(seen).filter((name) => seen[name] === 0);
  return { faults, unmet, seen };
}
