// Replaces working files by renaming, so that each is wholly old or wholly new whenever the process dies.
import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { SchemanoteError } from "../errors.js";
import type { Repository } from "../git/repository.js";
import { unique } from "../util/collections.js";
import { describeSystemError } from "../util/system-errors.js";
import { isRunning } from "./lock.js";

export interface Replacement {
  readonly path: string;
  /** What the file held when the change was planned. */
  readonly before: Buffer;
  readonly after: Buffer;
}

const DRAFT = /^\.schemanote-(\d+)-\d+\.tmp$/;
const BUSY = new Set(["EPERM", "EACCES", "EBUSY"]);
const LONGEST_PAUSE_MS = 1000;

function writeDraft(file: string, bytes: Buffer, made: string[]): void {
  const { mode, uid, gid } = lstatSync(file);
  const draft = join(dirname(file), `.schemanote-${process.pid}-${made.length}.tmp`);
  made.push(draft);
  writeFileSync(draft, bytes, { flag: "wx", mode: 0o600 });
  if (process.getuid?.() === 0) quietly(() => chownSync(draft, uid, gid));
  chmodSync(draft, mode & 0o7777);
}

/** Windows refuses for as long as an editor, an indexer or a virus scanner has either file open. */
function renameOver(draft: string, file: string): void {
  for (let pause = 10; ; pause *= 2) {
    try {
      return renameSync(draft, file);
    } catch (error) {
      const isBusy = process.platform === "win32" && BUSY.has((error as NodeJS.ErrnoException).code ?? "");
      if (!isBusy || pause > LONGEST_PAUSE_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

function quietly(work: () => void): void {
  try {
    work();
  } catch (error) {
    // Tidying up must not hide the failure that led to it. A fault of our own has no system code, and still throws.
    if (!(error instanceof SchemanoteError) && !(error as NodeJS.ErrnoException).code) throw error;
  }
}

function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = Number(DRAFT.exec(name)?.[1]);
    if (pid && (pid === process.pid || !isRunning(pid))) rmSync(join(folder, name));
  }
}

/** All of them or, on an error, none. */
export function replaceFiles(repository: Repository, replacements: readonly Replacement[]): void {
  const files = replacements.map(({ path }) => repository.absolute(path));
  for (const folder of unique(files.map(dirname))) quietly(() => removeAbandonedDrafts(folder));
  const made: string[] = [];
  let at = 0;
  let replaced = 0;
  try {
    for (at = 0; at < files.length; at++) writeDraft(files[at]!, replacements[at]!.after, made);
    for (at = 0; at < files.length; replaced = ++at) {
      const isAsPlanned = lstatSync(files[at]!).isFile() && readFileSync(files[at]!).equals(replacements[at]!.before);
      if (!isAsPlanned) throw new Error("it changed while schemanote was running; run it again");
      renameOver(made[at]!, files[at]!);
    }
  } catch (error) {
    for (const draft of made) quietly(() => rmSync(draft, { force: true }));
    undo(repository, replacements.slice(0, replaced));
    throw new SchemanoteError(`cannot write the file: ${describeSystemError(error)}`, { path: replacements[at]!.path });
  }
}

/** A file that has changed again since stays as it is. */
export function undo(repository: Repository, replacements: readonly Replacement[]): void {
  for (const { path, before, after } of replacements)
    quietly(() => replaceFiles(repository, [{ path, before: after, after: before }]));
}
