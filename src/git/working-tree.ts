import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { sep } from "node:path";
import { SchemanoteError } from "../errors.js";
import { remember } from "../util/collections.js";
import { parentOf } from "../util/paths.js";
import { describeSystemError } from "../util/system-errors.js";
import type { BlobStore } from "./blobs.js";
import { listIndex, mayMatter, splitRecords } from "./entries.js";
import type { Repository } from "./repository.js";
import { TrackedSnapshot, type Snapshot } from "./snapshot.js";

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
    return remember(this.realFolders, folder, () => realpathSync.native(folder).toLowerCase() === folder.toLowerCase());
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
  const index = new TrackedSnapshot(entries, blobs);
  const onDisk = new Set(
    [...index.paths, ...splitRecords(others).filter(mayMatter)].filter((path) => files.exists(path)),
  );
  const sparse = new Set(index.paths.filter((path) => !onDisk.has(path) && /s/i.test(entries.get(path)!.tag)));
  const contents = new Map<string, Buffer>();
  return {
    paths: [...onDisk, ...sparse].toSorted(),
    has: (path) => onDisk.has(path) || sparse.has(path),
    isOnDisk: (path) => onDisk.has(path),
    isLink: (path) => (sparse.has(path) ? index.isLink(path) : !files.isPlain(path)),
    load: (paths) => index.load(paths.filter((path) => sparse.has(path))),
    read: (path) => (sparse.has(path) ? index.read(path) : remember(contents, path, () => files.read(path))),
  };
}
