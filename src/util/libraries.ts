// Each of these takes milliseconds to load, and most commits need few of them, so they load on first use.
import type Picocolors from "picocolors";
import type Picomatch from "picomatch";
import { once } from "./collections.js";
import type * as Diff from "./libraries/diff.js";
import type * as Yaml from "./libraries/yaml.js";

export const yamlLibrary = once<typeof Yaml>(() => require("./libraries/yaml.js"));
export const diffLibrary = once<typeof Diff>(() => require("./libraries/diff.js"));
export const globLibrary = once<typeof Picomatch>(() => require("picomatch"));
export const colorLibrary = once<typeof Picocolors>(() => require("picocolors"));
export const cryptoLibrary = once<typeof import("node:crypto")>(() => require("node:crypto"));
export const v8Library = once<typeof import("node:v8")>(() => require("node:v8"));
export const osLibrary = once<typeof import("node:os")>(() => require("node:os"));
export const threadsLibrary = once<typeof import("node:worker_threads")>(() => require("node:worker_threads"));
