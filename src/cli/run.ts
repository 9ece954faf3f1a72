import { inspect } from "node:util";
import type { Result } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { diagnosisText } from "../report/doctor.js";
import { documentationText } from "../report/documentation.js";
import { explanationText } from "../report/explanation.js";
import { initialisationText } from "../report/init.js";
import { asJson } from "../report/json.js";
import { colorsFor } from "../report/terminal.js";
import { enableDebug, isDebugging } from "../util/debug.js";
import { ownCommand } from "../util/launcher.js";
import { printable } from "../util/printable.js";
import { withSourcePlaces } from "../util/stack-trace.js";
import { EnvironmentError } from "../util/system-errors.js";
import { HELP } from "./help.js";
import type { Command, Invocation, OutputFormat } from "./invocation.js";
import { outputWritten, print, printError, printResult, say } from "./output.js";
import { checkOrFix, withProgress, type Finder } from "./reporting.js";

export { parseArguments } from "./arguments.js";

declare const SCHEMANOTE_VERSION: string;

/** Resolves to the exit code, if that is not 0. */
type Runner = (invocation: Invocation) => Promise<number | void> | void;

function reporting(find: Finder): Runner {
  return async (invocation) => report(await withProgress(find, invocation), invocation);
}

function refusePaths({ command, options }: Invocation): void {
  if (options.paths.length > 0) throw new SchemanoteError(`${command} takes no path`);
}

function tell(lines: readonly string[]): void {
  say(lines.map((line) => printable(`schemanote: ${line}`)));
}

function telling(act: (invocation: Invocation) => Promise<string[]>): Runner {
  return async (invocation) => {
    refusePaths(invocation);
    tell(await act(invocation));
  };
}

function theFile({ command, options: { paths } }: Invocation): string {
  if (paths.length !== 1) throw new SchemanoteError(`${command} takes one file`);
  return paths[0]!;
}

const generate = async (asTheGem: boolean, options: Invocation["options"]) =>
  (await import("../commands/generate.js")).generateAs(asTheGem, options);
const remove: Finder = async (options) => (await import("../commands/remove.js")).remove(options);
const hooks = () => import("../commands/install.js");

const RUNNERS: Readonly<Record<Command, Runner>> = {
  check: reporting(checkOrFix),
  generate: reporting((options) => generate(false, options)),
  remove: reporting(remove),
  models: reporting((options, invocation) =>
    invocation.has("delete") ? remove(options, invocation) : generate(true, options),
  ),
  resolve: reporting(async (options) => (await import("../commands/resolve.js")).resolve(options)),
  async install(invocation) {
    refusePaths(invocation);
    const { lines, exitCode } = await (await hooks()).install(invocation.has("fix"), ownCommand());
    tell(lines);
    return exitCode;
  },
  uninstall: telling(async () => (await hooks()).uninstall()),
  async doctor(invocation) {
    refusePaths(invocation);
    const diagnosis = await (await import("../commands/doctor.js")).doctor(invocation.options);
    print(invocation.format === "json" ? asJson(diagnosis) : diagnosisText(diagnosis, colorsFor(process.stdout)));
    return diagnosis.exitCode;
  },
  async init(invocation) {
    refusePaths(invocation);
    const outcome = await (await import("../commands/init.js")).init(invocation.options);
    print(invocation.format === "json" ? asJson(outcome) : initialisationText(outcome, colorsFor(process.stdout)));
    return outcome.exitCode;
  },
  "post-commit": telling(async () => (await import("../commands/post-commit.js")).postCommit()),
  async explain(invocation) {
    const { explainFile } = await import("../commands/explain.js");
    const explanation = await explainFile(theFile(invocation), invocation.options, invocation.has("staged"));
    print(invocation.format === "json" ? asJson(explanation) : explanationText(explanation, colorsFor(process.stdout)));
  },
  async docs(invocation) {
    const docs = (await import("../commands/docs.js")).docsOfFile(theFile(invocation));
    print(invocation.format === "json" ? asJson(docs) : documentationText(docs, colorsFor(process.stdout)));
  },
  help: () => print(HELP),
  version: () => print(`${SCHEMANOTE_VERSION}\n`),
};

// Each of these resolves to the exit code, once all output is written.

export async function run(invocation: Invocation): Promise<number> {
  if (invocation.has("debug")) enableDebug();
  const code = await RUNNERS[invocation.command](invocation);
  await outputWritten();
  return code ?? 0;
}

export async function report(result: Result, invocation: Invocation): Promise<number> {
  printResult(result, invocation);
  await outputWritten();
  return result.exitCode;
}

export async function fail(error: unknown, format: OutputFormat): Promise<number> {
  if (isDebugging()) say(withSourcePlaces(inspect(error)).split("\n").map(printable));
  const advice = "This is a fault in schemanote; --debug or SCHEMANOTE_DEBUG=1 shows where";
  const reason = error instanceof EnvironmentError ? error.message : `${String(error)}. ${advice}`;
  printError(error instanceof SchemanoteError ? error : new SchemanoteError(reason), format);
  await outputWritten();
  return 2;
}
