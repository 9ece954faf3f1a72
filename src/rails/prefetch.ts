// Guesses what a run will read, so that it takes few git calls. A wrong guess costs time, and changes no answer.
import { hostOf, type App } from "../app/app.js";
import { ANNOTATERB_CONFIGS } from "../app/config/annotaterb.js";
import { configPaths } from "../app/config/config.js";
import { databaseYmlPath } from "../app/database-yml.js";
import { dumpPaths } from "../app/databases.js";
import { railsSettingsPaths } from "../app/rails-settings.js";
import { engineOf, findAppRoots } from "../app/roots.js";
import { unlessBroken } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { startParsingAhead } from "../ruby/parse-ahead.js";
import { preparePrism } from "../ruby/prism.js";
import { unique } from "../util/collections.js";
import { timed } from "../util/debug.js";
import { baseName, joinPath, startingWith } from "../util/paths.js";
import { evenly } from "./infer/sample.js";
import { DUMP, isLikelyToMatter, RELATED } from "./warm-up.js";

/** Up to this many files cost less than one more git call. */
const CHEAP_BATCH = 200;

export interface Prefetch {
  readonly paths: readonly string[];
  /** The run is likely to judge a file, and not only to find that it need not. */
  readonly willJudge: boolean;
  /** Called once they are fetched. It settles when the parser is ready. */
  fetched(snapshot: Snapshot): Promise<void>;
}

/** `near` are the files that the run is about; absent for all. The parser gets ready meanwhile. */
export function startPrefetch(snapshot: Snapshot, near: readonly string[] | undefined, configPath?: string): Prefetch {
  const roots = findAppRoots(snapshot.paths);
  const likely = (near ?? snapshot.paths).filter(isLikelyToMatter);
  const configs = roots.flatMap((root) => configPaths(snapshot, root, { settings: new Map(), configPath }));
  if (likely.length === 0 || roots.length === 0) return { paths: configs, willJudge: false, fetched: async () => {} };

  const readsEveryModel = !near || likely.some((path) => DUMP.test(path));
  const ofApps = roots.flatMap((root) => [
    ...setupOf(snapshot, root, roots),
    ...modelsOf(snapshot, root, readsEveryModel, near !== undefined),
  ]);
  const paths = unique([...configs, ...ofApps, ...likely]).filter((path) => snapshot.has(path));
  const parsed = readsEveryModel ? paths.filter((path) => path.endsWith(".rb") && RELATED.test(path)) : [];
  const parseAhead = startParsingAhead(parsed.length);
  const ready = preparePrism();
  const soundBytes = (from: Snapshot) => parsed.flatMap((path) => unlessBroken(() => from.read(path)) ?? []);
  return {
    paths,
    willJudge: true,
    async fetched(from) {
      await timed("wait for the parser", () => ready);
      if (parseAhead) await from.load(parsed).then(() => parseAhead(soundBytes(from)));
    },
  };
}

function setupOf(snapshot: Snapshot, root: string, roots: readonly string[]): string[] {
  const host = hostOf(snapshot, { root, roots });
  return railsSettingsPaths(snapshot, unique([engineOf(root) ?? root, root, host]))
    .concat(databaseYmlPath(snapshot, host) ?? [])
    .concat(dumpPaths(snapshot, host));
}

function modelsOf(snapshot: Snapshot, root: string, readsEvery: boolean, maySample: boolean): string[] {
  const under = (folder: string) => startingWith(snapshot.paths, joinPath(root, folder));
  const all = under("app/models/").filter((path) => path.endsWith(".rb"));
  const isShared = (path: string) => /\/concerns\/|\/application_record\.rb$/.test(path);
  const models = readsEvery || all.length <= CHEAP_BATCH ? all : all.filter(isShared);
  if (!maySample || ANNOTATERB_CONFIGS.some((name) => snapshot.has(joinPath(root, name)))) return models;
  const sample = evenly(all.filter((path) => !path.includes("/concerns/")));
  const stemOf = (path: string) =>
    baseName(path).replace(/(?:y|ies|e?s|e)?(?:_(?:spec|test|factory|serializer))?\.\w+$/, "");
  const stems = new Set(sample.map(stemOf));
  const related = ["spec/", "test/", "app/serializers/"].flatMap(under);
  return [...models, ...sample, ...related.filter((path) => stems.has(stemOf(path)) && RELATED.test(path))];
}

/** One base class leads to the next. Once the misses have cost as much as all the code would, all of it is fetched. */
export function likelyAfterMisses(app: App): (missed: readonly string[]) => readonly string[] {
  let misses = 0;
  return (missed) => {
    if (!missed.some((path) => app.isCode(path))) return [];
    return ++misses * CHEAP_BATCH >= app.code.paths.length ? app.code.paths : [];
  };
}
