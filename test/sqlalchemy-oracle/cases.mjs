// The projects whose blocks are recorded: idioms written out in idioms/, and small seeded ones.
import { readdirSync, readFileSync } from "node:fs";
import { projectOf } from "./models.mjs";

const IDIOMS = new URL("idioms/", import.meta.url);
export const RECORDINGS = new URL("recordings/", import.meta.url);

/** Files that each start with a line `-- path --`. */
export function unpack(text) {
  const [, ...parts] = text.replaceAll("\r\n", "\n").split(/^-- (.*) --\n/m);
  return Object.fromEntries(parts.flatMap((part, at) => (at % 2 === 0 ? [[part, parts[at + 1]]] : [])));
}

const idioms = Object.fromEntries(
  readdirSync(IDIOMS).map((name) => [name.replace(".txt", ""), unpack(readFileSync(new URL(name, IDIOMS), "utf8"))]),
);
const onTop = { ...idioms.placement, "pyproject.toml": idioms.placement["pyproject.toml"].replace("bottom", "top") };

/** By name. The four seeds are one for each dialect. */
export const CASES = {
  ...idioms,
  "placement-on-top": onTop,
  ...Object.fromEntries([0, 1, 2, 3].map((seed) => [`seed-${seed}`, projectOf(seed, { modules: 2, classes: 4 })])),
};
