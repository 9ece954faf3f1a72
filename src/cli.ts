#!/usr/bin/env node
import { hookInvocation, type OutputFormat } from "./cli/invocation.js";
import { runHook } from "./cli/reporting.js";
import { tuneEngine } from "./cli/tune-engine.js";
import { beforeCompilingPrism } from "./ruby/prism.js";

// Most commits need no flag parsed and no word printed, so all of that loads on demand.
const rest = () => import("./cli/run.js");

async function main(): Promise<number> {
  let format: OutputFormat = "text";
  try {
    beforeCompilingPrism(tuneEngine);
    const argv = process.argv.slice(2);
    const hook = hookInvocation(argv);
    if (hook) return await runHook(hook, async (result) => (await rest()).report(result, hook));
    const { parseArguments, run } = await rest();
    const invocation = parseArguments(argv);
    format = invocation.format;
    return await run(invocation);
  } catch (error) {
    return (await rest()).fail(error, format);
  }
}

// A run that ends without an answer must not pass.
process.exitCode = 2;
// Taking the heap down in good order would be a twentieth of a hook's time.
void main().then((code) => process.exit(code));

// Without an export, esbuild takes this file for CommonJS and wraps every module in a function, which V8 parses twice.
// oxlint-disable-next-line typescript/no-useless-empty-export, unicorn/require-module-specifiers
export {};
