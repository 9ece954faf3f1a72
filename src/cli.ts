import { hookInvocation, type Invocation, type OutputFormat } from "./cli/invocation.js";
import { runHook } from "./cli/reporting.js";
import { tuneEngine } from "./cli/tune-engine.js";
import { isInsideCommit } from "./git/hook.js";
import { beforeCompilingWasm } from "./util/wasm.js";

// Most commits need no flag parsed and no word printed, so all of that loads on demand.
const rest = () => import("./cli/run.js");

/** A hook manager that is not running for a commit may mean every file, or a range of commits. */
async function scoped(invocation: Invocation): Promise<Invocation> {
  return isInsideCommit() ? invocation : (await import("./cli/managers-scope.js")).withManagersScope(invocation);
}

async function main(): Promise<number> {
  let format: OutputFormat = "text";
  try {
    beforeCompilingWasm(tuneEngine);
    const argv = process.argv.slice(2);
    const bare = hookInvocation(argv);
    const hook = bare && (await scoped(bare));
    if (hook) return await runHook(hook, async (result) => (await rest()).report(result, hook));
    const { parseArguments, run } = await rest();
    const invocation = parseArguments(argv);
    format = invocation.format;
    return await run(await scoped(invocation));
  } catch (error) {
    return (await rest()).fail(error, format);
  }
}

// A run that ends without an answer must not pass.
process.exitCode = 2;
// Taking the heap down in good order would be a twentieth of a hook's time.
void main().then((code) => process.exit(code));
