// A hook that cannot take our lines moves to a folder beside the hooks folder, and our script runs it there.
// So it keeps its name, by which some hooks pick their work, and its depth, on which a relative link depends.
import { existsSync, mkdirSync, readlinkSync, realpathSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SchemanoteError } from "../../errors.js";
import { changing, linkStats, namesIn, removeIfEmpty } from "../files.js";

const SUFFIX = ".before-schemanote";

/** How version 0.1.0 ran a hook that it had renamed in place. */
export const RUNS_RENAMED = `if [ -x "$0${SUFFIX}" ]; then exec "$0${SUFFIX}" "$@"; fi`;

/** `hasOtherNames`: git also runs the file for other events, through links. */
export function linesToRunEarlier(file: string, hasOtherNames: boolean): string[] {
  const name = hasOtherNames ? '$(basename "$0")' : basename(file);
  return [
    `earlier="$(CDPATH='' cd "$(dirname "$0")" && pwd -P)${SUFFIX}/${name}"`,
    'if [ -x "$earlier" ]; then exec "$earlier" "$@"; fi',
  ];
}

export const placeOfEarlier = (file: string): string => join(dirname(file) + SUFFIX, basename(file));
export const placeOfRenamed = (file: string): string => file + SUFFIX;

const linkBackTo = (file: string) => join("..", basename(dirname(file)), basename(file));
const targetOf = (link: string) => (linkStats(link)?.isSymbolicLink() ? readlinkSync(link) : undefined);
const isLinkBack = (file: string) => targetOf(placeOfEarlier(file)) === linkBackTo(file);
const hasMoved = (file: string) => linkStats(placeOfEarlier(file)) !== undefined && !isLinkBack(file);

export function isSameFile(one: string, other: string): boolean {
  return existsSync(one) && existsSync(other) && realpathSync(one) === realpathSync(other);
}

/** Lets the moved hook find the files that stood beside it. */
export function linkNeighbours(file: string): void {
  // Windows lets few users make links.
  if (!hasMoved(file) || process.platform === "win32") return;
  for (const name of namesIn(dirname(file))) {
    const neighbour = join(dirname(file), name);
    if (name.endsWith(".sample") || !existsSync(neighbour) || linkStats(placeOfEarlier(neighbour))) continue;
    const target = isSameFile(neighbour, file) ? basename(file) : linkBackTo(neighbour);
    changing(placeOfEarlier(neighbour), () => symlinkSync(target, placeOfEarlier(neighbour)));
  }
}

/** `from` is the hook itself, or the name that version 0.1.0 gave it. */
export function moveAside(file: string, from = file): void {
  const target = placeOfEarlier(file);
  if (hasMoved(file))
    throw new SchemanoteError("an earlier hook is kept here already; delete it or put it back first", { path: target });
  changing(from, () => {
    rmSync(target, { force: true });
    mkdirSync(dirname(target), { recursive: true });
    renameSync(from, target);
  });
}

/** Whether there was an earlier hook. */
export function moveBack(file: string, to: string): boolean {
  const from = hasMoved(file) ? placeOfEarlier(file) : placeOfRenamed(file);
  if (!linkStats(from)) return false;
  changing(to, () => renameSync(from, to));
  const folder = dirname(placeOfEarlier(file));
  const neighbours = namesIn(folder).map((name) => join(dirname(file), name));
  const isOurLink = (neighbour: string) =>
    isLinkBack(neighbour) || targetOf(placeOfEarlier(neighbour)) === basename(file);
  if (neighbours.every(isOurLink))
    for (const link of neighbours.map(placeOfEarlier)) changing(link, () => rmSync(link));
  removeIfEmpty(folder);
  return true;
}
