// A formatter that runs beside a fix has read the old block, and may write it back and stage it.
import { setTimeout as sleep } from "node:timers/promises";
import { allProcesses, type Process } from "../../git/processes.js";

const PATIENCE_MS = 30_000;
const PAUSE_MS = 50;

/** The jobs that `managers` are running, but for those that run schemanote: two would wait for each other. */
function otherJobs(managers: readonly Process[]): Process[] {
  const processes = allProcesses();
  const childrenOf = ({ pid }: Process) => processes.filter(({ parent }) => parent === pid);
  const isSchemanote = ({ pid, words }: Process) =>
    pid === process.pid || words.slice(0, 2).some((word) => word === process.argv[1] || /\bschemanote$/.test(word));
  const runsSchemanote = (job: Process): boolean => isSchemanote(job) || childrenOf(job).some(runsSchemanote);
  return managers.flatMap(childrenOf).filter((job) => !runsSchemanote(job));
}

/** Each call settles when the other jobs have ended, or with false once all calls together have waited too long. */
export function waiterFor(managers: readonly Process[]): () => Promise<boolean> {
  const deadline = Date.now() + PATIENCE_MS;
  return async () => {
    while (managers.length > 0 && otherJobs(managers).length > 0) {
      if (Date.now() > deadline) return false;
      await sleep(PAUSE_MS);
    }
    return true;
  };
}
