// A staged run is the whole run, kept for the files that the change touches, or whose expectation or verdict it alters.
import { tolerating, unlessBroken } from "../errors.js";
import { gathering, reading } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import { debug, timed } from "../util/debug.js";
import type { Change, Judgement, Judging, Producer } from "./producer.js";
import { isEdit } from "./verdict.js";

export interface Staged {
  readonly kept: readonly Judgement[];
  /** Present where the change could reach any file, so that all were judged. */
  readonly all: readonly Judgement[] | undefined;
}

export const fileOf = ({ of, verdict }: Judgement): string => of ?? verdict.path;

export async function judgeChange(
  producer: Producer,
  snapshot: Snapshot,
  change: Change,
  judging: Judging,
): Promise<Staged> {
  const reached = await timed("find what the change reaches", () => producer.reachOf(change));
  // A link that is made or turned gives a file another name, and so perhaps another model.
  const renamed = [snapshot, change.before].flatMap(({ aliases }) =>
    aliases.size > 0 ? [...change.paths].flatMap((path) => aliases.get(path) ?? []) : [],
  );
  const paths = reached && [...new Set([...change.paths, ...renamed, ...reached])];
  const judgements = await timed("judge", () => producer.judge(paths, judging));
  const untouched = judgements.map(fileOf).filter((path) => !change.paths.has(path));
  const earlier = await timed("judge as before the change", () =>
    judgementsBefore(producer, change, untouched, judging),
  );
  const causes = await reading(snapshot, () =>
    gathering(judgements, (judgement) => {
      const path = fileOf(judgement);
      return change.paths.has(path) ? "the change touches it" : alteration(judgement, earlier.get(path));
    }),
  );
  const kept = judgements.filter((judgement, at) => {
    const [path, cause] = [fileOf(judgement), causes[at]];
    debug(() => (cause ? `${path} is picked: ${cause}` : `${path} is left out: the change does not alter it`));
    return cause;
  });
  return { kept, all: reached ? undefined : judgements };
}

/** Bad input before the change is no error, since the change may be its repair. Every file then counts as altered. */
async function judgementsBefore(
  producer: Producer,
  { before }: Change,
  paths: readonly string[],
  { force }: Judging,
): Promise<Map<string, Judgement>> {
  const judge = async () => (await producer.in(before))?.judge(paths, { force });
  const judgements = paths.length > 0 ? await tolerating(judge) : [];
  return new Map(judgements?.map((judgement) => [fileOf(judgement), judgement]));
}

function alteration(now: Judgement, before: Judgement | undefined): string | undefined {
  if (!before) return "it had no verdict before the change";
  const [verdict, earlier] = [now.verdict, before.verdict];
  if (verdict.status !== earlier.status) return `the change turns it from ${earlier.status} to ${verdict.status}`;
  // Drift that the change did not cause blocks no commit.
  if (isEdit(verdict) && isEdit(earlier) && verdict.after.equals(earlier.after)) return undefined;
  if (now.expected() !== unlessBroken(before.expected)) return "the change alters what its block should be";
  return !isEdit(verdict) && now.tables() !== unlessBroken(before.tables) ? "the change alters its table" : undefined;
}
