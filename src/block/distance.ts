import { sameItems, unique } from "../util/collections.js";
import type { Block } from "./subject.js";

const squeezed = (text: string) => text.replace(/\s+/g, " ").replace(/ (?=:|<tt>|$)/g, "");

/** Spaces inside a default's string are no padding. */
export function withoutPadding(row: string): string {
  if (!row.includes('default("')) return squeezed(row);
  const parts = row.split(/(?<=default\()("(?:[^"\\]|\\.)*")/);
  return parts.map((part, at) => (at % 2 === 0 ? squeezed(part) : part)).join("");
}

/** How far a block is from the expected one: two for each row that differs, and one for the order. */
export function distance(existing: Block, expected: Block): number {
  const [found, wanted] = [factsOf(existing), factsOf(expected)];
  // Most rows are the same to the byte, and need no closer look.
  const [extra, lacking] = [onlyIn(found, wanted).map(withoutPadding), onlyIn(wanted, found).map(withoutPadding)];
  const unmatched = onlyIn(extra, lacking).length + onlyIn(lacking, extra).length;
  const [before, after] = [columnsOf(existing), columnsOf(expected)];
  const isInOrder = sameItems(
    before.filter((name) => after.includes(name)),
    after.filter((name) => before.includes(name)),
  );
  return 2 * unmatched + Number(!isInOrder);
}

function factsOf({ tableLabel, databaseName, rows }: Block): string[] {
  return [`${tableLabel}`, `${databaseName}`, ...rows.map(({ lines }) => lines.join(""))];
}

function onlyIn(facts: readonly string[], others: readonly string[]): string[] {
  const known = new Set(others);
  return facts.filter((fact) => !known.has(fact));
}

function columnsOf({ rows }: Block): string[] {
  return unique(rows.filter(({ section }) => section === "Columns").map(({ name }) => name));
}
