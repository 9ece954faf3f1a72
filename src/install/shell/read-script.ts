// Whether a hook script runs schemanote, and lets it decide.
import { join } from "node:path";
import { modeOf } from "../entry.js";
import { namesIn, readText } from "../files.js";
import { problemIf, REINSTALL, type Reading } from "../managers/manager.js";
import { findMarked } from "../marked-lines.js";
import type { Site } from "../site.js";
import type { HookScript } from "./edit-script.js";
import { codeOf, findEarlyEnd } from "./flow.js";

/** A manager that the script calls, and what it makes of a commit. */
export interface Delegate {
  readonly call: RegExp;
  read(): Reading;
}

const isCheck = (command: string) => ["check", "fix"].includes(modeOf(command) ?? "");

export function lintStaged({ root, shown }: Site): Delegate {
  const read = (): Reading => {
    const files = namesIn(root).filter((name) => /^(?:\.lintstagedrc|lint-staged\.config\.|package\.json$)/.test(name));
    for (const file of files.map((name) => join(root, name))) {
      const text = readText(file) ?? "";
      const tasks = file.endsWith("package.json")
        ? (/"lint-staged"\s*:\s*\{[^]*?[\]"]\s*\}/.exec(text)?.[0] ?? "")
        : text;
      const command = tasks.match(/[\w./-]*schemanote\b[^"'`\n,\]]*/g)?.find(isCheck);
      const note = `lint-staged runs schemanote only when a staged file matches its pattern in ${shown(file)}`;
      if (command) return { entry: { command, file, pathPrefix: "node_modules/.bin" }, problems: [], notes: [note] };
    }
    return { problems: [], notes: [] };
  };
  return { call: /\blint-staged\b/, read };
}

function losesExitCode(lines: readonly string[], at: number, { isRunWithSh }: HookScript): boolean {
  const code = codeOf(lines[at]!);
  if (/\|\|\s*(?:true|:)\s*$|[^&]&$/.test(code)) return true;
  const stopsOnError = isRunWithSh || lines.slice(0, at).some((line) => /^\s*set -\w*e|^#!.* -\w*e/.test(line));
  const rest = lines.slice(at + 1).map(codeOf);
  const isLast = rest.every((line) => /^(?:fi|esac|\}|;;|)$/.test(line));
  return (
    !stopsOnError && !isLast && !/^(?:exec|if)\s|\|\||&&$/.test(code) && !`${code}${rest.find(Boolean)}`.includes("$?")
  );
}

function findCall(lines: readonly string[], file: string, delegates: readonly Delegate[]) {
  const own = (command: string): Reading => ({ entry: { command, file }, problems: [], notes: [] });
  const block = findMarked(lines);
  if (block && isCheck(block.lines.join("\n")))
    return { at: block.start, isOurs: true, ...own(block.lines.join("\n")) };
  for (const [at, code] of lines.map(codeOf).entries()) {
    const reading = isCheck(code) ? own(code) : delegates.find(({ call }) => call.test(code))?.read();
    if (reading?.entry) return { at, isOurs: false, ...reading };
  }
  return undefined;
}

/** Whether the lines above `at` let the script get that far. */
export function reaching(script: HookScript, lines: readonly string[], at: number, site: Site): Reading {
  const end = findEarlyEnd(lines.slice(0, at), script);
  const place = end && `${site.shown(script.file)}:${end.at + 1}`;
  const remedy = `${REINSTALL}, which puts its lines above that one`;
  return {
    problems: problemIf(end?.isLikely, `${place} ends the hook before it gets to schemanote`, remedy),
    notes: end && !end.isLikely ? [`${place} may end the hook before it gets to schemanote`] : [],
  };
}

export function readScript(script: HookScript, site: Site, delegates: readonly Delegate[]): Reading {
  const lines = (readText(script.file) ?? "").split(/\r?\n/);
  const call = findCall(lines, script.file, delegates);
  if (!call) return { problems: [], notes: [] };
  const above = reaching(script, lines, call.at, site);
  const isIgnored = !call.isOurs && losesExitCode(lines, call.at, script);
  const place = `${site.shown(script.file)}:${call.at + 1}`;
  return {
    entry: call.entry,
    problems: [
      ...above.problems,
      ...problemIf(isIgnored, `${place} lets the commit go on when schemanote fails`, "end that line with || exit $?"),
      ...call.problems,
    ],
    notes: [...above.notes, ...call.notes],
  };
}
