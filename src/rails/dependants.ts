import { attempt } from "../errors.js";
import { gathering, need } from "../git/reading.js";
import { RecordingSnapshot } from "../git/recording.js";
import type { Claims } from "./claims.js";

/** Those of `paths` whose verdict is made by reading one of `inputs`. `withCopies` adds an input's own related files. */
export function dependantsOf(
  claims: Claims,
  inputs: readonly string[],
  paths: readonly string[],
  withCopies: boolean,
): string[] {
  const { app } = claims;
  const { snapshot, layout } = app;
  if (inputs.some((input) => app.reads.hasRead(input))) return [...paths];
  const code = inputs.filter((input) => app.isCode(input));
  const dumps = inputs.filter((input) => app.mayBeDump(input));
  if (code.length + dumps.length === 0) return [];
  const databases = app.databases.all.filter(({ dumpPath }) => dumps.includes(dumpPath));
  if (databases.length === app.databases.all.length) return [...paths];

  const dependsOnInputs = (model: string) => {
    const claim = claims.of(model);
    if (claim.kind === "none") return false;
    if (databases.some(({ dumpPath }) => dumpPath === claim.database?.dumpPath)) return true;
    const reads = new RecordingSnapshot(snapshot);
    attempt(() => app.modelsIn(reads).at(model));
    return code.some((input) => (withCopies || input !== model) && reads.hasRead(input));
  };
  need(snapshot, layout.modelFiles);
  const files = gathering(layout.modelFiles, (model) => (dependsOnInputs(model) ? claims.filesOf(model) : []));
  const dependants = new Set(files.flat().map(({ path }) => path));
  if (!app.config.own.checksUnclaimed) return paths.filter((path) => dependants.has(path));
  // A block that no model claims goes by the name of a table, which could be any.
  const claimed = new Set(layout.modelFiles.flatMap((model) => claims.filesOf(model)).map(({ path }) => path));
  const mayBear = databases.length > 0 || dependants.size > 0;
  return paths.filter((path) => dependants.has(path) || (mayBear && !claimed.has(path)));
}
