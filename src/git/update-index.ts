import { quotePath } from "../util/paths.js";
import type { Entries } from "./entries.js";
import type { Repository, RunOptions } from "./repository.js";

/** Sets the entries in one git call, so that the index changes wholly or not at all. */
export async function updateIndex(
  repository: Repository,
  entries: Entries,
  index?: RunOptions["index"],
): Promise<void> {
  if (entries.size === 0) return;
  // Setting an entry clears its flags, and only arguments can set them again within the same call.
  const flagged = [...entries].filter(([, { tag }]) => tag !== "H");
  const plain = [...entries].filter(([, { tag }]) => tag === "H");
  const restore = (flag: string, tags: string) => {
    const paths = flagged.filter(([, { tag }]) => tags.includes(tag)).map(([path]) => `./${path}`);
    return paths.length > 0 ? [flag, ...paths] : [];
  };
  const args = [
    ...flagged.flatMap(([path, { mode, id }]) => ["--cacheinfo", `${mode},${id},${path}`]),
    ...restore("--skip-worktree", "Ss"),
    ...restore("--assume-unchanged", "hs"),
  ];
  // Quoted, so that git refuses a line that is cut short if this process dies while writing it.
  const input = Buffer.from(plain.map(([path, { mode, id }]) => `${mode} ${id}\t${quotePath(path)}\n`).join(""));
  await repository.run(["update-index", ...args, "--index-info"], { input, ...(index && { index }) });
}
