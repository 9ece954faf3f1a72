import { unique } from "../util/collections.js";
import { baseName, isWithin, joinPath, parentOf, startingWith } from "../util/paths.js";
import { OWN_CONFIG } from "./config/schemanote.js";

const MARKER =
  /(?:^|\/)(?:db\/(?:schema\.rb|structure\.sql)|config\/application\.rb|(?:\.config\/)?\.annotaterb\.yml|config\/annotaterb\.yml|\.config\/annotaterb\/config\.yml)$/;
const MARKER_ENDING = /(?:schema\.rb|application\.rb|\.sql|\.yml)$/;
const DUMMY_APP = /(?:^|\/)(?:spec|test)\/(?:dummy|internal|test_app)\w*$/;
const THIRD_PARTY = /(?:^|\/)(?:node_modules|vendor\/bundle|vendor\/cache|lib\/generators|lib\/templates)\//;

/** One app's folder, and those of all the snapshot's apps. */
export interface AppPlace {
  readonly root: string;
  readonly roots: readonly string[];
}

/** Whether the file is in the app's folder, and in that of no app inside it. */
export function isOwnedBy({ root, roots }: AppPlace, path: string): boolean {
  return isWithin(root, path) && !roots.some((other) => other.length > root.length && isWithin(other, path));
}

export function isThirdParty(path: string): boolean {
  return THIRD_PARTY.test(path);
}

/** The engine whose tests this app runs, if it is a dummy app. */
export function engineOf(root: string): string | undefined {
  return DUMMY_APP.test(root) ? root.replace(DUMMY_APP, "") : undefined;
}

/** The folder of each Rails app or engine, outermost first. A pack belongs to the app around it. */
export function findAppRoots(paths: readonly string[]): string[] {
  const telling = paths.filter((path) => MARKER_ENDING.test(path));
  const marked = telling
    .filter((path) => MARKER.test(path) && !isThirdParty(path))
    .map((path) => path.replace(MARKER, ""));
  const hasModels = (root: string) =>
    startingWith(paths, joinPath(root, "app/models/")).some((path) => path.endsWith(".rb"));
  const engines = marked.flatMap((root) => engineOf(root) ?? []);
  const configured = telling.filter((path) => baseName(path) === OWN_CONFIG).map(parentOf);
  const roots = unique([...marked, ...[...engines, ...configured].filter(hasModels)]);
  if (roots.length > 0) return roots.toSorted();
  // With no marker at all, models alone make an app, so that its missing schema gets reported.
  const bare = unique([
    ...configured,
    ...paths.flatMap((path) => /^(?:(.*?)\/)?app\/models\/.*\.rb$/s.exec(path)?.map((part) => part ?? "")[1] ?? []),
  ]);
  return bare
    .filter((root) => !isThirdParty(`${root}/`) && !bare.some((outer) => outer !== root && isWithin(outer, root)))
    .toSorted();
}
