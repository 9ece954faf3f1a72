// What the commands share: the repository, and the caller's options in the plan's terms.
import type { CommonOptions } from "../api.js";
import type { Overrides } from "../app/config/config.js";
import {
  coerce,
  COMMAND_LINE,
  describeKind,
  isOptionName,
  OPTION_NAMES,
  type OptionName,
  type Setting,
} from "../app/config/options.js";
import { SchemanoteError } from "../errors.js";
import { BlobStore } from "../git/blobs.js";
import { Repository } from "../git/repository.js";
import type { Progress } from "../plan/review.js";
import { nearest } from "../util/nearest.js";

export interface Workspace {
  readonly repository: Repository;
  readonly blobs: BlobStore;
  readonly overrides: Overrides;
  /** The path arguments, from the repository root. */
  readonly paths: readonly string[];
  readonly progress: Progress | undefined;
}

export async function openWorkspace({
  cwd = ".",
  paths = [],
  settings = {},
  configPath,
  onProgress,
}: CommonOptions): Promise<Workspace> {
  const repository = await Repository.open(cwd);
  let [done, total] = [0, 0];
  return {
    repository,
    blobs: new BlobStore(repository),
    overrides: {
      settings: new Map(Object.entries(settings).map(settingOf)),
      configPath: configPath && repository.pathOf(configPath),
    },
    paths: paths.map((path) => repository.pathOf(path)),
    progress: onProgress && { expect: (steps) => void (total += steps), step: () => onProgress(++done, total) },
  };
}

function settingOf([name, raw]: [string, unknown]): [OptionName, Setting] {
  if (!isOptionName(name))
    throw new SchemanoteError(`unknown setting "${name}"; did you mean "${nearest(name, OPTION_NAMES)}"?`);
  const value = coerce(name, raw);
  if (value === undefined)
    throw new SchemanoteError(`${name} is ${JSON.stringify(raw)}, but must be ${describeKind(name)}`);
  return [name, { value, place: COMMAND_LINE }];
}
