import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { BIN_FOLDER, type Launch } from "./launch.js";
import { commitEnvironment, findOnPath } from "./programs.js";
import { isPlainWord } from "./shell/quote.js";
import type { Site } from "./site.js";

/** From where the user stands up to the repository root. */
function foldersUpFrom(folder: string, root: string): string[] {
  return folder === root || dirname(folder) === folder ? [root] : [folder, ...foldersUpFrom(dirname(folder), root)];
}

function findGemfile(site: Site, folders: readonly string[]): string {
  const named = process.env.BUNDLE_GEMFILE;
  const candidates = [
    ...(named ? [resolve(named)] : []),
    ...folders.flatMap((it) => [join(it, "gems.rb"), join(it, "Gemfile")]),
  ];
  const inRepository = candidates.filter(existsSync).flatMap((file) => {
    const path = site.shown(realpathSync.native(file));
    return resolve(path) === path ? [] : path;
  });
  return inRepository[0] ?? "Gemfile";
}

function isOnPath(ownFile: string): boolean {
  const found = findOnPath("schemanote", commitEnvironment().PATH);
  if (!found) return false;
  // On Windows, npm puts a batch file beside its node_modules where other systems get a link.
  const targets = [found, join(dirname(found), "node_modules/schemanote/dist/cli.js")].filter(existsSync);
  return targets.some((target) => realpathSync.native(target) === realpathSync.native(ownFile));
}

/** The shortest way to the running command. `isLookedUp`: the entry has the setting already, and teammates may need it. */
export function chooseLaunch(site: Site, ownFile: string, isLookedUp: boolean): Launch {
  const folders = foldersUpFrom(realpathSync.native("."), site.root);
  if (process.env.SCHEMANOTE_GEM) return { from: "gem", gemfile: findGemfile(site, folders) };
  const ownProject = resolve(site.root, site.shown(ownFile).split(/(?:^|\/)node_modules\//)[0]!);
  const binFolder = [ownProject, ...folders]
    .map((folder) => site.shown(join(folder, BIN_FOLDER)))
    .find((folder) => isPlainWord(folder) && existsSync(join(site.root, folder, "schemanote")));
  if (binFolder) return { from: "project", binFolder };
  return { from: !isLookedUp && isOnPath(ownFile) ? "PATH" : "setting" };
}
