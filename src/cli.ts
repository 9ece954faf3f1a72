#!/usr/bin/env node
import { parseArguments, type OutputFormat } from "./cli/arguments.js";
import { outputWritten, printError } from "./cli/output.js";
import { RUNNERS } from "./cli/run.js";
import { tuneEngine } from "./cli/tune-engine.js";
import { SchemanoteError } from "./errors.js";
import { beforeCompilingPrism } from "./ruby/prism.js";

async function main(): Promise<number> {
  let format: OutputFormat = "text";
  try {
    beforeCompilingPrism(tuneEngine);
    const invocation = parseArguments(process.argv.slice(2));
    format = invocation.format;
    return (await RUNNERS[invocation.command](invocation)) ?? 0;
  } catch (error) {
    if (process.env.SCHEMANOTE_DEBUG) console.error(error);
    const advice = "This is a fault in schemanote; SCHEMANOTE_DEBUG=1 shows where";
    printError(error instanceof SchemanoteError ? error : new SchemanoteError(`${String(error)}. ${advice}`), format);
    return 2;
  }
}

// Taking the heap down in good order would be a twentieth of a hook's time.
void main().then(async (code) => {
  await outputWritten();
  process.exit(code);
});

// Without an export, esbuild takes this file for CommonJS and wraps every module in a function, which V8 parses twice.
// oxlint-disable-next-line typescript/no-useless-empty-export, unicorn/require-module-specifiers
export {};
