import { lstatSync, readFileSync, readlinkSync, realpathSync } from "node:fs";
import { sep } from "node:path";
import { SchemanoteError } from "../errors.js";
import { remember, unique } from "../util/collections.js";
import { parentOf } from "../util/paths.js";
import { describeSystemError } from "../util/system-errors.js";
import type { BlobStore } from "./blobs.js";
import { listIndex, mayMatter, splitRecords } from "./entries.js";
import { aliasesOf, waysTo } from "./links.js";
import type { Repository } from "./repository.js";
import { searchIn } from "./search.js";
import type { Snapshot } from "./snapshot.js";
import { TrackedSnapshot } from "./tracked-snapshot.js";

/** Reads files on disk, and knows which of them may be replaced. */
export class WorkingFiles {
  private readonly realFolders = new Map<string, boolean>();

  constructor(private readonly repository: Repository) {}

  exists(path: string): boolean {
    const stats = this.stat(path);
    return stats !== undefined && !stats.isDirectory();
  }

  /** False for a link, and for a file reached through one. */
  isPlain(path: string): boolean {
    if (!this.stat(path)?.isFile()) return false;
    const folder = this.repository.absolute(parentOf(path));
    // The file system may give a name back in another case, or with its accents apart.
    const loose = (name: string) => name.normalize().toLowerCase();
    return remember(this.realFolders, folder, () => loose(realpathSync.native(folder)) === loose(folder));
  }

  /** Where the path points, if it is a link; a list, so that a file gives nothing. */
  linkText(path: string): string[] {
    return this.stat(path)?.isSymbolicLink() ? [readlinkSync(this.repository.absolute(path)).split(sep).join("/")] : [];
  }

  readIfPlain(path: string): Buffer | undefined {
    return this.isPlain(path) ? this.read(path) : undefined;
  }

  read(path: string): Buffer {
    try {
      const real = this.isPlain(path) ? undefined : realpathSync.native(this.repository.absolute(path));
      if (!real || real.startsWith(this.repository.root + sep)) return readFileSync(this.repository.absolute(path));
    } catch (error) {
      throw new SchemanoteError(`cannot read the file: ${describeSystemError(error)}`, { path });
    }
    throw new SchemanoteError("the symbolic link leads outside the repository", { path });
  }

  private stat(path: string) {
    try {
      return lstatSync(this.repository.absolute(path), { throwIfNoEntry: false });
    } catch {
      return undefined;
    }
  }
}

export interface WorkingTree extends Snapshot {
  /** False for a file that a sparse checkout leaves out; it is read from the index. */
  isOnDisk(path: string): boolean;
}

/** Tracked and untracked files, less the ignored ones. */
export async function workingTree(repository: Repository, blobs: BlobStore): Promise<WorkingTree> {
  const [entries, others] = await Promise.all([
    listIndex(repository),
    repository.text(["ls-files", "--others", "--exclude-standard", "-z"]),
  ]);
  const files = new WorkingFiles(repository);
  const index = await TrackedSnapshot.of(repository, blobs, entries);
  const untracked = splitRecords(others);
  const listed = [...entries.keys(), ...untracked.filter(mayMatter)];
  const onDisk = new Set(listed.filter((path) => mayMatter(path) && files.exists(path)));
  const sparse = new Set(listed.filter((path) => !onDisk.has(path) && /s/i.test(entries.get(path)?.tag ?? "")));
  const mayBeLinks = [...listed.filter((path) => index.isLink(path)), ...untracked];
  const links = new Map(mayBeLinks.flatMap((path) => files.linkText(path).map((text) => [path, text] as const)));
  const own = [...onDisk, ...sparse];
  const aliases = aliasesOf(unique([...own, ...links.keys()]).toSorted(), links);
  const paths = new Set([...own, ...aliases.keys()].filter(mayMatter));
  const real = (path: string) => aliases.get(path) ?? path;
  const isSparse = (path: string) => sparse.has(real(path));
  const contents = new Map<string, Buffer>();
  return {
    paths: [...paths].toSorted(),
    aliases,
    leadingTo: waysTo(aliases, links),
    has: (path) => paths.has(path),
    isOnDisk: (path) => onDisk.has(real(path)),
    isLink: (path) => (isSparse(path) ? index.isLink(real(path)) : !files.isPlain(real(path))),
    isLoaded: (path) => !isSparse(path) || index.isLoaded(real(path)),
    load: (wanted) => index.load(wanted.filter(isSparse).map(real)),
    read: (path) =>
      isSparse(path) ? index.read(real(path)) : remember(contents, real(path), () => files.read(real(path))),
    search: searchIn(repository, "working tree"),
  };
}
