import type { Snapshot } from "../../git/snapshot.js";
import { SchemanoteError } from "../../errors.js";
import { joinPath, parentOf } from "../../util/paths.js";
import { escapeRegExp } from "../../util/text.js";
import { lockfilePath, readLockfile, type Lockfile } from "../lockfile.js";
import { engineOf, isThirdParty } from "../roots.js";
import { formerTraitsOf, NEWEST, traitsOf, type Gem, type GemName, type Traits } from "../traits.js";
import { readAnnotateConfig } from "./annotate.js";
import { ANNOTATERB_CONFIGS, readAnnotaterbConfig } from "./annotaterb.js";
import type { ConfigProblem, GemConfig } from "./gem-config.js";
import type { OptionName, Settings } from "./options.js";
import { NO_OWN_CONFIG, OWN_CONFIG, readOwnConfig, type OwnConfig } from "./schemanote.js";

/** What the caller sets on top of the committed files. */
export interface Overrides {
  readonly settings: Settings;
  /** In place of .annotaterb.yml, from the repository root. */
  readonly configPath?: string | undefined;
}

/** Which gem an app uses, and how it is configured. */
export interface Config {
  readonly lockfile: Lockfile;
  readonly gem: Gem;
  /** False when no file names a version, so that blocks may be of any. */
  readonly gemIsPinned: boolean;
  readonly traits: Traits;
  /** Present where the blocks are likely to be by another version than the locked one. */
  readonly formerTraits: Traits | undefined;
  readonly railsVersion: string | undefined;
  /** Absent when the app commits no config for its gem, so that every option is inferred. */
  readonly gemSettings: Settings | undefined;
  readonly gemConfigPath: string | undefined;
  readonly ownPath: string | undefined;
  readonly own: OwnConfig;
  /** The app's own files show that it keeps annotations. */
  readonly optsIn: boolean;
  /** What could not be worked out, each with its file and line. */
  readonly problems: readonly string[];
}

function ownConfigPath(snapshot: Snapshot, root: string): string | undefined {
  return [joinPath(root, OWN_CONFIG), OWN_CONFIG].find((path) => snapshot.has(path));
}

export function rakeFiles(snapshot: Snapshot, root: string): string[] {
  const pattern = new RegExp(
    `^${escapeRegExp(root && `${root}/`)}(?:(?:lib|rakelib|tasks)/.*|[^/]*)(?:\\.rake|Rakefile)$`,
  );
  return snapshot.paths.filter((path) => pattern.test(path) && !isThirdParty(path));
}

/** Every file that `readConfig` may read. */
export function configPaths(snapshot: Snapshot, root: string, { configPath }: Overrides): string[] {
  const fixed = [lockfilePath(snapshot, root), ownConfigPath(snapshot, root), configPath].flatMap((path) => path ?? []);
  return [...fixed, ...ANNOTATERB_CONFIGS.map((name) => joinPath(root, name)), ...rakeFiles(snapshot, root)];
}

export function readConfig(snapshot: Snapshot, root: string, { configPath, settings }: Overrides): Config {
  if (configPath && !snapshot.has(configPath)) throw new SchemanoteError("no such config file", { path: configPath });
  const lockfile = readLockfile(snapshot, root);
  const ownPath = ownConfigPath(snapshot, root);
  const own = ownPath ? readOwnConfig(snapshot.read(ownPath), ownPath) : NO_OWN_CONFIG;
  const yamlPath =
    configPath ?? ANNOTATERB_CONFIGS.map((name) => joinPath(root, name)).find((path) => snapshot.has(path));

  const locked = (["annotaterb", "annotate"] as const).find((name) => lockfile.gems.has(name));
  const chosen = own.gem ?? (own.gemVersion ? gemWithVersion(own.gemVersion) : locked);
  const legacyConfig = chosen === "annotate" || (!chosen && !yamlPath) ? findAnnotateConfig(snapshot, root) : undefined;
  const name = chosen ?? (legacyConfig ? "annotate" : "annotaterb");
  const version = own.gemVersion ?? lockfile.versions.get(name);
  const gem = { name, version: version ?? NEWEST[name] };
  const gemConfig =
    name === "annotaterb" && yamlPath ? readAnnotaterbConfig(snapshot.read(yamlPath), yamlPath, root) : legacyConfig;
  const known = [...(gemConfig?.settings ?? [])].filter(([, { value }]) => value !== undefined);
  const gemSettings = own.infersOptions === false ? new Map(known) : gemConfig?.settings;
  const traits = traitsOf(gem);
  const matters = (option: OptionName) =>
    traits.options.includes(option) && !own.settings.has(option) && !settings.has(option);
  const railsVersion = own.railsVersion ?? lockfile.versions.get("activerecord") ?? lockfile.versions.get("rails");
  const hasOwnLockfile =
    engineOf(root) === undefined && lockfile.path !== undefined && parentOf(lockfile.path) === root;
  return {
    lockfile,
    gem,
    gemIsPinned: version !== undefined,
    traits,
    formerTraits: formerTraitsFor(own, gem, railsVersion),
    railsVersion,
    gemSettings,
    gemConfigPath: gemConfig?.path,
    ownPath,
    own,
    optsIn:
      gemConfig !== undefined || ownPath === joinPath(root, OWN_CONFIG) || (locked !== undefined && hasOwnLockfile),
    problems: (gemConfig?.problems ?? []).filter(({ option }) => !option || matters(option)).map(describeProblem),
  };
}

function formerTraitsFor(own: OwnConfig, gem: Gem, railsVersion: string | undefined): Traits | undefined {
  const version = own.formerGemVersion;
  if (version) return traitsOf({ name: gemWithVersion(version), version });
  return own.gemVersion ? undefined : formerTraitsOf(gem, railsVersion);
}

function describeProblem({ option, place, cause }: ConfigProblem): string {
  return `${place.path}:${place.line}: ${cause}; set ${option ? "it" : "them"} in ${OWN_CONFIG}`;
}

function gemWithVersion(version: string): GemName {
  return /^[0-3]\./.test(version) ? "annotate" : "annotaterb";
}

function findAnnotateConfig(snapshot: Snapshot, root: string): GemConfig | undefined {
  for (const path of rakeFiles(snapshot, root)) {
    const config = snapshot.isLink(path) ? undefined : readAnnotateConfig(snapshot.read(path), path, root);
    if (config) return config;
  }
  return undefined;
}
