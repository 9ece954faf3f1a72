// The pre-commit script of plain git or of husky.
import { lstatSync, renameSync, rmSync } from "node:fs";
import { changing, readText, writeText } from "./files.js";
import { editLines, marked, withoutMarked } from "./marked-lines.js";
import { preCommitLines, type Hook } from "./script.js";

const SHEBANG = "#!/bin/sh";
const CREATED = "# Made by `schemanote install`.";
const MOVED_SUFFIX = ".before-schemanote";
const RUNS_MOVED = `if [ -x "$0${MOVED_SUFFIX}" ]; then exec "$0${MOVED_SUFFIX}" "$@"; fi`;
// Lines that set up the environment, such as nvm's, which ours may need.
const PREAMBLE = /^(?:#|\s*$|(?:\.|source|export|set|eval|unset|nvm) [^\\]*$|\w*PATH=|\[ .*\] && \\?(?:\.|source) )/;

const statOf = (file: string) => changing(file, () => lstatSync(file, { throwIfNoEntry: false }));

/** husky runs its files with sh whatever they are; git runs only an executable, by its shebang. */
function isEditable(file: string, isHusky: boolean): boolean {
  const stats = statOf(file);
  const text = stats?.isFile() ? readText(file) : undefined;
  if (!stats || text === undefined) return false;
  const isShell = !text.startsWith("#!") || /^#!.*\b(?:ba|da|k|z)?sh\b/.test(text);
  return isHusky || (isShell && (process.platform === "win32" || (stats.mode & 0o100) !== 0));
}

/** Our lines go above the user's commands, which may end the script or decide its exit code. */
export function addToScript(file: string, hook: Hook, isHusky: boolean): string | undefined {
  const ours = marked(preCommitLines(hook));
  if (!isEditable(file, isHusky)) {
    const moves = statOf(file) !== undefined;
    if (moves) changing(file, () => renameSync(file, file + MOVED_SUFFIX));
    writeText(file, [SHEBANG, CREATED, ...ours, ...(moves ? [RUNS_MOVED] : []), ""].join("\n"), 0o755);
    return moves ? `created, and runs the earlier hook, now named pre-commit${MOVED_SUFFIX}` : "created";
  }
  const before = readText(file) ?? "";
  const after = editLines(before, (lines) => {
    const own = withoutMarked(lines);
    const installedAt = lines.findIndex((line) => line.trim() === ours[0]);
    let at = own.findIndex((line) => !PREAMBLE.test(line));
    if (at === -1) at = own.length;
    // A comment stays with the command below it.
    else while (at > 0 && /^#(?!!)/.test(own[at - 1]!)) at--;
    return own.toSpliced(installedAt === -1 ? at : installedAt, 0, ...ours);
  });
  if (after === before) return undefined;
  writeText(file, after);
  return "updated";
}

export function removeFromScript(file: string): string | undefined {
  const before = statOf(file)?.isFile() ? readText(file) : undefined;
  const after = before && editLines(before, withoutMarked);
  if (after === undefined || after === before) return undefined;
  const isOnlyOurs =
    after.includes(CREATED) && after.split("\n").every((line) => [SHEBANG, CREATED, RUNS_MOVED, ""].includes(line));
  if (!isOnlyOurs) {
    writeText(file, after.replace(`${CREATED}\n`, ""));
    return "updated";
  }
  const restores = statOf(file + MOVED_SUFFIX) !== undefined;
  changing(file, () => (restores ? renameSync(file + MOVED_SUFFIX, file) : rmSync(file)));
  return restores ? "is the earlier hook again" : "removed";
}
