import type { Traits } from "../app/traits.js";
import { sameItems } from "../util/collections.js";
import { squish } from "../util/text.js";
import { readBlock } from "./grammar.js";
import type { Rendered } from "./render.js";
import type { Block, Row } from "./subject.js";

type Escape = (line: string) => string;

/** False only if `existing` is proved wrong. `escape` is what the file needs done to a line that is written to it. */
export function agrees(existing: Block, expected: Block, traits: Traits, escape: Escape): boolean {
  const sameText = (found: string | undefined, wanted: string | undefined) => found === (wanted && escape(wanted));
  // Only its column rows tell a YARD block from a bare one.
  const showsFormat =
    expected.rows[0]?.section === "Columns" || [existing, expected].some(({ format }) => format === "markdown");
  if ((showsFormat && existing.format !== expected.format) || existing.rows.length !== expected.rows.length)
    return false;
  if (!sameText(existing.tableLabel, expected.tableLabel) || !sameText(existing.databaseName, expected.databaseName))
    return false;
  if (!sameItems(existing.titles, expected.titles)) return false;
  const found = existing.rows.map(({ lines }) => lines.join("\n"));
  const wanted = expected.rows.map(({ lines }) => lines.map((line) => escape(line).trimEnd()).join("\n"));
  if (sameItems(found, wanted)) return true;

  const [foundKeys, wantedKeys] = [existing, expected].map(({ rows }, side) =>
    rows.map((row, at) => keyOf(row, (side ? wanted : found)[at]!, traits)),
  ) as [string[], string[]];
  return traits.rowOrderCounts
    ? sameItems(foundKeys, wantedKeys)
    : sameItems(foundKeys.toSorted(), wantedKeys.toSorted());
}

/** A block that would not be recognised whole once written would grow on every run. */
export function readsBack(rendered: Rendered, traits: Traits, escape: Escape): boolean {
  const reading = readBlock(rendered.lines.map((line) => escape(line).trim()));
  return (
    reading?.length === rendered.lines.length &&
    reading.strays.length === 0 &&
    agrees(reading, rendered, traits, escape)
  );
}

// The gem leaves the padding of rows that it does not compare as it finds it, so any padding is its own.
function keyOf({ section }: Row, text: string, { comparedRow }: Traits): string {
  return section + (comparedRow.test(text) ? text : withoutPadding(text));
}

export function withoutPadding(row: string): string {
  return squish(row).replace(/ (?=:|<tt>)/g, "");
}

/** How far a block is from the expected one: two for each row that differs, and one for the order. */
export function distance(existing: Block, expected: Block): number {
  const factsOf = ({ tableLabel, databaseName, rows }: Block) => [
    `${tableLabel}`,
    `${databaseName}`,
    ...rows.map(({ lines }) => withoutPadding(lines.join(""))),
  ];
  const [found, wanted] = [factsOf(existing), factsOf(expected)];
  const unmatched =
    found.filter((fact) => !wanted.includes(fact)).length + wanted.filter((fact) => !found.includes(fact)).length;
  const columnsOf = ({ rows }: Block) => rows.filter(({ section }) => section === "Columns").map(({ name }) => name);
  const shared = (a: Block, b: Block) => [...new Set(columnsOf(a))].filter((name) => columnsOf(b).includes(name));
  return 2 * unmatched + Number(!sameItems(shared(existing, expected), shared(expected, existing)));
}
