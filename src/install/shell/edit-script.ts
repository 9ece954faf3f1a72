// Puts our lines into a hook script of git or of husky, and takes them out again.
import { chmodSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { changing, editText, isExecutable, linkStats, namesIn, readText, writeText } from "../files.js";
import { editLines, findMarked, indented, marked, withoutMarked } from "../marked-lines.js";
import {
  isSameFile,
  linesToRunEarlier,
  linkNeighbours,
  moveAside,
  moveBack,
  placeOfEarlier,
  placeOfRenamed,
  RUNS_RENAMED,
} from "./earlier-hook.js";
import { findEarlyEnd, placeForEntry, type Script } from "./flow.js";

const SHEBANG = "#!/bin/sh";
const CREATED = "# Made by `schemanote install`.";

export interface HookScript extends Script {
  /** husky runs its files with sh, whatever they are; git runs only an executable, by its shebang. */
  readonly isRunWithSh: boolean;
}

/** Whether `install` made the script, and it does nothing else. */
export function holdsOnlyOurs(text: string): boolean {
  return (
    text.includes(CREATED) && withoutMarked(text.split(/\r?\n/)).every((line) => [SHEBANG, CREATED, ""].includes(line))
  );
}

function isShellScript(text: string): boolean {
  return !text.startsWith("#!") || /^#!.*\b(?:a|ba|da|k|z)?sh\b/.test(text);
}

function isEditable({ file, isRunWithSh }: HookScript): boolean {
  const text = readText(file);
  if (text === undefined) return false;
  return (
    isRunWithSh || (linkStats(file)!.isFile() && isShellScript(text) && (isExecutable(file) || text.includes(CREATED)))
  );
}

/** One script may serve several events, through links that bear their names. */
function hasOtherNames(file: string): boolean {
  const others = namesIn(dirname(file)).map((name) => join(dirname(file), name));
  // If the hook is itself a link, the others lead to its target and not to our script.
  return linkStats(file)?.isFile() === true && others.some((other) => other !== file && isSameFile(other, file));
}

function wrapEarlier(file: string, entry: readonly string[], runsEarlier: readonly string[]): string {
  const moves = linkStats(file) !== undefined;
  if (moves) moveAside(file);
  writeText(file, [SHEBANG, CREATED, ...marked(entry), ...(moves ? runsEarlier : []), ""].join("\n"), 0o755);
  linkNeighbours(file);
  const folder = basename(dirname(placeOfEarlier(file)));
  return moves ? `created, and runs the earlier hook, which has moved to ${folder}/` : "created";
}

/** Says what became of the file, if anything did. */
export function addToScript(script: HookScript, ownLines: readonly string[]): string | undefined {
  const { file } = script;
  const servesOthers = hasOtherNames(file);
  const runsEarlier = linesToRunEarlier(file, servesOthers);
  const entry = servesOthers
    ? [`if [ "$(basename "$0")" = ${basename(file)} ]; then`, ...indented(ownLines, 2), "fi"]
    : ownLines;
  if (!isEditable(script)) return wrapEarlier(file, entry, runsEarlier);
  if (readText(file)!.includes(RUNS_RENAMED) && linkStats(placeOfRenamed(file))) moveAside(file, placeOfRenamed(file));
  const change = editText(file, (text) =>
    editLines(text, (lines) => {
      const own = withoutMarked(lines).flatMap((line) => (line === RUNS_RENAMED ? runsEarlier : line));
      // The user may have moved our lines on purpose.
      const at = findMarked(lines)?.start;
      const isReached = at !== undefined && !findEarlyEnd(own.slice(0, at), script)?.isLikely;
      return own.toSpliced(isReached ? at : placeForEntry(own, script), 0, ...marked(entry));
    }),
  );
  linkNeighbours(file);
  if (script.isRunWithSh || isExecutable(file)) return change;
  changing(file, () => chmodSync(file, 0o755));
  return "made executable";
}

/** `home` is where the script was written, if a manager has since put it aside as `file`. */
export function removeFromScript(file: string, home = file): string | undefined {
  const before = readText(file);
  const after = before && editLines(before, withoutMarked);
  if (after === undefined || after === before) return undefined;
  const ownLines = new Set([
    SHEBANG,
    CREATED,
    RUNS_RENAMED,
    ...linesToRunEarlier(home, true),
    ...linesToRunEarlier(home, false),
    "",
  ]);
  const isOnlyOurs = after.includes(CREATED) && after.split(/\r?\n/).every((line) => ownLines.has(line));
  if (!isOnlyOurs) {
    writeText(file, after.replace(`${CREATED}\n`, ""));
    return "updated";
  }
  if (moveBack(home, file)) return "is the earlier hook again";
  changing(file, () => rmSync(file));
  return "removed";
}
