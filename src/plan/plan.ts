// Which files to look at, and one verdict for each.
import { sortedBy, unique } from "../util/collections.js";
import { isWithin } from "../util/paths.js";
import type { Annotator } from "./annotator.js";
import type { Judging } from "./judge.js";
import { Past, redeclaredAmong, type Change } from "./past.js";
import { Claims, review, type Progress } from "./review.js";
import { Search } from "./search.js";
import type { Verdict } from "./verdict.js";

export interface Request {
  /** Files or folders that narrow the run; none for the whole repository. */
  readonly paths: readonly string[];
  /** Tells a dropped table from one that was never in the dump. */
  readonly change?: Change | undefined;
  /** Looks only at what the change touches or alters. */
  readonly isLimitedToChange?: boolean;
  readonly force?: boolean | undefined;
  readonly progress?: Progress | undefined;
}

export function isWanted({ paths }: Pick<Request, "paths">, path: string): boolean {
  return paths.length === 0 || paths.some((wanted) => isWithin(wanted, path));
}

/** A file that two apps claim belongs to the inner one. */
export function merged(verdicts: readonly Verdict[]): Verdict[] {
  return sortedBy([...new Map(verdicts.map((verdict) => [verdict.path, verdict])).values()], ({ path }) => path);
}

export async function plan(annotators: readonly Annotator[], request: Request): Promise<Verdict[]> {
  const verdicts: Verdict[][] = [];
  for (const annotator of annotators) {
    const { change, isLimitedToChange } = request;
    verdicts.push(
      await (change && isLimitedToChange ? planChange(annotator, change, request) : planAll(annotator, request)),
    );
  }
  return merged(verdicts.flat());
}

function judgingOf({ force = false }: Request, past: Past | undefined): Judging {
  return { force, wasDropped: (target) => past?.wasDropped(target) ?? false };
}

async function openPastDumps(annotator: Annotator, change: Change | undefined): Promise<Past | undefined> {
  if (!change || !annotator.app.databases.all.some(({ dumpPath }) => change.paths.has(dumpPath))) return undefined;
  return Past.open(annotator, change);
}

async function planAll(annotator: Annotator, request: Request): Promise<Verdict[]> {
  const { snapshot } = annotator.app;
  const judging = judgingOf(request, await openPastDumps(annotator, request.change));
  const claims = new Claims(annotator);
  if (request.paths.length > 0)
    return reviewFiles(
      claims,
      snapshot.paths.filter((path) => isWanted(request, path)),
      judging,
      request.progress,
    );
  await claims.add(annotator.layout.modelFiles, request.progress);
  return review(claims, [...claims.targets.keys(), ...claims.failures.keys()], judging, request.progress);
}

/** Adds every model that claims one of the files. `thorough` also reads all models' text for those that claim by table. */
export async function addClaimants(
  claims: Claims,
  paths: readonly string[],
  thorough: boolean,
  progress?: Progress,
): Promise<string[]> {
  const { layout } = claims.annotator;
  const search = new Search(claims.annotator);
  const wanted = paths.flatMap((path) => layout.claimsOn(path));
  const named = (by: string) => unique(wanted.filter((claim) => claim.by === by).map(({ name }) => name));
  const models = [...paths, ...search.modelsNamed([...named("model"), ...named("table")])];
  if (thorough) models.push(...(named("any").length > 0 ? layout.modelFiles : await search.modelsOn(named("table"))));
  await claims.add(models, progress);
  return models;
}

// Any claimant's block will do for a file, so the others are looked for only where the first found does not.
async function reviewFiles(
  claims: Claims,
  paths: readonly string[],
  judging: Judging,
  progress?: Progress,
  past?: Past,
): Promise<Verdict[]> {
  const likely = await addClaimants(claims, paths, false, progress);
  const first = await review(claims, paths, judging, progress);
  const settled = new Set(first.filter(({ status }) => status === "ok").map(({ path }) => path));
  const open = paths.filter((path) => !settled.has(path) && !claims.annotator.layout.isModelFile(path));
  const counts = open.map((path) => claims.on(path).length);
  const others = open.length > 0 ? await addClaimants(claims, open, true) : [];
  await past?.add([...likely, ...others]);
  return merged([
    ...first,
    ...(await review(
      claims,
      open.filter((path, at) => claims.on(path).length > counts[at]!),
      judging,
    )),
  ]);
}

async function planChange(annotator: Annotator, change: Change, request: Request): Promise<Verdict[]> {
  const { app } = annotator;
  const changed = [...change.paths];
  const touched = changed.filter((path) => app.snapshot.has(path));
  const code = changed.filter((path) => app.mayBearOnModels(path));
  const redeclared = code.length > 0 ? await redeclaredAmong(code, app.snapshot, change.before(code)) : [];
  const claims = new Claims(annotator);
  const mayAlterSetup = changed.some((path) => app.maySetUp(path));
  const past = redeclared.length > 0 || mayAlterSetup ? await Past.open(annotator, change) : undefined;
  const reached = past ? await reachedModels(annotator, past, change, redeclared, mayAlterSetup) : [];
  await claims.add(reached, request.progress);
  await past?.add(reached);

  const files = unique([
    ...touched,
    ...claims.targets.keys(),
    ...claims.failures.keys(),
    ...(past?.claimedPaths ?? []),
  ]);
  const wanted = files.filter((path) => isWanted(request, path) && app.snapshot.has(path));
  const verdicts = await reviewFiles(claims, wanted, judgingOf(request, past), request.progress, past);
  const kept: Verdict[] = [];
  for (const verdict of verdicts) {
    // An error with no target is in a model that could not be read, so nothing shows that it is unaltered.
    const isNeeded = change.paths.has(verdict.path) || !claims.targets.has(verdict.path);
    if (isNeeded || (await past?.alters(verdict.path, claims.on(verdict.path)))) kept.push(verdict);
  }
  return kept;
}

async function reachedModels(
  annotator: Annotator,
  past: Past,
  change: Change,
  redeclared: readonly string[],
  mayAlterSetup: boolean,
): Promise<readonly string[]> {
  // This also reads a changed dump, so that a broken one is reported even where no model uses it.
  const tables = mayAlterSetup ? await past.changedTables(change.paths) : [];
  if (!tables || (mayAlterSetup && past.setupDiffers)) return annotator.layout.modelFiles;
  const search = new Search(annotator);
  return unique([...(await search.dependantsOf(redeclared)), ...(await search.modelsOn(tables))]);
}
