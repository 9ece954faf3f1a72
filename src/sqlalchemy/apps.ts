// The SQLAlchemy apps of a snapshot: one for each folder whose config has the section.
import { attempt, SchemanoteError, type Place } from "../errors.js";
import { need } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Opening } from "../plan/producer.js";
import { unique } from "../util/collections.js";
import { baseName, isWithin, joinPath, matchGlob, parentOf, resolveInside } from "../util/paths.js";
import { configOf, readOwnConfig, readPyproject, type Config, type Section } from "./config.js";
import { candidateConfigs, mentionsSection, OWN_CONFIG } from "./detect.js";
import { locateIn } from "./sources.js";

export interface App extends Config {
  readonly root: string;
  /** The folders that Python would import from, in order. */
  readonly importRoots: readonly string[];
  readonly configs: readonly string[];
  /** Where to send the user whose `models` is wrong. */
  readonly place: Place | undefined;
  isExcludedFile(path: string): boolean;
}

/** By root, outermost first. */
export function findApps(snapshot: Snapshot, options: Opening["options"]): Map<string, App | SchemanoteError> {
  const { configPath, sqlalchemy = {} } = options;
  const candidates = candidateConfigs(snapshot, options);
  need(snapshot, candidates);
  const mentioning = candidates.filter((path) => attempt(() => mentionsSection(path, snapshot.read(path))) === true);
  const isNamed = configPath?.endsWith(".toml") === true;
  if (isNamed && !snapshot.has(configPath))
    throw new SchemanoteError("git does not have this file", { path: configPath });

  const apps = new Map<string, App | SchemanoteError>();
  const open = (root: string, isAsked: boolean) => {
    const pyproject = isNamed ? configPath : joinPath(root, "pyproject.toml");
    const app = attempt(() =>
      openApp(snapshot, root, mentioning.includes(pyproject) ? pyproject : undefined, sqlalchemy, isAsked),
    );
    if (app) apps.set(root, app);
  };
  const models = typeof sqlalchemy.models === "string" ? sqlalchemy.models : undefined;
  const hasModels = (root: string) => models === undefined || locateIn(snapshot, importRootsOf(root), models);
  const roots = unique((isNamed ? [configPath] : mentioning).map(parentOf)).toSorted();
  // `--models` picks its app among several, and asks for one where no config does.
  for (const root of roots.some(hasModels) ? roots.filter(hasModels) : roots) open(root, false);
  if (apps.size === 0 && models !== undefined) open(["", ...candidates.map(parentOf)].find(hasModels) ?? "", true);
  return apps;
}

function importRootsOf(root: string): string[] {
  return [root, joinPath(root, "src")];
}

function openApp(
  snapshot: Snapshot,
  root: string,
  pyproject: string | undefined,
  overrides: Section["values"],
  isAsked: boolean,
): App | undefined {
  const ownPath = joinPath(root, OWN_CONFIG);
  const own = snapshot.has(ownPath) ? readOwnConfig(snapshot.read(ownPath), ownPath) : undefined;
  const sections = [pyproject ? readPyproject(snapshot.read(pyproject), pyproject) : undefined, own?.section].filter(
    (section) => section !== undefined,
  );
  if (sections.length === 0 && !isAsked) return undefined;
  const config = configOf([...sections, { values: overrides, placeOf: () => undefined }]);
  const excluded = own?.excluded.flatMap((glob) => resolveInside(root, glob) ?? []) ?? [];
  // A config of another name is given on the command line, and may lie in a folder of its own.
  const isApart = pyproject !== undefined && baseName(pyproject) !== "pyproject.toml";
  const isBeside = !isApart || locateIn(snapshot, importRootsOf(root), config.options.models ?? "") !== undefined;
  return {
    ...config,
    root: isBeside ? root : "",
    importRoots: importRootsOf(isBeside ? root : ""),
    configs: [pyproject ?? [], own ? ownPath : []].flat(),
    place: "models" in overrides ? undefined : (config.origins.get("models") ?? sections.at(-1)?.placeOf("models")),
    isExcludedFile: (path) =>
      excluded.some((glob) => isWithin(glob, path) || matchGlob(glob, [path], { path: ownPath }).length > 0),
  };
}
