import { build } from "esbuild";
import { PACKAGE } from "./project.mjs";

// esbuild wraps what only `import()` or `require()` reaches in a function, which runs when it is first asked for.
export function bundle(entry, outfile, options) {
  return build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    minifySyntax: true,
    sourcesContent: false,
    metafile: true,
    logLevel: "warning",
    // simple-git's logger would use this for its colours, if it happened to be installed.
    external: ["supports-color"],
    ...options,
    define: { SCHEMANOTE_VERSION: JSON.stringify(PACKAGE.version), ...options?.define },
  });
}
