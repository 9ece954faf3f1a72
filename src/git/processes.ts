// The processes between a commit and this one. Linux has /proc, and macOS and the BSDs have ps. Windows shows none.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { uptime } from "node:os";

/** A time that is known only to lie between two others, in milliseconds since 1970. */
export interface Moment {
  readonly earliest: number;
  readonly latest: number;
}

export interface Process {
  readonly pid: number;
  readonly parent: number;
  /** The command line. ps does not show where an argument ends, so there it is split at every space. */
  readonly words: readonly string[];
  /** The working folder, where the system tells it. */
  readonly folder: string | undefined;
  readonly started: Moment;
}

/** Linux counts both the uptime and a process's start in these. */
const TICK_MS = 10;
const MOST_ANCESTORS = 64;

const hasProc = () => existsSync("/proc/self/stat");

/** Undefined for a process that has ended, or that belongs to another user. */
function ifVisible<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    const { code, status } = error as NodeJS.ErrnoException & { status?: number };
    if (code || status) return undefined;
    throw error;
  }
}

/** The clock is read on both sides of the uptime, and again if this process was paused in between. */
function bootTime(tries = 5): Moment {
  const [before, elapsed, after] = [Date.now(), uptime() * 1000, Date.now()];
  if (after - before > 1 && tries > 1) return bootTime(tries - 1);
  return { earliest: before - elapsed - TICK_MS, latest: after - elapsed + 1 };
}

function fromProc(pid: number, boot: Moment): Process | undefined {
  // 812 (git) S 790 ... with the start as the 22nd field. The name may hold spaces and brackets.
  const stat = ifVisible(() => readFileSync(`/proc/${pid}/stat`, "utf8"));
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  if (!fields || fields[0] === "Z") return undefined;
  const words = ifVisible(() => readFileSync(`/proc/${pid}/cmdline`, "utf8"))?.split("\0");
  const sinceBoot = Number(fields[19]) * TICK_MS;
  return {
    pid,
    parent: Number(fields[1]),
    words: words?.filter(Boolean) ?? [],
    folder: ifVisible(() => readlinkSync(`/proc/${pid}/cwd`)),
    started: { earliest: boot.earliest + sinceBoot, latest: boot.latest + sinceBoot + TICK_MS },
  };
}

export function processesFromPs(): Process[] {
  if (process.platform === "win32") return [];
  const args = ["-A", "-ww", ...["pid=", "ppid=", "stat=", "lstart=", "args="].flatMap((field) => ["-o", field])];
  const env = { PATH: `${process.env.PATH}:/bin:/usr/bin`, LC_ALL: "C", TZ: "UTC" };
  const listing = ifVisible(() => execFileSync("ps", args, { env, stdio: "pipe", maxBuffer: 2 ** 28 }).toString());
  //   812   790 S+   Wed Dec 23 06:05:10 2026 git commit -m x
  const rows = (listing ?? "").matchAll(/^ *(\d+) +(\d+) [^Z]\S* +(\w+ \w+ +\d+ [\d:]+ \d+) +(.*)$/gm);
  return Array.from(rows, ([, pid, parent, start, command]) => {
    const earliest = Date.parse(`${start} UTC`);
    const started = { earliest, latest: earliest + 1000 };
    return { pid: Number(pid), parent: Number(parent), words: command!.split(" "), folder: undefined, started };
  });
}

export function allProcesses(): Process[] {
  if (!hasProc()) return processesFromPs();
  const boot = bootTime();
  return readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) && fromProc(Number(name), boot)) || []);
}

/** The parent first. */
export function ancestors(): Process[] {
  const [listed, boot] = [hasProc() ? undefined : processesFromPs(), bootTime()];
  const find = (wanted: number) => (listed ? listed.find(({ pid }) => pid === wanted) : fromProc(wanted, boot));
  const chain: Process[] = [];
  for (let next = find(process.ppid); next && chain.length < MOST_ANCESTORS; next = find(next.parent)) {
    chain.push(next);
    if (next.parent === next.pid) break;
  }
  return chain;
}
