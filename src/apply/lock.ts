// Two runs that wrote at once could undo each other's work when one of them fails.
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { SchemanoteError } from "../errors.js";
import { describeSystemError } from "../util/system-errors.js";

const PATIENCE_MS = 30_000;
const UNSIGNED_GRACE_MS = 1000;

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function isAbandoned(file: string): boolean {
  try {
    const pid = Number(readFileSync(file, "utf8"));
    const age = Date.now() - statSync(file).mtimeMs;
    // The holder signs the file just after making it. A process id is reused in time, and sooner in containers.
    return pid > 0 ? !isRunning(pid) || age > 10 * PATIENCE_MS : age > UNSIGNED_GRACE_MS;
  } catch (error) {
    // It has just been released, or belongs to another user.
    if (!(error as NodeJS.ErrnoException).code) throw error;
    return false;
  }
}

export async function withLock<T>(file: string, work: () => Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(20)) {
    try {
      writeFileSync(file, `${process.pid}`, { flag: "wx" });
      break;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows says EPERM of a file that its holder is just deleting.
      const isTaken = code === "EEXIST" || (code === "EPERM" && process.platform === "win32" && Date.now() < deadline);
      if (!isTaken) throw new SchemanoteError(`cannot write the lock: ${describeSystemError(error)}`, { path: file });
    }
    if (isAbandoned(file)) rmSync(file, { force: true });
    else if (Date.now() > deadline)
      throw new SchemanoteError("another schemanote is writing; if none is, delete this file", { path: file });
  }
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}
