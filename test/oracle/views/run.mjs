// Holds each column of many views against what Active Record reports for it on real servers.
// Usage: node test/oracle/views/run.mjs [--servers LIST] [--seed TEXT] [--random N] [--record], after a build.
// `--record` makes no random views, and writes what the quick tests read.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { loadBundled } from "../../support/bundle.mjs";
import { PROJECT } from "../../support/repo.mjs";
import { Dice } from "../dice.mjs";
import { DRIVERS, missingPrograms, SERVERS } from "../programs.mjs";
import { applicationFile, RailsApp } from "../rails-app.mjs";
import { startDatabase } from "../servers.mjs";
import { statementsIn, viewsOf } from "./lists.mjs";
import { pairedViews, randomViews } from "./random.mjs";

const text = (fallback) => ({ type: "string", default: fallback });
const { values } = parseArgs({
  options: {
    servers: text(Object.keys(SERVERS).join()),
    seed: text("1"),
    random: text("2400"),
    record: { type: "boolean" },
  },
});
const servers = values.servers.split(",");
const strangers = servers.filter((name) => !SERVERS[name]).map((name) => `a server that it knows, not ${name}`);
const missing = strangers.length > 0 ? strangers : missingPrograms({ servers, rails: ["8.1"], gems: [] });
if (missing.length > 0) {
  console.error(`This needs:\n  ${missing.join("\n  ")}`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "schemanote-views-"));
const { compare, schemaOf } = loadBundled("test/oracle/views/compare.mjs", scratch);

function observe(server, setup, views) {
  const app = new RailsApp(join(scratch, server.name), server, "views", {
    "config/application.rb": applicationFile([]),
  });
  const statements = Object.fromEntries(Object.entries(views).map(([name, sql]) => [name, statementsIn(sql)]));
  const job = { requires: DRIVERS[server.adapter], setup: statementsIn(setup), views: statements };
  app.repo.write({ "job.json": JSON.stringify(job) });
  app.repo.must(app.ruby, ["-W0", "-Ino-bundler", join(PROJECT, "test/oracle/views/describe.rb")]);
  return JSON.parse(app.repo.read("result.json"));
}

/** Without the lines that say nothing about a table or a view. */
const shortened = (dump) =>
  dump.replace(/^(?:--.*|\\\w+ .*|(?:\/\*!\d+ )?(?:SET (?:@|c)|DROP ).*| (?:1|NULL) AS `.*,|)\n/gm, "");

async function tryServer(server) {
  const { name, adapter, version } = server;
  const module = await import(`./${adapter}.mjs`);
  const count = values.record ? 0 : Math.ceil(values.random / module.vocabulary.width);
  const listed = viewsOf(module);
  const views = {
    ...listed,
    ...(count > 0 && pairedViews(module.vocabulary)),
    ...randomViews(module.vocabulary, new Dice(`${values.seed} ${name}`), count),
  };
  const { dumps, columns, refused } = observe(server, module.tables + (module.beyondSchemaRb ?? ""), views);
  const faults = Object.keys(listed).flatMap((view) => (refused[view] ? `${view} was refused: ${refused[view]}` : []));
  const fitsSchemaRb = (view) => !(view in listed) || view in viewsOf(module, { all: false });
  for (const [path, dump] of Object.entries(dumps)) {
    const reported = Object.entries(columns).filter(([view]) => path.endsWith(".sql") || fitsSchemaRb(view));
    const { exact, unknown, wrong, skipped } = compare(schemaOf(dump, path, adapter), Object.fromEntries(reported));
    const counts = `${exact} columns exact, ${unknown.length} partly unknown, ${wrong.length} wrong`;
    console.log(`${name} ${version}, ${path}: ${reported.length} views, ${skipped.length} skipped; ${counts}`);
    faults.push(...wrong.map((line) => `${line}\n    ${views[line.split(/[.:]/)[0]]}`));
  }
  for (const fault of faults) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
  if (!values.record) return;
  const file = (ending) => join(PROJECT, "test/quick/views/recordings", `${name.replace(/-\d+$/, "")}.${ending}`);
  for (const [path, dump] of Object.entries(dumps))
    writeFileSync(file(path.slice(3)), path.endsWith(".sql") ? shortened(dump) : dump);
  const lines = Object.entries(columns).map((entry) => JSON.stringify(entry));
  writeFileSync(file("columns.jsonl"), `${lines.join("\n")}\n`);
}

try {
  for (const name of servers) {
    const server = startDatabase(name);
    try {
      await tryServer(server);
    } finally {
      server.stop();
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
