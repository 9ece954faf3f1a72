import type { Deferral } from "../table.js";
import type { Cursor } from "./cursor.js";

export interface Trailers {
  readonly deferrable: Deferral | undefined;
  readonly validated: boolean;
  readonly isInherited: boolean;
}

const IDLE = ["NOT DEFERRABLE", "INITIALLY IMMEDIATE", "ENFORCED"];

/** Reads what may follow any constraint, in any order. */
export function readTrailers(cursor: Cursor): Trailers {
  let deferrable: Deferral | undefined;
  let validated = true;
  let isInherited = true;
  for (;;) {
    if (cursor.accept("DEFERRABLE")) deferrable ??= "immediate";
    else if (cursor.accept("INITIALLY DEFERRED")) deferrable = "deferred";
    else if (cursor.accept("NOT VALID") || cursor.accept("NOT ENFORCED")) validated = false;
    else if (cursor.accept("NO INHERIT")) isInherited = false;
    else if (cursor.accept("USING INDEX TABLESPACE")) cursor.next();
    else if (!IDLE.some((phrase) => cursor.accept(phrase))) return { deferrable, validated, isInherited };
  }
}
