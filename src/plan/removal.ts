// Plans taking every block out. No schema is needed, so it also works for views and dropped tables.
import { attempt, SchemanoteError } from "../errors.js";
import { need, reading } from "../git/reading.js";
import { filesNamed } from "./named-paths.js";
import type { Request } from "./plan.js";
import type { Producer } from "./producer.js";
import { errorVerdict, merged, removalVerdict, type Verdict } from "./verdict.js";

export async function planRemoval(producers: readonly Producer[], request: Request): Promise<Verdict[]> {
  const { snapshot, progress } = request;
  const named = filesNamed(request.paths, snapshot).filter((it) => !snapshot.isLink(it) && !snapshot.aliases.has(it));
  const verdicts: (readonly Verdict[])[] = [];
  for (const producer of producers) {
    const paths = named.filter((path) => producer.mayCarryBlock(path));
    await reading(snapshot, () => need(snapshot, paths));
    const own: Verdict[] = [];
    progress?.expect(paths.length);
    for (const path of paths) {
      const strip = (bytes: Buffer, isDraft: boolean) => producer.withoutBlocks(path, bytes, isDraft);
      const verdict = await reading(snapshot, () => attempt(() => removalVerdict(path, snapshot.read(path), strip)));
      if (verdict) own.push(verdict instanceof SchemanoteError ? errorVerdict(verdict, path) : verdict);
      progress?.step();
    }
    verdicts.push((await request.screen?.(own, producer)) ?? own);
  }
  return merged(verdicts.flat());
}
