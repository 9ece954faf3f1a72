// How dist/cli.js starts the command: V8's code cache, and stack traces.
import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { app, MIGRATION, scratchFolder } from "./support/app.mjs";
import { PROJECT } from "./support/repo.mjs";

/** A copy of the build with no cache, and an app with a stale block. */
function installation() {
  const dist = join(scratchFolder(), "dist");
  cpSync(join(PROJECT, "dist"), dist, { recursive: true, filter: (path) => path !== join(PROJECT, "dist/cache") });
  const repo = app().stage(MIGRATION);
  const cachePath = () => join(dist, "cache", readdirSync(join(dist, "cache"))[0]);
  return {
    dist,
    repo,
    run: (args = [], env = {}) => repo.exec(process.execPath, [join(dist, "cli.js"), ...args], { env }),
    editCache: (edit) => writeFileSync(cachePath(), edit(readFileSync(cachePath()))),
    /** The list starts again whenever a run could not use the cache. */
    runsInCache: () => JSON.parse(readFileSync(cachePath(), "latin1").split("\n", 1)[0]).runs,
  };
}

test("the first runs of each kind add to the cache, also those that would change V8's flags", () => {
  const { run, runsInCache } = installation();
  const results = [run(), run(), run(), run(["--version"]), run()];
  expect(runsInCache()).toEqual([" parsing", " parsing", "--version"]);
  expect(results[0]).toMatchObject({ status: 1, stdout: expect.stringContaining("+#  age") });
  expect(results[4]).toEqual(results[0]);
});

test("the other commands add nothing to the cache that a hook loads", () => {
  const { run, runsInCache } = installation();
  expect([run().status, run(["generate"]).status]).toEqual([1, 0]);
  expect(runsInCache()).toEqual([" parsing"]);
});

const DAMAGE = {
  "cut short": (bytes) => bytes.subarray(0, bytes.length / 2),
  empty: () => "",
  "changed in the middle": (bytes) => bytes.fill(0xff, 50_000, 60_000),
  "another kind of file": () => "null\nabab",
};

test.each(Object.entries(DAMAGE))("a cache that is %s is replaced", (_, damage) => {
  const { run, editCache, runsInCache } = installation();
  const first = run();
  editCache(damage);
  expect(run()).toEqual(first);
  expect(runsInCache()).toHaveLength(1);
});

test("a cache from another build is not run, though V8 would take it", () => {
  const { dist, run } = installation();
  const edit = (name, from, to) =>
    writeFileSync(join(dist, name), readFileSync(join(dist, name), "utf8").replaceAll(from, to));
  expect(run(["--help"]).stdout).toContain("generate");
  edit("command.js", "generate", "GENERATE");
  edit("cli.js", /"[\da-f]{64}"/g, '"another"');
  expect(run(["--help"]).stdout).toContain("GENERATE");
});

test("a cache that was made under other flags is replaced", () => {
  const { run, runsInCache } = installation();
  expect(run([], { NODE_OPTIONS: "--disallow-code-generation-from-strings" })).toEqual(run());
  expect(runsInCache()).toHaveLength(1);
});

test("where no cache can be written, or after a failure, none is", () => {
  const { dist, run } = installation();
  expect(run(["--no-such-flag"]).status).toBe(2);
  expect(existsSync(join(dist, "cache"))).toBe(false);
  const first = run();
  rmSync(join(dist, "cache"), { recursive: true });
  writeFileSync(join(dist, "cache"), "");
  expect(run()).toEqual(first);
});

// Nothing is read-only to root, who has to be another user here, one that can reach Node.
const NOBODY = 65_534;
const uid = process.getuid?.() === 0 ? NOBODY : process.getuid?.();
const canBeUser = uid !== undefined && !spawnSync(process.execPath, ["--version"], { uid }).error;

test.skipIf(!canBeUser)("a read-only installation keeps its cache in the user's own home", () => {
  const { dist, repo } = installation();
  const home = scratchFolder();
  const run = () => {
    const options = { uid, cwd: relative(repo.root, dist), env: { HOME: home, XDG_CACHE_HOME: "" } };
    return repo.exec(process.execPath, [join(dist, "cli.js"), "--version"], options).status;
  };
  chmodSync(dirname(dist), 0o755);
  chmodSync(home, 0o777);
  chmodSync(dist, 0o555);
  try {
    const isAnothers = uid !== process.getuid();
    expect([run(), readdirSync(home)]).toEqual([0, isAnothers ? [] : [".cache"]]);
    chownSync(home, uid, -1);
    expect([run(), readdirSync(join(home, ".cache/schemanote"))]).toEqual([
      0,
      [expect.stringContaining(process.version)],
    ]);
  } finally {
    chmodSync(dist, 0o755);
  }
});

test("an app's DEBUG=* does not wake simple-git's logger", () => {
  expect(app().runWith({ env: { DEBUG: "*" } })).toMatchObject({ status: 0, stderr: "" });
});

test("a stack trace points at the line in src/", () => {
  const repo = app().stage(MIGRATION).write({ "break.cjs": "WebAssembly.Instance = undefined;" });
  const { status, stderr } = repo.runWith({ env: { SCHEMANOTE_DEBUG: "1", NODE_OPTIONS: "--require ./break.cjs" } });
  const [, path, line] = /TypeError.*\n +at .*\((src\/.*\.ts):(\d+):\d+\)/.exec(stderr) ?? [];
  expect({ status, path }).toEqual({ status: 2, path: "src/ruby/prism.ts" });
  expect(readFileSync(join(PROJECT, path), "utf8").split("\n")[line - 1]).toContain("new WebAssembly.Instance");
});
