// The differential run against sqlalchemy-annotate. docs/sqlalchemy.md says how to use it.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createPatch } from "diff";
import { CASES, RECORDINGS } from "./cases.mjs";
import { tally } from "./compare.mjs";
import { projectOf } from "./models.mjs";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const TOOL = process.env.SQLALCHEMY_ANNOTATE ?? "sqlalchemy-annotate";

const { values: flags } = parseArgs({
  options: {
    from: { type: "string", default: "0" },
    seeds: { type: "string", default: "40" },
    project: { type: "string", multiple: true },
    locked: { type: "string" },
    time: { type: "string" },
    cases: { type: "string" },
    record: { type: "boolean" },
    verbose: { type: "boolean" },
  },
});

const git = (cwd, ...args) => execFileSync("git", args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
// The tool itself does not look under src/, where an installed package would be found.
const environment = (cwd) => ({
  ...process.env,
  PYTHONPATH: [join(cwd, "src"), process.env.PYTHONPATH ?? []].flat().join(delimiter),
});
const tool = (cwd, command) =>
  spawnSync(`${TOOL} ${command}`, { cwd, env: environment(cwd), shell: true, encoding: "utf8", maxBuffer: 2 ** 28 });

function schemanote(cwd, ...args) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [CLI, ...args, "--format", "json"], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status > 1) throw new Error(`schemanote ${args.join(" ")} failed in ${cwd}:\n${stderr}${stdout.slice(0, 2000)}`);
  return JSON.parse(stdout).files;
}

function pythonFiles(root) {
  const paths = git(root, "ls-files", "-z", "*.py").split("\0").filter(Boolean);
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), "utf8")]));
}

function writeFiles(root, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** Runs `work` on a repository that `fill` has made, which is kept if anything goes wrong. */
function inRepository(fill, work) {
  const root = mkdtempSync(join(tmpdir(), "schemanote-sqlalchemy-"));
  fill(root);
  if (flags.locked) writeFiles(root, { "uv.lock": `[[package]]\nname = "sqlalchemy"\nversion = "${flags.locked}"\n` });
  git(root, "init", "-q");
  git(root, "add", "-f", "--", "*.py", "pyproject.toml", ...(flags.locked ? ["uv.lock"] : []));
  const isClean = work(root);
  if (isClean) rmSync(root, { recursive: true });
  else console.log(`  kept in ${root}`);
  return isClean;
}

function annotateWithTool(root) {
  const { status, stderr, error } = tool(root, "generate");
  if (status !== 0 || /^warning: /m.test(stderr))
    throw new Error(`${TOOL} generate failed in ${root}:\n${error ?? stderr.slice(-3000)}`);
  return pythonFiles(root);
}

const total = { blocks: 0, exact: 0, faults: 0 };

function compareIn(root, name, maySkip) {
  const skips = schemanote(root, "generate").filter(
    ({ status, reason }) => status === "skipped" || /not checked/.test(reason),
  );
  const ours = pythonFiles(root);
  const unsteady = schemanote(root, "generate").filter(({ status }) => status === "fixed");
  git(root, "checkout", "-q", "--", ".");
  const theirs = annotateWithTool(root);
  git(root, "add", "-u");
  const alarms = schemanote(root, "--all").filter(({ status }) => status !== "ok" && status !== "skipped");

  const { blocks, exact, wrong, misplaced } = tally(theirs, ours);
  const missing = ({ block, wanted = "" }) => block.split("\n").filter((line) => !wanted.split("\n").includes(line));
  const faults = [
    ...wrong.map(
      (it) =>
        `wrong in ${it.path}:\n${missing(it).join("\n")}\ninstead of\n${missing({ block: it.wanted ?? "", wanted: it.block }).join("\n")}`,
    ),
    ...misplaced.map((path) => `other bytes around the blocks of ${path}`),
    ...alarms.map(({ path, diff }) => `false alarm in ${path}${wrong.length > 0 ? "" : `\n${diff}`}`),
    ...unsteady.map(({ path }) => `a second generate changes ${path}`),
    ...(exact + wrong.length < blocks && skips.length === 0 ? ["a class got neither a block nor a skip"] : []),
    ...(maySkip ? [] : skips.map(({ path, reason }) => `needless skip in ${path}: ${reason}`)),
  ];
  console.log(`${name}: ${exact} of ${blocks} blocks exact, ${wrong.length} wrong, ${alarms.length} false alarms`);
  for (const fault of faults) console.log(`  ${fault}`);
  if (flags.verbose) for (const { path, reason } of skips) console.log(`  skipped in ${path}: ${reason}`);
  if (flags.time) time(root, Number(flags.time));
  Object.assign(total, {
    blocks: total.blocks + blocks,
    exact: total.exact + exact,
    faults: total.faults + faults.length,
  });
  return faults.length === 0;
}

/** Turn and turn about, so that both meet the same load, after three rounds that fill their caches. */
function time(root, rounds) {
  const runs = [() => spawnSync(process.execPath, [CLI, "--all"], { cwd: root }), () => tool(root, "check")];
  const times = Array.from({ length: rounds + 3 }, () =>
    runs.map((run) => {
      const start = performance.now();
      run();
      return performance.now() - start;
    }),
  ).slice(3);
  const [ours, theirs] = runs.map((_, at) => times.map((pair) => pair[at]).toSorted((a, b) => a - b)[rounds >> 1]);
  console.log(
    `  --all ${ours.toFixed(0)} ms, its check ${theirs.toFixed(0)} ms: ${(theirs / ours).toFixed(1)} times as fast`,
  );
}

/** A recording is what the tool adds to each file, as a patch. */
function record(name, before, after) {
  const changed = Object.keys(after).filter((path) => after[path] !== before[path]);
  const patches = changed.map((path) => createPatch(path, before[path], after[path], "", "", { context: 0 }));
  writeFileSync(new URL(`${name}.patch`, RECORDINGS), patches.join(""));
}

if (flags.cases || flags.record) {
  for (const [name, files] of Object.entries(CASES).filter(
    ([it]) => flags.record || it.startsWith(flags.cases.replace("all", "")),
  ))
    inRepository(
      (root) => writeFiles(root, files),
      (root) => {
        const isClean = compareIn(root, name, false);
        if (flags.record) record(name, files, pythonFiles(root));
        return isClean;
      },
    );
} else if (flags.project) {
  for (const folder of flags.project)
    inRepository(
      (root) => cpSync(folder, root, { recursive: true }),
      (root) => compareIn(root, folder, true),
    );
} else {
  for (let seed = Number(flags.from); seed < Number(flags.from) + Number(flags.seeds); seed++)
    inRepository(
      (root) => writeFiles(root, projectOf(seed)),
      (root) => compareIn(root, `seed ${seed}`, false),
    );
}
console.log(`${total.exact} of ${total.blocks} blocks exact; ${total.faults} faults`);
process.exitCode = total.faults > 0 ? 1 : 0;
