import type { Result } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { documentationText } from "../report/documentation.js";
import { explanationText } from "../report/explanation.js";
import { asJson } from "../report/json.js";
import { colorsFor, printable } from "../report/terminal.js";
import { ownCommand } from "../util/launcher.js";
import type { Command } from "./arguments.js";
import { HELP } from "./help.js";
import type { Invocation, OutputFormat } from "./invocation.js";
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

const occasional = () => import("../commands/occasional.js");

const RUNNERS: Readonly<Record<Command, Runner>> = {
  check: reporting(checkOrFix),
  generate: reporting(async (options) => (await occasional()).generateAs(false, options)),
  remove: reporting(async (options) => (await occasional()).remove(options)),
  models: reporting(async (options, { has }) => {
    const { remove, generateAs } = await occasional();
    return has("delete") ? remove(options) : generateAs(true, options);
  }),
  resolve: reporting(async (options) => (await occasional()).resolve(options)),
  async install(invocation) {
    refusePaths(invocation);
    const { lines, exitCode } = await (await occasional()).install(invocation.has("fix"), ownCommand());
    tell(lines);
    return exitCode;
  },
  uninstall: telling(async () => (await occasional()).uninstall()),
  "post-commit": telling(async () => (await occasional()).postCommit()),
  async explain(invocation) {
    const { explainFile } = await occasional();
    const explanation = await explainFile(theFile(invocation), invocation.options, invocation.has("staged"));
    print(invocation.format === "json" ? asJson(explanation) : explanationText(explanation, colorsFor(process.stdout)));
  },
  async docs(invocation) {
    const docs = (await occasional()).docsOfFile(theFile(invocation));
    print(invocation.format === "json" ? asJson(docs) : documentationText(docs, colorsFor(process.stdout)));
  },
  help: () => print(HELP),
  version: () => print(`${SCHEMANOTE_VERSION}\n`),
};

// Each of these resolves to the exit code, once all output is written.

export async function run(invocation: Invocation): Promise<number> {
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
  if (process.env.SCHEMANOTE_DEBUG) console.error(error);
  const advice = "This is a fault in schemanote; SCHEMANOTE_DEBUG=1 shows where";
  printError(error instanceof SchemanoteError ? error : new SchemanoteError(`${String(error)}. ${advice}`), format);
  await outputWritten();
  return 2;
}
