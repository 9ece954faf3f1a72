import { SchemanoteError } from "../errors.js";
import { parentOf, resolveInside } from "../util/paths.js";
import type { BlobStore } from "./blobs.js";
import type { Changes } from "./changes.js";
import { isUnmerged, mayMatter, SYMLINK_MODE, type Entries } from "./entries.js";

/** One state of the repository's files: the index, a commit or the working tree. */
export interface Snapshot {
  /** Sorted. */
  readonly paths: readonly string[];
  has(path: string): boolean;
  /** A link is read through when it stays inside the repository, and is never written. */
  isLink(path: string): boolean;
  /** Reads in one batch, and `extra` with it if that takes a git call. Paths that the snapshot lacks are passed over. */
  load(paths: readonly string[], extra?: readonly string[]): Promise<void>;
  /** The bytes of a loaded path. The same content is the same Buffer, so parsers cache by it. */
  read(path: string): Buffer;
}

export class TrackedSnapshot implements Snapshot {
  readonly paths: readonly string[];

  constructor(
    readonly entries: Entries,
    private readonly blobs: BlobStore,
  ) {
    this.paths = Array.from(entries.keys()).toSorted();
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  isLink(path: string): boolean {
    return this.entries.get(path)?.mode === SYMLINK_MODE;
  }

  async load(paths: readonly string[], extra: readonly string[] = []): Promise<void> {
    const ids = this.idsOf(paths).filter((id) => !this.blobs.get(id));
    if (ids.length > 0) await this.blobs.load(ids.concat(this.idsOf(extra)));
    const links = paths.filter((path) => this.isLink(path));
    await this.blobs.load(this.idsOf(links.flatMap((path) => this.linkTarget(path) ?? [])));
  }

  read(path: string): Buffer {
    const source = this.isLink(path) ? this.linkTarget(path) : path;
    if (source === undefined) throw new SchemanoteError("the symbolic link does not lead to a tracked file", { path });
    const entry = this.entries.get(source);
    if (isUnmerged(entry)) throw new SchemanoteError("the file has an unresolved merge conflict", { path });
    const bytes = entry && this.blobs.get(entry.id);
    if (!bytes) throw new SchemanoteError("git does not have this file's content", { path });
    return bytes;
  }

  /** The state that `changes` started from, with no further git call. It may lack all but the changed files `only`. */
  before(changes: Changes, only?: readonly string[]): TrackedSnapshot {
    const isWhole = !only || only.some((path) => this.isLink(path) || changes.get(path)?.mode === SYMLINK_MODE);
    const entries = new Map(isWhole ? this.entries : []);
    for (const [path, entry] of changes) {
      if (entry && mayMatter(path)) entries.set(path, entry);
      else entries.delete(path);
    }
    return new TrackedSnapshot(entries, this.blobs);
  }

  idsOf(paths: readonly string[]): string[] {
    return paths.map((path) => this.entries.get(path)?.id).filter((id) => id !== undefined);
  }

  private linkTarget(path: string): string | undefined {
    const link = this.blobs.get(this.entries.get(path)!.id)?.toString();
    const target = link && resolveInside(parentOf(path), link);
    return target && this.has(target) && !this.isLink(target) ? target : undefined;
  }
}

/** A snapshot in which some existing files have other bytes. */
export function withContents(snapshot: Snapshot, contents: ReadonlyMap<string, Buffer>): Snapshot {
  return {
    paths: snapshot.paths,
    has: (path) => snapshot.has(path),
    isLink: (path) => snapshot.isLink(path),
    load: (paths, extra) => snapshot.load(paths, extra),
    read: (path) => contents.get(path) ?? snapshot.read(path),
  };
}
