import { existsSync } from "node:fs";
import { SchemanoteError } from "../errors.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Annotator } from "../plan/annotator.js";
import { openApps, type AppRequest } from "../plan/apps.js";
import { isWithin } from "../util/paths.js";
import type { Workspace } from "./workspace.js";

/** A mistyped path would otherwise check nothing, and pass. */
export function refuseUnknownPaths({ repository, paths }: Workspace, known: readonly string[]): void {
  const unknown = paths.find(
    (path) => !existsSync(repository.absolute(path)) && !known.some((other) => isWithin(path, other)),
  );
  if (unknown !== undefined)
    throw new SchemanoteError("no such command, file or folder; see schemanote --help", { path: unknown });
}

/** For a run over every file, where finding no app at all is a mistake worth hearing about. */
export async function openAllApps(
  workspace: Workspace,
  snapshot: Snapshot,
  prefetch?: AppRequest["prefetch"],
): Promise<Annotator[]> {
  const { overrides, paths } = workspace;
  refuseUnknownPaths(workspace, snapshot.paths);
  const annotators = await openApps({ snapshot, overrides, prefetch, near: paths.length > 0 ? paths : undefined });
  if (annotators.length > 0 || paths.length > 0) return annotators;
  throw new SchemanoteError("found no Rails app: git has no db/schema.rb, db/structure.sql or app/models here");
}
