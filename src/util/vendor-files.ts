import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A file that the build puts beside the libraries. */
export function readVendorFile(name: string): Buffer<ArrayBuffer> {
  return readFileSync(join(__dirname, "vendor", name));
}
