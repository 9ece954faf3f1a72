// What lefthook's other jobs may do to a fix. A part of the config that is kept elsewhere may say anything.
import { join } from "node:path";
import { namesIn, textOf, withoutComments } from "./files.js";

const CONFIG = /^\.?lefthook(?:-local)?\.(?:ya?ml|toml|jsonc?)$/;
const ELSEWHERE = /\b(?:extends|remotes?)["']?\s*[:=\]]/;
const RESTAGES = /\bstage_fixed["']?\s*[:=](?!\s*false)|\bgit\s+(?:add|stage|update-index)\b|\bscripts?["']?\s*[:=.]/;
const PARALLEL = /\bparallel["']?\s*[:=](?!\s*false)/;

export function lefthookJobs(root: string): { readonly mayRestage: boolean; readonly mayRunAtOnce: boolean } {
  const files = [root, join(root, ".config")].flatMap((folder) =>
    namesIn(folder).flatMap((name) => (CONFIG.test(name) ? join(folder, name) : [])),
  );
  const text = withoutComments(files.map(textOf).join("\n"));
  const isPartlyUnseen = ELSEWHERE.test(text) || Boolean(process.env.LEFTHOOK_CONFIG);
  return { mayRestage: isPartlyUnseen || RESTAGES.test(text), mayRunAtOnce: isPartlyUnseen || PARALLEL.test(text) };
}
