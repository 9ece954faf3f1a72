import { readFileSync } from "node:fs";
import { SchemanoteError } from "../errors.js";
import { documentationOf } from "../source/documentation.js";
import { SourceFile } from "../source/source-file.js";
import { describeSystemError } from "../util/system-errors.js";

export function docsOfFile(path: string): Record<string, string> {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new SchemanoteError(`cannot read the file: ${describeSystemError(error)}`, { path });
  }
  return documentationOf(SourceFile.ofRuby(bytes, path));
}
