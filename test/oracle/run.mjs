// Holds schemanote against the real gems, on real databases.
// Usage: npm run test:oracle -- [--seed N] [--tables N] [--databases postgresql,mysql,sqlite] [--only VERSION] [--record]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { structuredPatch } from "diff";
import { CLI, PROJECT, Repo } from "../support/repo.mjs";
import { seededApp } from "./apps.mjs";
import { CASES, configFiles, PRINTS_RAW_DEFAULTS } from "./cases.mjs";
import { missingFor, RailsApp } from "./rails-app.mjs";
import { startDatabase } from "./servers.mjs";

const text = (fallback) => ({ type: "string", default: fallback });
const { values } = parseArgs({
  options: {
    seed: text("1"),
    tables: text("30"),
    databases: text("postgresql,mysql,sqlite"),
    only: text(""),
    record: { type: "boolean" },
  },
});
const databases = values.databases.split(",");
const cases = CASES.filter(({ gem }) => !values.only || values.only.split(",").includes(gem.version));
const missing = missingFor(
  databases,
  cases.map(({ gem }) => gem),
);
if (missing.length > 0) {
  console.error(`The oracle needs:\n  ${[...new Set(missing)].join("\n  ")}`);
  process.exit(2);
}

const DUMPS = ["db/schema.rb", "db/structure.sql"];
const WRITE_DUMPS =
  'FileUtils.mkdir_p("db"); %i[ruby sql].each { |format| ENV["SCHEMA"] = format == :sql ? "db/structure.sql" : "db/schema.rb"; tasks.dump_schema(config, format) }';
const scratch = mkdtempSync(join(tmpdir(), "schemanote-oracle-"));
const totals = { same: 0, different: 0 };
const read = (repo, paths) => Object.fromEntries(paths.map((path) => [path, repo.read(path)]));

function compare(label, expected, repo) {
  const wrong = Object.keys(expected).filter((path) => repo.read(path) !== expected[path]);
  totals.same += Object.keys(expected).length - wrong.length;
  totals.different += wrong.length;
  console.log(`${label}: ${wrong.length} of ${Object.keys(expected).length} files differ`);
  const hunks = wrong.flatMap(
    (path) => structuredPatch("", "", expected[path], repo.read(path), "", "", { context: 0 }).hunks,
  );
  for (const { lines } of hunks.slice(0, 4)) console.log(`    ${lines.slice(0, 6).join("\n    ")}`);
}

function modelsWithCompositeKeys(source) {
  const tables = source.split("create_table ").filter((table) => table.includes('foreign_key "pairs"'));
  return tables.map((table) => `app/models/${/^"(\w+)s"/.exec(table)[1]}.rb`);
}

function tryDatabase(database, server) {
  const { "source.rb": source, ...bare } = seededApp(database, Number(values.seed), Number(values.tables));
  const app = new RailsApp(join(scratch, database), server, "oracle", { ...bare, "source.rb": source });
  const rails = app.load("source.rb", WRITE_DUMPS);
  const recording = {
    files: { ...bare, "config/database.yml": `development:\n  adapter: ${server.settingsFor("").adapter}\n` },
    dumps: read(app.repo, DUMPS),
    cases: {},
  };
  const copy = new Repo(join(scratch, `${database}-copy`));
  for (const one of cases) {
    const [config, name] = [configFiles(one, rails, database), `${one.gem.name} ${one.gem.version} ${one.options}`];
    const annotate = (skipped) => {
      const files = {
        ...bare,
        ...Object.fromEntries(skipped.map((path) => [path, `# -*- SkipSchemaAnnotations\n${bare[path]}`])),
      };
      app.repo.write({ ...files, ...config });
      app.annotate(one.gem);
      return files;
    };
    let inputs;
    try {
      inputs = annotate([]);
    } catch {
      // Some versions stop at the first composite foreign key.
      inputs = annotate(modelsWithCompositeKeys(source));
    }
    // Older gems fail on some tables, such as one with a composite key, and leave the file as it is.
    const expected = read(
      app.repo,
      Object.keys(bare).filter((path) => app.repo.read(path) !== inputs[path]),
    );
    if (Object.keys(expected).length === 0) throw new Error(`${name} annotated nothing`);
    recording.cases[name] = { config, expected };
    for (const dump of DUMPS) {
      copy
        .write({
          ...recording.files,
          ...(PRINTS_RAW_DEFAULTS.includes(one.gem.version) && expected),
          ...config,
          [DUMPS[0]]: null,
          [DUMPS[1]]: null,
          [dump]: recording.dumps[dump],
        })
        .must(process.execPath, [CLI, "generate"]);
      compare(`${database}, Rails ${rails}, ${name}, ${dump}`, expected, copy);
    }
  }
  if (values.record)
    writeFileSync(join(PROJECT, "test/recordings", `${database}.json`), `${JSON.stringify(recording, undefined, 2)}\n`);
}

try {
  for (const database of databases) {
    const server = startDatabase(database);
    try {
      tryDatabase(database, server);
    } finally {
      server.stop();
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
console.log(`${totals.same} files are the same, ${totals.different} differ`);
process.exitCode = totals.different > 0 || totals.same === 0 ? 1 : 0;
