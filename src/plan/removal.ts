// Plans taking every block out. No schema is needed, so it also works for views and dropped tables.
import { attempt, SchemanoteError, unlessBroken } from "../errors.js";
import { mayHoldBlock } from "../source/find-blocks.js";
import { asksToBeSkipped, SourceFile } from "../source/source-file.js";
import type { Annotator } from "./annotator.js";
import { isWanted, merged, type Request } from "./plan.js";
import { removalOf } from "./rewrite.js";
import { errorVerdict, type Verdict } from "./verdict.js";

/** "model" or the kind of related file, going by the path alone. */
export function kindOfPath({ layout }: Annotator, path: string): string | undefined {
  if (layout.isExcluded(path)) return undefined;
  return layout.isModelFile(path) ? "model" : /\.(?:rb|yml)$/.test(path) ? layout.claimsOn(path)[0]?.kind : undefined;
}

export async function planRemoval(annotators: readonly Annotator[], request: Request): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const annotator of annotators) {
    const { snapshot } = annotator.app;
    const paths = snapshot.paths.filter(
      (path) => isWanted(request, path) && kindOfPath(annotator, path) && !snapshot.isLink(path),
    );
    await snapshot.load(paths);
    await annotator.infer();
    request.progress?.expect(paths.length);
    for (const path of paths) {
      const bytes = unlessBroken(() => snapshot.read(path));
      const hasBlock = !bytes || (mayHoldBlock(bytes) && !asksToBeSkipped(bytes));
      const verdict =
        hasBlock &&
        attempt(() => removalOf(annotator, kindOfPath(annotator, path)!, new SourceFile(snapshot.read(path), path)));
      if (verdict) verdicts.push(verdict instanceof SchemanoteError ? errorVerdict(verdict, path) : verdict);
      request.progress?.step();
    }
  }
  return merged(verdicts);
}
