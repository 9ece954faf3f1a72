// `db:migrate` changes the schema and the blocks together, and it is easy to stage only the blocks.
import { tolerating, unlessBroken } from "../errors.js";
import { reading } from "../git/reading.js";
import { withContents, type Snapshot } from "../git/snapshot.js";
import { decodeText } from "../util/text.js";
import type { Producer } from "./producer.js";
import { isEdit, type Verdict } from "./verdict.js";

/** Gives the reason to each block that is right for the working schema, and spares such a block in the working tree. */
export async function allowForUnstagedSchema(
  producer: Producer,
  snapshot: Snapshot,
  verdicts: readonly Verdict[],
  readWorking: (path: string) => Buffer | undefined,
): Promise<readonly Verdict[]> {
  const stale = verdicts.filter(({ status }) => status === "stale").map(({ path }) => path);
  if (!stale.some((path) => producer.mayCarryBlock(path))) return verdicts;
  const unstaged = await reading(snapshot, () => unstagedDumps(producer.facts.dumps, snapshot, readWorking));
  if (unstaged.size === 0) return verdicts;
  // A working schema that is bad input shows nothing, and is not what is being committed.
  const judgements = await tolerating(async () =>
    (await producer.in(withContents(snapshot, unstaged)))?.judge(stale, {}),
  );
  const ahead = new Map(judgements?.map(({ verdict }) => [verdict.path, verdict]));
  const dumps = [...unstaged.keys()].join(", ");
  return verdicts.map((verdict) => {
    const other = ahead.get(verdict.path);
    if (!isEdit(verdict) || !other || !("applyTo" in other)) return verdict;
    const isAhead = (bytes: Buffer) => unlessBroken(() => other.applyTo(bytes).equals(bytes));
    return {
      ...verdict,
      reason:
        other.status === "ok"
          ? `the block matches a change to ${dumps} that is not staged; stage it with git add ${dumps}`
          : verdict.reason,
      applyTo: (bytes) => (isAhead(bytes) ? bytes : verdict.applyTo(bytes)),
    };
  });
}

function unstagedDumps(
  dumps: readonly string[],
  snapshot: Snapshot,
  readWorking: (path: string) => Buffer | undefined,
): Map<string, Buffer> {
  const unstaged = new Map<string, Buffer>();
  for (const path of dumps.map((dump) => snapshot.aliases.get(dump) ?? dump)) {
    const [working, staged] = [readWorking(path), unlessBroken(() => snapshot.read(path))];
    if (working && staged && !working.equals(staged) && decodeText(working) !== decodeText(staged))
      unstaged.set(path, working);
  }
  return unstaged;
}
