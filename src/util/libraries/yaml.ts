// `require` of a package takes all of it. Through this file, the bundle has only these parts.
export { CORE_SCHEMA, defineScalarTag, loadAll, mergeTag, YAMLException } from "js-yaml";
