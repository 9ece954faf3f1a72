// A file that git stores through a filter, as Git LFS and git-crypt do, has a pointer or ciphertext for its blob.
// A block must not be written into that. Filters are not run: they may need a key or the network, and the answer
// would differ from one machine to the next.
import { SchemanoteError } from "../errors.js";
import { conversionsOf, type Conversion, type Source } from "../git/attributes.js";
import { BlobStore } from "../git/blobs.js";
import { listIndex } from "../git/entries.js";
import type { Repository } from "../git/repository.js";
import { WorkingFiles } from "../git/working-tree.js";
import type { Verdict } from "../plan/verdict.js";
import { unique } from "../util/collections.js";

/**
 * Skips each file whose edit or error comes of reading it in a form that is not its text. A run with neither
 * makes no git call. An error in a file that is not `maySkip`, such as a dump, stays one and gets the real cause.
 */
export async function skipFiltered(
  repository: Repository,
  verdicts: readonly Verdict[],
  source: Source,
  maySkip: (path: string) => boolean,
): Promise<readonly Verdict[]> {
  const isDoubtful = (verdict: Verdict) => verdict.status !== "ok" && verdict.status !== "skipped";
  const paths = unique(verdicts.filter(isDoubtful).map(({ path }) => path)).filter(Boolean);
  const reasons = await whyUnreadable(repository, paths, source);
  return verdicts.map((verdict) => {
    const { path, table } = verdict;
    const reason = isDoubtful(verdict) && reasons.get(path);
    if (!reason) return verdict;
    return { status: verdict.status !== "error" || maySkip(path) ? "skipped" : "error", path, table, reason };
  });
}

/** The error of a whole app, with the real cause if the file that it names is filtered. */
export async function blameFilter(repository: Repository, error: unknown, source: Source): Promise<unknown> {
  const path = error instanceof SchemanoteError ? error.path : undefined;
  if (!path || !(await listIndex(repository)).has(path)) return error;
  const reason = (await whyUnreadable(repository, [path], source)).get(path);
  return reason ? new SchemanoteError(reason, { path }) : error;
}

async function whyUnreadable(
  repository: Repository,
  paths: readonly string[],
  source: Source,
): Promise<Map<string, string>> {
  const conversions = await conversionsOf(repository, paths, source);
  if (source === "working tree") return whyUnreadableOnDisk(repository, conversions);
  const reasons = new Map<string, string>();
  for (const [path, { filter }] of conversions)
    if (filter) reasons.set(path, `git stores it through the filter "${filter}", so its blob is not its text`);
  return reasons;
}

async function whyUnreadableOnDisk(
  repository: Repository,
  conversions: ReadonlyMap<string, Conversion>,
): Promise<Map<string, string>> {
  const reasons = new Map<string, string>();
  if (conversions.size === 0) return reasons;
  const [entries, blobs, files] = [
    await listIndex(repository),
    new BlobStore(repository),
    new WorkingFiles(repository),
  ];
  await blobs.load([...conversions.keys()].flatMap((path) => entries.get(path)?.id ?? []));
  for (const [path, { filter, encoding }] of conversions) {
    const [stored, onDisk] = [blobs.get(entries.get(path)?.id ?? ""), files.readIfPlain(path)];
    if (encoding)
      reasons.set(path, `its working copy is in ${encoding} (working-tree-encoding); use schemanote --all --fix`);
    else if (stored && (!onDisk || onDisk.equals(stored)))
      reasons.set(path, `its working copy is as the filter "${filter}" stores it; unlock or fetch it first`);
  }
  return reasons;
}
