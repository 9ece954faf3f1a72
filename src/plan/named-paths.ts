// What path arguments stand for. lint-staged and lefthook pass whatever is staged, which may be a dump alone.
import { tolerating } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import { unique } from "../util/collections.js";
import { debug } from "../util/debug.js";
import { isWithin } from "../util/paths.js";
import type { Change, Producer } from "./producer.js";

export function isNamed(named: readonly string[], path: string): boolean {
  return named.length === 0 || named.some((wanted) => isWithin(wanted, path));
}

/** The files that the arguments name or hold, by every path that leads to them. */
export function filesNamed(named: readonly string[], snapshot: Snapshot): string[] {
  const files = snapshot.paths.filter((path) => isNamed(named, path)).map((path) => snapshot.aliases.get(path) ?? path);
  return unique(files.flatMap((path) => [path, ...snapshot.leadingTo(path)]));
}

/** Those of `candidates` that the arguments name, or bear on. `withCopies` is as for `Producer.dependants`. */
export async function standingFor(
  named: readonly string[],
  candidates: readonly string[],
  producer: Producer,
  snapshot: Snapshot,
  withCopies: boolean,
): Promise<Set<string>> {
  const direct = new Set(filesNamed(named, snapshot));
  const others = candidates.filter((path) => !direct.has(path) && !isNamed(named, path));
  // A folder of models or specs means those files. Any other folder stands for what is in it.
  const holdsCarriers = (folder: string) =>
    [...direct].some((it) => isWithin(folder, it) && producer.mayCarryBlock(it));
  const sources = named.filter((path) => snapshot.has(path) || !holdsCarriers(path));
  const inputs = sources.length > 0 ? unique([...sources, ...filesNamed(sources, snapshot)]) : [];
  const dependants = others.length * inputs.length > 0 ? await producer.dependants(inputs, others, withCopies) : [];
  if (dependants.length > 0) debug(() => `the path arguments bear on ${dependants.length} more files`);
  return new Set([...candidates.filter((path) => direct.has(path) || isNamed(named, path)), ...dependants]);
}

/** An argument also stands for the files that depended on it before the change, and no longer do. */
export async function namedInChange(
  files: readonly string[],
  producer: Producer,
  { before }: Change,
  paths: readonly string[],
  snapshot: Snapshot,
): Promise<ReadonlySet<string>> {
  const named = await standingFor(paths, files, producer, snapshot, true);
  const rest = files.filter((path) => !named.has(path));
  const namedBefore = async () => {
    const earlier = await producer.in(before);
    return earlier && standingFor(paths, rest, earlier, before, true);
  };
  return new Set([...named, ...((rest.length > 0 && (await tolerating(namedBefore))) || [])]);
}
