import { execFile } from "node:child_process";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { app, BLOCK, CLASS, MIGRATED_BLOCK, MIGRATION, SCHEMA, USER } from "../support/app.mjs";
import { CLI, PROJECT } from "../support/repo.mjs";

const SPEC = "spec/models/user_spec.rb";
const OLD = [BLOCK + CLASS, BLOCK + CLASS];
const NEW = [MIGRATED_BLOCK + CLASS, MIGRATED_BLOCK + CLASS];
const migrating = (files) => app({ [SPEC]: BLOCK + CLASS, ...files }).stage(MIGRATION);
const inIndex = (repo) => [USER, SPEC].map((path) => repo.staged(path));
const onDisk = (repo) => [USER, SPEC].map((path) => repo.read(path));

function interfering(repo, at, command = "") {
  const env = { INTERFERE_AT: at, INTERFERE_WITH: command };
  return repo.exec(process.execPath, ["--require", join(PROJECT, "test/support/interfere.cjs"), CLI, "--fix"], { env });
}

function expectRecovery(repo) {
  expect(repo.run("--fix").status).toBe(0);
  expect([inIndex(repo), onDisk(repo)]).toEqual([NEW, NEW]);
  expect(repo.status()).toBe(`M  ${USER}\nM  ${SCHEMA}\nM  ${SPEC}\n`);
}

test("killed at each write, every file is wholly old or wholly new, and the next run recovers", () => {
  let kills = 0;
  for (let repo = migrating(); interfering(repo, kills + 1).signal === "SIGKILL"; repo = migrating()) {
    kills++;
    expect([OLD, NEW]).toContainEqual(inIndex(repo));
    for (const text of onDisk(repo)) expect([OLD[0], NEW[0]]).toContain(text);
    expectRecovery(repo);
  }
  expect(kills).toBeGreaterThan(8);
});

test("a file that is saved meanwhile is not overwritten, and the others are put back", () => {
  const repo = migrating();
  expect(interfering(repo, 4, `echo '# saved' >> ${SPEC}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${SPEC}: cannot write the file: it changed`),
  });
  expect([inIndex(repo), onDisk(repo)]).toEqual([OLD, [OLD[0], `${OLD[1]}# saved\n`]]);
});

test("work that is staged meanwhile is kept", () => {
  const repo = migrating();
  expect(interfering(repo, 1, `echo '# staged' >> ${SPEC} && git add ${SPEC}`).status).toBe(0);
  expect(inIndex(repo)).toEqual([NEW[0], `${NEW[1]}# staged\n`]);
});

test.each([1, 4])("with index.lock taken at write %i, nothing stays changed", (at) => {
  const repo = migrating();
  expect(interfering(repo, at, "touch .git/index.lock")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("index.lock"),
  });
  expect([inIndex(repo), onDisk(repo)]).toEqual([OLD, OLD]);
  expectRecovery(repo.write({ ".git/index.lock": null }));
});

test("when the disk refuses a write, nothing is changed or left behind", () => {
  const long = BLOCK + CLASS + "# filler\n".repeat(20_000);
  const repo = migrating().write({ [SPEC]: long });
  const run = repo.exec("sh", ["-c", 'ulimit -f 64; exec "$@"', "sh", process.execPath, CLI, "--fix"]);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(`${SPEC}: cannot write the file`) });
  expect([inIndex(repo), onDisk(repo)]).toEqual([OLD, [OLD[0], long]]);
  expect(repo.status()).not.toContain("??");
});

test("when a folder refuses a write, nothing is changed", () => {
  const repo = migrating();
  // root may write anywhere, so the command first gives up that power.
  const asUser = process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : ["env"];
  chmodSync(repo.path("spec/models"), 0o555);
  const run = repo.exec(asUser[0], [...asUser.slice(1), process.execPath, CLI, "--fix"]);
  chmodSync(repo.path("spec/models"), 0o755);
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("permission denied") });
  expect([inIndex(repo), onDisk(repo)]).toEqual([OLD, OLD]);
  expectRecovery(repo);
});

test("runs at the same time all succeed", async () => {
  const repo = migrating();
  await Promise.all(
    [1, 2, 3].map(() => promisify(execFile)(process.execPath, [CLI, "--fix"], { cwd: repo.root, env: repo.env })),
  );
  expect([inIndex(repo), onDisk(repo)]).toEqual([NEW, NEW]);
});
