// Which files a run is about, and one verdict for each.
import type { Unclaimed } from "../api.js";
import { reading } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import { unique } from "../util/collections.js";
import { timed } from "../util/debug.js";
import { namedInChange, standingFor } from "./named-paths.js";
import type { Change, Judgement, Judging, Producer } from "./producer.js";
import { fileOf, judgeChange } from "./staged.js";
import { failureToCheck } from "./unchecked.js";
import { BLOCK_MARK, blocksAmong } from "./unclaimed.js";
import { merged, type Verdict } from "./verdict.js";

export interface Request extends Judging {
  readonly snapshot: Snapshot;
  /** Files or folders that narrow the run; none for the whole repository. */
  readonly paths: readonly string[];
  /** Limits the run to what this touches or alters. */
  readonly change?: Change | undefined;
  /** Has the last word on an app's verdicts, for what only the repository knows. */
  screen?(verdicts: readonly Verdict[], producer: Producer): Promise<readonly Verdict[]>;
}

export interface Plan {
  readonly verdicts: readonly Verdict[];
  /** Only a whole run looks for these. */
  readonly unclaimed: readonly Unclaimed[];
  /** What the user should hear about the apps' setups. */
  readonly notes: readonly string[];
}

interface AppPlan {
  readonly producer: Producer;
  readonly judgements: readonly Judgement[];
  /** Every file was judged, so that checking nothing is a failure. */
  readonly isWhole: boolean;
  /** The run had to do with the app, even if it lists no file of it. */
  readonly isConcerned: boolean;
}

export async function plan(producers: readonly Producer[], request: Request): Promise<Plan> {
  const { snapshot, change, paths } = request;
  const isWholeRun = !change && paths.length === 0;
  // git searches while the files are judged.
  const [marked, apps] = await Promise.all([
    isWholeRun ? snapshot.search(BLOCK_MARK) : [],
    planEach(producers, request),
  ]);
  const judged = new Set(apps.flatMap(({ judgements }) => judgements.map(fileOf)));
  const verdicts: Verdict[][] = [];
  for (const { producer, judgements, isWhole } of apps) {
    const found = judgements.map(({ verdict }) => verdict);
    const own = (await request.screen?.(found, producer)) ?? found;
    const elsewhere = apps.flatMap((app) => (app.producer === producer ? [] : app.judgements.map(fileOf)));
    const failure = isWhole ? await failureToCheck(producer, snapshot, own, new Set(elsewhere)) : undefined;
    verdicts.push(own.concat(failure ?? []));
  }
  const concerned = apps.filter(({ isConcerned }) => isConcerned);
  return {
    verdicts: merged(verdicts.flat()),
    unclaimed: await blocksAmong(
      producers,
      snapshot,
      marked.filter((path) => !judged.has(path)),
    ),
    notes: unique(await reading(snapshot, () => concerned.flatMap(({ producer }) => producer.facts.problems))),
  };
}

async function planEach(producers: readonly Producer[], request: Request): Promise<AppPlan[]> {
  const apps: AppPlan[] = [];
  for (const [at, producer] of producers.entries()) {
    const { change } = request;
    apps.push(
      await (change ? planChange(producer, producers.slice(at + 1), change, request) : planFiles(producer, request)),
    );
  }
  return apps;
}

async function planFiles(producer: Producer, request: Request): Promise<AppPlan> {
  const { paths, snapshot } = request;
  const isWhole = paths.length === 0;
  const wanted = isWhole ? undefined : [...(await standingFor(paths, snapshot.paths, producer, snapshot, false))];
  const judgements = await timed("judge", () => producer.judge(wanted, request));
  return { producer, judgements, isWhole, isConcerned: isWhole || judgements.length > 0 };
}

async function planChange(
  producer: Producer,
  later: readonly Producer[],
  change: Change,
  request: Request,
): Promise<AppPlan> {
  const { paths, snapshot } = request;
  const { kept, all } = await judgeChange(producer, snapshot, change, request);
  const wanted =
    paths.length > 0 ? await namedInChange(kept.map(fileOf), producer, change, paths, snapshot) : undefined;
  // A file that two apps claim belongs to the inner one, even where the change does not alter it there.
  const theirs = new Set<string>();
  for (const other of kept.length > 0 ? later : [])
    for (const judgement of await other.judge(kept.map(fileOf), {})) theirs.add(fileOf(judgement));
  const judgements = kept.filter((it) => !theirs.has(fileOf(it)) && (wanted?.has(fileOf(it)) ?? true));
  // An app in which no file at all gets a verdict would pass every commit.
  return { producer, judgements, isWhole: all?.length === 0, isConcerned: all !== undefined || judgements.length > 0 };
}
