// Runs Vitest's tests against one mutant after another in one process. Stryker's own Vitest runner starts a worker
// for each mutant, and loading the source takes far longer than the test that kills it.
import { resolve } from "node:path";
import { collectTests, getFn, getHooks } from "@vitest/runner";
import { DryRunStatus, MutantRunStatus, TestStatus } from "@stryker-mutator/api/test-runner";
import { bundleTests } from "./bundle.mjs";

// Every mutant that survives runs the seeded pairs to their end.
process.env.RUNS ??= "20";

/** What the instrumented source reads and writes. */
const stryker = (globalThis["__stryker__"] = { activeMutant: undefined, hitLimit: undefined, hitCount: undefined });
const bundle = await bundleTests({ countsCoverage: false });

function testsIn(task, id) {
  const [error] = task.result?.errors ?? [];
  if (error) throw new Error(`${id}: ${error.stack ?? error.message}`);
  if (task.type === "test") return task.mode === "run" ? [{ id, run: getFn(task) }] : [];
  if (Object.values(getHooks(task)).flat().length > 0) throw new Error(`${id} has a hook, which would not be run`);
  return task.tasks.flatMap((inner, at) => testsIn(inner, `${id} > ${at + 1}. ${inner.name}`));
}

async function loadTests(freshModules = bundle) {
  const files = freshModules();
  const config = { root: resolve(), setupFiles: [], sequence: {}, tags: [], testTimeout: 0 };
  const collected = await collectTests(Object.keys(files), { config, importFile: (path) => files[path]() });
  return collected.flatMap((file) => testsIn(file, file.filepath));
}

async function failureOf(work) {
  try {
    await work();
    return undefined;
  } catch (error) {
    return String(error?.message ?? error).slice(0, 300);
  }
}

export class WarmRunner {
  /** The tests of modules that were loaded with no mutant. */
  tests;
  milliseconds = new Map();
  /** By source file and test. */
  kills = new Map();

  async dryRun() {
    const tests = [];
    for (const test of await loadTests(await bundleTests({ countsCoverage: true }))) {
      const { id } = test;
      stryker.currentTestId = id;
      const failureMessage = await this.timed(test);
      stryker.currentTestId = undefined;
      const status = failureMessage === undefined ? TestStatus.Success : TestStatus.Failed;
      const [fileName] = id.split(" > ");
      tests.push({ id, name: id, fileName, status, failureMessage, timeSpentMs: this.milliseconds.get(id) });
    }
    return { status: DryRunStatus.Complete, tests, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun(options) {
    if (options.mutantActivation === "static") return this.against(options, loadTests);
    this.tests ??= await loadTests();
    const result = await this.against(options, () => this.tests);
    // A test that also fails with no mutant was spoilt by an earlier one, and has killed nothing.
    const killer = this.tests.find(({ id }) => id === result.killedBy?.[0]);
    if (!killer || (await failureOf(killer.run)) === undefined) return result;
    this.tests = undefined;
    return this.against(options, loadTests);
  }

  async against({ activeMutant, testFilter, hitLimit }, load) {
    const wanted = testFilter && new Set(testFilter);
    const keyOf = (id) => `${activeMutant.fileName} ${id}`;
    // Cheap tests go first, and those that have killed in this file.
    const rankOf = ({ id }) => (1 + (this.milliseconds.get(id) ?? 0)) / (1 + 5 * (this.kills.get(keyOf(id)) ?? 0));
    const killedBy = [];
    let nrOfTests = 0;
    Object.assign(stryker, { activeMutant: activeMutant.id, hitLimit, hitCount: 0 });
    let tests = [];
    let failureMessage = await failureOf(async () => (tests = await load()));
    for (const test of tests.filter(({ id }) => wanted?.has(id) ?? true).toSorted((a, b) => rankOf(a) - rankOf(b))) {
      nrOfTests++;
      failureMessage = await this.timed(test);
      if (failureMessage === undefined) continue;
      killedBy.push(test.id);
      this.kills.set(keyOf(test.id), 1 + (this.kills.get(keyOf(test.id)) ?? 0));
      break;
    }
    const isEndless = stryker.hitCount > hitLimit;
    Object.assign(stryker, { activeMutant: undefined, hitLimit: undefined, hitCount: undefined });
    if (isEndless) return { status: MutantRunStatus.Timeout, reason: "it ran far more often than the original" };
    if (failureMessage === undefined) return { status: MutantRunStatus.Survived, nrOfTests };
    return { status: MutantRunStatus.Killed, killedBy, failureMessage, nrOfTests };
  }

  async timed({ id, run }) {
    const start = performance.now();
    const failure = await failureOf(run);
    if (failure === undefined)
      this.milliseconds.set(id, Math.min(performance.now() - start, this.milliseconds.get(id) ?? Infinity));
    return failure;
  }
}
