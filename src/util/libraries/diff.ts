// `require` of a package takes all of it. Through this file, the bundle has only these parts.
export { structuredPatch } from "diff";
