// Every reader, reached as the command reaches it but from memory. run.mjs bundles this file with the source.
import { unlessBroken, tolerating } from "../../src/errors.ts";
import { editLefthook, editPreCommit } from "../../src/install/config-hooks.ts";
import { openApps } from "../../src/plan/apps.ts";
import { plan } from "../../src/plan/plan.ts";
import { commentedNodes } from "../../src/source/comments.ts";
import { documentationOf } from "../../src/source/documentation.ts";
import { SourceFile } from "../../src/source/source-file.ts";

async function editsFor(files) {
  const snapshot = {
    paths: [...files.keys()].toSorted(),
    has: (path) => files.has(path),
    isLink: () => false,
    load: async () => {},
    read: (path) => files.get(path),
  };
  const verdicts = await tolerating(async () =>
    plan(await openApps({ snapshot, overrides: { settings: new Map() } }), { paths: [] }),
  );
  return verdicts?.filter(({ after }) => after);
}

/** Throws on a crash, and on a fix that does not settle or that breaks its file. Returns whether the input was accepted. */
export async function exercise(files, mutated) {
  const bytes = files.get(mutated);
  if (mutated.endsWith(".rb"))
    unlessBroken(() => [documentationOf, commentedNodes].map((read) => read(SourceFile.ofRuby(bytes, mutated))));
  if (mutated.endsWith(".yml"))
    for (const edit of [editLefthook, editPreCommit])
      unlessBroken(() => edit(bytes.toString(), { fixes: true, binFolder: "bin" }, mutated));
  const edits = await editsFor(files);
  if (!edits) return false;
  for (const { path, after } of edits)
    if (!unlessBroken(() => new SourceFile(after, path))) throw new Error(`the fix breaks ${path}`);
  const [again] = (await editsFor(new Map([...files, ...edits.map(({ path, after }) => [path, after])]))) ?? [];
  if (again) throw new Error(`a second fix changes ${again.path}:\n${again.before}\ninto\n${again.after}`);
  return true;
}
