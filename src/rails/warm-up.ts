// Compiling the parser takes longer than the git calls that come before its first use, so it starts on a guess.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { preparePrism } from "../ruby/prism.js";

// Fixtures can be large recordings, so only those at the top of their folder are guessed at.
export const RELATED = /\/(?:models|factories|fabricators|serializers)\/.*\.rb$|\/fixtures\/[^/]*\.yml$/;
export const DUMP = /schema\.rb$|structure\.sql$/;

export function isLikelyToMatter(path: string): boolean {
  return RELATED.test(path) || DUMP.test(path);
}

/** `changed` is absent for a run over every file. */
export function warmUp(root: string, changed: readonly string[] | undefined): void {
  if (changed?.some(isLikelyToMatter) ?? existsSync(join(root, "Gemfile.lock"))) void preparePrism();
}
