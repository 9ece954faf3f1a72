import { SchemanoteError } from "../errors.js";
import { once } from "../util/collections.js";
import type { BlobStore } from "./blobs.js";
import type { Changes } from "./changes.js";
import { isUnmerged, listCommit, mayMatter, SYMLINK_MODE, type Entries, type Entry } from "./entries.js";
import { aliasesOf, realPathOf, waysTo, type LinkTexts } from "./links.js";
import { NotLoaded } from "./reading.js";
import type { Repository } from "./repository.js";
import { searchIn, SOURCE_FILE } from "./search.js";
import type { Snapshot } from "./snapshot.js";

type Blobs = Pick<BlobStore, "load" | "get" | "isLoaded">;

/** The index or a commit. */
export class TrackedSnapshot implements Snapshot {
  readonly aliases: ReadonlyMap<string, string>;
  readonly leadingTo: Snapshot["leadingTo"];
  private readonly sortedPaths: () => readonly string[];

  private constructor(
    readonly entries: Entries,
    private readonly blobs: Blobs,
    private readonly links: LinkTexts,
    readonly search: Snapshot["search"],
  ) {
    const own = once(() => Array.from(entries.keys()).toSorted());
    this.aliases = links.size > 0 ? aliasesOf(own(), links) : new Map();
    this.leadingTo = waysTo(this.aliases, links);
    this.sortedPaths =
      links.size > 0 ? once(() => [...own(), ...this.aliases.keys()].filter(mayMatter).toSorted()) : own;
  }

  /** `alongside` guesses, before any link is followed, at blobs that are worth the git call for the links. */
  static async open(
    entries: Entries,
    blobs: Blobs,
    search: Snapshot["search"],
    alongside?: (draft: TrackedSnapshot) => readonly string[],
  ): Promise<TrackedSnapshot> {
    const links: [string, string][] = [];
    entries.forEach(({ mode, id }, path) => mode === SYMLINK_MODE && links.push([path, id]));
    const draft = new TrackedSnapshot(entries, blobs, new Map(), search);
    await blobs.load([...links.map(([, id]) => id), ...(alongside?.(draft) ?? [])]);
    if (links.length === 0) return draft;
    const texts = new Map(links.map(([path, id]) => [path, blobs.get(id)?.toString() ?? "/"]));
    return new TrackedSnapshot(entries, blobs, texts, search);
  }

  /** With no commit, `entries` are the index's. */
  static of(
    repository: Repository,
    blobs: BlobStore,
    entries: Entries,
    commit?: string,
    alongside?: Parameters<typeof TrackedSnapshot.open>[3],
  ): Promise<TrackedSnapshot> {
    const fetchSources = () =>
      blobs.fetchMissing(Array.from(entries).flatMap(([path, { id }]) => (SOURCE_FILE.test(path) ? id : [])));
    const search = searchIn(repository, commit === undefined ? "index" : { commit }, fetchSources);
    return TrackedSnapshot.open(entries, blobs, search, alongside);
  }

  get paths(): readonly string[] {
    return this.sortedPaths();
  }

  has(path: string): boolean {
    return this.ownEntry(path) !== undefined && (this.links.size === 0 || mayMatter(path));
  }

  isLink(path: string): boolean {
    return this.ownEntry(path)?.mode === SYMLINK_MODE;
  }

  isLoaded(path: string): boolean {
    const entry = this.contentEntry(path);
    return !entry || this.blobs.isLoaded(entry.id);
  }

  load(paths: readonly string[]): Promise<void> {
    return this.blobs.load(this.idsOf(paths));
  }

  read(path: string): Buffer {
    const entry = this.contentEntry(path);
    if (!entry && !this.isLink(path)) throw new Error(`${path} was read, but is not in the snapshot`);
    if (!entry) throw new SchemanoteError("the symbolic link does not lead to a tracked file", { path });
    if (isUnmerged(entry)) throw new SchemanoteError("the file has an unresolved merge conflict", { path });
    const bytes = this.blobs.get(entry.id);
    if (bytes) return bytes;
    if (!this.blobs.isLoaded(entry.id)) throw new NotLoaded([[this, path]]);
    throw new SchemanoteError("git does not have this file's content", { path });
  }

  idsOf(paths: readonly string[]): string[] {
    return paths.map((path) => this.contentEntry(path)?.id).filter((id) => id !== undefined);
  }

  /** The state that `changes` started from, and every path that reads differently there. */
  async before(changes: Changes): Promise<{ before: TrackedSnapshot; paths: Set<string> }> {
    const entries = new Map(this.entries);
    for (const path of changes.relevant) {
      const old = changes.get(path);
      if (old && (mayMatter(path) || old.mode === SYMLINK_MODE)) entries.set(path, old);
      else entries.delete(path);
    }
    const search = async (text: string) =>
      [...new Set([...(await this.search(text)), ...changes.relevant])].filter((path) => before.has(path));
    const before: TrackedSnapshot = await TrackedSnapshot.open(entries, this.blobs, search);
    const indirect = [this, before].flatMap(({ aliases, links }) => [...aliases.keys(), ...links.keys()]);
    const differs = (path: string) =>
      this.contentEntry(path)?.id !== before.contentEntry(path)?.id ||
      this.aliases.get(path) !== before.aliases.get(path);
    return { before, paths: new Set([...changes.relevant, ...indirect.filter(differs)].filter(mayMatter)) };
  }

  private ownEntry(path: string): Entry | undefined {
    return this.entries.get(this.aliases.get(path) ?? path);
  }

  private contentEntry(path: string): Entry | undefined {
    const entry = this.ownEntry(path);
    return entry?.mode === SYMLINK_MODE ? this.entries.get(realPathOf(path, this.links) ?? "") : entry;
  }
}

/** Undefined before the first commit. */
export async function lastCommitOf(repository: Repository, blobs: BlobStore): Promise<TrackedSnapshot | undefined> {
  const args = ["rev-parse", "--quiet", "--verify", "HEAD^{commit}"];
  const commit = (await repository.text(args, { accept: (code) => code === 1 })).trim();
  return commit ? TrackedSnapshot.of(repository, blobs, await listCommit(repository, commit), commit) : undefined;
}
