/** One state of the repository's files: the index, a commit or the working tree. */
export interface Snapshot {
  /** Sorted. A file in a linked folder is here under both of its paths. */
  readonly paths: readonly string[];
  /** The real path of each file that a linked folder leads to. */
  readonly aliases: ReadonlyMap<string, string>;
  /** The other paths that read this file, through a linked folder or as a link to it. */
  leadingTo(path: string): readonly string[];
  has(path: string): boolean;
  /** A link to a file is read through when it stays inside the repository, and is never written. */
  isLink(path: string): boolean;
  /** False while `read` would have to ask git. */
  isLoaded(path: string): boolean;
  /** Fetches in one batch. Paths that the snapshot lacks are passed over. */
  load(paths: readonly string[]): Promise<void>;
  /** The same content is the same Buffer, so parsers cache by it. Throws `NotLoaded`, which `reading` answers. */
  read(path: string): Buffer;
  /** The source files that hold the text, and perhaps a few more. */
  search(text: string): Promise<readonly string[]>;
}

/** Passes everything on, for a subclass to change a part of it. */
export class SnapshotView implements Snapshot {
  constructor(protected readonly whole: Snapshot) {}

  get paths(): readonly string[] {
    return this.whole.paths;
  }

  get aliases(): ReadonlyMap<string, string> {
    return this.whole.aliases;
  }

  leadingTo(path: string): readonly string[] {
    return this.whole.leadingTo(path);
  }

  has(path: string): boolean {
    return this.whole.has(path);
  }

  isLink(path: string): boolean {
    return this.whole.isLink(path);
  }

  isLoaded(path: string): boolean {
    return this.whole.isLoaded(path);
  }

  load(paths: readonly string[]): Promise<void> {
    return this.whole.load(paths);
  }

  read(path: string): Buffer {
    return this.whole.read(path);
  }

  search(text: string): Promise<readonly string[]> {
    return this.whole.search(text);
  }
}

class Edited extends SnapshotView {
  constructor(
    whole: Snapshot,
    private readonly contents: ReadonlyMap<string, Buffer>,
  ) {
    super(whole);
  }

  override read(path: string): Buffer {
    return this.contents.get(path) ?? super.read(path);
  }

  override async search(text: string): Promise<readonly string[]> {
    return [...new Set([...(await super.search(text)), ...this.contents.keys()])];
  }
}

/** A snapshot in which some existing files have other bytes. */
export function withContents(snapshot: Snapshot, contents: ReadonlyMap<string, Buffer>): Snapshot {
  const byEveryPath = [...contents].flatMap(([real, bytes]) =>
    [real, ...snapshot.leadingTo(real)].map((path) => [path, bytes] as const),
  );
  return new Edited(snapshot, new Map(byEveryPath));
}

class Part extends SnapshotView {
  private members: ReadonlySet<string> | undefined;

  constructor(
    whole: Snapshot,
    private readonly own: readonly string[],
  ) {
    super(whole);
  }

  override get paths(): readonly string[] {
    return this.own;
  }

  override has(path: string): boolean {
    return (this.members ??= new Set(this.own)).has(path);
  }

  override read(path: string): Buffer {
    if (!this.has(path)) throw new Error(`${path} was read, but is not among the files that its reader was given`);
    return super.read(path);
  }
}

/** Whoever is given this can read no other file, so a change to any other cannot reach it. */
export function partOf(snapshot: Snapshot, paths: readonly string[]): Snapshot {
  return new Part(snapshot, [...new Set(paths)].filter((path) => snapshot.has(path)).toSorted());
}
