// Which statements of a dump bear on one table.
import type { Dialect } from "../table.js";
import type { Catalogue, Range } from "./catalogue.js";
import { NAME, plainName } from "./statement-heads.js";

const INDEX_NAME = new RegExp(
  String.raw`\b(?:INDEX|CONSTRAINT)\s+(?:CONCURRENTLY\s+)?(?:IF NOT EXISTS\s+)?(${NAME})`,
  "gi",
);
// Another file, a change that spreads to whatever depends on its subject, or SQL that is put together as it runs.
const REACHES_ANY_TABLE =
  /^(?:\\i|SOURCE\b|ALTER\s+SCHEMA|DROP\b[^]*\bCASCADE\s*$|DO\b[^]*\bEXECUTE\b[^;]*\b(?:TABLE|INDEX)\b)/i;

export const schemaOf = (full: string) => full.slice(0, full.indexOf(".") + 1);
export const bareName = (full: string) => full.slice(full.indexOf(".") + 1);

export interface Statements {
  readonly creation: string;
  /** In the dump's order. */
  readonly additions: readonly string[];
  /** The first statement after its creation that is not understood, and that could change it. */
  readonly stranger: string | undefined;
}

export function statementsAbout(name: string, text: string, catalogue: Catalogue, { adapter }: Dialect): Statements {
  const { creation, additions } = catalogue.relations.get(name)!;
  const textOf = (range: Range) => text.slice(range[0], range[1]);
  const aboutIndexes = (range: Range) =>
    Array.from(textOf(range).matchAll(INDEX_NAME), ([, index]) => schemaOf(name) + plainName(index!, adapter))
      .flatMap((index) => catalogue.aboutIndexes.get(index) ?? [])
      .filter(([start]) => start > range[0]);
  const notes = catalogue.aboutIndexes.size > 0 ? [creation, ...additions].flatMap(aboutIndexes) : [];
  const ranges = notes.length > 0 ? [...additions, ...notes].toSorted((a, b) => a[0] - b[0]) : additions;
  // With `--clean`, a dump starts by undoing what it is about to create.
  const stranger = catalogue.strangers.find(
    (range) => range[0] > creation[0] && couldChange(textOf(range), bareName(name)),
  );
  return { creation: textOf(creation), additions: ranges.map(textOf), stranger: stranger && textOf(stranger) };
}

function couldChange(statement: string, table: string): boolean {
  return REACHES_ANY_TABLE.test(statement) || mentionsOf([table]).test(statement);
}

/** A pattern for any of the names as a whole word, in any case. */
export function mentionsOf(names: readonly string[]): RegExp {
  const escaped = names.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(String.raw`(?<!\w)(?:${escaped.join("|")})(?!\w)`, "gi");
}
