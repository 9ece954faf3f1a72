// Holds schemanote against the real gems, on real databases.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { Repo } from "../support/repo.mjs";
import { pairsFor } from "./cases.mjs";
import { FAULTS, judgeAll, OUTCOMES } from "./judge.mjs";
import { observe } from "./observe.mjs";
import { findRuby, missingPrograms, RAILS, SERVERS } from "./programs.mjs";
import { startDatabase } from "./servers.mjs";

const USAGE = `Usage: npm run test:oracle -- [options]
  --seed TEXT      decides the schemas, and which gems meet which Rails and server (1)
  --servers LIST   of ${Object.keys(SERVERS).join(",")}
  --rails LIST     of ${Object.keys(RAILS).join(",")}
  --gems LIST      versions to run everywhere, such as 3.2.0,4.26.0
  --mixed N        tables with many features, in each app (12)
  --odd N          tables with one oddity, in each app (all)
  --no-views       leaves out the views
  --keep FOLDER    keeps what the gems wrote there, and reuses what it finds there
  --only-keep      keeps it, and judges nothing
  --skips          prints the reason for each skip
Programs are looked for in the folders of ORACLE_PATH, and then on the PATH.`;

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readOptions() {
  const text = (fallback) => ({ type: "string", ...(fallback && { default: fallback }) });
  const flag = { type: "boolean" };
  const lists = { servers: text(Object.keys(SERVERS).join()), rails: text(Object.keys(RAILS).join()), gems: text() };
  const sizes = { seed: text("1"), mixed: text("12"), odd: text("1000") };
  try {
    return parseArgs({
      options: { ...lists, ...sizes, keep: text(), help: flag, skips: flag, "only-keep": flag, "no-views": flag },
    }).values;
  } catch (error) {
    return refuse(`${error.message}\n${USAGE}`);
  }
}

const options = readOptions();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
const [servers, rails, gems] = [options.servers, options.rails, options.gems].map((list) => list?.split(","));
const sizes = {
  seed: options.seed,
  mixed: Number(options.mixed),
  odd: Number(options.odd),
  hasViews: !options["no-views"],
};
const pairs = pairsFor(options.seed, gems).filter(
  (pair) => servers.includes(pair.server) && rails.includes(pair.rails) && pair.cases.length > 0,
);
const isUnknown = servers.some((name) => !SERVERS[name]) || rails.some((name) => !RAILS[name]);
if (isUnknown || (options["only-keep"] && !options.keep) || pairs.length === 0 || !(sizes.mixed > 0 && sizes.odd >= 0))
  refuse(USAGE);

const keptPath = (pair) => options.keep && join(options.keep, `${pair.server}-rails-${pair.rails}.json`);
const isKept = (pair) => options.keep && existsSync(keptPath(pair));
const fresh = pairs.filter((pair) => !isKept(pair));
if (fresh.length > 0) {
  const missing = missingPrograms({
    servers: [...new Set(fresh.map((pair) => pair.server))],
    rails: fresh.map((pair) => pair.rails),
    gems: fresh.flatMap(({ cases }) => cases.map(({ gem }) => gem)),
  });
  if (missing.length > 0) refuse(`The oracle needs, on the PATH or in ORACLE_PATH:\n  ${missing.join("\n  ")}`);
}

const totals = new Map(OUTCOMES.map((outcome) => [outcome, 0]));
let gemFailures = 0;
const shown = new Set();
const indented = (text) => text.replace(/^/gm, "      ");
const summary = (counts) => counts.map(([outcome, count]) => `${outcome} ${count}`).join(", ");

function report({ title, dump, results }, sources) {
  const counts = OUTCOMES.map((outcome) => [outcome, results.filter((it) => it.outcome === outcome).length]);
  for (const [outcome, count] of counts) totals.set(outcome, totals.get(outcome) + count);
  console.log(`${title}: ${summary(counts.filter(([, count]) => count > 0))}`);
  for (const { outcome, path, detail = "", isAfterLoad } of results) {
    const isShown = FAULTS.includes(outcome) || (options.skips && outcome.startsWith("skipped"));
    if (!isShown || shown.has(dump + detail)) continue;
    shown.add(dump + detail);
    console.log(`  ${outcome}${isAfterLoad ? " after loading the dump" : ""}: ${path}`);
    if (/view/.test(path)) console.log(indented(sources[path].table));
    if (/odd/.test(path)) console.log(indented(sources[path].migration.replace(/execute <<'SQL'\n|\nSQL/g, "")));
    console.log(indented(detail));
  }
}

// An interrupt also reaches the program that is running. Its failure then stops the servers on the way out.
process.on("SIGINT", () => {});
const scratch = mkdtempSync(join(tmpdir(), "schemanote-oracle-"));
const ruby = fresh.length > 0 && findRuby();
try {
  for (const name of servers) {
    const server = fresh.some((pair) => pair.server === name) ? startDatabase(name) : undefined;
    try {
      for (const pair of pairs.filter((it) => it.server === name)) {
        const folder = join(scratch, `${name}-${pair.rails}`);
        const seen = isKept(pair)
          ? JSON.parse(readFileSync(keptPath(pair), "utf8"))
          : observe(pair, server, ruby, folder, sizes);
        if (options.keep && !isKept(pair)) {
          mkdirSync(options.keep, { recursive: true });
          writeFileSync(keptPath(pair), `${JSON.stringify(seen, undefined, 2)}\n`);
        }
        if (options["only-keep"]) continue;
        for (const { annotated } of Object.values(seen.cases))
          gemFailures += Object.keys(seen.sources).filter((path) => !annotated.migrations[path]).length;
        for (const trial of judgeAll(new Repo(`${folder}-judged`), seen)) report(trial, seen.sources);
      }
    } finally {
      server?.stop();
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
if (options["only-keep"]) process.exit(0);
console.log(`In all: ${summary([...totals])}; a gem failed on ${gemFailures} models`);
// A run that skipped most of its files has shown nothing.
const skippedMost =
  totals.get("skipped check") >= totals.get("accepted") || totals.get("skipped write") >= totals.get("exact");
process.exitCode = skippedMost || FAULTS.some((fault) => totals.get(fault) > 0) ? 1 : 0;
