import type { CommonOptions } from "../api.js";
import { SchemanoteError } from "../errors.js";
import { Repository } from "../git/repository.js";
import { examineHooks } from "../install/examine.js";
import { diagnosisOf, type Diagnosis } from "../report/doctor.js";
import { survey } from "./survey.js";

/** Changes nothing, and runs no hook. `of` is where the apps are read; a commit sees the index. */
export async function doctor(options: CommonOptions = {}, of: "index" | "working tree" = "index"): Promise<Diagnosis> {
  const examination = await examineHooks(await Repository.open(options.cwd ?? "."), false);
  // A run that cannot be made is what doctor is there to report.
  const surveyed = await survey(options, of).catch((error: unknown) => {
    if (error instanceof SchemanoteError) return error;
    throw error;
  });
  return diagnosisOf(examination, surveyed);
}
