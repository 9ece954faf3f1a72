// Files that git stores through a filter, as Git LFS and git-crypt do.
import type { Source } from "../git/attributes.js";
import type { Repository } from "../git/repository.js";
import type { Request } from "../plan/plan.js";

const filtered = () => import("../apply/filtered.js");

/** Skips each file that has drift or an error only because its blob is not its text. */
export function skippingFiltered(repository: Repository, source: Source): NonNullable<Request["screen"]> {
  return async (verdicts, producer) =>
    verdicts.every(({ status }) => status === "ok" || status === "skipped")
      ? verdicts
      : (await filtered()).skipFiltered(repository, verdicts, source, (path) => producer.mayCarryBlock(path));
}

/** Gives the real cause where the work fails on a filtered dump or config. */
export function blamingFilters<T>(repository: Repository, source: Source, work: Promise<T>): Promise<T> {
  return work.catch(async (error: unknown) => {
    throw await (await filtered()).blameFilter(repository, error, source);
  });
}
