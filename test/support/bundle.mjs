import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { PROJECT } from "./repo.mjs";

/** Loads a module that imports the source, with the built vendor files where the source expects them. */
export function loadBundled(entry, scratch) {
  const outfile = join(scratch, "bundle.cjs");
  cpSync(join(PROJECT, "dist/vendor"), join(scratch, "vendor"), { recursive: true });
  buildSync({ entryPoints: [join(PROJECT, entry)], bundle: true, platform: "node", outfile });
  return createRequire(import.meta.url)(outfile);
}
