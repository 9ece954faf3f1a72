// What the readers of the two gems' configs share.
import { posix } from "node:path";
import type { Place } from "../../errors.js";
import { resolveInside } from "../../util/paths.js";
import { REPOSITORY } from "./config-ruby.js";
import type { OptionName, OptionValue, Setting, Settings } from "./options.js";

export interface ConfigProblem {
  /** Absent where it is about the whole config. */
  readonly option?: OptionName;
  readonly place: Place;
  readonly cause: string;
}

export interface GemConfig {
  readonly path: string;
  readonly settings: Settings;
  readonly problems: readonly ConfigProblem[];
}

// prettier-ignore
const EXCLUSIONS = [
  "exclude_tests", "exclude_fixtures", "exclude_factories", "exclude_serializers", "exclude_scaffolds", "exclude_controllers",
  "exclude_helpers",
] as const;

export function isPathOption(name: OptionName): boolean {
  return name === "model_dir" || name === "root_dir" || name === "additional_file_patterns";
}

export class GemConfigBuilder {
  private readonly settings = new Map<OptionName, Setting>();
  private readonly problems: ConfigProblem[] = [];
  private rootless: Place | undefined;

  /** `root` is the app's folder, where the gem's paths start. */
  constructor(
    private readonly path: string,
    private readonly root: string,
  ) {}

  set(name: OptionName, value: OptionValue, place: Place): void {
    this.settings.set(name, { value, place });
  }

  /** Leaves the option to what the app's blocks suggest. */
  setUnknown(option: OptionName, place: Place): void {
    this.settings.set(option, { place });
    this.problems.push({ option, place, cause: `${option} cannot be worked out without running Ruby` });
  }

  /** Leaves each of the options that is not set so far to what the app's blocks suggest. */
  setRestUnknown(names: readonly OptionName[], place: Place): void {
    for (const name of names) if (!this.settings.has(name)) this.settings.set(name, { place });
    this.problems.push({ place, cause: "the options here cannot be worked out without running Ruby" });
  }

  /** An undefined path is one that could not be worked out. */
  setPaths(option: OptionName, written: readonly (string | undefined)[], place: Place): void {
    const known = written.filter((path) => path !== undefined);
    if (known.length < written.length) {
      this.setUnknown(option, place);
      // The app's blocks can show a folder, but never a pattern.
      if (option !== "additional_file_patterns" || known.length === 0) return;
    }
    const paths = option === "root_dir" ? this.rootsOf(known, place) : known.map((path) => this.fromApp(path));
    const inside = paths.filter((path) => resolveInside(this.root, path) !== undefined);
    // With no folder of models left there is nothing to go on with, and the layout says so.
    if (inside.length === 0 && option === "model_dir") return this.set(option, paths, place);
    for (const path of paths.filter((it) => !inside.includes(it)))
      this.problems.push({ option, place, cause: `${option} has "${path}", which leads outside the repository` });
    if (inside.length === 0 && option === "root_dir") this.rootless = place;
    this.set(option, inside, place);
  }

  build(): GemConfig {
    const { path, settings, problems, rootless } = this;
    // The gems look for related files under each root, so with none they find none.
    if (rootless) {
      for (const name of EXCLUSIONS) this.set(name, true, rootless);
      this.set("active_admin", false, rootless);
    }
    return { path, settings, problems };
  }

  private fromApp(path: string): string {
    if (!path.startsWith(REPOSITORY)) return path;
    return posix.relative(posix.join(REPOSITORY, this.root), path) || ".";
  }

  /** The gems take the slashes off the front of a root, so "/" is the app's folder and a full path leads nowhere. */
  private rootsOf(paths: readonly string[], place: Place): string[] {
    if (paths.some((path) => path.startsWith(REPOSITORY)))
      this.problems.push({
        option: "root_dir",
        place,
        cause: "root_dir has a full path, under which the gem finds no file",
      });
    return paths.filter((path) => !path.startsWith(REPOSITORY)).map((path) => path.replace(/^\/+/, ""));
  }
}
