import type { FoundBlock } from "./find.js";

/** One character of a pattern, `*`, or a set in brackets. */
const TOKEN = /\[!?\]?[^\]]*\]|[^]/gu;

function accepts(token: string, character: string): boolean {
  if (token === "?" || !token.startsWith("[") || token.length < 3) return token === "?" || token === character;
  const isNegated = token[1] === "!";
  const members = [...token.slice(isNegated ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/gu)];
  return members.some(([, from, to]) => from! <= character && character <= (to ?? from!)) !== isNegated;
}

/** As Python's `fnmatch`, where a dot or a slash is nothing special. No pattern can make it slow. */
export function isExcludedTable(name: string, patterns: readonly string[]): boolean {
  const characters = Array.from(name);
  return patterns.some((pattern) => {
    // For each length, whether the pattern so far matches that much of the name.
    let reached = [true, ...characters.map(() => false)];
    for (const token of pattern.match(TOKEN) ?? []) {
      const [before, first] = [reached, reached.indexOf(true)];
      reached = before.map((_, at) =>
        token === "*" ? first !== -1 && at >= first : at > 0 && before[at - 1]! && accepts(token, characters[at - 1]!),
      );
    }
    return reached.at(-1);
  });
}

/** sqlalchemy-annotate does not open a file all of whose tables are excluded. */
export function unlessAllExcluded(blocks: readonly FoundBlock[], patterns: readonly string[]): readonly FoundBlock[] {
  return blocks.every(({ table }) => table !== undefined && isExcludedTable(table, patterns)) ? [] : blocks;
}
