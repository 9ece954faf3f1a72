// Each of these takes milliseconds to load, and most commits need few of them, so they load on first use.
import type * as Deserialize from "@ruby/prism/src/deserialize.js";
import type * as Diff from "diff";
import type Picomatch from "picomatch";
import type * as Yaml from "js-yaml";
import { once } from "./collections.js";

// scripts/build.mjs bundles exactly the names picked here.
export const prismLibrary = once<Pick<typeof Deserialize, "deserialize">>(() =>
  require("@ruby/prism/src/deserialize.js"),
);
export const yamlLibrary = once<
  Pick<typeof Yaml, "loadAll" | "YAMLException" | "CORE_SCHEMA" | "mergeTag" | "defineScalarTag">
>(() => require("js-yaml"));
export const diffLibrary = once<Pick<typeof Diff, "structuredPatch">>(() => require("diff"));
export const globLibrary = once<typeof Picomatch>(() => require("picomatch"));
export const cryptoLibrary = once<typeof import("node:crypto")>(() => require("node:crypto"));
