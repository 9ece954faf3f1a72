import type { BlobStore } from "./blobs.js";
import { bothSidesOf, labelsIn } from "./conflict-markers.js";
import { listConflicts, mayMatter, SYMLINK_MODE, type Entry } from "./entries.js";
import { mergeFile, type Merged, type Sides } from "./merge-file.js";
import type { Repository } from "./repository.js";
import { WorkingFiles } from "./working-tree.js";

/** A text file that both sides of a merge changed. */
export class ConflictedFile {
  constructor(
    readonly path: string,
    readonly sides: Sides<Buffer>,
    /** With the merged file mode. */
    readonly entry: Entry,
    readonly onDisk: Buffer,
    /** What git wrote to the working tree, where its merge strategy records that. */
    private readonly asWritten: Buffer | undefined,
    private readonly repository: Repository,
  ) {}

  readonly merge = (sides: Sides<Buffer>): Promise<Merged> => mergeFile(this.repository, sides, labelsIn(this.onDisk));

  async isAsGitLeftIt(): Promise<boolean> {
    if (this.asWritten && this.asOnDisk(this.asWritten).equals(this.onDisk)) return true;
    return bothSidesOf(this.onDisk) === bothSidesOf((await this.merge(this.sides)).bytes);
  }

  /** With CRLF where git converts to it on checkout. */
  asOnDisk(bytes: Buffer): Buffer {
    const isConverted = this.onDisk.includes("\r\n") && !this.sides.some((side) => side.includes("\r\n"));
    return isConverted ? Buffer.from(bytes.toString("latin1").replaceAll("\n", "\r\n"), "latin1") : bytes;
  }
}

export async function readConflicts(
  repository: Repository,
  blobs: BlobStore,
): Promise<{ mergeable: ConflictedFile[]; others: string[] }> {
  const conflicts = await listConflicts(repository);
  const candidates = [...conflicts].filter(
    ([path, [, ours, theirs]]) => mayMatter(path) && [ours, theirs].every((side) => side && side.mode !== SYMLINK_MODE),
  );
  const recorded = (path: string) => `AUTO_MERGE:${path}`;
  await blobs.load(
    candidates.flatMap(([path, sides]) => [
      ...sides.flatMap((side) => side?.id ?? []),
      ...(/[\r\n]/.test(path) ? [] : [recorded(path)]),
    ]),
  );
  const files = new WorkingFiles(repository);
  const mergeable = candidates.flatMap(([path, [base, ours, theirs]]) => {
    const onDisk = files.readIfPlain(path);
    const [before = Buffer.alloc(0), left, right] = [base, ours, theirs].map((side) => side && blobs.get(side.id));
    if (!onDisk || !left || !right || !ours || !theirs) return [];
    return new ConflictedFile(
      path,
      [before, left, right],
      ours.mode === base?.mode ? theirs : ours,
      onDisk,
      blobs.get(recorded(path)),
      repository,
    );
  });
  return { mergeable, others: [...conflicts.keys()].filter((path) => !mergeable.some((file) => file.path === path)) };
}
