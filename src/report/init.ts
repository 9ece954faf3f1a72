// What `init` has done, as data and in words.
import { printable } from "../util/printable.js";
import { diagnosisText, type Diagnosis } from "./doctor.js";
import { paintDiff, type Colors } from "./terminal.js";
import { plural } from "./words.js";

export interface Initialisation {
  readonly isWritten: boolean;
  readonly files: readonly { readonly path: string; readonly diff: string }[];
  /** `part` is absent where the whole file can go. */
  readonly deletable: readonly { readonly path: string; readonly part?: string }[];
  /** The files that would get another verdict once all that is deleted. */
  readonly affected: readonly string[];
  readonly notes: readonly string[];
  readonly doctor: Diagnosis;
  /** 1 if any file is affected. What `doctor` finds has no part in it. */
  readonly exitCode: 0 | 1;
}

const MOST_NAMED = 10;

export function initialisationText(outcome: Initialisation, colors: Colors): string {
  const { isWritten, files, deletable, affected, notes, doctor } = outcome;
  const paths = files.map(({ path }) => path).join(", ");
  const lead = files.length > 0 && !isWritten ? "After that you could delete" : "You can now delete";
  const lines = [
    files.length === 0
      ? "Nothing needs pinning."
      : isWritten
        ? `Wrote ${paths}; commit that.`
        : `Would write ${paths}.`,
    ...notes.map((note) => `Note: ${note}`),
    ...(deletable.length > 0 ? [`${lead}:`] : []),
    ...deletable.map(({ path, part }) => `  ${part ? `${part} in ${path}` : path}`),
    ...(affected.length > 0
      ? [
          `But ${plural(affected.length, "file")} would then be judged otherwise; schemanote generate rewrites any block that differs:`,
        ]
      : deletable.length > 0
        ? ["No block changes by that."]
        : []),
    ...affected.slice(0, MOST_NAMED).map((path) => `  ${path}`),
    ...(affected.length > MOST_NAMED ? [`  and ${affected.length - MOST_NAMED} more`] : []),
  ];
  const diffs = files.map(({ diff }) => `${paintDiff(diff, colors)}\n`).join("");
  return `${diffs}${diagnosisText(doctor, colors)}\n${lines.map(printable).join("\n")}\n`;
}
