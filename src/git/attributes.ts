// What .gitattributes makes git do to a file between its blob and its working copy.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { splitRecords } from "./entries.js";
import type { Repository } from "./repository.js";

export interface Conversion {
  /** Such as lfs or git-crypt. The blob is then a pointer or ciphertext. */
  readonly filter?: string;
  /** That of the working copy. The blob is in UTF-8. */
  readonly encoding?: string;
}

/** Whose .gitattributes count. */
export type Source = "index" | "working tree" | { readonly commit: string };

const NO_VALUE = new Set(["unspecified", "unset", "set", ""]);

/** Only the paths that are converted. */
export async function conversionsOf(
  repository: Repository,
  paths: readonly string[],
  source: Source,
): Promise<Map<string, Conversion>> {
  const conversions = new Map<string, Conversion>();
  if (paths.length === 0) return conversions;
  // test/fixtures/kites.yml\0filter\0lfs\0
  const records = splitRecords(await checkAttributes(repository, Buffer.from(`${paths.join("\0")}\0`), source));
  for (let at = 0; at < records.length; at += 3) {
    const [path, name, value] = records.slice(at, at + 3) as [string, string, string];
    if (NO_VALUE.has(value) || (name !== "filter" && /^utf-?8$/i.test(value))) continue;
    conversions.set(path, { ...conversions.get(path), [name === "filter" ? "filter" : "encoding"]: value });
  }
  return conversions;
}

async function checkAttributes(repository: Repository, input: Buffer, source: Source): Promise<string> {
  const args = ["check-attr", "-z", "--stdin", "filter", "working-tree-encoding"];
  if (typeof source === "string") return repository.text(source === "index" ? [...args, "--cached"] : args, { input });
  // `check-attr --source` needs git 2.40, so the commit is read into an index of its own.
  const folder = mkdtempSync(join(tmpdir(), "schemanote-"));
  try {
    const index = join(folder, "index");
    await repository.run(["read-tree", "--no-sparse-checkout", source.commit], { index });
    return await repository.text([...args, "--cached"], { input, index });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The blob that `git add` would make of a working copy, or undefined if git refuses it. */
export async function asBlob(repository: Repository, path: string, bytes: Buffer): Promise<Buffer | undefined> {
  const args = ["hash-object", "-w", "--stdin", `--path=${path}`];
  const { stdout, exitCode } = await repository.run(args, { input: bytes, accept: (code) => code === 128 });
  return exitCode === 0 ? (await repository.run(["cat-file", "blob", stdout.toString().trim()])).stdout : undefined;
}

/** The working copy that `git checkout` would make of a blob. */
export async function asWorkingCopy(repository: Repository, path: string, bytes: Buffer): Promise<Buffer> {
  const id = await repository.text(["hash-object", "-w", "--stdin", "--no-filters"], { input: bytes });
  return (await repository.run(["cat-file", "--filters", `--path=${path}`, id.trim()])).stdout;
}
