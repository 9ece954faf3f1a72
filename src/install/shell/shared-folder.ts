// A hooks folder that serves other repositories too. Its script only runs a file in the repository's own git folder,
// if there is one, so that a repository without schemanote notices nothing.
import { existsSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { changing, editText, readText } from "../files.js";
import { changeOf, problemIf, REINSTALL, type Change, type Reading } from "../managers/manager.js";
import { findMarked, marked } from "../marked-lines.js";
import type { Site } from "../site.js";
import { addToScript, removeFromScript, type HookScript } from "./edit-script.js";
import { reaching, readScript, type Delegate } from "./read-script.js";

// The lines stay until the last repository that asked for them is done with them.
const USED_BY = "# used by ";

const ownName = ({ file }: HookScript) => `schemanote-${basename(file)}`;
const linesOf = ({ file }: HookScript) => (readText(file) ?? "").split(/\r?\n/);

function handOver(script: HookScript, users: readonly string[]): string[] {
  return [
    ...users.map((user) => USED_BY + user),
    `schemanote=$(git rev-parse --git-common-dir)/${ownName(script)}`,
    'if [ -f "$schemanote" ]; then sh "$schemanote" || exit $?; fi',
  ];
}

function usersOf(script: HookScript): string[] {
  const lines = (findMarked(linesOf(script))?.lines ?? []).map((line) => line.trimStart());
  const named = lines.filter((line) => line.startsWith(USED_BY)).map((line) => line.slice(USED_BY.length));
  return named.filter((folder) => existsSync(join(folder, ownName(script))));
}

export function addToShared(script: HookScript, lines: readonly string[], { gitFolder }: Site): Change[] {
  const own = join(gitFolder, ownName(script));
  const written = editText(own, () => [...marked(lines), ""].join("\n"));
  const users = [...new Set([...usersOf(script), gitFolder.replaceAll("\n", " ")])];
  return [...changeOf(script.file, addToScript(script, handOver(script, users))), ...changeOf(own, written)];
}

export function removeFromShared(script: HookScript, { gitFolder }: Site): Change[] {
  const own = join(gitFolder, ownName(script));
  const removed = changeOf(own, existsSync(own) ? "removed" : undefined);
  changing(own, () => rmSync(own, { force: true }));
  const users = usersOf(script);
  const outcome = users.length > 0 ? addToScript(script, handOver(script, users)) : removeFromScript(script.file);
  return [...changeOf(script.file, outcome), ...removed];
}

export function readShared(script: HookScript, site: Site, delegates: readonly Delegate[]): Reading {
  const lines = linesOf(script);
  const block = findMarked(lines);
  if (!block?.lines.some((line) => line.endsWith(ownName(script)))) {
    const reading = readScript(script, site, delegates);
    const what = `${script.file} runs schemanote in every repository that shares it, and fails where it is not installed`;
    return { ...reading, problems: [...reading.problems, ...problemIf(block, what, REINSTALL)] };
  }
  const { entry } = readScript({ ...script, file: join(site.gitFolder, ownName(script)) }, site, []);
  return { entry, ...reaching(script, lines, block.start, site) };
}
