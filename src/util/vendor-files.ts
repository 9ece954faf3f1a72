import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launcher } from "./launcher.js";

/** A file that the build puts in dist/vendor/. */
export function readVendorFile(name: string): Buffer<ArrayBuffer> {
  return launcher ? launcher.readFile(`vendor/${name}`) : readFileSync(join(__dirname, "vendor", name));
}
