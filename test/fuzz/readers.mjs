// Every reader, reached as the command reaches it but from memory. run.mjs bundles this file with the source.
import { tolerating, unlessBroken } from "../../src/errors.ts";
import { withOwnJobs } from "../../src/install/managers/lefthook-config.ts";
import { commentedNodes } from "../../src/source/comments.ts";
import { documentationOf } from "../../src/source/documentation.ts";
import { SourceFile } from "../../src/source/source-file.ts";
import { MemoryRepo } from "../support/memory-repo.mjs";

const editsIn = (repo) =>
  tolerating(async () => (await repo.plan({ rev: true })).verdicts.filter(({ after }) => after));

/** Throws on a crash, and on a fix that does not settle or that breaks its file. Returns whether the input was accepted. */
export async function exercise(files, mutated) {
  const bytes = files.get(mutated);
  if (mutated.endsWith(".rb"))
    unlessBroken(() => [documentationOf, commentedNodes].map((read) => read(SourceFile.ofRuby(bytes, mutated))));
  if (mutated.endsWith(".yml"))
    unlessBroken(() =>
      withOwnJobs(bytes.toString(), [{ event: "pre-commit", fields: { run: "schemanote" } }], mutated),
    );
  const repo = new MemoryRepo().commit(Object.fromEntries(files));
  const edits = await editsIn(repo);
  if (!edits) return false;
  for (const { path, after } of edits)
    if (!unlessBroken(() => new SourceFile(after, path))) throw new Error(`the fix breaks ${path}`);
  const [again] = (await editsIn(repo.apply(edits))) ?? [];
  if (again) throw new Error(`a second fix changes ${again.path}:\n${again.before}\ninto\n${again.after}`);
  return true;
}
