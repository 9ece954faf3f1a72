import { once, unique } from "../util/collections.js";
import { fetchTogether, isPartialClone } from "./partial-clone.js";
import type { Repository } from "./repository.js";

const NEWLINE = 0x0a;
const ZERO = 0x30;

/** Reads and writes objects in batches. Snapshots share one store, so a blob is read once and is one Buffer. */
export class BlobStore {
  private readonly blobs = new Map<string, Buffer | undefined>();
  private readonly isPartialClone = once(() => isPartialClone(this.repository));

  constructor(private readonly repository: Repository) {}

  /** `names` are object ids, or anything else that git resolves to a blob. */
  async load(names: readonly string[]): Promise<void> {
    const wanted = unique(names).filter((name) => !this.blobs.has(name));
    if (wanted.length === 0) return;
    await this.fetchMissing(wanted);
    const input = Buffer.from(`${wanted.join("\n")}\n`);
    const { stdout } = await this.repository.run(["cat-file", "--batch=%(objectsize)", "--buffer"], { input });
    // <size>\n<bytes>\n   or   <name> missing\n
    let at = 0;
    for (const name of wanted) {
      let size = 0;
      for (; stdout[at]! >= ZERO && stdout[at]! <= ZERO + 9; at++) size = size * 10 + stdout[at]! - ZERO;
      const found = stdout[at] === NEWLINE;
      this.blobs.set(name, found ? stdout.subarray(at + 1, at + 1 + size) : undefined);
      at = found ? at + size + 2 : stdout.indexOf(NEWLINE, at) + 1;
    }
  }

  /** In a partial clone git would fetch each missing blob on its own. Any other clone is spared the git call. */
  async fetchMissing(ids: readonly string[]): Promise<void> {
    if (!this.isPartialClone()) return;
    const unread = unique(ids).filter((id) => !this.blobs.has(id));
    await fetchTogether(this.repository, unread);
  }

  /** Also for a name that git turned out not to have. */
  isLoaded(name: string): boolean {
    return this.blobs.has(name);
  }

  get(name: string): Buffer | undefined {
    return this.blobs.get(name);
  }

  /** Stores the bytes as they are, with no filter, and returns their object ids. */
  async write(contents: readonly Buffer[]): Promise<string[]> {
    if (contents.length === 0) return [];
    const commands = contents.flatMap((bytes) => [
      Buffer.from(`blob\nmark :1\ndata ${bytes.length}\n`),
      bytes,
      Buffer.from("\nget-mark :1\n"),
    ]);
    const input = Buffer.concat([...commands, Buffer.from("done\n")]);
    return (await this.repository.text(["fast-import", "--quiet", "--done"], { input })).trimEnd().split("\n");
  }
}
