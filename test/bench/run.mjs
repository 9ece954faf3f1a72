// Usage: npm run bench -- [--sizes 500,5000] [--repo PATH]... [--exe FILE] [--runs 21] [--no-gem] [--keep FOLDER]
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { CLI, PROJECT } from "../support/repo.mjs";
import { gemScenarios } from "./gem.mjs";
import { clonedApp, generatedApp, scenariosOf } from "./scenarios.mjs";

const { values } = parseArgs({
  options: {
    sizes: { type: "string" },
    repo: { type: "string", multiple: true, default: [] },
    exe: { type: "string", default: join(PROJECT, "pkg/schemanote") },
    runs: { type: "string", default: "21" },
    "no-gem": { type: "boolean" },
    keep: { type: "string" },
  },
});
/** The first runs of each kind fill V8's code cache, as a user's first commits do. */
const WARM_UP_RUNS = 3;
const RUNS_OF_THE_GEM = 3;
const LARGEST_FOR_THE_GEM = 500;

const sizes = (values.sizes ?? (values.repo.length > 0 ? "" : "500,5000")).split(",").filter(Boolean).map(Number);
const scratch = values.keep ?? mkdtempSync(join(tmpdir(), "schemanote-bench-"));
mkdirSync(scratch, { recursive: true });
const MEMORY_PROBE = join(scratch, "memory.cjs");
writeFileSync(
  MEMORY_PROBE,
  'process.on("exit", () => require("fs").writeSync(3, `${process.resourceUsage().maxRSS}`));',
);

function runOnce({ app, name, command, args, cwd, env = process.env, exitCode }, probe = []) {
  const options = {
    cwd,
    env: { ...env, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  };
  const start = performance.now();
  const { status, output } = spawnSync(command, [...probe, ...args], options);
  if (status !== exitCode) throw new Error(`${app}, ${name}: exited ${status}, not ${exitCode}:\n${output[2]}`);
  return { milliseconds: performance.now() - start, mebibytes: Number(output[3]) / 1024 };
}

function peakMemoryOf(scenario) {
  if (scenario.memoryFile) return Number(readFileSync(scenario.memoryFile, "utf8")) / 1024;
  return scenario.command === process.execPath ? runOnce(scenario, ["--require", MEMORY_PROBE]).mebibytes : undefined;
}

function ownScenarios() {
  const variants = ["rb", "sql"].flatMap((dump) => [false, true].map((hasConfig) => ({ dump, hasConfig })));
  const apps = [
    ...values.repo.map((path) => clonedApp(scratch, path)),
    ...sizes.flatMap((size) => variants.map((options) => generatedApp(scratch, size, options))),
  ];
  const exe = resolve(values.exe);
  if (!existsSync(exe)) console.error(`The executable is left out of the benchmark: npm run pack:exe builds it.\n`);
  return apps
    .map(scenariosOf)
    .flatMap((scenarios) => [
      ...scenarios.map((it) => ({ ...it, command: process.execPath, args: [CLI, ...it.args] })),
      ...(existsSync(exe) ? scenarios.map((it) => ({ ...it, app: `${it.app}, executable`, command: exe })) : []),
    ]);
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const floor = { app: "", name: "node -e 0", command: process.execPath, args: ["-e", "0"], exitCode: 0 };
const gemSizes = values["no-gem"] ? [] : sizes.filter((size) => size <= LARGEST_FOR_THE_GEM);
const gem = gemSizes.length > 0 ? gemScenarios(scratch, gemSizes) : undefined;
try {
  const own = ownScenarios();
  for (const scenario of own) for (let run = 0; run < WARM_UP_RUNS; run++) runOnce(scenario);
  const scenarios = [...own, ...(gem?.scenarios ?? [])];
  const times = new Map([floor, ...scenarios].map((scenario) => [scenario, []]));
  for (let round = 0; round < Number(values.runs); round++) {
    for (const scenario of scenarios.filter(({ isSlow }) => !isSlow || round < RUNS_OF_THE_GEM))
      for (const timed of [scenario, floor]) times.get(timed).push(runOnce(timed).milliseconds);
  }
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; median of ${values.runs} interleaved runs\n`,
  );
  console.log("| App | Run | ms | × node -e 0 | Peak MiB |\n|---|---|---:|---:|---:|");
  for (const [scenario, samples] of times) {
    const time = median(samples);
    const figures = [time.toFixed(0), (time / median(times.get(floor))).toFixed(1), peakMemoryOf(scenario)?.toFixed(0)];
    console.log(`| ${[scenario.app, scenario.name, ...figures].join(" | ")} |`);
  }
} finally {
  gem?.stop();
  if (!values.keep) rmSync(scratch, { recursive: true });
}
