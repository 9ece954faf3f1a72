import { join } from "node:path";
import { isatty } from "node:tty";
import type { Result } from "../api.js";
import { check } from "../commands/check.js";
import { fix } from "../commands/fix.js";
import { SchemanoteError } from "../errors.js";
import { documentationText } from "../report/documentation.js";
import { explanationText } from "../report/explanation.js";
import { asJson } from "../report/json.js";
import { colorsFor, printable, ProgressLine } from "../report/terminal.js";
import type { Command, Invocation } from "./arguments.js";
import { HELP } from "./help.js";
import { print, printResult, say } from "./output.js";

declare const SCHEMANOTE_VERSION: string;

/** Resolves to the exit code, if that is not 0. */
type Runner = (invocation: Invocation) => Promise<number | void> | void;

function reporting(run: (options: Invocation["options"], invocation: Invocation) => Promise<Result>): Runner {
  return async (invocation) => {
    const progress = isatty(2) ? new ProgressLine(process.stderr) : undefined;
    const result = await run({ ...invocation.options, onProgress: progress?.update }, invocation).finally(() =>
      progress?.clear(),
    );
    printResult(result, invocation);
    return result.exitCode;
  };
}

function telling(run: (invocation: Invocation) => Promise<string[]>): Runner {
  return async (invocation) => {
    if (invocation.options.paths.length > 0) throw new SchemanoteError(`${invocation.command} takes no path`);
    say((await run(invocation)).map((line) => printable(`schemanote: ${line}`)));
  };
}

function theFile({ command, options: { paths } }: Invocation): string {
  if (paths.length !== 1) throw new SchemanoteError(`${command} takes one file`);
  return paths[0]!;
}

const occasional = () => import("../commands/occasional.js");

export const RUNNERS: Readonly<Record<Command, Runner>> = {
  check: reporting((options, { has }) => (has("fix") ? fix(options) : check(options))),
  generate: reporting(async (options) => (await occasional()).generateAs(false, options)),
  remove: reporting(async (options) => (await occasional()).remove(options)),
  models: reporting(async (options, { has }) => {
    const { remove, generateAs } = await occasional();
    return has("delete") ? remove(options) : generateAs(true, options);
  }),
  resolve: reporting(async (options) => (await occasional()).resolve(options)),
  install: telling(async ({ has }) => (await occasional()).install(has("fix"), join(__dirname, "cli.js"))),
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
