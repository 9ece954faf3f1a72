// Writes pkg/schemanote for this machine.
import { writeExecutable } from "./executable.mjs";
import { pack } from "./packing.mjs";

await pack(async (scratch) => [await writeExecutable(scratch)]);
