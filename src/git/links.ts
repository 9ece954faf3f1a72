// Follows symbolic links as the file system would, within the repository.
import { append, once } from "../util/collections.js";
import { isWithin, joinPath, parentOf, resolveInside, startingWith } from "../util/paths.js";

const MOST_HOPS = 16;

/** Where each link points, as it is written. */
export type LinkTexts = ReadonlyMap<string, string>;

/** The path with no link left in it; undefined if it leads outside, or round in a circle. */
export function realPathOf(path: string, links: LinkTexts): string | undefined {
  let current: string | undefined = path;
  for (let hop = 0; current !== undefined && hop < MOST_HOPS; hop++) {
    const link = firstLinkIn(current, links);
    if (link === undefined) return current;
    current = resolveInside(parentOf(link), joinPath(links.get(link)!, current.slice(link.length + 1)));
  }
  return undefined;
}

function firstLinkIn(path: string, links: LinkTexts): string | undefined {
  let first: string | undefined;
  for (let part = path; part; part = parentOf(part)) if (links.has(part)) first = part;
  return first;
}

/** Each path that a linked folder adds, with the real one. `sorted` has the files and the links. */
export function aliasesOf(sorted: readonly string[], links: LinkTexts): Map<string, string> {
  const aliases = new Map<string, string>();
  const expand = (alias: string, link: string, through: readonly string[]) => {
    const folder = realPathOf(link, links);
    // A link to a folder above itself has no end, and adds no file.
    if (folder === undefined || [link, ...through].some((inner) => isWithin(folder, inner))) return;
    for (const real of startingWith(sorted, `${folder}/`)) {
      const path = alias + real.slice(folder.length);
      aliases.set(path, real);
      if (links.has(real) && through.length < 2) expand(path, real, [...through, link]);
    }
  };
  for (const link of links.keys()) expand(link, link, []);
  return aliases;
}

/** Gives the other paths that lead to a file. */
export function waysTo(aliases: ReadonlyMap<string, string>, links: LinkTexts): (path: string) => readonly string[] {
  const byTarget = once(() => {
    const ways = new Map<string, string[]>();
    for (const path of [...aliases.keys(), ...links.keys()]) append(ways, realPathOf(path, links) ?? "", path);
    return ways;
  });
  return (path) => byTarget().get(path) ?? [];
}
