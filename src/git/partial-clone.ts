// A clone made with --filter=blob:none has only the blobs that it has needed so far.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { commonFolder } from "./git-folder.js";
import type { Repository } from "./repository.js";

const OBJECT_ID = /^[0-9a-f]{40,64}$/;

const asLines = (ids: readonly string[]) => Buffer.from(`${ids.join("\n")}\n`);

export function isPartialClone({ root }: Repository): boolean {
  const packs = join(commonFolder(root), "objects/pack");
  return existsSync(packs) && readdirSync(packs).some((name) => name.endsWith(".promisor"));
}

/** The remote is not asked if every blob is here. */
export async function fetchTogether(repository: Repository, names: readonly string[]): Promise<void> {
  const ids = names.filter((name) => OBJECT_ID.test(name));
  if (ids.length < 2) return;
  // Lists the objects that are here, and fetches none.
  const listing = ["rev-list", "--objects", "--no-object-names", "--missing=allow-any", "--ignore-missing", "--stdin"];
  const present = new Set((await repository.text(listing, { input: asLines(ids) })).split("\n"));
  const missing = ids.filter((id) => !present.has(id));
  if (missing.length === 0) return;
  // The pack is thrown away. To make it, git fetches what it lacks in one request, from whichever remote has it.
  const packing = ["pack-objects", "--stdout", "--quiet", "--window=0", "--compression=0"];
  await repository.run(packing, { input: asLines(missing) });
}
