// Whether a run has anything to do with SQLAlchemy. Every run loads this file, and only such a run the rest.
import type { Snapshot } from "../git/snapshot.js";
import type { Opening } from "../plan/producer.js";
import { baseName, startingWith } from "../util/paths.js";
import { decodeText } from "../util/text.js";

export const OWN_CONFIG = ".schemanote.yml";
export const LOCKFILES = ["uv.lock", "poetry.lock", "pdm.lock", "pylock.toml"];
const CONFIG = /(?:^|\/)(?:pyproject\.toml|\.schemanote\.yml)$/;
const THIRD_PARTY = /(?:^|\/)(?:node_modules|site-packages|vendor\/bundle)\//;

export function candidateConfigs({ paths }: Snapshot, { configPath }: Opening["options"]): string[] {
  const found = paths.filter((path) => path.endsWith("ml") && CONFIG.test(path) && !THIRD_PARTY.test(path));
  return configPath?.endsWith(".toml") && paths.includes(configPath) ? [...found, configPath] : found;
}

/** True of every config that has the section, and of few others. */
export function mentionsSection(path: string, bytes: Buffer): boolean {
  const mention =
    baseName(path) === OWN_CONFIG ? /\bsqlalchemy["']?\s*:/ : /sqlalchemy-annotate["']?\s*(?:[\].]|=(?!=))/;
  return mention.test(decodeText(bytes));
}

/** Whether a file, or anything in a folder, could bear on a Python model. */
export function mayBearOnPython(path: string, snapshot: Snapshot): boolean {
  const isFolder = () => path === "" || startingWith(snapshot.paths, `${path}/`).length > 0;
  return (
    /\.(?:py|toml)$/.test(path) ||
    CONFIG.test(path) ||
    LOCKFILES.includes(baseName(path)) ||
    (!snapshot.has(path) && isFolder())
  );
}
