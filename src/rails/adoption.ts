// Plans an app's move from its gem to schemanote, and tries it out before anything is written.
import { annotatesRoutes, leftoversOf, withoutLeftovers, type Leftover } from "../app/config/leftovers.js";
import { pinsCarriedTo, pinsFor, withPins } from "../app/config/pins.js";
import { OWN_CONFIG } from "../app/config/schemanote.js";
import { SchemanoteError } from "../errors.js";
import { reading } from "../git/reading.js";
import type { Snapshot } from "../git/snapshot.js";
import { plan } from "../plan/plan.js";
import { isEdit } from "../plan/verdict.js";
import { unique } from "../util/collections.js";
import { joinPath } from "../util/paths.js";
import { utf16Encoding } from "../util/text.js";
import { openRailsApps } from "./framework.js";
import type { RailsProducer } from "./producer.js";

export interface ConfigEdit {
  readonly path: string;
  readonly before: string | undefined;
  readonly after: string;
}

export interface Adoption {
  readonly edits: readonly ConfigEdit[];
  readonly leftovers: readonly Leftover[];
  /** The files that would be judged otherwise once the leftovers are gone. */
  readonly affected: readonly string[];
  readonly notes: readonly string[];
}

const open = (snapshot: Snapshot) => openRailsApps({ snapshot, change: undefined, options: {}, near: undefined });

export async function planAdoption(snapshot: Snapshot): Promise<Adoption> {
  const producers = await open(snapshot);
  const { edits, leftovers, notes, files } = await reading(snapshot, () => changesFor(snapshot, producers));
  if (edits.length === 0 && leftovers.length === 0) return { edits, leftovers, notes, affected: [] };
  const later = withFiles(snapshot, files);
  const [before, after] = [await outcomesOf(snapshot, producers), await outcomesOf(later, await open(later))];
  const affected = unique([...before.keys(), ...after.keys()]).filter((path) => before.get(path) !== after.get(path));
  return { edits, leftovers, notes, affected };
}

function changesFor(snapshot: Snapshot, producers: readonly RailsProducer[]) {
  const edits: ConfigEdit[] = [];
  const leftovers = new Map<string, Leftover>();
  const notes: string[] = [];
  const files = new Map<string, Buffer | undefined>();
  // The outermost app comes first, so the others know whether the repository's own file changes.
  for (const producer of producers) {
    const { root, config } = producer.claims.app;
    const edit = editFor(
      snapshot,
      producer,
      edits.some(({ path }) => path === OWN_CONFIG),
    );
    if (edit) edits.push(edit);
    const own = leftoversOf(snapshot, root, config);
    for (const leftover of own) leftovers.set(`${leftover.path} ${leftover.part}`, leftover);
    for (const [path, bytes] of withoutLeftovers(snapshot, config, own)) files.set(path, bytes);
    notes.push(...config.problems.map((problem) => `${problem}, before you delete that file`));
    if (annotatesRoutes(snapshot, config))
      notes.push(`${config.gemConfigPath} has the gem annotate the routes, which schemanote does not do`);
  }
  for (const { path, after } of edits) files.set(path, Buffer.from(after));
  return { edits, leftovers: [...leftovers.values()], notes, files };
}

function editFor(snapshot: Snapshot, producer: RailsProducer, sharedFileChanges: boolean): ConfigEdit | undefined {
  const { root, place, config } = producer.claims.app;
  const conventions = producer.conventions();
  const pins = pinsFor(config, conventions.style.traits, conventions.optionsFor(undefined).options);
  const ownPath = joinPath(root, OWN_CONFIG);
  const hasOwnFile = config.ownPath === ownPath;
  if (pins.length === 0 && (hasOwnFile || !sharedFileChanges)) return undefined;
  const text = config.ownPath && textOf(snapshot, config.ownPath);
  if (text !== undefined && (hasOwnFile || place.roots.length === 1))
    return { path: config.ownPath!, before: text, after: withPins(text, pins, config.ownPath!) };
  const carried = text === undefined ? [] : pinsCarriedTo(root, text);
  return { path: ownPath, before: undefined, after: withPins(undefined, [...carried, ...pins], ownPath) };
}

function textOf(snapshot: Snapshot, path: string): string {
  const bytes = snapshot.read(path);
  const text = bytes.toString();
  if (utf16Encoding(bytes) || !bytes.equals(Buffer.from(text)))
    throw new SchemanoteError("cannot add to the file; save it as UTF-8", { path });
  return text;
}

async function outcomesOf(snapshot: Snapshot, producers: readonly RailsProducer[]): Promise<Map<string, string>> {
  const { verdicts } = await plan(producers, { snapshot, paths: [] });
  return new Map(verdicts.map((it) => [it.path, isEdit(it) ? it.after.toString("latin1") : it.status]));
}

/** An undefined file is gone. */
function withFiles(snapshot: Snapshot, files: ReadonlyMap<string, Buffer | undefined>): Snapshot {
  const has = (path: string) => (files.has(path) ? files.get(path) !== undefined : snapshot.has(path));
  return {
    paths: unique([...snapshot.paths, ...files.keys()])
      .filter(has)
      .toSorted(),
    aliases: snapshot.aliases,
    leadingTo: (path) => snapshot.leadingTo(path),
    has,
    isLink: (path) => !files.has(path) && snapshot.isLink(path),
    isLoaded: (path) => files.has(path) || snapshot.isLoaded(path),
    load: (paths) => snapshot.load(paths.filter((path) => !files.has(path))),
    read: (path) => files.get(path) ?? snapshot.read(path),
    search: (text) => snapshot.search(text),
  };
}
