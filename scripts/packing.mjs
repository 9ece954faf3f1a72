import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PROJECT } from "./project.mjs";

/** Builds dist/, does the work with a temporary folder, and prints the paths that it resolves to, or why it failed. */
export async function pack(work) {
  process.chdir(PROJECT);
  const scratch = mkdtempSync(join(tmpdir(), "schemanote-pack-"));
  try {
    execFileSync(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" });
    console.log((await work(scratch)).join("\n"));
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
