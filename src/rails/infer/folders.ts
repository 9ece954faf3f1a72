// Infers which folders hold models, from where the blocks are.
import type { Settings } from "../../app/config/options.js";
import { isOwnedBy, isThirdParty, type AppPlace } from "../../app/roots.js";
import { unlessBroken } from "../../errors.js";
import { need } from "../../git/reading.js";
import type { Snapshot } from "../../git/snapshot.js";
import { mayHoldBlock } from "../../source/find-blocks.js";
import { unique } from "../../util/collections.js";
import { relativeTo } from "../../util/paths.js";
import { asSettings } from "../style.js";

/** A file that cannot be read has no say here. It is reported if a run has to check it. */
export function holdingBlocks(snapshot: Snapshot, paths: readonly string[]): string[] {
  need(snapshot, paths);
  return paths.filter((path) => !snapshot.isLink(path) && unlessBroken(() => mayHoldBlock(snapshot.read(path))));
}

/** Packs and components whose models have blocks. */
export function inferFolders(snapshot: Snapshot, place: AppPlace): Settings {
  const inApp = (path: string) => relativeTo(place.root, path);
  const candidates = snapshot.paths.filter(
    (path) =>
      path.includes("/app/models/") &&
      path.endsWith(".rb") &&
      isOwnedBy(place, path) &&
      !isThirdParty(path) &&
      !/^(?:app\/models|spec|test)\//.test(inApp(path)),
  );
  const packs = unique(holdingBlocks(snapshot, candidates).map((path) => inApp(path).split("/app/models/")[0]!));
  if (packs.length === 0) return new Map();
  return asSettings({
    model_dir: ["app/models", ...packs.map((pack) => `${pack}/app/models`)],
    root_dir: ["", ...packs],
  });
}
