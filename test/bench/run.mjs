// Usage: npm run bench -- [--sizes 50,500,5000] [--runs 21] [--no-gem] [--keep FOLDER]
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CLI, Repo } from "../support/repo.mjs";
import { appFiles, dump, modelPath } from "./app.mjs";
import { gemScenarios } from "./gem.mjs";

const { values } = parseArgs({
  options: {
    sizes: { type: "string", default: "50,500,5000" },
    runs: { type: "string", default: "21" },
    "no-gem": { type: "boolean" },
    keep: { type: "string" },
  },
});
const scratch = values.keep ?? mkdtempSync(join(tmpdir(), "schemanote-bench-"));
mkdirSync(scratch, { recursive: true });
const MEMORY_PROBE = join(scratch, "memory.cjs");
writeFileSync(
  MEMORY_PROBE,
  'process.on("exit", () => require("fs").writeSync(3, `${process.resourceUsage().maxRSS}`));',
);

/** Each scenario has an index of its own, so that they can run in turn without any git call between. */
function scenariosOf(size, format) {
  const repo = new Repo(join(scratch, `${size}-${format}`)).write(appFiles(size, format));
  repo.git("config", "gc.auto", "0");
  repo.run("generate");
  repo.commit().git("gc", "--quiet");
  const middle = size >> 1;
  const edited = (path, from, to) => ({ [path]: repo.read(path).replace(from, to) });
  const changes = [
    ["nothing relevant (README)", 0, edited("README.md", "App", "The app")],
    ["nothing relevant (a controller)", 0, edited("app/controllers/home_controller.rb", "end", "  def show; end\nend")],
    ["one model", 0, edited(modelPath(middle), /end\n$/, "\n  def added; end\nend\n")],
    ["one migration", 1, dump(size, format, middle)],
    ["--all", 0, {}, "--all"],
  ];
  const scenarios = changes.map(([name, exitCode, files, ...args], at) => {
    const index = join(repo.root, ".git", `index-${at}`);
    repo.stage(files);
    copyFileSync(join(repo.root, ".git/index"), index);
    repo.git("reset", "--quiet", "--hard");
    return {
      size,
      format,
      name,
      exitCode,
      command: process.execPath,
      args: [CLI, ...args],
      cwd: repo.root,
      env: { ...repo.env, GIT_INDEX_FILE: index },
    };
  });
  // Only the migration's run looks at the working schema, to see whether a change to it is unstaged.
  repo.write(dump(size, format, middle));
  return scenarios;
}

function runOnce({ name, command, args, cwd, env = process.env, exitCode }, probe = []) {
  const start = performance.now();
  const options = {
    cwd,
    env: { ...env, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  };
  const { status, output } = spawnSync(command, [...probe, ...args], options);
  if (status !== exitCode) throw new Error(`${name} exited ${status}, not ${exitCode}:\n${output[2]}`);
  return { milliseconds: performance.now() - start, mebibytes: Number(output[3]) / 1024 };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const floor = { name: "node -e 0", command: process.execPath, args: ["-e", "0"], exitCode: 0 };
const sizes = values.sizes.split(",").map(Number);
const gem = values["no-gem"]
  ? undefined
  : gemScenarios(
      scratch,
      sizes.filter((size) => size <= 500),
    );
try {
  const scenarios = [
    floor,
    ...sizes.flatMap((size) => ["rb", "sql"].flatMap((format) => scenariosOf(size, format))),
    ...(gem?.scenarios ?? []),
  ];
  const times = new Map(scenarios.map((scenario) => [scenario, []]));
  for (let round = 0; round < Number(values.runs); round++) {
    for (const scenario of scenarios) {
      if (scenario.isSlow && round >= 3) continue;
      times.get(scenario).push(runOnce(scenario).milliseconds);
      if (scenario !== floor) times.get(floor).push(runOnce(floor).milliseconds);
    }
  }
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; median of ${values.runs} interleaved runs\n`,
  );
  console.log("| Models | Dump | Run | ms | × node -e 0 | Peak MiB |\n|---:|---|---|---:|---:|---:|");
  for (const scenario of scenarios) {
    const time = median(times.get(scenario));
    const memory = scenario.memoryFile
      ? Number(readFileSync(scenario.memoryFile, "utf8")) / 1024
      : runOnce(scenario, ["--require", MEMORY_PROBE]).mebibytes;
    const cells = [
      scenario.size,
      scenario.format,
      scenario.name,
      time.toFixed(0),
      (time / median(times.get(floor))).toFixed(1),
      memory.toFixed(0),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
} finally {
  gem?.stop();
  if (!values.keep) rmSync(scratch, { recursive: true });
}
