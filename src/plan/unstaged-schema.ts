// `db:migrate` changes the schema and the blocks together, and it is easy to stage only the blocks.
import { tolerating, unlessBroken } from "../errors.js";
import { withContents } from "../git/snapshot.js";
import { SourceFile } from "../source/source-file.js";
import { decodeText } from "../util/text.js";
import { isSatisfiedBy } from "./agreement.js";
import { Annotator, expectsBlock } from "./annotator.js";
import { addClaimants } from "./plan.js";
import { Claims } from "./review.js";
import { isEdit, type Verdict } from "./verdict.js";

/** Gives the reason to each block that is right for the working schema, and spares such a block in the working tree. */
export async function allowForUnstagedSchema(
  annotator: Annotator,
  verdicts: readonly Verdict[],
  readWorking: (path: string) => Buffer | undefined,
): Promise<readonly Verdict[]> {
  const { app } = annotator;
  const stale = verdicts.filter(({ status }) => status === "stale").map(({ path }) => path);
  if (stale.length === 0) return verdicts;
  const unstaged = new Map<string, Buffer>();
  for (const { dumpPath } of app.databases.all) {
    const [working, staged] = [readWorking(dumpPath), unlessBroken(() => app.snapshot.read(dumpPath))];
    if (working && staged && !working.equals(staged) && decodeText(working) !== decodeText(staged))
      unstaged.set(dumpPath, working);
  }
  if (unstaged.size === 0) return verdicts;
  const claims = await tolerating(async () => {
    const ahead = new Claims(await Annotator.open(app.in(withContents(app.snapshot, unstaged))));
    await addClaimants(ahead, stale, true);
    await ahead.annotator.infer(annotator);
    return ahead;
  });
  const isAhead = (path: string, bytes: Buffer) =>
    claims
      ?.on(path)
      .some(
        (target) =>
          expectsBlock(target) && unlessBroken(() => isSatisfiedBy(target, new SourceFile(bytes, path, true))),
      );
  const dumps = [...unstaged.keys()].join(", ");
  return verdicts.map((verdict) => {
    if (!isEdit(verdict) || verdict.status !== "stale") return verdict;
    const { path, before, applyTo } = verdict;
    return {
      ...verdict,
      reason: isAhead(path, before)
        ? `the block matches a change to ${dumps} that is not staged; stage it with git add ${dumps}`
        : verdict.reason,
      applyTo: (bytes) => (isAhead(path, bytes) ? bytes : applyTo(bytes)),
    };
  });
}
