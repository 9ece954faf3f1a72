// Stands in for src/util/vendor-files.ts, so that the source runs in process with no build.
export { readVendorSource as readVendorFile } from "../../scripts/vendor-files.mjs";
