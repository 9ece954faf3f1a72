import { unique } from "../util/collections.js";
import type { Repository } from "./repository.js";

const NEWLINE = 0x0a;

/** Reads and writes objects in batches. Snapshots share one store, so a blob is read once and is one Buffer. */
export class BlobStore {
  private readonly blobs = new Map<string, Buffer | undefined>();

  constructor(private readonly repository: Repository) {}

  /** `names` are object ids, or anything else that git resolves to a blob. */
  async load(names: readonly string[]): Promise<void> {
    const wanted = unique(names).filter((name) => !this.blobs.has(name));
    if (wanted.length === 0) return;
    const input = Buffer.from(`${wanted.join("\n")}\n`);
    const { stdout } = await this.repository.run(["cat-file", "--batch", "--buffer"], { input });
    // <id> blob <size>\n<bytes>\n   or   <name> missing\n
    let at = 0;
    for (const name of wanted) {
      const headerEnd = stdout.indexOf(NEWLINE, at);
      const size = Number(stdout.toString("latin1", stdout.lastIndexOf(0x20, headerEnd) + 1, headerEnd));
      const found = Number.isInteger(size);
      this.blobs.set(name, found ? stdout.subarray(headerEnd + 1, headerEnd + 1 + size) : undefined);
      at = headerEnd + (found ? size + 2 : 1);
    }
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
