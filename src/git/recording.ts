import { SnapshotView, type Snapshot } from "./snapshot.js";

/** Records what is asked of it. Work that is done again in another snapshot gives the same while those answers do. */
export class RecordingSnapshot extends SnapshotView {
  private readonly opened = new Set<string>();
  private readonly sought = new Set<string>();
  private wasListed = false;

  override get paths(): readonly string[] {
    this.wasListed = true;
    return super.paths;
  }

  override has(path: string): boolean {
    this.sought.add(path);
    return super.has(path);
  }

  override isLink(path: string): boolean {
    this.sought.add(path);
    return super.isLink(path);
  }

  override read(path: string): Buffer {
    this.opened.add(path);
    return super.read(path);
  }

  get filesRead(): string[] {
    return [...this.opened];
  }

  /** Counts files as read that will be once they are needed. */
  reserve(paths: readonly string[]): void {
    for (const path of paths) this.opened.add(path);
  }

  hasRead(path: string): boolean {
    return this.opened.has(path);
  }

  /** Whether any answer could be another in `other`, which differs from this snapshot at `changed` alone. */
  couldDifferIn(other: Snapshot, changed: Iterable<string>): boolean {
    const { whole } = this;
    return [...changed].some((path) => {
      const isSameKind = whole.has(path) === other.has(path) && whole.isLink(path) === other.isLink(path);
      return this.opened.has(path) || (!isSameKind && (this.wasListed || this.sought.has(path)));
    });
  }
}
