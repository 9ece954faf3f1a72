// Each of these takes milliseconds to load, and most commits need few of them, so they load on first use.
import type * as Diff from "diff";
import type Picocolors from "picocolors";
import type Picomatch from "picomatch";
import type * as Yaml from "js-yaml";
import { once } from "./collections.js";

// scripts/build.mjs bundles exactly the names picked here.
export const yamlLibrary = once<
  Pick<typeof Yaml, "loadAll" | "YAMLException" | "CORE_SCHEMA" | "mergeTag" | "defineScalarTag">
>(() => require("js-yaml"));
export const diffLibrary = once<Pick<typeof Diff, "structuredPatch">>(() => require("diff"));
export const globLibrary = once<typeof Picomatch>(() => require("picomatch"));
export const colorLibrary = once<typeof Picocolors>(() => require("picocolors"));
export const cryptoLibrary = once<typeof import("node:crypto")>(() => require("node:crypto"));
export const v8Library = once<typeof import("node:v8")>(() => require("node:v8"));
export const osLibrary = once<typeof import("node:os")>(() => require("node:os"));
export const threadsLibrary = once<typeof import("node:worker_threads")>(() => require("node:worker_threads"));
