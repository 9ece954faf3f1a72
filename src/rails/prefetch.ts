// Guesses what a run will read, so that it takes few git calls. A wrong guess costs time, and changes no answer.
import { hostOf, type App } from "../app/app.js";
import { configPaths, type Overrides } from "../app/config/config.js";
import { databaseYmlPath } from "../app/database-yml.js";
import { dumpPaths } from "../app/databases.js";
import { railsSettingsPaths } from "../app/rails-settings.js";
import { engineOf, findAppRoots } from "../app/roots.js";
import { unlessBroken } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Opening } from "../plan/producer.js";
import { startParsingAhead } from "../ruby/parse-ahead.js";
import { preparePrism } from "../ruby/prism.js";
import { unique } from "../util/collections.js";
import { joinPath, startingWith } from "../util/paths.js";

/** Up to this many files cost less than one more git call. */
const CHEAP_BATCH = 300;
const NEAR_MODELS = /models\/|factories\/|fixtures\/|serializers\/|schema\.rb|structure\.sql/;
const DUMP = /schema\.rb|structure\.sql/;

export async function prefetch({ snapshot, change, near }: Opening, overrides: Overrides): Promise<void> {
  const roots = findAppRoots(snapshot.paths);
  const likely = (near ?? snapshot.paths).filter((path) => NEAR_MODELS.test(path) && snapshot.has(path));
  const readsEveryModel = !near || likely.some((path) => DUMP.test(path));
  const paths = roots.flatMap((root) => {
    const host = hostOf(snapshot, { root, roots });
    const config = configPaths(snapshot, root, overrides);
    if (likely.length === 0) return config;
    const models = startingWith(snapshot.paths, joinPath(root, "app/models/"));
    const shared = models.filter((path) => /\/concerns\/|\/application_record\.rb$/.test(path));
    return [
      ...config,
      ...railsSettingsPaths(snapshot, unique([engineOf(root) ?? root, root, host])),
      ...[databaseYmlPath(snapshot, host) ?? []].flat(),
      ...dumpPaths(snapshot, host),
      ...(readsEveryModel || models.length <= CHEAP_BATCH ? models : shared),
    ];
  });
  // Fixtures can be large recordings, and few of them are claimed.
  const ruby = unique([...paths, ...likely].filter((path) => path.endsWith(".rb") && NEAR_MODELS.test(path)));
  const parsed = readsEveryModel ? ruby.filter((path) => !DUMP.test(path)) : [];
  const parseAhead = startParsingAhead(parsed.length);
  const earlier = near && change ? likely.filter((path) => change.paths.has(path)) : [];
  await Promise.all([
    snapshot.load([...paths, ...(near ? likely : ruby)]),
    change?.before.load(earlier),
    likely.length > 0 && !parseAhead && preparePrism(),
  ]);
  parseAhead?.(parsed.filter((path) => !snapshot.isLink(path)).flatMap((path) => soundBytes(snapshot, path)));
}

function soundBytes(snapshot: Snapshot, path: string): Buffer[] {
  const bytes = unlessBroken(() => snapshot.read(path));
  return bytes ? [bytes] : [];
}

/** One base class leads to the next, so after the first miss among them, all the code that could follow is fetched. */
export function likelyAfterMisses(app: App): (missed: readonly string[]) => readonly string[] {
  let misses = 0;
  return (missed) => {
    if (!missed.some((path) => app.isCode(path))) return [];
    return misses++ > 0 || app.code.paths.length <= CHEAP_BATCH ? app.code.paths : [];
  };
}
