// What the commands share: the repository, and the caller's options in the plan's terms.
import { existsSync } from "node:fs";
import type { CommonOptions } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { BlobStore } from "../git/blobs.js";
import { Repository } from "../git/repository.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Opening, Progress } from "../plan/producer.js";
import { isWithin } from "../util/paths.js";

export interface Workspace {
  readonly repository: Repository;
  readonly blobs: BlobStore;
  readonly options: Opening["options"];
  /** The path arguments, from the repository root. */
  readonly paths: readonly string[];
  readonly progress: Progress | undefined;
}

export async function openWorkspace(options: CommonOptions): Promise<Workspace> {
  const { cwd = ".", paths = [], settings, sqlalchemy, configPath, onProgress } = options;
  const repository = await Repository.open(cwd);
  let [done, total] = [0, 0];
  return {
    repository,
    blobs: new BlobStore(repository),
    options: { settings, sqlalchemy, configPath: configPath && repository.pathOf(configPath) },
    paths: paths.map((path) => repository.pathOf(path)),
    progress: onProgress && { expect: (steps) => void (total += steps), step: () => onProgress(++done, total) },
  };
}

/** For a run over every file of the snapshot, or over the path arguments. */
export function openingFor(workspace: Workspace, snapshot: Snapshot): Opening {
  const { options, paths } = workspace;
  refuseUnknownPaths(workspace, snapshot.paths);
  return { snapshot, change: undefined, options, near: paths.length > 0 ? paths : undefined };
}

/** A mistyped path would otherwise check nothing, and pass. */
export function refuseUnknownPaths({ repository, paths }: Workspace, known: readonly string[]): void {
  const unknown = paths.find(
    (path) => !existsSync(repository.absolute(path)) && !known.some((other) => isWithin(path, other)),
  );
  if (unknown !== undefined)
    throw new SchemanoteError("no such command, file or folder; see schemanote --help", { path: unknown });
}
